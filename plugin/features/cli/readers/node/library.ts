import type { Parameter, Program } from '../../model.ts'

/** Any object of a library that ships no types for its insides. */
export type Members = Record<string, unknown>

export interface ReadContext {
  /** For a parser that has no name of its own. */
  name: string
  /** The file that holds the program. */
  file: string
  /** The version of the program's copy of a library, if it has loaded one. */
  versionOf(library: string): string | undefined
  /** Has the program read again when this file changes. A folder ends in a slash. */
  watch(file: string): void
}

/** How to take and read the parsers of one library. */
export interface Library<Parser = never> {
  /** Its package. */
  name: string
  recognises(value: Members): boolean
  read(parser: Parser, context: ReadContext): Program | Promise<Program>
  /** The options of a parser that has no subcommand and no handler, and so runs nothing when it parses. */
  bareOptions?(parser: Parser): Parameter[] | undefined
  /** The prototype of its parsers, if these exports of one of its files lead to it. */
  prototypeIn?(exports: Members, file: string): object | undefined
  /** The methods of that prototype that start parsing. */
  parseMethods?: string[]
  /** Whether a call of one of them with these arguments does, if not every call. */
  startsParsing?(...parameters: unknown[]): boolean
  /** A new parser, from the exports of the package. */
  create?(exports: Members, name: string): unknown
}

export const hasMethods = (value: Members, ...names: string[]): boolean =>
  names.every((name) => typeof value[name] === 'function')

type ParserClass = new (...parameters: unknown[]) => object

/** The parts of a `Library` whose parsers are instances of an exported class. */
export function parserClass(
  className: string,
  parameter: (name: string) => unknown = (name) => name,
): Pick<Library, 'prototypeIn' | 'create'> {
  return {
    prototypeIn: (exports) =>
      (exports[className] as ParserClass | undefined)?.prototype as object | undefined,
    create: (exports, name) => new (exports[className] as ParserClass)(parameter(name)),
  }
}
