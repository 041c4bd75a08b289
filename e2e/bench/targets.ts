export interface Result {
  work: string
  value: number
  /** The most that `value` should be. */
  target?: number
  /** The peer was cut off, so the true value is lower. */
  bound?: boolean
}

export function printResults(title: string, results: Result[]): void {
  const width = Math.max(title.length, ...results.map(({ work }) => work.length))
  console.log(`\n${title.padEnd(width)}   result  target`)
  for (const { work, value, target, bound } of results) {
    const verdict =
      target === undefined
        ? ''
        : value <= target
          ? 'met'
          : `missed by ${((value / target - 1) * 100).toFixed(0)}%`
    console.log(
      `${work.padEnd(width)}  ${`${bound ? '<' : ''}${value.toFixed(3)}`.padStart(7)}  ${String(target ?? '').padEnd(6)}  ${verdict}`,
    )
  }
}
