// Ways to choose lines of a file.
import { Problem, didYouMean, type Location } from '../project/problem.ts'

/** Lines from `start` up to but not including `end`, counted from 0. */
export interface LineRange {
  start: number
  end: number
}

export interface NumberedLine {
  text: string
  /** Its index in the file. */
  index: number
}

/** The indexes that a list such as `1,4-6,9-` names among `count` lines. */
export function readLineList(list: string, count: number, at: Location): number[] {
  return list.split(',').flatMap((item) => {
    const [, from, dash, to] = /^\s*(\d*)\s*(-?)\s*(\d*)\s*$/.exec(item) ?? []
    const first = Number(from || 1)
    const last = dash ? Number(to || Math.max(count, first)) : first
    if (!(from || to) || (to && !dash) || first < 1 || last < first)
      throw new Problem(
        `"${item.trim()}" is not a line number or a range`,
        'write lines and ranges from 1 up, such as 1,4-6,9-',
        at,
      )
    if (last > count)
      throw new Problem(
        `there is no line ${last}: the code has ${count}`,
        'the file may have changed; fix the numbers',
        at,
      )
    return Array.from({ length: last - first + 1 }, (_, offset) => first - 1 + offset)
  })
}

/** The position of the first line that holds `marker`. `where` says which lines these are. */
export function findMarker(lines: NumberedLine[], marker: string, where: string, at: Location): number {
  const found = lines.findIndex(({ text }) => text.includes(marker))
  if (found >= 0) return found
  const candidates = lines.map(({ text }) => text.trim()).filter((text) => text.length < marker.length * 2)
  const hint = didYouMean(marker, candidates) ?? 'put the marker back, or name text that the file has now'
  throw new Problem(`no line ${where} holds "${marker}"`, hint, at)
}
