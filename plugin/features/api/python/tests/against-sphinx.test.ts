// Real Sphinx and Lockstep document the same modules with the same Python.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'node-html-parser'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { tempProject } from '../../../../testing/project.ts'
import { pythonWith } from '../../../../testing/python.ts'
import { openSite } from '../../../../testing/site.ts'
import { readInventory } from '../../../inventories/read.ts'

const MODULES = process.env.LOCKSTEP_SPHINX_MODULES?.split(' ') ?? [
  ...['click', 'click.decorators', 'click.globals', 'click.testing', 'click.shell_completion'],
  ...['requests', 'requests.adapters', 'requests.auth', 'requests.cookies', 'requests.exceptions'],
  ...['argparse', 'pathlib', 'logging'],
]
/** These have no `__all__` and define nothing, so autodoc lists nothing unless it is told to. */
const GATHERERS = ['click', 'requests']

const python = pythonWith('sphinx', 'click', 'requests')
let sphinx: ReturnType<typeof tempProject>
let site: Awaited<ReturnType<typeof openSite>>

beforeAll(async () => {
  const imported = (name: string) => (GATHERERS.includes(name) ? ':imported-members:' : '')
  const page = (name: string) =>
    `.. automodule:: ${name}\n   :members:\n   :undoc-members:\n   ${imported(name)}\n`
  sphinx = tempProject({
    'conf.py': "extensions = ['sphinx.ext.autodoc']",
    'index.rst': 'Home\n====\n',
    ...Object.fromEntries(MODULES.map((name) => [`${name}.rst`, page(name)])),
  })
  execFileSync(python, ['-m', 'sphinx', '-Q', '-b', 'xml', '.', 'out'], { cwd: sphinx.root })
  const pages = MODULES.map((name) => [
    `docs/${name}.md`,
    `::: automodule ${name}\n:language: python\n${imported(name)}\n:::\n`,
  ])
  site = await openSite(Object.fromEntries(pages), { programs: { python } }, { shared: true })
}, 300_000)

afterAll(() => {
  sphinx?.remove()
  site?.close()
})

/** Each object that autodoc lists, with the parameters of each signature as `name=default`. */
function listedBySphinx(module: string) {
  const xml = readFileSync(path.join(sphinx.root, 'out', `${module}.xml`), 'utf8')
  return parse(xml.replace(/<(\/?)(desc_\w+)/g, (tag) => tag.replaceAll('_', '-')))
    .querySelectorAll('desc[domain="py"]')
    .map((entry) => {
      const signatures = entry.children.filter(({ tagName }) => tagName === 'DESC-SIGNATURE')
      const calls = signatures.flatMap((signature) => {
        const list = signature.querySelector('desc-parameterlist')
        const parameters = list?.querySelectorAll('desc-parameter').flatMap((parameter) => {
          const name = /^\**([\w]+)/.exec(parameter.textContent.trim())?.[1]
          // Where Sphinx cannot parse a default, it leaves the parameter as plain text.
          const initial =
            parameter.querySelector('[classes="default_value"]')?.textContent ??
            (/^\w+( ?=|:.* = )/.test(parameter.textContent.trim()) ? '<unparsed>' : undefined)
          return name ? [{ name, initial }] : []
        })
        return parameters ? [parameters] : []
      })
      return { name: signatures[0].getAttribute('fullname'), role: entry.getAttribute('objtype'), calls }
    })
}

/** What has no written form is shown by its source here, and by `repr` there: `<object object>`. */
const isComparable = (initial?: string) => !initial?.includes('<')

describe.each(MODULES)('%s', (module) => {
  const objectsOf = () => {
    const objects = site.engine.index.pages.find(({ path }) => path === `${module}.md`).definitions
    return new Map(objects.map(({ object }) => [object.name, object]))
  }

  test('every name that autodoc lists has an entry, under the same role in objects.inv', async () => {
    const [listed, objects] = [listedBySphinx(module), objectsOf()]
    expect(listed.length).toBeGreaterThan(1)
    expect(listed.map(({ name }) => name).filter((name) => !objects.has(name))).toEqual([])
    const inventory = readInventory(Buffer.from(await site.file('objects.inv')))
    const rolesOf = (name: string) => inventory.named(`${module}.${name}`).map(({ role }) => role)
    // Sphinx calls a second name for a class an attribute, and its own `:class:` then misses it.
    const isAlias = (name: string) => rolesOf(name).includes('py:class') && name.includes('.')
    const lost = listed.filter(({ name, role }) => !rolesOf(name).includes(`py:${role}`) && !isAlias(name))
    expect(lost.map(({ name, role }) => `${name}: ${role}, not ${rolesOf(name)}`)).toEqual([])
  })

  test('parameters and defaults are the same', () => {
    const objects = objectsOf()
    const differences = listedBySphinx(module).flatMap(({ name, calls }) => {
      const ours = (objects.get(name)?.contract?.calls ?? []).map(({ parameters }) => parameters)
      // Sphinx finds overloads only in the module that it documents, and gives `()` for what it cannot inspect.
      if (GATHERERS.includes(module) && ours.length > calls.length) return []
      if (ours.length === 0 && calls.flat().length === 0) return []
      const show = (all) => all.map((each) => `(${each.join(', ')})`).join(' ')
      const expected = calls.map((each) =>
        each.map((it) => [it.name, isComparable(it.initial) ? it.initial : '?'].filter(Boolean).join('=')),
      )
      const actual = ours.map((each, call) =>
        each.map((it, index) => {
          const initial = it.default ?? it.defaultExpression
          return [it.name, initial && (isComparable(calls[call]?.[index]?.initial) ? initial : '?')]
            .filter(Boolean)
            .join('=')
        }),
      )
      return calls.length === 0 || show(actual) === show(expected)
        ? []
        : `${name}${show(actual)}, not ${show(expected)}`
    })
    expect(differences).toEqual([])
  })

  test('no role, field or directive is left in the text', async () => {
    const page = await site.page(`${module}.md`)
    expect(page.textContent.length).toBeGreaterThan(500)
    const left = page.textContent.match(
      /.{0,30}(?::[\w:]+:`|:(?:param|type|returns?|rtype|raises?|ivar)\b[^:\n]*:|\.\. \w+::|``\w|\{@link).{0,30}/g,
    )
    expect(left).toBeNull()
  })
})

test('nothing is reported', () => expect(site.diagnostics).toEqual([]))
