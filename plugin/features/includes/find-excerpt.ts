// The lines of a named declaration or test.
import { Problem, didYouMean, listOf, type Location } from '../../core/project/problem.ts'
import { isScript } from '../../core/process/node-command.ts'
import type { LineRange, NumberedLine } from '../../core/text/excerpt.ts'
import { pythonSymbols } from '../../languages/python/python-symbols.ts'

interface SourceFile {
  file: string
  /** As the author wrote it. */
  name: string
  text: string
}

const OTHER_WAYS = 'use :start-after: and :end-before:, or :lines:'

const hintFrom = (wanted: string, known: string[]): string =>
  didYouMean(wanted, known) ??
  (known.length > 0 ? `it has, for example, ${listOf(known.slice(0, 5), 'and')}` : OTHER_WAYS)

export async function symbolLines(
  { file, name, text }: SourceFile,
  symbol: string,
  at: Location,
): Promise<LineRange> {
  const isPython = /\.pyi?$/.test(file)
  if (!isPython && !isScript(file))
    throw new Problem(`:symbol: reads only JavaScript, TypeScript and Python, not "${name}"`, OTHER_WAYS, at)
  const symbols = isPython
    ? pythonSymbols(text)
    : (await import('../../languages/typescript/script-parts.ts')).scriptSymbols(file, text)
  const found = symbols.get(symbol) ?? symbols.get(symbol.replace(/\.prototype\.|(?<!\.)#/, '.'))
  if (found) return found
  const members = [...symbols.keys()].filter((known) => known.endsWith(`.${symbol}`))
  const hint = members.length > 0 ? `did you mean ${listOf(members)}?` : hintFrom(symbol, [...symbols.keys()])
  throw new Problem(`no symbol "${symbol}" in "${name}"`, hint, at)
}

export async function testLines(
  { file, name, text }: SourceFile,
  written: string,
  at: Location,
  warn: (problem: Problem) => void,
): Promise<NumberedLine[]> {
  if (!isScript(file))
    throw new Problem(`:test: reads only JavaScript and TypeScript, not "${name}"`, OTHER_WAYS, at)
  const tests = (await import('../../languages/typescript/script-parts.ts')).scriptTests(file, text)
  const title = written.replace(/^(["'])(.*)\1$/, '$2').replace(/\\(["'])/g, '$1')
  const whole = tests.filter(({ titles }) => titles.join(' > ') === title)
  const found =
    whole.length > 0
      ? whole
      : tests.filter(({ titles }) => ` > ${titles.join(' > ')}`.endsWith(` > ${title}`))
  const [test] = found
  if (!test)
    throw new Problem(
      `no test "${title}" in "${name}"`,
      hintFrom(
        title,
        tests.map(({ titles }) => titles.at(-1)!),
      ),
      at,
    )
  if (found.length > 1) {
    const paths = [...new Set(found.map(({ titles }) => titles.join(' > ')))]
    const hint = paths.length > 1 ? `write ${listOf(paths)}` : 'give each a title of its own'
    throw new Problem(`"${name}" has ${found.length} tests "${title}"`, hint, at)
  }
  if (test.skipped)
    warn(new Problem(`the test "${title}" is skipped, so it may not pass`, 'quote a test that runs', at))
  return test.text
    .trimEnd()
    .split('\n')
    .map((line, offset) => ({ text: line, index: test.start + offset }))
}
