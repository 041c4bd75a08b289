// Reads control characters and escape sequences, as xterm understands them, and plays them on a screen.
import { applyStyle } from './ansi-style.ts'
import { TAB_WIDTH, blank, columnAfter, type Line } from './screen-line.ts'
import { MAX_REACH, Screen } from './screen.ts'

const PIECES = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)([0-?]*[ -/]*)([@-~])?`, // a control sequence: parameters and final letter
    String.raw`\x1b[P_][^\x1b]*\x1b\\`, // an image, which may span lines
    String.raw`\x1b[\]PX^_k][^\x07\x1b\x9c\n]*(?:\x07|\x9c|\x1b\\)?`, // a title, a hyperlink or another string
    String.raw`\x1b([ -/]*[0-~]?)`, // any other escape
    String.raw`([\x00-\x1f\x7f-\x9f])`, // a control character
    String.raw`([^\x00-\x1f\x7f-\x9f]+)`, // text
  ].join('|'),
  'g',
)

/** What the letters from the backtick to `~` stand for in the character set that draws boxes. */
const BOX_DRAWING = '◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·'

/** Sequences of the form `ESC [ count letter`, where the count is 1 unless it is given. */
const COUNTED: Record<string, (screen: Screen, count: number) => void> = {
  A: (screen, count) => screen.moveToRow(screen.row - count),
  B: (screen, count) => screen.moveToRow(screen.row + count),
  C: (screen, count) => screen.moveToColumn(screen.column + count),
  D: (screen, count) => screen.moveToColumn(screen.column - count),
  E: (screen, count) => (screen.moveToRow(screen.row + count), screen.moveToColumn(0)),
  F: (screen, count) => (screen.moveToRow(screen.row - count), screen.moveToColumn(0)),
  G: (screen, count) => screen.moveToColumn(count - 1),
  I: (screen, count) => screen.moveToColumn((Math.floor(screen.column / TAB_WIDTH) + count) * TAB_WIDTH),
  Z: (screen, count) => screen.moveToColumn((Math.ceil(screen.column / TAB_WIDTH) - count) * TAB_WIDTH),
  d: (screen, count) => screen.moveTo(count - 1),
  L: (screen, count) => (screen.shiftLines(count, screen.row), screen.moveToColumn(0)),
  M: (screen, count) => (screen.shiftLines(-count, screen.row), screen.moveToColumn(0)),
  S: (screen, count) => screen.scrollUp(count),
  T: (screen, count) => screen.shiftLines(count),
  P: (screen, count) => screen.splice(count, []),
  X: (screen, count) => screen.splice(Math.min(count, MAX_REACH), blank(Math.min(count, MAX_REACH))),
  '@': (screen, count) => screen.splice(0, blank(Math.min(count, MAX_REACH))),
}
const SAME_AS: Record<string, string> = { '`': 'G', a: 'C', e: 'B', f: 'H' }

class Terminal {
  screen = new Screen()
  /** The ordinary screen, while a full-screen program has another in its place. */
  private covered?: Screen
  /** Whether each of the two character sets draws boxes, and which one is in use. */
  private drawsBoxes = [false, false]
  private characterSet = 0
  private inserts = false
  private lastText = ''
  /** A line that is drawn again from its start replaces the old one whole, even if it is shorter. */
  private redrawing = false

  print(given: string): void {
    const { screen } = this
    const text = this.drawsBoxes[this.characterSet]
      ? given.replace(/[`-~]/g, (letter) => BOX_DRAWING[letter.charCodeAt(0) - 0x60]!)
      : given
    if (this.inserts) screen.splice(0, blank(columnAfter(text, 0)))
    else if (this.redrawing && screen.column === 0) screen.eraseLine(2)
    this.redrawing = false
    this.lastText = text
    screen.write(text)
  }

  character(character: string): void {
    const { screen } = this
    if (character === '\b') screen.column = Math.max(0, screen.column - 1)
    else if (character === '\t') screen.tab()
    else if (character === '\x0e' || character === '\x0f') this.characterSet = Number(character === '\x0e')
    else if ('\n\v\f'.includes(character)) screen.lineFeed()
    if (character !== '\r' && character !== '\n') return
    this.redrawing = character === '\r'
    screen.column = 0
  }

  escape(name: string): void {
    const { screen } = this
    if (name === '7') screen.saveCursor()
    else if (name === '8') screen.restoreCursor()
    else if (name === 'D') screen.lineFeed()
    else if (name === 'E') this.character('\n')
    else if (name === 'M') screen.reverseLineFeed()
    else if (name === 'c') Object.assign(this, new Terminal(), { covered: undefined })
    else if (/^[()]/.test(name)) this.drawsBoxes[Number(name[0] === ')')] = name[1] === '0'
  }

  private setPrivateMode(mode: number, on: boolean): void {
    if (mode === 1048) return this.escape(on ? '7' : '8')
    if (![47, 1047, 1049].includes(mode) || on === Boolean(this.covered)) return
    ;[this.screen, this.covered] = on ? [new Screen(), this.screen] : [this.covered!, undefined]
  }

  sequence(parameters: string, letter: string): void {
    const { screen } = this
    const action = SAME_AS[letter] ?? letter
    const values = parameters.replace(/^\?/, '').split(';').map(Number)
    const [first = 0, second = 0] = values
    if (/^\?[\d;]*$/.test(parameters) && 'hl'.includes(action))
      for (const mode of values) this.setPrivateMode(mode, action === 'h')
    else if (action === 'm' && /^[\d;:]*$/.test(parameters))
      screen.style = applyStyle(screen.style, parameters)
    // Others with a prefix or a suffix ask questions, or set up the keyboard and the cursor's shape.
    else if (!/^[\d;]*$/.test(parameters)) return
    else if (action === 'H') screen.moveTo((first || 1) - 1, (second || 1) - 1)
    else if (action === 'J') screen.eraseScreen(first)
    else if (action === 'K') screen.eraseLine(first)
    else if (action === 'r') screen.setRegion((first || 1) - 1, second ? second - 1 : undefined)
    else if (action === 's') screen.saveCursor()
    else if (action === 'u') screen.restoreCursor()
    else if ('hl'.includes(action) && first === 4) this.inserts = action === 'h'
    else if (action === 'b') {
      const last = [...this.lastText.slice(-2)].at(-1) ?? ''
      this.print(last.repeat(Math.min(first || 1, MAX_REACH)))
    } else COUNTED[action]?.(screen, first || 1)
  }
}

/** The lines that a terminal holds once `output` has been written to it. */
export function playOutput(output: string): Line[] {
  const terminal = new Terminal()
  for (const [, parameters = '', letter, escape, character, text] of output.matchAll(PIECES)) {
    if (text) terminal.print(text)
    else if (character) terminal.character(character)
    else if (letter) terminal.sequence(parameters, letter)
    else if (escape) terminal.escape(escape)
  }
  return terminal.screen.lines
}
