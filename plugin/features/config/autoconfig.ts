import path from 'node:path'
import { anchor, node, note } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import {
  defineDirective,
  type DirectiveCall,
  type OptionSpecs,
  type OptionsOf,
} from '../../core/directives/directive.ts'
import { parseCuratedBody, type Term } from '../../core/directives/terms.ts'
import { append } from '../../core/group-by.ts'
import { objectId } from '../../core/links/ids.ts'
import type { ObjectIdentity } from '../../core/links/objects.ts'
import { readableId } from '../../core/links/readable-id.ts'
import { Problem, type Location } from '../../core/project/problem.ts'
import { defaultOf, type Default } from './defaults.ts'
import { CONFIG_KIND, distinct, type Config, type ConfigNote } from './model.ts'
import { objectOf } from './objects.ts'
import { notAllListed, optionEntry } from './option-entry.ts'
import {
  DEFAULT_LEVELS,
  MOST_OPTIONS,
  findOption,
  hintWithin,
  lineageOf,
  rootOf,
  type Option,
} from './option-tree.ts'
import type { RealValue } from './readers/node/protocol.ts'
import { readConfig, readDefaults } from './readers/read-config.ts'

const options = {
  path: { type: 'string', value: 'A.B', help: 'Shows only this option and those in it.' },
  maxdepth: {
    type: 'integer',
    value: 'N',
    help: `How many levels of options to show, below the top or below \`:path:\`. ${DEFAULT_LEVELS} by default.`,
  },
  defaults: {
    type: 'string',
    value: 'FILE:EXPR',
    help: 'Takes defaults from this object, and warns where a comment or the schema states another.',
  },
  name: {
    type: 'string',
    value: 'NAME',
    help: 'Tells this config from others on the site, in links (`NAME:server.port`) and fences (`config=NAME`).',
  },
  'interface-ids': {
    type: 'flag',
    help: 'For a page that used `autointerface`: keeps the ids that it gave, and link targets such as `Options.port`.',
  },
  'no-index': { type: 'flag', help: 'Shows the options without making them link targets.' },
} as const satisfies OptionSpecs

type Call = DirectiveCall<OptionsOf<typeof options>>

/** So that a key in code leads here, and not to the same property in the API reference. */
const ABOVE_API_ENTRIES = 10

function startOf(call: Call, config: Config): Option {
  const root = rootOf(config)
  if (root.contents().options.length === 0) {
    const hint =
      'name the type of an object, or a schema with "properties"; a part of a file is schema.json#/$defs/NAME'
    throw new Problem(`"${call.argument}" has no options`, hint)
  }
  const name = call.options.path
  const result = name ? findOption(root, name) : { found: root }
  if ('found' in result) return result.found
  throw new Problem(`there is no option "${name}"`, hintWithin(result.within, name!), call.optionAt('path'))
}

/** A term has an option's full name, or its name within `:path:`. */
function matchTerms(call: Call, terms: Term[], start: Option): Map<Option, Term[]> {
  const matched = new Map<Option, Term[]>()
  for (const term of terms) {
    const written = term.names.join('.')
    const isFull =
      !start.name || `${written}.`.startsWith(`${start.name}.`) || written.startsWith(`${start.name}[`)
    const name = isFull ? written : `${start.name}.${written}`
    const result = name === start.name ? { found: start } : findOption(start, name)
    if ('found' in result) append(matched, result.found, term)
    else
      call.error(
        new Problem(`the term "${written}" matches no option`, hintWithin(result.within, name), term.at),
      )
  }
  return matched
}

async function realDefaults(call: Call, config: Config): Promise<RealValue | undefined> {
  const target = call.options.defaults
  if (target === undefined) return undefined
  const at = call.optionAt('defaults')
  try {
    const defaults = await readDefaults(call, target)
    const names = new Set(
      rootOf(config)
        .contents()
        .options.map(({ keys }) => keys[0]!.name),
    )
    if (defaults.entries?.some(([key]) => names.has(key))) return defaults
    throw new Problem(
      `"${target}" holds none of the options`,
      'name the defaults of the whole config, even with :path:',
    )
  } catch (error) {
    throw error instanceof Problem && !error.at ? new Problem(error.message, error.hint, at) : error
  }
}

