import { Problem } from '../project/problem.ts'
import type { Work } from '../project/work.ts'
import type { CodeLink, Snippet, TestResult } from '../content/code.ts'
import type { Content, MarkdownNode, Node } from '../content/nodes.ts'
import type { Origin } from '../links/objects.ts'
import type { PageInfo, SiteView } from '../links/site-view.ts'

/** The value that each type of option gives a directive. */
export interface OptionValues {
  flag: true
  integer: number
  number: number
  string: string
  /** Items separated by commas. */
  list: string[]
  /** `true` when it is written with no value. */
  'flag-or-string': true | string
}

/** An option's type, alone or with what the manual says about it. */
export type OptionSpec =
  | keyof OptionValues
  | {
      type: keyof OptionValues
      /** One or two sentences of Markdown. */
      help: string
      /** A name for its value, such as `SECONDS`. */
      value?: string
      /** The only values that it takes. */
      choices?: readonly string[]
    }

export type OptionSpecs = Record<string, OptionSpec>

/** The options that a directive was given, by the names and types that it declares. */
export type OptionsOf<Specs extends OptionSpecs> = {
  [Name in keyof Specs]?: Specs[Name] extends { choices: readonly (infer Choice)[]; type: 'string' }
    ? Choice
    : OptionValues[Specs[Name] extends { type: infer Type extends keyof OptionValues }
        ? Type
        : Extract<Specs[Name], keyof OptionValues>]
}

/** What a file that is published beside the pages is built with. */
export interface Publisher {
  site: SiteView
  /** The site's base path, with a slash at each end. */
  base: string
  /** Content as HTML, highlighted by the site's Shiki. */
  html(content: Content): Promise<string>
}

/** One use of a directive in a page. Its functions can be taken apart from it. */
export interface DirectiveCall<Options = OptionsOf<OptionSpecs>> extends Work {
  /** What follows the name on the opening line; empty if nothing does. */
  argument: string
  options: Options
  /** The text between the options and the closing line. */
  body: string
  /** What the directive declares its body to be. */
  bodyType: NonNullable<Directive['body']>
  /** The page that shows it. */
  page: PageInfo
  /** Its opening line. */
  at: Origin
  /** Its place among the page's snippets and directives. */
  order: number
  /** The line of one of its options. */
  optionAt(name: keyof Options): Origin
  /** The line with this index in `body`. */
  bodyAt(index: number): Origin
  /** Applies the path rules: `./` starts at this file, `@/` at the docs, and anything else at the root. */
  resolve(path: string): string
  /** Reports a warning at this directive, or wherever a `Problem` says. */
  warn(problem: string | Problem, hint?: string): void
  /** Reports an error in the same way and goes on. To stop, throw. */
  error(problem: string | Problem, hint?: string): void
  /** Markdown that shows a string exactly. */
  text(value: string): string
  /** Markdown that shows a string exactly, as a block of code. */
  code(value: string, language?: string): string
  /** The body as Markdown, or a part of it that starts at the line with index `from`. */
  markdown(text?: string, from?: number): MarkdownNode
  /** Registers code that this directive shows, so that it is linked and tested like a fence. What is added to its `diagnostics` is reported. */
  snippet(
    code: Pick<Snippet, 'text' | 'language'> & Partial<Pick<Snippet, 'flags' | 'at' | 'place'>>,
  ): RegisteredSnippet
  /** The one result of `create` for this run of the page: state that its directives share. */
  shared<T extends object>(create: (page: PageRun) => T): T
  /** Content that is made after every directive of the page has run. These tasks run in page order. */
  later(task: () => Content | Promise<Content>): Node
  /** Adds a file to the site, at a path from its root. Link to it with `{ url: path }`. */
  publish(
    path: string,
    build: (publisher: Publisher) => string | Uint8Array | Promise<string | Uint8Array>,
  ): void
}

/** What `call.snippet` returns. It has its `mark` once the page's examples have run, and its `links` once the site is indexed. */
export interface RegisteredSnippet extends Snippet, TestResult {
  links: CodeLink[]
}

/** One run of the directives of a page. */
export interface PageRun extends Work {
  page: PageInfo
  /** Its fences and registered code so far, in order. Complete by the time that `later` tasks run. */
  snippets: Snippet[]
  shared: DirectiveCall['shared']
  /** Runs `task` when the page is done, whatever went wrong. */
  onDone(task: () => void): void
}

/** A kind of `::: name` block. */
export interface Directive<Specs extends OptionSpecs = OptionSpecs> {
  name: string
  /** One sentence of Markdown for the manual. */
  summary?: string
  /** @defaultValue `'optional'` */
  argument?: 'required' | 'optional' | 'none'
  /** A name for the argument in the manual and in hints, such as `FILE`. */
  argumentName?: string
  options?: Specs
  /**
   * A `text` body may be written as one code fence, whose content is then the body.
   * @defaultValue `'markdown'`
   */
  body?: 'markdown' | 'text' | 'none'
  /** It runs no code and reads no file, so it also works in text that is not the project's own. */
  safe?: boolean
  /** Returns Markdown, which may hold directives and links, or nothing. */
  run(call: DirectiveCall<OptionsOf<Specs>>): Content | void | Promise<Content | void>
}

/**
 * Declares a directive. The types of `options` type the options that `run` receives.
 *
 * @example
 * ```ts
 * const shout = defineDirective({
 *   name: 'shout',
 *   argument: 'required',
 *   run: ({ argument, text }) => `**${text(argument.toUpperCase())}**`,
 * })
 * ```
 */
export function defineDirective<const Specs extends OptionSpecs = Record<never, never>>(
  directive: Directive<Specs>,
): Directive<Specs> {
  const { name, argument = 'optional', options = {} } = directive
  if (typeof name !== 'string' || !/^[a-z][\w-]*$/i.test(name)) {
    throw new Problem(`a directive cannot be named "${name}"`, 'use letters, digits and hyphens')
  }
  if (!['required', 'optional', 'none'].includes(argument)) {
    throw new Problem(
      `directive "${name}" has argument: "${argument}"`,
      'use "required", "optional" or "none"',
    )
  }
  for (const [option, spec] of Object.entries<OptionSpec>(options)) {
    if (!OPTION_TYPES.includes(optionType(spec))) {
      throw new Problem(
        `option "${option}" of "${name}" has an unknown type`,
        `use ${OPTION_TYPES.join(', ')}`,
      )
    }
  }
  return directive
}

const OPTION_TYPES: (keyof OptionValues)[] = ['flag', 'integer', 'number', 'string', 'list', 'flag-or-string']

export const optionType = (spec: OptionSpec): keyof OptionValues =>
  typeof spec === 'object' ? spec.type : spec

/** In the names of directives and options, hyphen and underscore are the same and case does not matter. */
export const normalName = (name: string): string => name.toLowerCase().replaceAll('_', '-')
