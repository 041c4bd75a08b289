// Options as the index knows them.
import type { DocObject, ObjectIdentity } from '../../core/links/objects.ts'
import type { SiteView } from '../../core/links/site-view.ts'
import { firstSentenceOf, plainText } from '../../languages/markdown/first-sentence.ts'
import { nestedKey } from '../../languages/typescript/nested-key.ts'
import { defaultOf, type Default } from './defaults.ts'
import { CONFIG_KIND, distinct, type Config, type ConfigNote } from './model.ts'
import { DEFAULT_LEVELS, lineageOf, optionsBelow, rootOf, type Option } from './option-tree.ts'
import { typeText } from './type-text.ts'

type Named = Pick<ConfigNote, 'config' | 'name'>

export const identify = ({ name }: Named, option: Option): ObjectIdentity => ({
  kind: CONFIG_KIND,
  name: name ? `${name}:${option.name}` : option.name,
})

export const isDeprecated = ({ keys }: Option): boolean => keys.every(({ docs }) => docs.deprecated)

const ownDeclarations = ({ keys }: Option): string[] =>
  distinct(keys.flatMap((key) => key.declarations ?? []))

const sharedByConfig = new WeakMap<Config, Set<string>>()

/** The declarations that stand for several options, as one `port` may for `server.port` and `preview.port`. */
function sharedDeclarations(config: Config): Set<string> {
  if (!sharedByConfig.has(config)) {
    const seen = new Set<string>()
    const all = optionsBelow(rootOf(config), DEFAULT_LEVELS).flatMap(ownDeclarations)
    sharedByConfig.set(config, new Set(all.filter((key) => seen.has(key) || !seen.add(key))))
  }
  return sharedByConfig.get(config)!
}

function declarationsOf(config: Config, option: Option): string[] {
  const [own, outer] = [ownDeclarations(option), lineageOf(option.parent).slice(1)]
  if (outer.length === 0) return own
  const way = outer.flatMap((each) => ownDeclarations(each)[0] ?? [])
  const shared = sharedDeclarations(config)
  return [...own.map((key) => nestedKey([...way, key])), ...own.filter((key) => !shared.has(key))]
}

export function objectOf(named: Named, option: Option, initial: Default): DocObject {
  const { config, name } = named
  const { required, keys } = option
  const type = typeText(config, option.shape)
  const intro = keys.map(({ docs }) => docs.description ?? docs.deprecated).find((prose) => prose?.text)
  const declarations = declarationsOf(config, option)
  return {
    ...identify(named, option),
    signature: `${option.name}${required ? '' : '?'}: ${type}${initial.code ? ` = ${initial.code}` : ''}`,
    contract: { flow: 'in', type, required: required || undefined, ...initial.contract },
    summary: intro && plainText(firstSentenceOf(intro.text).text),
    aliases: name ? [{ name: option.name }] : undefined,
    declarations: declarations.length > 0 ? declarations : undefined,
    since: keys.find(({ docs }) => docs.since)?.docs.since,
    deprecated: isDeprecated(option) || undefined,
  }
}

/** For coverage: every option of the project's own configs, of which some page shows at least a part. */
export function ownOptions(site: SiteView): DocObject[] {
  const notes = site.notes<ConfigNote>(CONFIG_KIND).map(({ value }) => value)
  const own = new Map(
    notes.filter(({ config }) => config.isOwn).map((it) => [`${it.name} ${it.config.source}`, it]),
  )
  return [...own.values()].flatMap((note) =>
    optionsBelow(rootOf(note.config), DEFAULT_LEVELS).map((option) =>
      objectOf(note, option, defaultOf(note.config, option)),
    ),
  )
}