function reportContradiction(call: Call, option: Option, { contradicted: stated, code }: Default): void {
  if (!stated) return
  const file = path.resolve(call.project.root, stated.file)
  const isEditable = call.project.owns(file)
  const at: Location = isEditable ? { file, line: stated.line } : call.optionAt('defaults')
  const message = `the default of "${option.name}" is stated as ${stated.text}, but it is ${code} in ${call.options.defaults}`
  const hint = isEditable
    ? 'fix whichever is wrong; the page shows the real one'
    : 'the page shows the real one'
  call.warn(new Problem(message, hint, at).withCode('wrong-default'))
}

/** What `autointerface` would show an option as: a property of each interface that has it. */
const asInterfaces = ({ module }: Config, { owners, keys }: Option): ObjectIdentity[] =>
  distinct(owners.flatMap(({ name }) => name ?? [])).flatMap((name) => [
    { kind: 'interface', name, module },
    { kind: 'property', name: `${name}.${keys[0]!.name}`, module },
  ])

async function run(call: Call): Promise<Content> {
  const { maxdepth = DEFAULT_LEVELS, name } = call.options
  if (maxdepth < 1)
    throw new Problem(`:maxdepth: cannot be ${maxdepth}`, 'use 1 or more', call.optionAt('maxdepth'))
  if (
    name !== undefined &&
    (!/^[a-z][\w-]*$/i.test(name) || /^(?:cli|doc|ref|js|ts|py|config)$/.test(name))
  ) {
    const hint = 'use letters, digits and hyphens, and no word that links use as a prefix'
    throw new Problem(`a config cannot be named "${name}"`, hint, call.optionAt('name'))
  }
  const config = await readConfig(call, call.argument)
  const start = startOf(call, config)
  const { intro, terms } = parseCuratedBody(call)
  const termsOf = matchTerms(call, terms, start)
  const defaults = await realDefaults(call, config)
  const noted: ConfigNote = { config, name, at: call.at }
  const noIndex = call.options['no-index']
  const indexing = { specificity: ABOVE_API_ENTRIES + lineageOf(start).length, noIndex }
  const entries: Content[] = []
  const oldIds = new Set<string>()

  function show(option: Option, level: number): void {
    const terms = termsOf.get(option) ?? []
    termsOf.delete(option)
    if (terms.some(({ mode }) => mode === 'skip')) return
    const isCut = level >= maxdepth
    if (option.parent) {
      const initial = defaultOf(config, option, defaults)
      reportContradiction(call, option, initial)
      const former = call.options['interface-ids'] ? asInterfaces(config, option) : []
      const ids = former.flatMap((it) => [objectId(it), readableId(it) ?? []].flat())
      const anchors = ids.filter((id) => !oldIds.has(id) && oldIds.add(id)).map(anchor)
      const object = { ...objectOf(noted, option, initial), ...indexing }
      const properties = former.filter(({ kind }) => kind === 'property').map(({ name }) => ({ name }))
      object.aliases = [...(object.aliases ?? []), ...properties]
      const depth = level > 1 ? 1 : 0
      const view = { ...noted, project: call.project, option, object, initial, terms, depth, anchors, isCut }
      if (entries.push(optionEntry(view)) > MOST_OPTIONS)
        throw new Problem(
          `"${call.argument}" has more than ${MOST_OPTIONS} options`,
          'show fewer with :maxdepth: or :path:',
        )
    }
    if (!isCut) for (const inner of option.contents().options) show(inner, level + 1)
  }
  show(start, 0)

  for (const [option, [term]] of termsOf) {
    if (term!.mode === 'skip') continue
    const hint = 'raise :maxdepth:, or do not skip the option that holds it'
    call.warn(
      new Problem(`the text for "${option.name}" is not shown, since that option is not`, hint, term!.at),
    )
  }
  const isPartial = !start.parent && start.contents().objects.some((object) => object.isPartial)
  return [
    !noIndex && note(CONFIG_KIND, noted),
    intro,
    isPartial && notAllListed(),
    node('reference', { divided: true }, entries),
  ]
}

export const autoconfig = defineDirective({
  name: 'autoconfig',
  summary:
    'Documents the options of a config file, from a type or an exported schema (`MODULE:NAME`), or from a JSON Schema file.',
  argument: 'required',
  argumentName: 'TARGET',
  options,
  run,
})
