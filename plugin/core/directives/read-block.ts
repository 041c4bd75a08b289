import { Problem, didYouMean, listOf } from '../project/problem.ts'
import type { Origin } from '../links/objects.ts'
import { normalName, optionType, type Directive, type OptionSpec, type OptionSpecs } from './directive.ts'
import { dedent, isBlank, literalEnd } from './lines.ts'

/** A directive as it is written, before its options are read. */
export interface DirectiveBlock {
  /** In its normal form. */
  name: string
  /** The rest of the opening line. */
  argument: string
  /** Between the opening and the closing line. */
  lines: string[]
  closed: boolean
  /** The index of the opening line in the text that was parsed. */
  start: number
  /** All of it, to show where it must stay text. */
  source: string
}

/** The option that every directive takes. */
export const COMMON_OPTIONS = {
  'heading-level': {
    type: 'integer',
    value: 'N',
    help: 'The level, from 1 to 6, of the top heading that the directive writes.',
  },
} satisfies OptionSpecs

/** A directive's argument, options and body, checked against its definition. */
export interface DirectiveInput {
  argument: string
  options: Record<string, unknown>
  headingLevel?: number
  body: string
  /** Indexes into the block's `lines`. */
  optionLines: Record<string, number>
  bodyLine: number
}

/** A value that is wrapped whole in backticks, to keep a formatter off it, loses them. */
export function unwrap(value: string): string {
  const ticks = /^`+/.exec(value)?.[0]
  if (!ticks || !value.endsWith(ticks)) return value
  const inner = value.slice(ticks.length, -ticks.length)
  return inner && !inner.includes(ticks) ? inner.replace(/^ (.+) $/s, '$1') : value
}

function readValue(name: string, spec: OptionSpec, text: string, at: Origin): unknown {
  const type = optionType(spec)
  const refuse = (hint: string): never => {
    const fault = text ? `cannot be "${text}"` : 'needs a value'
    throw new Problem(`option :${name}: ${fault}`, hint, at)
  }
  if (type === 'flag') return text ? refuse(`it takes no value; write :${name}: alone`) : true
  if (type === 'flag-or-string') return text || true
  if (type === 'integer') return /^[-+]?\d+$/.test(text) ? Number(text) : refuse('it takes a whole number')
  if (type === 'number')
    return /^[-+]?(\d+(\.\d*)?|\.\d+)$/.test(text) ? Number(text) : refuse('it takes a number')
  if (!text) refuse(`write it on the same line, as in :${name}: VALUE`)

  const items = type === 'list' ? text.split(',').map((item) => unwrap(item.trim())) : [text]
  const choices = typeof spec === 'object' ? spec.choices : undefined
  if (choices && items.some((item) => item && !choices.includes(item))) refuse(`it takes ${listOf(choices)}`)
  return type === 'list' ? items.filter(Boolean) : text
}

function readBody(
  { name, body = 'markdown' }: Directive,
  lines: string[],
  from: number,
  at: (line: number) => Origin,
) {
  const first = lines.findIndex((line, index) => index >= from && !isBlank(line))
  if (first < 0) return { body: '', bodyLine: from }
  if (body === 'none') {
    throw new Problem(
      `"${name}" takes no body`,
      'close it with ":::" before this line; an option is ":name: value"',
      at(first),
    )
  }
  const text = lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1)
  const isFence = /^\s*(```|~~~)/.test(text[0]!) && literalEnd((index) => text[index], 0) === text.length - 1
  if (body === 'text' && isFence) return { body: dedent(text).slice(1, -1).join('\n'), bodyLine: first + 1 }
  return { body: (body === 'text' ? text : dedent(text)).join('\n'), bodyLine: first }
}

/** Throws a located `Problem` for the first thing that is wrong. `at` locates a line of `block.lines`. */
export function readBlock(
  block: DirectiveBlock,
  directive: Directive,
  at: (line: number) => Origin,
): DirectiveInput {
  const { name, argumentName = 'ARGUMENT' } = directive
  if (!block.closed) throw new Problem(`"${name}" is not closed`, 'end it with a line that holds only ":::"')
  const argument = unwrap(block.argument)
  if (directive.argument === 'required' && !argument) {
    throw new Problem(`"${name}" needs an argument`, `write "::: ${name} ${argumentName}"`)
  }
  if (directive.argument === 'none' && argument) {
    throw new Problem(`"${name}" takes no argument`, `write "::: ${name}" alone on its line`)
  }

  const specs: OptionSpecs = { ...COMMON_OPTIONS, ...directive.options }
  const declared = new Map(Object.keys(specs).map((option) => [normalName(option), option]))
  const options: Record<string, unknown> = {}
  const optionLines: Record<string, number> = {}
  let index = 0
  for (let afterBlank = false; index < block.lines.length; index++) {
    const line = block.lines[index]!.trim()
    afterBlank ||= line === ''
    if (line === '') continue
    const match = /^:([\w-]+):(?=\s|$)/.exec(line)
    const option = match && declared.get(normalName(match[1]!))
    if (!match || (!option && afterBlank)) break
    if (!option) {
      const names = [...declared.keys()]
      const hint = didYouMean(normalName(match[1]!), names) ?? `its options are ${listOf(names, 'and')}`
      throw new Problem(`"${name}" has no option :${match[1]}:`, hint, at(index))
    }
    if (Object.hasOwn(options, option)) {
      throw new Problem(`option :${option}: is given twice`, 'keep one of them', at(index))
    }
    options[option] = readValue(option, specs[option]!, unwrap(line.slice(match[0].length).trim()), at(index))
    optionLines[option] = index
  }

  const headingLevel = options['heading-level'] as number | undefined
  if (headingLevel !== undefined && (headingLevel < 1 || headingLevel > 6)) {
    const where = at(optionLines['heading-level']!)
    throw new Problem(`option :heading-level: cannot be "${headingLevel}"`, 'it takes 1 to 6', where)
  }
  delete options['heading-level']
  return { argument, options, headingLevel, optionLines, ...readBody(directive, block.lines, index, at) }
}
