import { append } from '../../core/group-by.ts'
import { heading, label, late, link, list, node } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import { slug } from '../../core/links/ids.ts'
import type { DocObject } from '../../core/links/objects.ts'
import type { Entry, SiteView } from '../../core/links/site-view.ts'
import { defineDirective, type Directive } from '../../core/directives/directive.ts'

const { compare } = new Intl.Collator('en', { numeric: true })
const SYMBOLS = 'Symbols'

/** The letter that a name is filed under, with no accent. */
function initialOf(name: string): string {
  const first = [...name.normalize('NFKD').toUpperCase()][0] ?? ''
  return /\p{L}/u.test(first) ? first : SYMBOLS
}

const byName = ({ object: a }: Entry, { object: b }: Entry): number =>
  compare(a.name, b.name) || compare(a.kind, b.kind) || compare(a.module ?? '', b.module ?? '')

const indexItem = (name: string, object: DocObject, detail: Content): Content =>
  node('item', { name, title: link({ object }, name) }, detail)

/** A re-export under another name is listed under both. */
function namesOf(entry: Entry): [name: string, entry: Entry][] {
  const { name, module, aliases = [] } = entry.object
  const names = module ? [name, ...aliases.map((alias) => alias.name)] : [name]
  return [...new Set(names)].map((each) => [each, entry])
}

function generalIndex(site: SiteView): Content {
  const entries = site.entries().toSorted(byName)
  const severalModules = new Set(entries.flatMap(({ object }) => object.module ?? [])).size > 1
  const detail = ({ kind, term, module, static: isStatic }: DocObject): Content => [
    isStatic && !term && [label('static'), ' '],
    label(term ?? kind),
    severalModules && kind !== 'module' && module && ` · ${module}`,
  ]
  const groups = new Map<string, Content[]>()
  for (const [name, { object }] of entries.flatMap(namesOf).sort(([a], [b]) => compare(a, b)))
    append(groups, initialOf(name), indexItem(name, object, detail(object)))

  const letters = [...groups.keys()].map((letter) => ({
    id: `index-${slug(letter)}`,
    title: letter === SYMBOLS ? label(SYMBOLS) : letter,
    items: groups.get(letter),
  }))
  const jumps = letters.map(({ id, title }) => node('jump', { to: id }, title))
  return [
    letters.length > 1 && node('section', { role: 'letters' }, jumps),
    letters.map(({ id, title, items }) => node('section', {}, heading(0, id, title), list(items))),
  ]
}

function moduleIndex(site: SiteView): Content {
  const modules = site.entries().filter(({ object }) => object.kind === 'module')
  const items = modules.sort(byName).map(({ object }) => indexItem(object.name, object, object.summary))
  return list(items)
}

function indexDirective(
  name: 'genindex' | 'modindex',
  summary: string,
  build: (site: SiteView) => Content,
): Directive {
  return defineDirective({
    name,
    summary,
    argument: 'none',
    body: 'none',
    safe: true,
    run: () => node('section', { role: name }, late(build, true)),
  })
}

export const indexDirectives: Directive[] = [
  indexDirective('genindex', 'Lists every documented name from A to Z.', generalIndex),
  indexDirective('modindex', 'Lists the documented modules, with their summaries.', moduleIndex),
]
