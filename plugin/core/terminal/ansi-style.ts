// The colour and weight that SGR escapes select.

/** One of the 8 named colours, which the style sheet fits to light and dark, or `#rrggbb`. */
type Colour = string

export interface AnsiStyle {
  foreground?: Colour
  background?: Colour
  effects: string[]
}

export const PLAIN: AnsiStyle = { effects: [] }

const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white']
const EFFECTS_ON: Record<number, string> = {
  1: 'bold',
  2: 'dim',
  3: 'italic',
  4: 'underline',
  7: 'inverse',
  8: 'hidden',
  9: 'strike',
  21: 'underline',
}
const EFFECTS_OFF: Record<number, string[]> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underline'],
  27: ['inverse'],
  28: ['hidden'],
  29: ['strike'],
}

const hex = (channels: number[]): Colour =>
  `#${[0, 1, 2]
    .map((index) =>
      Math.min(255, channels[index] ?? 0)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`

/** The 256-colour table: 16 named colours, a 6 × 6 × 6 cube, and 24 greys. */
function indexedColour(index: number): Colour {
  if (index < 16) return NAMES[index % 8]!
  if (index >= 232) return hex(Array<number>(3).fill(8 + (index - 232) * 10))
  const levels = [36, 6, 1].map((step) => Math.floor((index - 16) / step) % 6)
  return hex(levels.map((level) => (level === 0 ? 0 : 55 + level * 40)))
}

export function applyStyle(current: AnsiStyle, parameters: string): AnsiStyle {
  let next = { ...current }
  // In the colon form, `38:2::r:g:b` has an empty place for a colour space.
  const codes = parameters
    .replaceAll(':2::', ':2:')
    .replace(/(?<=^|;)4:(\d)/g, (_, style) => (style === '0' ? '24' : '4'))
    .split(/[;:]/)
    .map(Number)
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index]!
    const layer = [3, 9].includes(Math.floor(code / 10)) ? 'foreground' : 'background'
    if (code === 0) next = { ...PLAIN }
    else if (code in EFFECTS_ON) next.effects = [...new Set([...next.effects, EFFECTS_ON[code]!])]
    else if (code in EFFECTS_OFF)
      next.effects = next.effects.filter((effect) => !EFFECTS_OFF[code]!.includes(effect))
    else if (code === 39 || code === 49) next[layer] = undefined
    else if (code === 38 || code === 48 || code === 58) {
      const indexed = codes[index + 1] === 5
      const colour = indexed ? indexedColour(codes[index + 2] ?? 0) : hex(codes.slice(index + 2, index + 5))
      if (code !== 58) next[layer] = colour
      index += indexed ? 2 : 4
    } else if ([3, 4, 9, 10].includes(Math.floor(code / 10)) && code % 10 < 8) next[layer] = NAMES[code % 10]
  }
  return next.foreground || next.background || next.effects.length > 0 ? next : PLAIN
}
