// Lockstep against Sphinx, on click's reference.
import { rmSync } from 'node:fs'
import path from 'node:path'
import { writeFiles } from '../../plugin/testing/project.ts'
import { pythonWith } from '../../plugin/testing/python.ts'
import { build, inTurn, logOutput, measure } from './measure.ts'
import { lockstepSite, plainSite } from './sites.ts'
import type { Result } from './targets.ts'

const MODULES = ['click', 'click.shell_completion', 'click.testing']

export async function click(rounds: number): Promise<Result[]> {
  const python = pythonWith('sphinx', 'click', 'requests')
  const pages = MODULES.map((name) => [`docs/${name}.md`, `# ${name}\n\n::: automodule ${name}\n:::\n`])
  const ours = lockstepSite(
    'click',
    Object.fromEntries(pages),
    `{ programs: { python: ${JSON.stringify(python)} } }`,
  )
  const emptySite = plainSite('empty')

  const theirs = plainSite('click-sphinx')
  // click's own module only gathers names, which autodoc lists only when it is told to.
  const options = (name: string) => [
    'members',
    'undoc-members',
    'show-inheritance',
    ...(name === 'click' ? ['imported-members'] : []),
  ]
  const rst = (name: string) =>
    `${name}\n${'='.repeat(name.length)}\n\n.. automodule:: ${name}\n${options(name)
      .map((option) => `   :${option}:\n`)
      .join('')}`
  writeFiles(theirs, {
    'source/conf.py': "extensions = ['sphinx.ext.autodoc']\n",
    'source/index.rst': `Home\n====\n\n.. toctree::\n\n${MODULES.map((name) => `   ${name}\n`).join('')}`,
    ...Object.fromEntries(MODULES.map((name) => [`source/${name}.rst`, rst(name)])),
  })

  const { empty, cold, sphinx } = await inTurn(rounds, {
    empty: () => build(emptySite),
    cold: () => build(ours),
    sphinx() {
      rmSync(path.join(theirs, 'out'), { recursive: true, force: true })
      return measure([python, '-m', 'sphinx', '-Q', 'source', 'out'], theirs)
    },
  })
  logOutput('Lockstep', ours)
  return [
    {
      work: 'click, no cache: added time ÷ Sphinx',
      value: (cold.seconds - empty.seconds) / sphinx.seconds,
      target: 1,
    },
  ]
}
