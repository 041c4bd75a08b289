// Tells the row of an option from text that happens to start with a dash. Where in doubt, it is text.
import { indentOf, isBlank } from '../../../../core/directives/lines.ts'
import { optionHead, rowEnd, splitRow, type OptionHead } from './rows.ts'

/** The lines under one heading, as far as they have been read. */
export interface HelpSection {
  /** Empty for the text under no heading. */
  title: string
  indent: number
  /** Lines that are not yet known to be text: the first row makes them the heading of a group. */
  pending: string[]
  hasRows?: boolean
}

/** No list of options is indented so far, so a line that starts there is a cell of a table. */
const DEEPEST_ROW = 20

/** Whether a line that starts with an option is a row. A sentence, or a line wrapped out of one, is not. */
export function isOptionRow(section: HelpSection, lines: string[], start: number, head: OptionHead): boolean {
  const end = rowEnd(lines, start)
  const [above = '', line = '', below = ''] = [lines[start - 1], lines[start], lines[end]]
  const beside = splitRow(line)[1]
  const isUnderTitle = section.title !== '' && !section.hasRows && section.pending.length === 1
  const isUnderOddRow = /^\s*[-@]/.test(above) && splitRow(above)[1] !== '' && indentOf(above) <= DEEPEST_ROW
  const isUnderText =
    !isBlank(section.pending.at(-1) ?? '') && !isUnderTitle && !isUnderOddRow && !above.endsWith(':')
  if (isUnderText) {
    if (indentOf(line) > DEEPEST_ROW) return false
    // The `-M` that ends a list of `N`, `N-` and `N-M`.
    const isListed = (other = ''): boolean => indentOf(other) === indentOf(line) && splitRow(other)[1] !== ''
    if (!section.hasRows && isListed(above) && isListed(lines[start - 2]) && !optionHead(below)) return false
    // Justified text has gaps too, but all along the line.
    if (beside) return indentOf(line) !== indentOf(above) || !/\w {2,3}\w/.test(beside)
    if (end > start + 1) return !head.description || indentOf(line) !== indentOf(above)
    return Boolean(head.description && splitRow(below)[1] && optionHead(below))
  }
  const isSentence = /^(?:is|are|may|can|will|must) /.test(head.description) && isBlank(above)
  if (beside || (end > start + 1 && !isSentence)) return true
  if (isSentence) return false
  if (indentOf(line) === 0)
    return /^\p{L}/u.test(head.description) && [above, below].some((other) => optionHead(other)?.description)
  if (!head.description || optionHead(below)) return true
  const isInList = section.hasRows || /options|flags/i.test(section.title)
  const startsParagraph =
    isBlank(above) && (indentOf(below) === indentOf(line) || /^\p{Ll}.*\.$/u.test(head.description))
  return Boolean(isInList) && !startsParagraph
}
