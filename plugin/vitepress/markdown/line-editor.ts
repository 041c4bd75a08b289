// Changes some lines of a Markdown text, and keeps what stands before them in a list or a quote.
import { LINE_PREFIX } from '../../core/directives/lines.ts'
import { prefixLines } from '../../formats/markdown/escape.ts'

/** What a list or a quote puts before a block's first line, and before its others. */
export function prefixesOf(line: string): [first: string, rest: string] {
  const first = LINE_PREFIX.exec(line)![0]
  return [first, first.replace(/[^>\t]/g, ' ')]
}

export interface LineEditor {
  line(index: number): string
  lines(start: number, end: number): string
  /** Puts `text` in place of the lines from `start` up to `end`. With no text, they stay exactly as they are. */
  replace(start: number, end: number, text?: string): void
  /** The same for blocks, which get the prefixes of their place and an empty line on each side. */
  replaceBlock(start: number, end: number, blocks: string): void
  /** Makes a quote of these lines, once all else is done. */
  quote(start: number, end: number): void
  /** The whole text, with `inline` applied to each stretch that nothing replaced. */
  finish(inline: (markdown: string) => string): string
}

/** Ends an empty line that was added, and that need not stay if it is next to another. */
const GAP = '\0'
const isEmpty = (line: string | undefined): boolean => line === undefined || /^[\s>\0]*$/.test(line)

/** Of a run of empty lines that has an added one, keeps the one that lies in the fewest quotes. */
function withGaps(lines: string[]): string[] {
  const kept: string[] = []
  let run: string[] = []
  for (const line of [...lines, 'end']) {
    if (isEmpty(line)) run.push(line)
    else {
      const [shortest] = run
        .map((each) => each.replace(GAP, '').trimEnd())
        .sort((a, b) => a.length - b.length)
      kept.push(...(run.some((each) => each.endsWith(GAP)) ? [shortest!] : run), line)
      run = []
    }
  }
  return kept.slice(0, -1)
}

export function lineEditor(text: string): LineEditor {
  const written = text.split('\n')
  /** By line: what stands in its place, which may be no line or several. */
  const replaced = new Map<number, string[]>()
  const quotes: [start: number, end: number][] = []

  function replace(start: number, end: number, lines: string[]): void {
    for (let index = start; index < end; index++) replaced.set(index, index === start ? lines : [])
  }

  return {
    line: (index) => written[index] ?? '',
    lines: (start, end) => written.slice(start, end).join('\n'),
    replace: (start, end, lines) => replace(start, end, lines?.split('\n') ?? written.slice(start, end)),
    replaceBlock(start, end, blocks) {
      const [first, rest] = prefixesOf(written[start]!)
      const gap = rest.trimEnd() + GAP
      const lines = blocks || first !== rest ? prefixLines(blocks, first, rest).split('\n') : []
      replace(start, end, [...(first === rest ? [gap] : []), ...lines, gap])
    },
    quote: (start, end) => void quotes.push([start, end]),
    finish(inline) {
      for (let start = 0; start < written.length; start++) {
        if (replaced.has(start)) continue
        let end = start + 1
        while (
          end < written.length &&
          !replaced.has(end) &&
          !isEmpty(written[end]) &&
          !isEmpty(written[start])
        )
          end++
        replace(start, end, inline(written.slice(start, end).join('\n')).split('\n'))
      }
      // The innermost first, so that each mark goes where its own quote starts.
      for (const [start, end] of quotes.toReversed()) {
        const [, rest] = prefixesOf(written[start]!)
        const mark = (line: string): string => {
          const [before, after] = [
            line.slice(0, rest.length).replace(GAP, '').padEnd(rest.length),
            line.slice(rest.length),
          ]
          return isEmpty(line) && !after.includes('>')
            ? `${before}>${line.includes(GAP) ? GAP : ''}`
            : `${before}> ${after}`
        }
        for (let index = start; index < end; index++) replaced.set(index, replaced.get(index)!.map(mark))
      }
      return withGaps(written.flatMap((_, index) => replaced.get(index)!))
        .join('\n')
        .replace(/^\n+|\n+$/g, '')
    },
  }
}
