// Writes results into a file, and leaves every other byte as it is.
import type { Rewrite } from '../../features/examples/rewrites.ts'
import { detectEncoding } from '../../core/project/text-file.ts'
import { codecOf, linesOf, type Codec } from '../file-codec.ts'

/** What a rewrite replaces. */
export function replacedText({ lines, fromEnd, lastFromEnd }: Rewrite): string {
  const all = lines.join('\n')
  return all.slice(lines[0]!.length - fromEnd, all.length - lastFromEnd)
}

/** The lines that take the place of a rewrite's, given those with their ends. Nothing if the file says something else. */
function rewriteLines(
  old: string[],
  rewrite: Rewrite,
  { encode }: Codec,
  usualEnd: string,
): string | undefined {
  const { lines, fromEnd, lastFromEnd } = rewrite
  const sought = lines.map((line) => encode(line.trim()))
  const starts = sought.map((text, index) =>
    text === undefined ? -1 : (old[index]?.lastIndexOf(text) ?? -1),
  )
  if (starts.includes(-1)) return undefined
  const indentOf = (index: number): number => lines[index]!.length - lines[index]!.trimStart().length
  function columnOf(index: number, back: number): number {
    const line = lines[index]!
    const column = Math.min(line.length - back, line.trimEnd().length)
    return Math.max(0, starts[index]! - indentOf(index) + encode(line.slice(0, column))!.length)
  }
  const before = old[0]!.slice(0, columnOf(0, fromEnd))
  const after = old.at(-1)!.slice(columnOf(lines.length - 1, lastFromEnd))

  // The first line may share its margin with a list's marker, or with `/** @example`.
  const margin = old[0]!.slice(0, Math.max(0, starts[0]! - indentOf(0)))
  const lineStart = margin.includes('/**')
    ? margin.replace(/\/\*\*.*/, ' * ')
    : margin.replace(/@example.*/, '').replace(/[^\s*>]/g, ' ')
  const lineEnd = /\r\n?$|\n$/.exec(old[0]!)?.[0] ?? usualEnd
  const [first, ...rest] = encode(rewrite.text)?.split('\n') ?? []
  if (first === undefined) return undefined
  const gap = first && replacedText(rewrite) === '' && !before.endsWith(' ') ? ' ' : ''
  return (
    [before + gap + first, ...rest.map((line) => (line ? lineStart + line : lineStart.trimEnd()))].join(
      lineEnd,
    ) + after
  )
}

export interface Written {
  rewrite: Rewrite
  /** Where its lines are in the new file. */
  line: number
  lastLine: number
}

/** Leaves out the rewrites that overlap an earlier one, or whose text is not in the file. */
export function rewriteFile(bytes: Buffer, rewrites: Rewrite[]): { bytes: Buffer; written: Written[] } {
  const encoding = detectEncoding(bytes)
  if (encoding.startsWith('utf-16') && bytes.length % 2) return { bytes, written: [] }
  const codec = codecOf(encoding)
  const units = codec.unitsOf(bytes)
  const lines = linesOf(units)
  const usualEnd = /\r\n?|\n/.exec(units)?.[0] ?? '\n'
  const result: string[] = []
  const written: Written[] = []
  let done = 0
  for (const rewrite of rewrites.toSorted((a, b) => a.line - b.line)) {
    const [start, end] = [rewrite.line - 1, rewrite.line - 1 + rewrite.lines.length]
    const text = start < done ? undefined : rewriteLines(lines.slice(start, end), rewrite, codec, usualEnd)
    if (text === undefined) continue
    for (const line of lines.slice(done, start)) result.push(line)
    const line = result.length + 1
    written.push({ rewrite, line, lastLine: result.push(...linesOf(text)) })
    done = end
  }
  return { bytes: codec.bytesOf(result.join('') + lines.slice(done).join('')), written }
}
