// When what an author wrote counts as what happened.

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\.)*`/
const TOKEN = new RegExp(`${STRING.source}|\\.\\.\\.|\\S`, 'gu')
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' }

const isString = (token = ''): boolean => token.length > 1 && token !== '...' && /^['"`]/.test(token)

function contentOf(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:x([\da-f]{2})|u([\da-f]{4})|u\{([\da-f]{1,5})\}|(.))/gis, (_, x, u, braced, other) =>
      other === undefined ? String.fromCodePoint(parseInt(x ?? u ?? braced, 16)) : (ESCAPES[other] ?? other),
    )
}

/** A value with one kind of quote, no white space outside strings, and a comma after every item. */
function canonical(value: string): string {
  const tokens: string[] = []
  for (const [token] of value.matchAll(TOKEN)) {
    const last = tokens.at(-1) ?? ''
    if (isString(token)) {
      // Node breaks a long string into a sum of its lines.
      const before = last === '+' && isString(tokens.at(-2)) ? contentOf(tokens.splice(-2)[0]!) : ''
      tokens.push(JSON.stringify(before + contentOf(token)))
      continue
    }
    if (token === ':' && /^"[\w$]+"$/.test(last)) tokens[tokens.length - 1] = last.slice(1, -1)
    // So `[1, ...]` matches `[1]` but not `[12]`.
    if (']}'.includes(token) && ![',', '[', '{', '...'].includes(last)) tokens.push(',')
    tokens.push(token)
  }
  // A value is often written as if it ended a statement.
  if (tokens.at(-1) === ';') tokens.pop()
  return tokens.join('')
}

/** Whether `text` is `pattern`, in which `...` stands for anything. */
function fits(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('...')
  const last = middle.pop()
  if (last === undefined) return pattern === text
  if (!text.startsWith(first)) return false
  let position = first.length
  for (const part of middle) {
    const found = text.indexOf(part, position)
    if (found < 0) return false
    position = found + part.length
  }
  return text.length - last.length >= position && text.endsWith(last)
}

export const matchesValue = (expected: string, actual: string): boolean =>
  fits(canonical(expected), canonical(actual))

/** Text without the white space that a reader cannot see. */
export const visible = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd()

export function matchesOutput(expected: string, actual: string): boolean {
  const pattern = visible(expected.replace(/^<BLANKLINE>$/gm, ''))
  // A line of dots may stand for no line at all, so each line has both of its ends.
  const enclosed = (text: string): string => `\n${text.replaceAll('\n', '\r\n')}\r`
  return fits(enclosed(pattern).replaceAll('\n...\r', '...'), enclosed(visible(actual)))
}

/** `thrown` is `Name: message`. An author may give both, either or neither. */
export function matchesError(expected: string, thrown: string): boolean {
  const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ')
  const [, name = '', message = ''] = /^([\w$]+)(?: \[\w+\])?(?:: (.*))?$/s.exec(thrown) ?? []
  const wanted = oneLine(expected).replace(/ ?\.\.\. ?/g, '...')
  return (
    wanted === '' ||
    [thrown, name, message, `${name}: ${message}`].some((form) => fits(wanted, oneLine(form))) ||
    [thrown, JSON.stringify(message)].some((form) => /^['"`{[]/.test(wanted) && matchesValue(wanted, form))
  )
}

/** Whether a value has a bracket that is still open, and so goes on in the next line. */
export function isUnfinished(value: string): boolean {
  const tokens = value.match(TOKEN) ?? []
  const count = (brackets: string): number => tokens.filter((token) => brackets.includes(token)).length
  return tokens.length === 0 || tokens.at(-1) === '+' || count('[{(') > count(']})')
}

/** An expectation without a comment or a mark of VitePress's after it. */
export function withoutRemark(text: string): string {
  const remark = new RegExp(`${STRING.source}|(?:^|\\s)//(?:\\s.*|\\[!code.*)|\\[!code [^\\]]*\\]`, 'g')
  return text.replace(remark, (found) => (isString(found) ? found : '')).trimEnd()
}
