// Reads the text of a value, as an author writes it or as `util.inspect` prints it. None of it is ever run.

export const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`/
const PATTERN = /(?<=^|[\s[{(,:])\/(?![*/])(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*(?=$|[\s\]}),;])/
const WORD = /[\p{ID_Continue}$]+/u
/** One token, so that its colons are not taken for those of keys. */
const DATE = /\d{4,6}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z/
const TOKEN = new RegExp(
  `${STRING.source}|${PATTERN.source}|${DATE.source}|\\.\\.\\.|=>|${WORD.source}|\\S`,
  'gu',
)
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }
const CLOSERS = new Map(['[]', '{}', '()'].map(([opener, closer]) => [opener!, closer!]))

export const isString = (token = ''): boolean => token.length > 1 && /^['"`]/.test(token)
const isWord = (token = ''): boolean => /^[\p{ID_Continue}$]/u.test(token)

export function contentOf(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(.))/gis, (_, x, u, braced, other) =>
      other === undefined ? String.fromCodePoint(parseInt(x ?? u ?? braced, 16)) : (ESCAPES[other] ?? other),
    )
}

/** The tokens of a value, with one kind of quote, and a comma after every item. */
function tokensOf(value: string): string[] {
  const tokens: string[] = []
  for (const [token] of value.matchAll(TOKEN)) {
    const last = tokens.at(-1) ?? ''
    if (isString(token)) {
      // Node breaks a long string into a sum of its lines.
      const before = last === '+' && isString(tokens.at(-2)) ? contentOf(tokens.splice(-2)[0]!) : ''
      tokens.push(JSON.stringify(before + contentOf(token)))
      continue
    }
    if (token === ':' && /^"[\p{ID_Continue}$]+"$/u.test(last)) tokens[tokens.length - 1] = last.slice(1, -1)
    // So `[1, ...]` matches `[1]` but not `[12]`.
    if (']}'.includes(token) && ![',', '[', '{', '...'].includes(last)) tokens.push(',')
    tokens.push(token === '…' ? '...' : token)
  }
  // A value is often written as if it ended a statement.
  if (tokens.at(-1) === ';') tokens.pop()
  return tokens
}

/** White space counts only between words, so that `1 2` is not `12`. */
const joined = (tokens: string[]): string =>
  tokens.map((token, index) => (isWord(token) && isWord(tokens[index - 1]) ? ` ${token}` : token)).join('')

/** A value, or an item of one: `size: Map(1) { 'a' => 1 }` has the key `size`, the head `Map(1)` and one item. */
export interface ValueText {
  /** The same for two texts that differ only in quotes, white space and trailing commas. It leaves out the key. */
  text: string
  key?: string
  /** What stands before the last brackets. */
  head?: string
  bracket?: string
  items?: ValueText[]
}

/** Splits tokens into single ones and whole brackets. Nothing if the brackets do not pair up. */
function piecesOf(tokens: string[]): string[][] | undefined {
  const pieces: string[][] = []
  const open: string[] = []
  for (const token of tokens) {
    if (open.length === 0) pieces.push([])
    pieces.at(-1)!.push(token)
    if (CLOSERS.has(token)) open.push(CLOSERS.get(token)!)
    else if (')]}'.includes(token) && open.pop() !== token) return undefined
  }
  return open.length === 0 ? pieces : undefined
}

function readItem(pieces: string[][], mayHaveKey: boolean): ValueText {
  const colon = mayHaveKey ? pieces.findIndex(([token]) => token === ':' || token === '=>') : -1
  const key = colon < 0 ? undefined : joined(pieces.slice(0, colon + 1).flat())
  const value = pieces.slice(colon + 1)
  const text = joined(value.flat())
  const last = value.at(-1) ?? []
  if (last.length < 2) return { text, key }
  const items: string[][][] = [[]]
  for (const piece of piecesOf(last.slice(1, -1))!) {
    if (piece[0] === ',') items.push([])
    else items.at(-1)!.push(piece)
  }
  if (items.at(-1)!.length === 0) items.pop()
  const head = joined(value.slice(0, -1).flat())
  return { text, key, head, bracket: last[0], items: items.map((item) => readItem(item, true)) }
}

export function readValue(value: string): ValueText {
  const tokens = tokensOf(value)
  const pieces = piecesOf(tokens)
  return pieces ? readItem(pieces, false) : { text: joined(tokens) }
}

/** The number that text such as `1_000`, `-0.50` or `0xff` stands for. */
export function numberOf(text: string): number | undefined {
  const [, sign, digits] =
    /^([-+]?)(0[xob][\da-f_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d+)(?:e[-+]?\d+)?)$/i.exec(text) ?? []
  // `007` is text that only looks like a number.
  if (digits === undefined || /^0\d/.test(digits)) return undefined
  return Number(digits.replaceAll('_', '')) * (sign === '-' ? -1 : 1)
}

const CONSTANT = /^(?:true|false|null|undefined|NaN|-?Infinity|-?\d+n|-?\d+\.\d+\.\.\.|"(?:[^"\\]|\\.)*")$/
const INSPECTED =
  /^(?:Symbol\(.*\)|<Buffer.*>|\d{4}-\d\d-\d\dT[\d:.]+Z|\[(?:\w*Function|class|\w*Error|Circular)\b.*\])$/

function isLiteralItem({ text, head, bracket, items }: ValueText): boolean {
  if (CONSTANT.test(text) || INSPECTED.test(text) || numberOf(text) !== undefined) return true
  if (
    !items ||
    !(bracket === '(' ? /^new [A-Z]\w*$/ : /^(?:[A-Z]\w*(?:\(\d+\))?|\[Object:.*\])?$/).test(head!)
  )
    return false
  return items.every((item) => item.text === '...' || isLiteralItem(item))
}

/** Whether text is a value and nothing else: `[1, 'a']` is, and `[red, green]` and `3 apples` are not. */
export const isLiteral = (value: string): boolean => isLiteralItem(readValue(value))

/** Whether a value has a bracket that is still open, and so goes on in the next line. */
export function isUnfinished(value: string): boolean {
  const tokens: string[] = value.match(TOKEN) ?? []
  const count = (brackets: string): number => tokens.filter((token) => brackets.includes(token)).length
  return tokens.length === 0 || tokens.at(-1) === '+' || count('[{(') > count(']})')
}
