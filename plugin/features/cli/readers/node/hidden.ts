// Finds out from a program's own help what it leaves out. lockstep_hidden.py does the same for Python.
import { stripVTControlCharacters } from 'node:util'
import { escapeRegExp } from '../../../../core/text/escape-regexp.ts'
import type { Command } from '../../model.ts'

/** A text on one line and without colours, so that its layout does not matter. */
export const flattened = (text: string): string => stripVTControlCharacters(text).replace(/\s+/g, ' ').trim()

export function mentions(text: string, word: string): boolean {
  const escaped = escapeRegExp(flattened(word))
  return new RegExp(`(?<![\\w-])${escaped}(?![\\w-])`).test(text)
}

/** What a function of the program makes of its help, flattened. Nothing if it fails. */
export function formatted(format: () => string): string | undefined {
  try {
    return flattened(format())
  } catch {
    return undefined
  }
}

/** The same for a function that prints it. */
export async function printedBy(print: () => unknown): Promise<string | undefined> {
  const { write } = process.stdout
  let text = ''
  process.stdout.write = (chunk: unknown) => Boolean((text += String(chunk)))
  try {
    await print()
    return flattened(text)
  } catch {
    return undefined
  } finally {
    process.stdout.write = write
  }
}

/** The items that a help names by one of their spellings. A help that names none singles none out. */
export function namedIn<T>(help: string | undefined, items: T[], spellingsOf: (item: T) => string[]): T[] {
  const text = help?.replace(/--\[no-\]([\w-]+)/g, '--$1 --no-$1') ?? ''
  const named = items.filter((item) => spellingsOf(item).some((word) => mentions(text, word)))
  return named.length > 0 ? named : items
}

/** A command without the options and subcommands that its help does not name. */
export function withoutUnlisted(command: Command, help: string | undefined): Command {
  const { options, commands } = command
  const named = namedIn(help, [...options, ...commands], (item) =>
    'names' in item ? item.names : [item.name, ...(item.aliases ?? [])],
  )
  return {
    ...command,
    options: options.filter((option) => named.includes(option)),
    commands: commands.filter((child) => named.includes(child)),
  }
}
