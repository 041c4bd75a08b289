/** Turns clay. */
export class Wheel {
  /** Turns a minute. */
  speed = 0
  /** Starts it. */
  spin(): void {}
  /** Stops it. */
  stop(): void {}
}
/** Cuts a pot off the wheel. */
export function cut(): void {}
/** A tool's size. */
export interface Size {
  /** In cm. */
  width: number
}
/** A kind of clay. */
export type Clay = 'red' | 'white'
/** Which way it turns. */
export enum Turn {
  Left,
  Right,
}
/** The wire's length. */
export const wire = 40
/** Smooths a rim. */
export function smooth(): void {}
