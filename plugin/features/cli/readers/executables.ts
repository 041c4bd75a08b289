// A subcommand of commander may be a program of its own, with its own parser.
import path from 'node:path'
import { isFile } from '../../../core/project/paths.ts'
import { decodeText, readBytes } from '../../../core/project/text-file.ts'
import type { Work } from '../../../core/project/work.ts'
import { PROG, findSubcommand, mapText, type Command, type Program } from '../model.ts'
import { watchWithImports } from '../../../core/process/imports.ts'
import { findBin } from '../../../languages/python/find-program.ts'
import { words } from './text.ts'

const ENDINGS = ['', '.js', '.ts', '.tsx', '.mjs', '.cjs', '.mts', '.cts']
const NAMES_PARSER =
  /['"](?:commander|@commander-js\/extra-typings|yargs(?:\/yargs)?|cac|citty|sade|clipanion|argparse)['"]|\bparseArgs\b|^(?:import|from) (?:argparse|click|typer)\b/m

/** The first of a subcommand's places that holds a file, or its source; else a bin of that name. */
function findExecutable(work: Work, places: string[]): string | undefined {
  const files = places.flatMap((place) => [
    place,
    ...ENDINGS.map((ending) => place.replace(/\.[cm]?js$/, '') + ending),
  ])
  for (const file of files) work.watch(file)
  const bins = places.flatMap((place) => findBin(work.project, path.basename(place)) ?? [])
  return [...files, ...bins].find(isFile)
}

/** Whether a file or its imports use a parser that can be taken, so that starting it runs no handler. */
function usesParser(work: Work, file: string): boolean {
  return [file, ...watchWithImports(work, [file])]
    .filter((used) => isFile(used) && !used.endsWith('.json'))
    .some((used) => NAMES_PARSER.test(decodeText(readBytes(used, Infinity))))
}

/** Fills in the subcommands that are programs of their own: those that `names` lead to, and those that are safe to. */
export function openExecutables(
  work: Work,
  program: Program,
  names: string[],
  read: (file: string) => Promise<Program>,
): Promise<Program> {
  async function filled(listed: Command, file: string, call: string): Promise<Command> {
    const own = mapText(await read(file), (text) => text.replaceAll(PROG, PROG + call))
    const { name, aliases, summary, description } = listed
    // A program may read its arguments without declaring them, when its parent has.
    const inherited = own.arguments.length > 0 || own.commands.length > 0 ? [] : listed.arguments
    const values = inherited.map(({ value }) => value!)
    return {
      ...listed,
      ...own,
      arguments: [...own.arguments, ...inherited],
      usage: own.usage.map((form) => words(form, ...values.filter((value) => !form.includes(value)))),
      name,
      aliases,
      summary: summary || description,
      description: own.description || description,
    }
  }

  /** `above` holds the files of the commands above, since a program may list itself. */
  async function open(command: Command, [name, ...rest]: string[], call: string, above: string[]) {
    const named = name === undefined ? undefined : findSubcommand(command, name)
    const commands = command.commands.map(async (child): Promise<Command> => {
      if (name !== undefined && child !== named) return child
      const ownCall = `${call} ${child.name}`
      if (!child.executables) return open(child, rest, ownCall, above)
      const file = findExecutable(work, child.executables)
      if (!file || above.includes(file) || !(named || usesParser(work, file))) return child
      return open(await filled(child, file, ownCall), rest, ownCall, [...above, file])
    })
    return { ...command, commands: await Promise.all(commands) }
  }
  return open(program, names, '', [])
}
