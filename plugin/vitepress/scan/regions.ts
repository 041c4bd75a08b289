// How each VitePress finds `#region name` in a file. The quirks are kept, since they decide what a page shows.

export interface Regions {
  /** The lines between each pair of markers, as arguments for `slice`. */
  ranges: [start: number, end: number][]
  /** Whether a line is a marker, of any name, in the comment syntax that these regions use. */
  isMarker(line: string): boolean
}

/** Each gives the `end` of `endregion`, and the name. */
const MARKERS_1 = [
  /^\/\/ ?#?(end)?region ([\w*-]+)$/,
  /^\/\* ?#(end)?region ([\w*-]+) ?\*\/$/,
  /^<!-- #?(end)?region ([\w*-]+) -->$/,
  /^#pragma (end)?region ([\w*-]+)$/,
  /^# ?(end)?region ([\w*-]+)$/,
]

/** VitePress 1.6 takes the first region alone, and only if its end repeats the name in the same syntax. */
function firstRegion(lines: string[], name: string): Regions | undefined {
  const marks = (line: string, syntax: RegExp, end?: 'end'): boolean => {
    const match = syntax.exec(line.trim())
    return match?.[2] === name && match[1] === end
  }
  const start = lines.findIndex((line) => MARKERS_1.some((syntax) => marks(line, syntax)))
  if (start < 0) return undefined
  const syntax = MARKERS_1.find((each) => marks(lines[start]!, each))!
  const end = lines.findIndex((line, index) => index > start && marks(line, syntax, 'end'))
  return end < 0 ? undefined : { ranges: [[start + 1, end]], isMarker: (line) => syntax.test(line.trim()) }
}

const marker = (opener: RegExp, closer: RegExp, words = /(end)?region/): RegExp =>
  new RegExp(String.raw`^\s*(?:${opener.source})${words.source}\b\s*(.*?)${closer.source}`)

const EARLY_ALPHA_MARKERS = [
  marker(/\/\/\s*#?/, /\s*$/),
  marker(/<!--\s*#?/, /\s*-->/),
  marker(/\/\*\s*#/, /\s*\*\//),
  marker(/#/, /\s*$/, /([eE]nd ?)?[rR]egion/),
  marker(/#\s*#?/, /\s*$/),
  marker(/(?:--|::|@?REM)\s*#/, /\s*$/),
  marker(/#pragma\s+/, /\s*$/),
  marker(/\(\*\s*#/, /\s*\*\)/),
]

/** Before alpha 19, VitePress 2 takes the first region alone. Any end with no name closes it, even an inner one's. */
function earlyAlphaRegion(lines: string[], name: string): Regions | undefined {
  const opens = (line: string, syntax: RegExp): boolean => {
    const match = syntax.exec(line)
    return match?.[2] === name && !match[1]
  }
  const start = lines.findIndex((line) => EARLY_ALPHA_MARKERS.some((syntax) => opens(line, syntax)))
  if (start < 0) return undefined
  const syntax = EARLY_ALPHA_MARKERS.find((each) => opens(lines[start]!, each))!
  let depth = 1
  for (let index = start + 1; index < lines.length; index++) {
    const [, ends, written] = syntax.exec(lines[index]!) ?? []
    if (!ends) depth += Number(written === name)
    else if ((written === name || written === '') && --depth === 0)
      return { ranges: [[start + 1, index]], isMarker: (line) => syntax.test(line) }
  }
  return undefined
}

const MARKERS_2 = [
  marker(/\/\/\s*#?|(?:--|::|@?[rR][eE][mM])\s*#/, /\s*$/),
  marker(/#\s*(?:#\s*|pragma\s+)?/, /\s*$/, /([eE]nd ?)?[rR]egion/),
  marker(/<!--\s*#?/, /\s*-->/),
  marker(/\/\*\s*#/, /\s*\*\//),
  marker(/\(\*\s*#/, /\s*\*\)/),
  marker(/"\/{2,}\s*#/, /":\s*"",?\s*$/),
]

/** For VitePress 2's `stripRegionMarkers: 'all'`. */
export const isAnyMarker = (line: string): boolean => MARKERS_2.some((syntax) => syntax.test(line))

/** VitePress 2 takes every region of the name. An end with no name closes the innermost one in its syntax. */
function allRegions(lines: string[], wanted: string): Regions | undefined {
  const ranges: Regions['ranges'] = []
  const used = new Set<RegExp>()
  const open: { name: string; start: number; syntax: RegExp }[] = []
  lines.forEach((line, index) => {
    const syntax = MARKERS_2.find((each) => each.test(line))
    if (!syntax) return
    const [, ends, written = ''] = syntax.exec(line)!
    const name = written.replace(/^"(.*)"$/, '$1')
    if (!ends) return void open.push({ name, start: index + 1, syntax })
    const depth = open.findLastIndex((region) => (name ? region.name === name : region.syntax === syntax))
    const [closed] = depth < 0 ? [] : open.splice(depth)
    if (closed?.name !== wanted || open.some((outer) => outer.name === wanted)) return
    ranges.push([closed.start, index])
    used.add(closed.syntax)
  })
  if (ranges.length === 0) return undefined
  return { ranges, isMarker: (line) => [...used].some((syntax) => syntax.test(line)) }
}

export function findRegions(alpha: number, lines: { text: string }[], name: string): Regions | undefined {
  const texts = lines.map(({ text }) => text)
  return (alpha === 0 ? firstRegion : alpha < 19 ? earlyAlphaRegion : allRegions)(texts, name)
}
