// A config as a tree of options with dotted names. It grows on request, since a type may hold itself.
import { append } from '../../core/group-by.ts'
import { didYouMean, listOf } from '../../core/project/problem.ts'
import { distinct, type Config, type Key, type ObjectForm, type Shape } from './model.ts'

export const DEFAULT_LEVELS = 5
export const MOST_OPTIONS = 5000
/** How many arrays and maps may lie between an option and those in it. */
const MOST_WRAPPERS = 3

export interface Option {
  /** `server.port`, `plugins[].name` in an array, `sites.*.url` in a map. Empty for the whole config. */
  name: string
  parent?: Option
  /** One for each branch of a union that has it. */
  keys: Key[]
  /** The objects that have those keys. */
  owners: ObjectForm[]
  shape: Shape
  required: boolean
  contents(): Contents
}

interface Contents {
  options: Option[]
  /** The objects whose keys those are. */
  objects: ObjectForm[]
  /** The options above it whose objects it holds again. */
  repeats: Option[]
}

export const lineageOf = (option: Option | undefined): Option[] =>
  option ? [...lineageOf(option.parent), option] : []

/** The objects in a value, by what leads to them: nothing, `[]`, `.*` and so on. Each counts once. */
function objectsIn({ forms }: Config, shape: Shape): Map<string, ObjectForm[]> {
  const found = new Map<string, ObjectForm[]>()
  const seen = new Set<number>()
  const pending = [{ shape, way: '' }]
  for (const { shape, way } of pending) {
    for (const id of shape) {
      if (seen.has(id) || way.length > 2 * MOST_WRAPPERS) continue
      seen.add(id)
      const form = forms[id]!
      if (form.is === 'array')
        pending.push({ shape: [...form.leading.flat(), ...form.items], way: `${way}[]` })
      if (form.is !== 'object') continue
      append(found, way, form)
      pending.push({ shape: form.others.flatMap((other) => other.shape), way: `${way}.*` })
    }
  }
  return found
}

function contentsOf(config: Config, parent: Option): Contents {
  const above = lineageOf(parent.parent)
  const holderOf = (object: ObjectForm): Option | undefined =>
    above.find((option) => option.contents().objects.includes(object))
  const contents: Contents = { options: [], objects: [], repeats: [] }
  for (const [way, all] of objectsIn(config, parent.shape)) {
    const objects = all.filter((object) => !holderOf(object))
    contents.objects.push(...objects)
    contents.repeats.push(...all.flatMap((object) => (object.keys.length > 0 && holderOf(object)) || []))
    const byName = new Map<string, [Key, ObjectForm][]>()
    for (const object of objects)
      for (const key of object.keys) if (!key.isHidden) append(byName, key.name, [key, object])
    for (const [name, found] of byName) {
      const keys = found.map(([key]) => key)
      contents.options.push(
        withContents(config, {
          name: `${parent.name}${way}.`.replace(/^\./, '') + (name || '""'),
          parent,
          keys,
          owners: found.map(([, object]) => object),
          shape: distinct(keys.flatMap(({ shape }) => shape)),
          required: keys.length === all.length && keys.every(({ required }) => required),
        }),
      )
    }
  }
  return { ...contents, repeats: distinct(contents.repeats) }
}

function withContents(config: Config, fields: Omit<Option, 'contents'>): Option {
  let contents: Contents | undefined
  const option: Option = { ...fields, contents: () => (contents ??= contentsOf(config, option)) }
  return option
}

const roots = new WeakMap<Config, Option>()

/** The option that stands for the whole config. */
export function rootOf(config: Config): Option {
  if (!roots.has(config))
    roots.set(
      config,
      withContents(config, { name: '', keys: [], owners: [], shape: config.root, required: true }),
    )
  return roots.get(config)!
}

/** The options below one, level by level. It stops once it has more than `MOST_OPTIONS`. */
export function optionsBelow(start: Option, levels: number): Option[] {
  const found: Option[] = []
  let level = [start]
  for (let depth = 0; depth < levels && level.length > 0; depth++) {
    const from = found.length
    for (const option of level) {
      for (const child of option.contents().options) if (found.push(child) > MOST_OPTIONS) return found
    }
    level = found.slice(from)
  }
  return found
}

/** `plugins.name` may be written for `plugins[].name`, and `sites.url` for `sites.*.url`. */
const bare = (name: string): string => name.replace(/\[\]|(?:^|\.)\*(?=[.[]|$)/g, '').replace(/^\./, '')

/** The option with this dotted name, or else the last one on the way to it. */
export function findOption(start: Option, name: string): { found: Option } | { within: Option } {
  const { options } = start.contents()
  const found = options.find((it) => it.name === name) ?? options.find((it) => bare(it.name) === bare(name))
  if (found) return { found }
  const results = options
    .filter((option) => bare(name).startsWith(`${bare(option.name)}.`))
    .map((option) => findOption(option, name))
  return results.find((result) => 'found' in result) ?? results[0] ?? { within: start }
}

/** For a name that `findOption` did not find. */
export function hintWithin(within: Option, name: string): string {
  const names = within.contents().options.map((option) => option.name)
  const wanted = name
    .split('.')
    .slice(0, within.name ? within.name.split('.').length + 1 : 1)
    .join('.')
  if (names.length === 0) return `no options are read in "${within.name}"`
  return (
    didYouMean(wanted, names) ??
    `there are ${listOf(names.slice(0, 20), 'and')}${names.length > 20 ? ', and more' : ''}`
  )
}
