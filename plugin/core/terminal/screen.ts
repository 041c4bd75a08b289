// A terminal's screen with all that has scrolled off it. Lines do not wrap: a page scrolls them sideways.
import { PLAIN, type AnsiStyle } from './ansi-style.ts'
import { append, blank, columnAfter, sliceLine, widthOf, type Line } from './screen-line.ts'

export const SCREEN_ROWS = 24

/** How far a single escape may reach past the text, which bounds the memory that it can claim. */
export const MAX_REACH = 200

const emptyLines = (count: number): Line[] => Array.from({ length: count }, () => [])

export class Screen {
  lines: Line[] = [[]]
  /** An index of `lines`. */
  row = 0
  column = 0
  style: AnsiStyle = PLAIN
  /** The width of the cursor's line, kept so that appending to a long one stays cheap. */
  private width = 0
  /** The index of the first line that has not scrolled off. */
  private top = 0
  /** A program that has gone to the top corner draws whole frames, so the screen grows to hold them. */
  private grows = false
  /** The first and last row of the screen that scroll, if not all do. */
  private region?: [first: number, last: number]
  private saved = { row: 0, column: 0, style: PLAIN }

  private setLine(line: Line): void {
    this.lines[this.row] = line
    this.width = widthOf(line)
  }

  private reach(row: number): void {
    while (this.lines.length <= row) this.lines.push([])
  }

  private get bottom(): number {
    return Math.max(this.lines.length, this.top + SCREEN_ROWS) - 1
  }

  /** Upward it may pass the top of the screen, so that a tall block is redrawn whole. */
  moveToRow(row: number): void {
    this.row = Math.max(0, Math.min(row, this.bottom))
    this.reach(this.row)
    this.width = widthOf(this.lines[this.row]!)
  }

  moveToColumn(column: number): void {
    this.column = Math.max(0, Math.min(column, Math.max(this.width, MAX_REACH)))
  }

  /** Moves to a place counted from the top corner of the screen. */
  moveTo(row: number, column = this.column): void {
    this.grows ||= row === 0 && column === 0
    this.moveToRow(this.top + row)
    this.moveToColumn(column)
  }

  saveCursor(): void {
    this.saved = { row: this.row, column: this.column, style: this.style }
  }

  restoreCursor(): void {
    this.moveToRow(this.saved.row)
    this.column = this.saved.column
    this.style = this.saved.style
  }

  /** Puts `runs` in place of `count` columns at the cursor. */
  splice(count: number, runs: Line): void {
    const line = this.lines[this.row]!
    const rest = sliceLine(line, this.column + count)
    const joined = sliceLine(line, 0, this.column)
    for (const run of [...blank(this.column - this.width), ...runs, ...rest]) append(joined, run)
    this.setLine(joined)
  }

  write(text: string): void {
    const end = columnAfter(text, this.column)
    const isHidden = this.style.effects.includes('hidden')
    const runs = isHidden ? blank(end - this.column) : [{ text, style: this.style }]
    if (this.column < this.width) this.splice(end - this.column, runs)
    else {
      for (const run of [...blank(this.column - this.width), ...runs]) append(this.lines[this.row]!, run)
      this.width = end
    }
    this.column = end
  }

  /** A tab erases nothing that it passes over. At the end of a line it is kept, to be copied as a tab. */
  tab(): void {
    if (this.column < this.width) this.column = columnAfter('\t', this.column)
    else this.write('\t')
  }

  /** 0 erases from the cursor on, 1 up to it, and 2 all. */
  eraseLine(part: number): void {
    const line = this.lines[this.row]!
    if (part === 0) this.setLine(sliceLine(line, 0, this.column))
    else this.setLine(part === 1 ? [...blank(this.column + 1), ...sliceLine(line, this.column + 1)] : [])
  }

  /** The same parts of the screen, and 3 for what has scrolled off. */
  eraseScreen(part: number): void {
    if (part === 2 || (part === 0 && this.row === this.top && this.column === 0 && this.grows)) {
      // The page starts afresh too, with no empty space above what comes next.
      this.lines = [[]]
      this.top = this.row = this.column = this.width = 0
    } else if (part === 3) {
      const gone = this.lines.splice(0, Math.min(this.top, this.row)).length
      this.top -= gone
      this.row -= gone
    } else if (part === 0 || part === 1) {
      this.eraseLine(part)
      if (part === 0) this.lines.length = this.row + 1
      else for (let row = this.top; row < this.row; row++) this.lines[row] = []
    }
  }

  /** Keeps scrolling to some rows, as for a status line. With no `last`, they reach to the bottom. */
  setRegion(first: number, last = SCREEN_ROWS - 1): void {
    const end = Math.min(last, SCREEN_ROWS - 1)
    if (first >= end) return
    this.region = first === 0 && end === SCREEN_ROWS - 1 ? undefined : [first, end]
    this.moveToRow(this.top)
    this.column = 0
  }

  /** Moves the lines from `first` to the end of the region down, or up if `count` is negative. */
  shiftLines(count: number, first = this.top + (this.region?.[0] ?? 0)): void {
    const last = this.region && this.top + this.region[1]
    if (last !== undefined && first > last) return
    this.reach(last ?? first)
    const moved = Math.min(Math.abs(count), (last ?? this.bottom) - first + 1, MAX_REACH)
    if (count > 0) {
      if (last !== undefined) this.lines.splice(last + 1 - moved, moved)
      this.lines.splice(first, 0, ...emptyLines(moved))
    } else {
      if (last !== undefined) this.lines.splice(last + 1, 0, ...emptyLines(moved))
      this.lines.splice(first, moved)
    }
    this.moveToRow(this.row)
  }

  /** What leaves the top of the screen is kept, and the cursor stays where it is on the screen. */
  scrollUp(count: number): void {
    if (this.region) return this.shiftLines(-count)
    const moved = Math.min(count, SCREEN_ROWS)
    this.top += moved
    this.moveToRow(this.row + moved)
  }

  lineFeed(): void {
    const atRegionEnd = this.region && this.row === this.top + this.region[1]
    if (atRegionEnd && this.region![0] > 0) return this.shiftLines(-1)
    if (atRegionEnd) {
      this.lines.splice(this.row + 1, 0, [])
      this.top++
    }
    this.reach(this.row + 1)
    this.moveToRow(this.row + 1)
    if (!this.grows) this.top = Math.max(this.top, this.row + 1 - SCREEN_ROWS)
  }

  reverseLineFeed(): void {
    if (this.row === (this.region ? this.top + this.region[0] : 0)) this.shiftLines(1, this.row)
    else this.moveToRow(this.row - 1)
  }
}
