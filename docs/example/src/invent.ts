import { END, type Chain } from './chain.ts'

/** How the letters of a word are written. */
export enum Casing {
  /** As in `marune`. */
  Lower = 'lower',
  /** As in `Marune`. */
  Title = 'title',
}

/** Which words {@link invent} accepts. */
export interface InventOptions {
  /** How many words to invent. */
  count?: number
  /** The fewest letters in a word. */
  minLength?: number
  /** The most letters in a word. */
  maxLength?: number
  /** How to write them. */
  casing?: Casing
}

const TRIES_PER_WORD = 1000

/**
 * Invents words that the chain has not learnt, each one different.
 *
 * @param chain - A chain that has learnt some words. A few dozen are enough.
 * @throws RangeError if the chain cannot make that many new words.
 * @example
 * ```ts doctest
 * import { Chain, invent } from 'wordgen'
 *
 * invent(Chain.from('banana'), { count: 1, maxLength: 5 }) // => ['bana']
 * ```
 */
export function invent(
  chain: Chain,
  { count = 5, minLength = 4, maxLength = 9, casing = Casing.Lower }: InventOptions = {},
): string[] {
  const words = new Set<string>()
  for (let tries = 0; words.size < count; tries++) {
    if (tries >= count * TRIES_PER_WORD) throw new RangeError('too few words to learn from')
    let word = ''
    for (let letter; word.length <= maxLength && (letter = chain.next(word)) !== END;) word += letter
    if (word.length >= minLength && word.length <= maxLength && !chain.knows(word)) words.add(word)
  }
  return [...words].map((word) => (casing === Casing.Title ? word[0]!.toUpperCase() + word.slice(1) : word))
}
