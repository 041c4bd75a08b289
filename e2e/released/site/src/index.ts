/**
 * Fires pots.
 *
 * @module
 */
export { mix, type Recipe } from './glaze.ts'

/** What a kiln burns. */
export enum Fuel {
  /** Logs. */
  Wood,
  /** From a bottle. */
  BOTTLED_GAS,
}

/** How to fire. */
export interface FiringOptions {
  /** In degrees. */
  peak: number
  /** How to cool. */
  cooling?: {
    /** In hours. */
    time: number
  }
}

/** A name for a pot. */
export type PotID = string

/** A pot on a shelf. */
export type Pot = {
  /** Its name. */
  id: PotID
}

/** How a firing ended. */
export type Outcome = { ok: true; pots: Pot[] } | { ok: false; reason: string }

/** Anything that gets hot. */
export abstract class Oven {
  /** Opens the door. */
  open(): void {}
}

/**
 * Holds pots. See {@link fire}.
 *
 * @category Tools
 * @since 1.0
 */
export class Kiln extends Oven {
  /** Makes an empty one. */
  constructor(readonly fuel: Fuel = Fuel.Wood) {
    super()
  }
  /** Makes a small one. */
  static load(): Kiln {
    return new Kiln()
  }
  /** Adds a pot. */
  load(pot: Pot): this {
    this.pots.push(pot)
    return this
  }
  /** How many pots it holds. */
  get potCount(): number {
    return this.pots.length
  }
  /** What it holds. */
  private pots: Pot[] = []
  undocumented = 1
}

/**
 * Fires a kiln.
 *
 * @param options How to do it.
 * @example
 * ```ts
 * fire({ peak: 900 }) // => 900
 * ```
 */
export function fire(options: FiringOptions): number
/** Fires it to this heat. */
export function fire(peak: number): number
export function fire(given: FiringOptions | number): number {
  return typeof given === 'number' ? given : given.peak
}

/** @deprecated Use {@link fire}. */
export const bake_pots = (peak: number): number => fire(peak)

/** The most that it can take. */
export const MAX_HEAT = 1300

/** The usual settings. */
export const defaults = {
  /** In degrees. */
  peak: 1000,
}

/** Pyrometric cones. */
// eslint-disable-next-line @typescript-eslint/no-namespace
export namespace cones {
  /** The heat of a cone. */
  export function heatOf(cone: number): number {
    return 1100 + cone * 20
  }
}
