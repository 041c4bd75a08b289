/** A source of numbers from 0 up to, but not including, 1. `Math.random` is one. */
export type Random = () => number

/**
 * Makes a source of numbers that gives the same ones for the same seed.
 *
 * @param seed - Any whole number.
 * @example
 * ```ts doctest
 * import { seeded } from 'wordgen'
 *
 * seeded(7)() === seeded(7)() // => true
 * ```
 */
export function seeded(seed: number): Random {
  let state = seed >>> 0
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return (Math.imul(state ^ (state >>> 15), 2246822519) >>> 0) / 2 ** 32
  }
}
