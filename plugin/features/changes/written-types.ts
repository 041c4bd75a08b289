// Types as text, in any language, for when there is no compiler to ask.

const TOKEN = /(["'`])(?:\\.|(?!\1)[^\\])*\1|=>|->|[\p{ID_Continue}$]+|\s+|[^]/gu

/** The parts of `text` between those `separator`s that stand in no brackets and no string. */
export function splitOutside(text: string, separator: string): string[] {
  const parts = ['']
  let depth = 0
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.length === 1 && ')]}>'.includes(token)) depth--
    if (depth === 0 && token === separator) parts.push('')
    else parts[parts.length - 1] += token
    if (token.length === 1 && '([{<'.includes(token)) depth++
  }
  return parts.map((part) => part.trim())
}

/** Code without what a formatter decides: spaces, the kind of quotes, and separators at an end. */
export function unformatted(text: string): string {
  const tokens = [...text.matchAll(TOKEN)].map(([token]) => token).filter((token) => token.trim())
  return tokens
    .filter((token, index) => !(/^[,;]$/.test(token) && /^[)\]}>]?$/.test(tokens[index + 1] ?? '')))
    .filter((token, index, kept) => !(token === '|' && /^[(<[:=,]?$/.test(kept[index - 1] ?? '')))
    .map((token) => (/^".*"$/s.test(token) ? `'${token.slice(1, -1)}'` : token === ';' ? ',' : token))
    .join(' ')
}

function membersOf(type: string): string[] {
  // In `() => A | B`, the union is the result.
  if (splitOutside(type, '=>').length > 1) return [type]
  return splitOutside(type, '|')
    .filter(Boolean)
    .flatMap((member) => (member === 'boolean' ? ['true', 'false'] : member))
}

const TOP = ['any', 'unknown', 'Any']

/** Literals and primitives, each with the wider types that hold it. */
const PRIMITIVES: [RegExp, string[]][] = [
  [/^(["']).*\1$/s, ['string', 'str']],
  [/^-?\d+$/, ['number', 'integer', 'int', 'float']],
  [/^-?\d[\d.e+-]*$/, ['number', 'float']],
  [/^(?:integer|int)$/, ['number', 'float']],
  [/^(?:True|False)$/, ['bool']],
  [/^(?:string|number|bigint|symbol|true|false|null|undefined|str|float|bool|bytes|None)$/, []],
]

const widerThan = (member: string): string[] | undefined =>
  PRIMITIVES.find(([pattern]) => pattern.test(member))?.[1]

/** The members of `source` that `target` does not hold, and whether the text alone proves that. */
export function notHeld(source: string, target: string): { members: string[]; isCertain: boolean } {
  const held = membersOf(target).map(unformatted)
  const lost = membersOf(source).filter(
    (member) => ![unformatted(member), ...(widerThan(member) ?? []), ...TOP].some((it) => held.includes(it)),
  )
  // A name may stand for anything.
  const isCertain = membersOf(target).every(widerThan) && lost.some((it) => widerThan(it) || TOP.includes(it))
  const isBoolean = lost.includes('true') && lost.includes('false')
  const members = lost.filter((it) => !isBoolean || it !== 'false')
  return { members: members.map((it) => (isBoolean && it === 'true' ? 'boolean' : it)), isCertain }
}
