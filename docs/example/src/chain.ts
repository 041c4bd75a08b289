import { seeded, type Random } from './random.ts'

/** What {@link Chain.next} returns when the word is over. */
export const END = '.'

/** How a {@link Chain} learns and chooses. */
export interface ChainOptions {
  /**
   * How many letters it looks back. A higher order stays closer to the words that it learnt.
   * @defaultValue 2
   */
  order?: number
  /**
   * Chains with the same seed and the same words make the same choices.
   * @defaultValue 1
   */
  seed?: number
}

/** A Markov chain of letters: it knows how often each letter follows the few before it. */
export class Chain {
  /** How many letters it looks back. */
  readonly order: number
  readonly #random: Random
  readonly #followers = new Map<string, string[]>()
  readonly #words = new Set<string>()

  /**
   * Makes a chain that knows no words yet.
   *
   * @throws RangeError if `order` is not a whole number above 0.
   */
  constructor({ order = 2, seed = 1 }: ChainOptions = {}) {
    if (!Number.isInteger(order) || order < 1) throw new RangeError('order must be a whole number above 0')
    this.order = order
    this.#random = seeded(seed)
  }

  /** Makes a chain from a text, such as a file with one word a line. */
  static from(text: string, options?: ChainOptions): Chain {
    return new Chain(options).learn(text.match(/\p{L}+/gu) ?? [])
  }

  /** How many different words it has learnt. */
  get size(): number {
    return this.#words.size
  }

  /**
   * Adds words to what the chain knows. Letter case is ignored.
   *
   * @returns The same chain, so that calls can follow each other.
   */
  learn(words: Iterable<string>): this {
    for (const word of Array.from(words, (written) => written.toLowerCase())) {
      this.#words.add(word)
      for (let length = 0; length <= word.length; length++) {
        const context = word.slice(0, length).slice(-this.order)
        this.#followers.set(context, [...(this.#followers.get(context) ?? []), word[length] ?? END])
      }
    }
    return this
  }

  /** Tells whether the chain has learnt this very word. */
  knows(word: string): boolean {
    return this.#words.has(word.toLowerCase())
  }

  /**
   * Counts the letters that have followed a prefix.
   *
   * @param prefix - The word so far. Only its last {@link Chain.order | order} letters count.
   * @since 1.1
   */
  choices(prefix: string): Record<string, number> {
    const counts: Record<string, number> = {}
    for (const letter of this.#followers.get(prefix.slice(-this.order)) ?? []) {
      counts[letter] = (counts[letter] ?? 0) + 1
    }
    return counts
  }

  /**
   * Picks a letter to follow a prefix. The more often a letter has followed it, the likelier it is.
   *
   * @param prefix - The word so far, which is empty at the start.
   * @returns A letter, or {@link END} ({@value END}) if the word is over.
   * @see {@link invent}, which calls this until it has whole words.
   */
  next(prefix: string): string {
    const followers = this.#followers.get(prefix.slice(-this.order)) ?? []
    return followers[Math.floor(this.#random() * followers.length)] ?? END
  }
}
