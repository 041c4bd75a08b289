// When what an author wrote counts as what happened.
import { STRING, isString, numberOf, readValue, type ValueText } from './value-text.ts'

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

const SIZE = /\(\d+\)$/
/** What these hold is no property, so a plain object is never the same. */
const CONTAINER = /^(?:(?:Weak)?(?:Map|Set|Ref)|Promise|\w*Buffer)\b/

/** An author may leave out a size, a null prototype, and the class of an object with properties. */
function matchesHead(expected: ValueText, { head = '', bracket, items }: ValueText): boolean {
  if (fits(expected.head!, head) || expected.head === head.replace(SIZE, '')) return true
  if (expected.head !== '' || bracket !== '{') return false
  const isInstance = /^[\w$]+$/.test(head) && !CONTAINER.test(head) && items!.length > 0
  return isInstance || /^\[(?:Object|Module):null prototype,\]$/.test(head)
}

const isDots = ({ key, text }: ValueText): boolean => key === undefined && text === '...'
const isProperty = ({ key }: ValueText): boolean => key?.endsWith(':') ?? false
const matchesItem = (expected: ValueText, actual: ValueText): boolean =>
  fits(expected.key ?? '', actual.key ?? '') && matchesText(expected, actual)

/** Dots stand for any number of items. */
function matchesInOrder(expected: ValueText[], actual: ValueText[]): boolean {
  let reached = [0]
  for (const item of expected) {
    const [first = Infinity] = reached
    reached = isDots(item)
      ? [...actual.keys(), actual.length].filter((index) => index >= first)
      : reached.filter((index) => actual[index] && matchesItem(item, actual[index])).map((index) => index + 1)
  }
  return reached.includes(actual.length)
}

/** Properties have no order. The items of an array, a `Set` or a `Map` have one. */
function matchesItems(expected: ValueText[], actual: ValueText[]): boolean {
  const left = actual.filter(isProperty)
  for (const property of expected.filter(isProperty)) {
    const index = left.findIndex((candidate) => matchesItem(property, candidate))
    if (index < 0) return false
    left.splice(index, 1)
  }
  const listed = (items: ValueText[]): ValueText[] => items.filter((item) => !isProperty(item))
  return (left.length === 0 || expected.some(isDots)) && matchesInOrder(listed(expected), listed(actual))
}

/** `new Set([1])`, `new Map([['a', 1]])` or `new Date('…')`, as Node prints it. */
function asInspected(value: ValueText): ValueText {
  const name = /^new (Set|Map|Date)$/.exec(value.head ?? '')?.[1]
  if (!name) return value
  const [given] = value.items!
  if (name === 'Date') {
    const date = new Date(numberOf(given?.text ?? '') ?? given?.text.slice(1, -1) ?? '')
    return value.items!.length === 1 && date.toJSON() ? readValue(date.toJSON()) : value
  }
  if (given && given.bracket !== '[') return value
  const asEntry = (pair: ValueText): ValueText =>
    pair.items?.length === 2 ? { ...pair.items[1]!, key: `${pair.items[0]!.text}=>` } : pair
  const items = given?.items ?? []
  return { text: value.text, head: name, bracket: '{', items: name === 'Map' ? items.map(asEntry) : items }
}

function matchesText(written: ValueText, actual: ValueText): boolean {
  const expected = asInspected(written)
  if (fits(expected.text, actual.text)) return true
  const number = numberOf(expected.text)
  if (number !== undefined) return Object.is(number, numberOf(actual.text))
  if (!expected.items || !actual.items || expected.bracket !== actual.bracket) return false
  return (
    expected.bracket !== '(' && matchesHead(expected, actual) && matchesItems(expected.items, actual.items)
  )
}

/** `actual` is a value as `util.inspect` prints it. */
export const matchesValue = (expected: string, actual: string): boolean =>
  matchesText(readValue(expected), readValue(actual))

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

/** An expectation without a comment or a mark of VitePress's after it. */
export function withoutRemark(text: string): string {
  const remark = new RegExp(`${STRING.source}|(?:^|\\s)//(?:\\s.*|\\[!code.*)|\\[!code [^\\]]*\\]`, 'g')
  return text.replace(remark, (found) => (isString(found) ? found : '')).trimEnd()
}
