/**
 * Learns which letters follow which in a list of words, and invents new words that sound like them.
 *
 * Teach a {@link Chain} some words, then pass it to {@link invent}.
 *
 * @module
 */
export { Chain, END, type ChainOptions } from './chain.ts'
export { Casing, invent, type InventOptions } from './invent.ts'
export { seeded, type Random } from './random.ts'
