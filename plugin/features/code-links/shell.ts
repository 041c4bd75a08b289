import type { CodeLink } from '../../core/content/code.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { declaredSpellings } from '../../core/links/link-target.ts'
import type { Entry } from '../../core/links/site-view.ts'
import { PROGRAM_PREFIX, programName, programStarts } from './shell-launchers.ts'
import { shellCommands, type Word } from './shell-words.ts'

export const SHELL_LANGUAGES = new Set([
  'sh',
  'bash',
  'zsh',
  'fish',
  'shell',
  'shellscript',
  'console',
  'shellsession',
  'powershell',
  'pwsh',
  'ps1',
  'cmd',
  'bat',
])

/** The documented commands and options, under each of their spellings. */
export interface CommandTable {
  objects: Map<string, DocObject>
  /** The leading words of every command's name. A site may document `tool add` and not `tool`. */
  paths: Set<string>
  /** The commands that take arguments. */
  withArguments: Set<string>
}

export function commandTable(entries: Entry[]): CommandTable {
  const table: CommandTable = { objects: new Map(), paths: new Set(), withArguments: new Set() }
  for (const { object } of entries) {
    if (object.kind === 'argument') table.withArguments.add(object.name.replace(/ \S+$/, ''))
    if (object.kind !== 'command' && object.kind !== 'option') continue
    for (const { name } of [object, ...(object.aliases ?? [])]) {
      if (name === object.name || !table.objects.has(name)) table.objects.set(name, object)
      const words = name.split(' ').slice(0, object.kind === 'option' ? -1 : undefined)
      words.forEach((_, index) => table.paths.add(words.slice(0, index + 1).join(' ')))
    }
  }
  return table
}

/** The option in a usage line's `[--force]`. */
const unbracketed = (word: Word): Word =>
  word.text.startsWith('[-') ? { text: word.text.slice(1).replace(/\]$/, ''), start: word.start + 1 } : word

/** The words from the documented program on. */
function fromProgram(words: Word[], { objects, paths }: CommandTable): Word[] {
  const start = programStarts(words).find(({ at, isLauncher }) => {
    const next = words.slice(at, at + 3).map(({ text }) => text)
    const name = programName(next[0]!)
    // A program may be documented with its launcher, as `python -m tool` is.
    return isLauncher
      ? objects.has(name) || paths.has(next.join(' ')) || objects.has(next.slice(0, 2).join(' '))
      : paths.has(name)
  })
  return start ? words.slice(start.at) : []
}

function linkCommand([program, ...rest]: Word[], table: CommandTable): CodeLink[] {
  if (!program) return []
  const links: CodeLink[] = []
  /** The command so far, then its parents, whose options it also takes. */
  const lineage: string[] = []
  const add = (start: number, length: number, { name, kind }: DocObject): void =>
    void links.push({ start, end: start + length, to: { object: { name, kind } } })
  const optionOf = (spelling: string): DocObject | undefined =>
    lineage
      .flatMap((command) =>
        declaredSpellings(spelling).map((name) => table.objects.get(`${command} ${name}`)),
      )
      .find((found) => found?.kind === 'option')

  function enter(path: string, start: number, length: number): void {
    const command = table.objects.get(path)
    if (command) add(start, length, command)
    lineage.unshift(command?.name ?? path)
  }

  /** Says whether the next word is the option's value. */
  function linkOption({ text, start }: Word): boolean {
    const spelling = text.replace(/=.*/s, '')
    const option = optionOf(spelling) ?? optionOf(spelling.replace(/^--no-/, '--'))
    if (option) add(start, spelling.length, option)
    if (option || text.startsWith('--')) return Boolean(option?.takesValue) && spelling === text
    // In `-xvf` each letter is an option, until one takes the rest as its value.
    const letters = text
      .slice(1)
      .split('')
      .map((letter) => optionOf(`-${letter}`))
    const valued = letters.findIndex((letter) => letter?.takesValue)
    const cluster = valued < 0 ? letters : letters.slice(0, valued + 1)
    if (cluster.includes(undefined)) return false
    cluster.forEach((letter, at) => add(at === 0 ? start : start + at + 1, at === 0 ? 2 : 1, letter!))
    return valued >= 0 && valued === letters.length - 1
  }

  const name = programName(program.text)
  enter(name, program.start + (PROGRAM_PREFIX.exec(program.text)?.[0].length ?? 0), name.length)
  let isValue = false
  let mayDescend = true
  for (const word of rest.map(unbracketed)) {
    const path = `${lineage[0]} ${word.text}`
    if (word.text === '--') break
    // An option's value may be optional, so another option is not taken for it.
    if (isValue && !optionOf(word.text.replace(/=.*/s, ''))) isValue = false
    else if (mayDescend && table.paths.has(path)) enter(path, word.start, word.text.length)
    else if (word.text.startsWith('-')) isValue = linkOption(word)
    else mayDescend &&= table.withArguments.has(lineage[0]!)
  }
  return links
}

/** Links the documented commands and options in a script or a transcript. */
export function shellLinks(text: string, table: CommandTable): CodeLink[] {
  if (table.paths.size === 0) return []
  return shellCommands(text)
    .flatMap((words) => linkCommand(fromProgram(words, table), table))
    .sort((a, b) => a.start - b.start)
}
