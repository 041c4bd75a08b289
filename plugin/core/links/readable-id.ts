// Ids are public URLs, so this rule is fixed. docs/reference/links.md states it.
import { objectId, slug, splitHumps } from './ids.ts'
import type { ObjectIdentity } from './objects.ts'

const MEMBER_KINDS = ['constructor', 'method', 'property', 'member', 'prop', 'event', 'slot']
const COMMAND_LINE_KINDS = ['command', 'argument', 'option']

const CAMEL_CASE = /^\p{L}[\p{L}\p{N}]*$/u
const CONSTANT_CASE = /^[A-Z][A-Z\d]*(_[A-Z\d]+)*$/
const SNAKE_CASE = /^[a-z][a-z\d]*(_[a-z\d]+)*$/
/** `tool`, `my-tool`, `db:seed`, `FILE`, `--dry-run`, `-d`; not `-D`, which would read as `-d`. */
const COMMAND_LINE_WORD = /^(--(?=\w\w)|-(?=[a-z\d]$))?[a-z\d]+([-_:.][a-z\d]+)*$/i
const PLAIN_NAME = /^@?[\p{L}\p{N}]+([-_:./ ][\p{L}\p{N}]+)*$/u

/** The words of a name, as the id with a mark has them. */
const wordsOf = (name: string): string[] =>
  slug(splitHumps(name)).replace(/^_/, '').split('-').filter(Boolean)

/** What tells a module from its package's main one: `operators` of `rxjs/operators`, `a/b` of `src/a/b.ts`. */
function submoduleOf(module: string, isDotted: boolean): string {
  if (isDotted) return module.split('.').slice(1).join(' ')
  const isFile = /\/.*\.([cm]?[jt]sx?|vue)$/.test(module)
  if (!isFile) return module.replace(/^(@[^/]+\/)?[^/]+/, '')
  return module.replace(/(\.d)?\.\w+$/, '').replace(/(?<=^|\/)(src|index)(?=\/|$)/g, '')
}

/** The kind and the name as words, with "of" where dashes alone would not show where the owner's name ends. */
function nameWords({ kind, name, module }: ObjectIdentity, isSnakeCased: boolean): string[] | undefined {
  // What leads into an array or a map, as in `plugins[].name` and `sites.*.url`, has no word.
  if (kind === 'config') name = name.replace(/\[\]|\.\*/g, '')
  const isCommandLine = COMMAND_LINE_KINDS.includes(kind) && module === undefined
  const isSymbol = module !== undefined && kind !== 'module'
  if (!isCommandLine && !isSymbol) return PLAIN_NAME.test(name) ? [slug(kind), ...wordsOf(name)] : undefined

  const parts = name.split(isCommandLine ? ' ' : '.')
  const isOrdinary = (part: string): boolean =>
    isCommandLine
      ? COMMAND_LINE_WORD.test(part) && !/^-[A-Z]$/.test(part)
      : CAMEL_CASE.test(part) || CONSTANT_CASE.test(part) || (isSnakeCased && SNAKE_CASE.test(part))
  if (!parts.every(isOrdinary)) return undefined

  const last = parts.pop()!
  const [owner, own] = [parts.flatMap(wordsOf), wordsOf(last)]
  const isConstant = CONSTANT_CASE.test(last)
  const start = kind === 'variable' && isConstant ? 'constant' : slug(kind)
  const isPlain = own.length === 1 && !isConstant && (isCommandLine || MEMBER_KINDS.includes(kind))
  return owner.length === 0 || isPlain ? [start, ...owner, ...own] : [start, ...own, 'of', ...owner]
}

/** An id with no mark for an ordinary name to which `objectId` gives one. */
export function readableId(object: ObjectIdentity & { language?: string }): string | undefined {
  const { kind, name, module = '', language } = object
  if (objectId(object) === [slug(kind), ...wordsOf(name)].join('-')) return undefined
  const words = nameWords(object, language !== undefined)
  const home = kind === 'module' ? [] : wordsOf(submoduleOf(module, language !== undefined))
  return (
    words && [...(object.static ? ['static'] : []), ...words, ...(home[0] ? ['from', ...home] : [])].join('-')
  )
}
