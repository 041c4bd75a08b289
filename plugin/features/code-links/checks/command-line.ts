// Checks the words of one command against a program's parser. Whatever is in doubt passes.
import { didYouMean, listOf, nearest } from '../../../core/project/problem.ts'
import { declaredSpellings } from '../../../core/links/link-target.ts'
import { findSubcommand, type Command, type Parameter } from '../../cli/model.ts'
import type { Mistake } from '../linker.ts'
import type { Word } from '../shell-words.ts'
import { isLiteral } from './placeholders.ts'

/** The program, then each subcommand that has been named. */
type Lineage = Command[]

const nameOf = (lineage: Lineage): string => lineage.map(({ name }) => name).join(' ')
const spellingsOf = ({ names, otherNames = [] }: Parameter): string[] => [...names, ...otherNames]
const unquoted = (text: string): string => text.replace(/^(["'])(.*)\1$/, '$2')

/** The commands whose options may be given here: the parents, and the default command, which needs no name. */
function inReach(lineage: Lineage): Command[] {
  const fallback = lineage.at(-1)!.commands.find(({ isDefault }) => isDefault)
  return fallback ? inReach([...lineage, fallback]) : lineage.toReversed()
}

const findOption = (commands: Command[], typed: string): Parameter | undefined =>
  commands
    .flatMap(({ options }) => options)
    .find((option) => declaredSpellings(typed).some((spelling) => spellingsOf(option).includes(spelling)))

/** Whether some parser may take a spelling that no shown option has. */
function mayTake(commands: Command[], typed: string): boolean {
  const known = commands.flatMap(({ options, parsing }) => [
    ...options.flatMap(spellingsOf),
    ...(parsing?.hidden ?? []),
  ])
  // The other forms are those of `--no-color`, `--define.key` and `--v`.
  const bare = (name: string): string => name.replace(/^--no-|^-+|\..*/g, '')
  const abbreviates = commands.some(({ parsing }) => parsing?.abbreviations)
  return known.some(
    (name) => name.startsWith('-') && (bare(name) === bare(typed) || (abbreviates && name.startsWith(typed))),
  )
}

function everyCommand(lineage: Lineage): Lineage[] {
  return [lineage, ...lineage.at(-1)!.commands.flatMap((child) => everyCommand([...lineage, child]))]
}

function unknownOption(lineage: Lineage, typed: string, start: number): Mistake {
  const shown = inReach(lineage).flatMap(({ options }) => options.flatMap(({ names }) => names))
  const owners = everyCommand(lineage.slice(0, 1)).filter((other) => findOption(other.slice(-1), typed))
  // Every one-letter option is one edit from every other, so none is suggested.
  const near =
    typed.length > 2 &&
    didYouMean(
      typed,
      shown.filter(({ length }) => length > 2),
    )
  const hint =
    owners.length > 0
      ? `it is an option of ${listOf(owners.slice(0, 3).map(nameOf), 'and')}`
      : near || `"${nameOf(lineage)} --help" lists its options`
  return { start, code: 'unknown-flag', message: `"${nameOf(lineage)}" has no option "${typed}"`, hint }
}

function unknownCommand(lineage: Lineage, { text, start }: Word): Mistake {
  const names = lineage.at(-1)!.commands.map(({ name }) => name)
  const hint = didYouMean(text, names) ?? `its commands are ${listOf(names, 'and')}`
  return { start, code: 'unknown-command', message: `"${nameOf(lineage)}" has no command "${text}"`, hint }
}

function wrongChoice(lineage: Lineage, parameter: Parameter, name: string, { text, start }: Word): Mistake[] {
  const { choices, takesOtherValues, names, value: valueName = '' } = parameter
  const value = unquoted(text)
  if (
    !choices ||
    choices.includes('...') ||
    takesOtherValues ||
    !lineage.at(-1)!.parsing ||
    !isLiteral(value)
  )
    return []
  const isSame = (other: string): boolean =>
    other.toLowerCase() === value.toLowerCase() || Number(other) === Number(value)
  // In `--format format`, the value is a placeholder.
  const placeholders = [...names, valueName].map((word) => word.replace(/^\W+|\W+$/g, ''))
  if (value.startsWith('-') || [...choices, ...placeholders].some(isSame)) return []
  const near = value.length > 3 && didYouMean(value, choices)
  const hint = [near, `the choices are ${listOf(choices, 'and')}`].filter(Boolean).join(' ')
  return [
    {
      start,
      code: 'unknown-choice',
      message: `"${name}" of "${nameOf(lineage)}" cannot be "${value}"`,
      hint,
    },
  ]
}

/** The argument that takes the positional word with this index, where the ones before it leave no doubt. */
function argumentAt({ arguments: declared }: Command, index: number): Parameter | undefined {
  if (declared.length === 1 && declared[0]!.repeatable) return declared[0]
  const fixed = declared.slice(0, index + 1)
  const isCounted = fixed.every(
    ({ required, repeatable }, at) => !repeatable && (required || at === declared.length - 1),
  )
  return isCounted ? declared[index] : undefined
}

/** In `-xvf` each letter is an option, until one takes the rest as its value. Gives the last that can be told. */
function lastOfCluster(commands: Command[], text: string): { typed: string; hasValue: boolean } {
  for (let at = 1; ; at++) {
    const typed = `-${text[at]}`
    const option = findOption(commands, typed)
    const hasValue = at < text.length - 1
    if (!option || option.value !== undefined || !/[a-z]/i.test(text[at + 1] ?? ''))
      return { typed, hasValue }
  }
}

/** How far the words of a command have been read. */
interface Reading {
  lineage: Lineage
  mistakes: Mistake[]
  /** An option may come before the command that has it, so these are judged at the end. */
  unknown: Word[]
  /** How many positional words the command has had, for as long as that is sure. */
  position: number | undefined
}

const isPath = (text: string): boolean =>
  /^[\w./*-]*\w[\w./*-]*$/.test(text) && /[./]/.test(text) && !text.includes('...')

/** False if the word may stand for a command that is not known, whose options then are not either. */
function readPositional(reading: Reading, word: Word, isAfterFlag: boolean): boolean {
  const { lineage, mistakes, position } = reading
  const { text } = word
  const command = lineage.at(-1)!
  const child = findSubcommand(command, text)
  if (child) {
    lineage.push(child)
    reading.position = 0
    return true
  }
  if (command.parsing?.hidden?.includes(text)) return false

  if (command.commands.length > 0) {
    // Some parsers give a value to an option that declares none.
    const names = command.commands.map(({ name }) => name)
    const mayBeValue = position !== 0 || (isAfterFlag && nearest(text, names).length === 0)
    if (command.parsing?.refusesUnknownCommands && !mayBeValue && /^\p{L}/u.test(text) && isLiteral(text))
      mistakes.push(unknownCommand(lineage, word))
    reading.position = undefined
    const takesArguments = inReach(lineage)[0]!.arguments.length > 0
    return takesArguments && (isLiteral(text) || isPath(text))
  }

  const argument = position !== undefined && argumentAt(command, position)
  const mayBeValue = isAfterFlag && /^(?:true|false)$/.test(text)
  if (argument && !mayBeValue) mistakes.push(...wrongChoice(lineage, argument, argument.names[0]!, word))
  // A variable or a placeholder may be several words, or none.
  const isOneWord = !mayBeValue && !/^[-[$]|[*{]|\.\.\.|…/.test(text)
  reading.position = position !== undefined && isOneWord ? position + 1 : undefined
  return true
}

/** True if the option takes `next` as its value. */
function readOption(reading: Reading, { text, start }: Word, next: Word | undefined): boolean {
  const { lineage, mistakes } = reading
  const reach = inReach(lineage)
  const spelling = text.replace(/=.*/s, '')
  const isWhole = text.startsWith('--') || findOption(reach, spelling) || mayTake(reach, spelling)
  const { typed, hasValue } = isWhole
    ? { typed: spelling, hasValue: spelling !== text }
    : lastOfCluster(reach, text)
  const option = findOption(reach, typed)
  if (!option) {
    if (isLiteral(spelling.replace(/\..*/, ''))) reading.unknown.push({ text: typed, start })
    if (!hasValue) reading.position = undefined
    return false
  }
  if (hasValue && isWhole)
    mistakes.push(...wrongChoice(lineage, option, typed, { text: text.slice(spelling.length + 1), start }))
  if (hasValue || option.value === undefined || !next) return false

  const isOptional = /^=?\[/.test(option.value)
  if (isOptional || /\.\.|\S \S/.test(option.value)) reading.position = undefined
  if (isOptional && (next.text.startsWith('-') || findSubcommand(lineage.at(-1)!, next.text))) return false
  mistakes.push(...wrongChoice(lineage, option, typed, next))
  return true
}

/** How many of these words name one subcommand, as `remote add` may. 0 if they only start such a name. */
function nameLength({ commands, parsing }: Command, words: Word[]): number {
  const names = [
    ...commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
    ...(parsing?.hidden ?? []),
  ]
  const started = names.map((name) => name.split(' ')).filter(([first]) => first === words[0]!.text)
  const whole = started.filter((name) => name.every((word, at) => word === words[at]?.text))
  return started.length === 0 ? 1 : Math.max(0, ...whole.map(({ length }) => length))
}

/** The mistakes in the words that follow a program's name. */
export function mistakesIn(program: Command, words: Word[]): Mistake[] {
  const reading: Reading = { lineage: [program], mistakes: [], unknown: [], position: 0 }
  const { lineage, mistakes, unknown } = reading
  let isAfterFlag = false
  for (let at = 0; at < words.length && words[at]!.text !== '--'; at++) {
    // The option in a usage line's `[--force]`.
    const word = { ...words[at]!, text: words[at]!.text.replace(/^\[(-[^\]|]*)\]?$/, '$1') }
    if (/^--?\p{L}/u.test(word.text)) {
      isAfterFlag = !readOption(reading, word, words[at + 1])
      if (!isAfterFlag) at++
      continue
    }
    const length = nameLength(lineage.at(-1)!, words.slice(at))
    const text = words
      .slice(at, at + length)
      .map((part) => part.text)
      .join(' ')
    if (length === 0 || !readPositional(reading, { ...word, text }, isAfterFlag)) return mistakes
    isAfterFlag = false
    at += length - 1
  }

  const reach = inReach(lineage)
  if (!reach[0]!.parsing?.refusesUnknownOptions) return mistakes
  const refused = unknown.filter(({ text }) => !findOption(reach, text) && !mayTake(reach, text))
  return [...mistakes, ...refused.map(({ text, start }) => unknownOption(lineage, text, start))]
}
