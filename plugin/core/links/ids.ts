// Ids are public URLs, so this rule is fixed. docs/reference/links.md states it.
import { createHash } from 'node:crypto'
import type { ObjectIdentity } from './objects.ts'

/** Lower-case words with no accents or punctuation, which VitePress's `slugify` leaves as they are. */
function wordsOf(text: string): string[] {
  // The same, for nearly every name, in a fraction of the time.
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? []
  const bare = (value: string): string => value.normalize('NFKD').replace(/[\u0300-\u036f]/g, '')
  return bare(bare(text).toLowerCase()).match(/[\p{L}\p{N}\p{M}]+/gu) ?? []
}

export const slug = (text: string): string => wordsOf(text).join('-').replace(/^\d/, '_$&')

export const splitHumps = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')

const pascal = (words: string[]): string =>
  words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')

/** The one name that these words stand for, by the convention of its kind. */
function usualSpelling(kind: string, words: string[]): string {
  const [owner, last] = [words.slice(0, -1), words.slice(-1)]
  switch (kind) {
    case 'class':
    case 'interface':
    case 'type':
    case 'enum':
      return pascal(words)
    case 'function':
    case 'variable':
    case 'namespace':
      return words[0] + pascal(words.slice(1))
    case 'constructor':
    case 'method':
    case 'property':
      return `${pascal(owner)}.${last}`
    case 'member':
      return `${pascal(owner)}.${pascal(last)}`
    case 'command':
    case 'argument':
      return words.join(' ')
    case 'option':
      return `${owner.join(' ')} --${last}`
    case 'envvar':
      return words.join('_').toUpperCase()
    default:
      return words.join('-')
  }
}

/** A digit and three letters or digits. */
function mark(text: string): string {
  const bytes = createHash('sha256').update(text).digest()
  return `${bytes[0]! % 10}${(bytes.readUInt32BE(1) % 36 ** 3).toString(36).padStart(3, '0')}`
}

/**
 * The kind, the words of the name, and a mark if the words alone do not tell the object from others.
 * A package's main module does not count unless `withModule` is set. An object with a `language` always has a mark.
 */
export function objectId(
  { kind, name, module = '', language, static: isStatic }: ObjectIdentity,
  withModule = false,
): string {
  const words = wordsOf(splitHumps(name))
  if (language) return [slug(kind), ...words, mark([language, module, name].join('\n'))].join('-')
  const isSubpath = module.replace(/^@[^/]+\//, '').includes('/')
  const home = kind !== 'module' && (withModule || isSubpath) ? module : ''
  const usual = !isStatic && !home && words.length > 0 && usualSpelling(kind, words) === name
  return [
    slug(kind),
    ...words,
    ...(usual ? [] : [mark([home, isStatic ? 'static' : '', name].join('\n'))]),
  ].join('-')
}

/** `id`, or `id-2`, `id-3` and so on if it is taken. It is taken from then on. */
export function claimId(id: string, taken: Set<string>): string {
  let free = id
  for (let count = 2; taken.has(free); count++) free = `${id}-${count}`
  taken.add(free)
  return free
}
