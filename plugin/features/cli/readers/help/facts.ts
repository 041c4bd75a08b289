// The notes that help formatters append to a description: `(default: 3)`, `[env: PORT=]`, `[required]`.
import type { Parameter } from '../../model.ts'

export type Facts = Omit<Parameter, 'names'> & { aliases?: string[]; type?: string }

const unquoted = (value: string): string =>
  /^(["'`])((?:(?!\1).)*)\1$/.exec(value.trim())?.[2] ?? value.trim()
const listed = (values: string): string[] =>
  [...values.matchAll(/\s*("[^"]*"|'[^']*'|[^,]+)(?:,|$)/g)].map(([, value]) => unquoted(value!))

const NOTES: [pattern: RegExp, read: (value: string) => Facts][] = [
  [/^default(?::\s*|\s(?=["\d[]|true$))(\S.*)$/i, (value) => ({ default: unquoted(value) })],
  [/^(?:choices|possible values):\s*(\S.*)$/i, (value) => ({ choices: listed(value) })],
  // clap adds the value that the variable has on this machine.
  [/^env(?: var)?:\s*(\w+)(?:=.*)?$/i, (value) => ({ env: [value] })],
  [/^preset:\s*(\S.*)$/, (value) => ({ preset: unquoted(value) })],
  [/^alias(?:es)?:\s*(\S.*)$/, (value) => ({ aliases: listed(value) })],
  [
    /^short alias(?:es)?:\s*(\S.*)$/,
    (value) => ({ aliases: listed(value).map((name) => name.replace(/^(?!-)/, '-')) }),
  ],
  [/^required$/i, () => ({ required: true })],
  [/^deprecated(?::\s*(\S.*))?$/i, (value) => ({ deprecated: value || true })],
]

/** Only in square brackets, as yargs writes it. */
const TYPE = /^\[(boolean|count|string|number|array)\]$/

/** Where the bracket that ends `text` opens. */
function openingOf(text: string): number {
  const closer = text.at(-1)
  const opener = closer === ')' ? '(' : closer === ']' ? '[' : undefined
  for (let index = text.length - 1, depth = 0; opener && index >= 0; index--) {
    if (text[index] === closer) depth++
    else if (text[index] === opener && --depth === 0) {
      // yargs pushes a type to the right margin, even if that leaves no space before it.
      return /\S/.test(text[index - 1] ?? '') && !TYPE.test(text.slice(index)) ? -1 : index
    }
  }
  return -1
}

function readNote(note: string): Facts | undefined {
  const found = note
    .split(/(?:, +|; *)(?=(?:default|env|env var|preset|choices): |required$)/)
    .map((part) => {
      const [pattern, read] = NOTES.find(([candidate]) => candidate.test(part)) ?? []
      return read?.(pattern!.exec(part)![1] ?? '')
    })
  return found.every(Boolean) ? (Object.assign({}, ...found) as Facts) : undefined
}

/** clap lists the values that have a help of their own, one to an item. */
const VALUE_LIST = /(?:^|\n+)Possible values:((?:\n- \S.*(?:\n +\S.*)*)+)/
/** oclif puts `(required)` and `[default: 3]` first, and `<options: a|b>` last. */
const LEADING_NOTES =
  /^(\(required\) ?)?(?:\[default: ([^[\]]+)\] (?=[^\s[(]|\(required\)))?(\(required\) ?)?/
const OPTIONS_NOTE = /\s*<options: ([^<>]+)>$/

function takeEndNotes(description: string): Facts & { help: string } {
  const facts: Facts = {}
  let help = description.trimEnd()
  for (let start = openingOf(help); start >= 0; start = openingOf(help)) {
    const note = help.slice(start + 1, -1).replace(/\s+/g, ' ')
    const type = TYPE.exec(help.slice(start))?.[1]
    const found: Facts | undefined = type ? { type } : readNote(note)
    if (!found || Object.keys(found).some((name) => name !== 'aliases' && name in facts)) break
    Object.assign(facts, found, found.aliases && { aliases: [...found.aliases, ...(facts.aliases ?? [])] })
    help = help.slice(0, start).trimEnd()
  }
  return { ...facts, help: help.trim() }
}

/** A description without the notes around it, and what they say. */
export function takeFacts(description: string): Facts {
  const [list = '', items] = VALUE_LIST.exec(description) ?? []
  const options = description.endsWith('>') ? OPTIONS_NOTE.exec(description) : null
  const facts = takeEndNotes(description.slice(0, options?.index).replace(list, ''))
  if (options) facts.choices = options[1]!.split(/\s*\|\s*/)
  if (items) {
    facts.choices = [...items.matchAll(/^- (.+?)(?::\s|:?$)/gm)].map(([, name]) => unquoted(name!))
    // What each value means has no other place.
    if (/:\s+\S|\n /.test(items)) facts.help = `${facts.help}\n\n${list.trim()}`.trim()
  }
  const [leading, requiredFirst, initial, required = requiredFirst] = LEADING_NOTES.exec(facts.help)!
  if (initial && facts.default !== undefined) return facts
  return {
    ...facts,
    ...(required && { required: true }),
    ...(initial && { default: unquoted(initial) }),
    help: facts.help.slice(leading.length),
  }
}
