// What a fence holds for its highlighter and not for its readers: `[!code --]` marks and Twoslash's notations.

export interface CodeLine {
  /** Its offset in the fence. */
  start: number
  /** Without its marks. */
  text: string
  /** The marks that apply to it, such as `--` and `error`. */
  marks: string[]
  /** The page does not show it. */
  isHidden: boolean
}

const MARK = /\s*\[!code ([^\]:]+)(?::[^\]]*?)??(?::(\d+))?\]/g
const EMPTY_COMMENT = /\s*(?:\/\/|#|<!--\s*-->|\{?\/\*\s*\*\/\}?)\s*$/
const TWOSLASH_NOTATION = /^\s*\/\/\s*(?:\^[?|^]|@\w+(?::|\s*$)|---cut)/

function hideTwoslash(lines: CodeLine[]): void {
  let isCut = false
  lines.forEach((line, index) => {
    const cut = /^\s*\/\/\s*---cut(?:-(before|after|start|end))?---/.exec(line.text)
    if (cut && (cut[1] ?? 'before') === 'before')
      for (const above of lines.slice(0, index)) above.isHidden = true
    if (cut) isCut = cut[1] === 'after' || cut[1] === 'start'
    line.isHidden ||= isCut || (TWOSLASH_NOTATION.test(line.text) && !line.text.includes('@filename'))
  })
}

export function codeLines({ text, flags }: { text: string; flags: string[] }): CodeLine[] {
  let start = 0
  const lines = text.split('\n').map((line): CodeLine => {
    start += line.length + 1
    return { start: start - line.length - 1, text: line, marks: [], isHidden: false }
  })
  lines.forEach((line, index) => {
    const marks = [...line.text.matchAll(MARK)]
    if (marks.length === 0) return
    line.text = line.text.replace(MARK, '').replace(EMPTY_COMMENT, '')
    // A mark on a line of its own is for the lines after it.
    line.isHidden = line.text.trim() === ''
    for (const [, mark, count = 1] of marks)
      for (const marked of lines.slice(index, index + Number(count) + Number(line.isHidden)))
        marked.marks.push(mark!)
  })
  if (flags.includes('twoslash')) hideTwoslash(lines)
  return lines
}

/** The index of the line that holds an offset. */
export const lineAt = (lines: CodeLine[], offset: number): number =>
  lines.findLastIndex(({ start }) => start <= offset)

/** Whether a line is shown as code not to write. */
export const isStruck = ({ marks }: CodeLine): boolean => marks.includes('--') || marks.includes('error')
