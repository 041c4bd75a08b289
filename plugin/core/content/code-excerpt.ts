// Cuts the lines that show one use out of a guide's code.
import { codeLines, isStruck, lineAt, type CodeLine } from '../text/code-marks.ts'
import type { ShownCode, CodeLink, Snippet } from './code.ts'

/** Code of up to this many lines is shown whole. */
const WHOLE = 10
/** Of a longer one, this many lines of the statement that holds the use. */
const MOST_OF_STATEMENT = 8
const GAP = '…'

const indentOf = ({ text }: CodeLine): number => text.search(/\S/)
const isBlank = (line: CodeLine): boolean => indentOf(line) < 0
const isCloser = ({ text }: CodeLine): boolean => /^\s*(?:[)\]}]|<\/|\/?>|(?:fi|done|esac)\b)/.test(text)
const isComment = ({ text }: CodeLine): boolean => /^\s*(?:\/\/|#\s|<!--)/.test(text)
const continues = (line: CodeLine | undefined): boolean => line?.text.trimEnd().endsWith('\\') ?? false

/** The index of the last line of what starts at a line: all that is indented further, and its closing bracket. */
function endOf(lines: CodeLine[], first: number): number {
  const indent = indentOf(lines[first]!)
  let end = first
  for (let at = first + 1; at < lines.length; at++) {
    const line = lines[at]!
    if (isBlank(line)) continue
    const closes = indentOf(line) === indent && isCloser(line) && end > first
    if (indentOf(line) <= indent && !closes && !continues(lines[at - 1])) break
    end = at
  }
  return end
}

/** The indexes of the statement at a line, with its comment, and of the first and last line of each block around it. */
function linesAround(lines: CodeLine[], use: number): Set<number> {
  let first = use
  while (continues(lines[first - 1])) first--
  const end = endOf(lines, first)
  const last = Math.max(use, Math.min(end, first + MOST_OF_STATEMENT - 1))
  const kept = new Set(Array.from({ length: last - first + 1 }, (_, index) => first + index))
  if (isCloser(lines[end]!)) kept.add(end)
  const startsComment = (at: number): boolean => at >= 0 && isComment(lines[at]!)
  if (startsComment(first - 1) && !startsComment(first - 2)) kept.add(first - 1)

  for (let at = first - 1, indent = indentOf(lines[first]!); at >= 0; at--) {
    // The code of a `<script>` is not indented, and needs its tag to be highlighted.
    const scriptEnd = /^<script\b/.test(lines[at]!.text)
      ? lines.findIndex(({ text }, index) => index > at && text.startsWith('</script'))
      : -1
    if (scriptEnd > use) kept.add(at).add(scriptEnd)
    else if (!isBlank(lines[at]!) && indentOf(lines[at]!) < indent) {
      kept.add(at)
      if (isCloser(lines[at]!)) continue
      indent = indentOf(lines[at]!)
      if (isCloser(lines[endOf(lines, at)]!)) kept.add(endOf(lines, at))
    }
  }
  // A gap takes as much room as one line.
  for (const at of [...kept]) if (kept.has(at + 2)) kept.add(at + 1)
  return kept
}

/** The code around the first of `uses`, with those marked. `isCommand` keeps other commands out, however few. */
export function excerptOf(
  snippet: Snippet,
  links: CodeLink[],
  uses: CodeLink[],
  isCommand: boolean,
): ShownCode {
  const lines = codeLines(snippet).filter((line) => !line.isHidden && !isStruck(line))
  const isWhole = lines.length <= WHOLE && !isCommand
  const kept = isWhole ? new Set(lines.keys()) : linesAround(lines, lineAt(lines, uses[0]!.start))
  const shown = [...kept].sort((a, b) => a - b)
  const margin = Math.min(...shown.map((at) => indentOf(lines[at]!)).filter((indent) => indent >= 0))

  const code = {
    text: '',
    language: snippet.language.replace(/-vue$/, ''),
    links: [] as CodeLink[],
    marked: [] as CodeLink[],
  }
  shown.forEach((at, index) => {
    const { start, text } = lines[at]!
    const skipped = lines.slice((shown[index - 1] ?? at) + 1, at).find((line) => !isBlank(line))
    if (skipped) code.text += `${skipped.text.slice(margin, indentOf(skipped))}${GAP}\n`
    const shift = code.text.length - start - margin
    for (const link of links.filter((it) => it.start >= start && it.end <= start + text.length))
      (uses.includes(link) ? code.marked : code.links).push({
        ...link,
        start: link.start + shift,
        end: link.end + shift,
      })
    code.text += `${text.slice(margin)}\n`
  })
  return { ...code, text: code.text.trimEnd() }
}
