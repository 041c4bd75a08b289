import path from 'node:path'
import { Problem } from '../../core/project/problem.ts'
import { codeBlock } from '../../core/content/build.ts'
import { defineDirective, type DirectiveCall, type OptionsOf } from '../../core/directives/directive.ts'
import { findMarker, readLineList, type NumberedLine } from '../../core/text/excerpt.ts'
import { dedent, isBlank } from '../../core/directives/lines.ts'
import { symbolLines, testLines } from './find-excerpt.ts'
import { encodingOption, includedText } from './included-text.ts'
import { inlineMarkdown } from '../../core/directives/inline-markdown.ts'

const options = {
  symbol: {
    type: 'string',
    value: 'NAME',
    help: 'One declaration of a JavaScript, TypeScript or Python file, such as `Class.method`.',
  },
  test: {
    type: 'string',
    value: '"TITLE"',
    help: 'The body of the `test` or `it` with this title. `suite > title` picks among several.',
  },
  'start-after': { type: 'string', value: 'TEXT', help: 'Start after the first line that holds this text.' },
  'end-before': { type: 'string', value: 'TEXT', help: 'End before the next line that holds this text.' },
  lines: {
    type: 'string',
    value: '1,4-6',
    help: 'These lines, counted within what the other options leave.',
  },
  language: { type: 'string', value: 'NAME', help: "A Shiki language. By default, the file's extension." },
  caption: { type: 'flag-or-string', value: 'TEXT', help: "A title. With no text, the file's name." },
  'emphasize-lines': { type: 'string', value: '2,5-6', help: 'Highlight these of the lines that are shown.' },
  encoding: encodingOption,
} as const

type IncludeCall = DirectiveCall<OptionsOf<typeof options>>

/** Extensions that Shiki does not know as the name of their language. */
const LANGUAGES = new Map(
  Object.entries({
    mjs: 'js',
    cjs: 'js',
    mts: 'ts',
    cts: 'ts',
    h: 'c',
    hpp: 'cpp',
    cc: 'cpp',
    htm: 'html',
    svg: 'xml',
    cfg: 'ini',
    pyi: 'py',
  }),
)

function languageOf(file: string): string {
  const name = path.basename(file).toLowerCase()
  if (/^\.env(\.|$)/.test(name)) return 'dotenv'
  const extension = path.extname(name).slice(1)
  return LANGUAGES.get(extension) ?? (extension || (/^(docker|make)file$/.test(name) ? name : 'txt'))
}

async function chooseLines(call: IncludeCall, file: string, text: string): Promise<NumberedLine[]> {
  const { argument, optionAt } = call
  const { symbol, test, 'start-after': after, 'end-before': before, lines: list } = call.options
  if (symbol && test) throw new Problem('"literalinclude" has both :symbol: and :test:', 'keep one of them')
  const source = { file, name: argument, text }
  let lines = text
    .replace(/\n$/, '')
    .split('\n')
    .map((line, index) => ({ text: line, index }))
  if (symbol) {
    const { start, end } = await symbolLines(source, symbol, optionAt('symbol'))
    lines = lines.slice(start, end)
  }
  if (test) lines = await testLines(source, test, optionAt('test'), call.warn)

  const where = `of "${symbol ?? test ?? argument}"`
  if (after) lines = lines.slice(findMarker(lines, after, where, optionAt('start-after')) + 1)
  if (before) {
    const rest = after ? `${where} after "${after}"` : where
    lines = lines.slice(0, findMarker(lines, before, rest, optionAt('end-before')))
  }
  const chosen = list
    ? readLineList(list, lines.length, optionAt('lines')).map((index) => lines[index]!)
    : lines
  const isFilled = (line: NumberedLine): boolean => !isBlank(line.text)
  return chosen.slice(Math.max(chosen.findIndex(isFilled), 0), chosen.findLastIndex(isFilled) + 1)
}

export const literalinclude = defineDirective({
  name: 'literalinclude',
  summary: 'Code from a file: all of it, some lines, a declaration or the body of a test.',
  argument: 'required',
  argumentName: 'FILE',
  options,
  body: 'none',
  async run(call) {
    const { argument, options, optionAt } = call
    const { file, text: whole } = includedText(call, argument)
    const lines = await chooseLines(call, file, whole)
    if (lines.length === 0)
      call.warn(
        new Problem(
          `the excerpt of "${argument}" is empty`,
          'check the file and the options that cut it',
        ).withCode('empty-excerpt'),
      )

    const text = dedent(lines.map((line) => line.text)).join('\n')
    const language = options.language ?? languageOf(file)
    const at = { file, line: (lines[0]?.index ?? 0) + 1, trusted: false }
    const snippet = call.snippet({ text, language, at, place: 'excerpt' })
    const list = options['emphasize-lines']
    const emphasized = list ? readLineList(list, lines.length, optionAt('emphasize-lines')) : undefined
    const caption =
      options.caption === true
        ? path.basename(file)
        : inlineMarkdown(call, options.caption ?? '', optionAt('caption'))
    return codeBlock({ text, language, snippet, emphasized }, { title: caption })
  },
})
