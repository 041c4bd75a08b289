// A reader that does not wait lets the host end the program on the spot, so one waits only when it has to.

/** A computation that yields each value that may be a promise, and is handed back what that value stands for. */
export type Reading<T> = Generator<unknown, T, unknown>

/** `await`, for a `Reading`. */
export function* settled<T>(value: T | PromiseLike<T>): Reading<T> {
  return (yield value) as T
}

export function finish<T>(reading: Reading<T>, answer?: unknown): T | Promise<T> {
  for (let step = reading.next(answer); ; step = reading.next(step.value)) {
    if (step.done) return step.value
    if (typeof (step.value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function')
      return Promise.resolve(step.value).then((value) => finish(reading, value))
  }
}
