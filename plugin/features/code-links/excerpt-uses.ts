import type { ts } from '../../languages/typescript/ts-morph.cjs'
import type { NameFinder } from './name-uses.ts'
import type { Mistake } from './linker.ts'
import type { NameUse, Unit } from './units.ts'

type Excerpt = Extract<Unit, { kind: 'excerpt' }>

/** For each line of an excerpt that its file has: its length, and where it starts in both. */
function placeLines(
  { text, line: firstLine }: Excerpt,
  source: ts.SourceFile,
): { shownAt: number; start: number; length: number }[] {
  const lineStarts = source.getLineStarts()
  const lines = lineStarts.map((start, index) => source.text.slice(start, lineStarts[index + 1]))
  const trimmed = lines.map((line) => line.trim())
  let next = firstLine - 1
  return [...text.matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: line, index: shownAt }) => {
    // A body may share its first and last lines with the call around it.
    const isCut = shownAt + line.length === text.length || next === firstLine - 1
    const found = isCut && lines[next]?.includes(line) ? next : trimmed.indexOf(line, next)
    const index = found < 0 ? trimmed.lastIndexOf(line, next) : found
    if (index < 0) return []
    next = index + 1
    return [{ shownAt, start: lineStarts[index]! + lines[index]!.indexOf(line), length: line.length }]
  })
}

/** Those of a file's mistakes that an excerpt shows, at their offsets in it. */
export function excerptMistakes(excerpt: Excerpt, source: ts.SourceFile, mistakes: Mistake[]): Mistake[] {
  return (mistakes.length > 0 ? placeLines(excerpt, source) : []).flatMap(({ shownAt, start, length }) =>
    mistakes
      .filter((mistake) => mistake.start >= start && mistake.start < start + length)
      .map((mistake) => ({ ...mistake, start: mistake.start - start + shownAt })),
  )
}

/** An excerpt is dedented and may skip lines, so each of its lines is sought in the file. */
export function excerptUses(excerpt: Excerpt, source: ts.SourceFile, find: NameFinder): NameUse[] {
  return placeLines(excerpt, source).flatMap(({ shownAt, start, length }) =>
    find(source, start, start + length, excerpt.documented).map(([from, to, keys]): NameUse => [
      from + shownAt,
      to + shownAt,
      keys,
    ]),
  )
}
