import type { LineRange } from '../../core/text/excerpt.ts'
import { indentOf } from '../../core/directives/lines.ts'

const STRING_OR_COMMENT = /("""|''')(?:\\.|[^\\])*?\1|(["'])(?:\\.|[^\\\n])*?\2|#[^\n]*/gs

/** The statements of a file, each of which may span lines, without their strings and comments. */
function statementsOf(text: string): (LineRange & { code: string })[] {
  // A string becomes brackets around its line breaks, which then count like those of any open bracket.
  const bare = text.replace(STRING_OR_COMMENT, (found) =>
    found[0] === '#' ? '' : `(${found.replace(/[^\n]/g, '')})`,
  )
  const statements: (LineRange & { code: string })[] = []
  let depth = 0
  let goesOn = false
  for (const [index, code] of bare.split('\n').entries()) {
    if (goesOn) statements.at(-1)!.end = index + 1
    else if (code.trim()) statements.push({ start: index, end: index + 1, code })
    depth += code.split(/[([{]/).length - code.split(/[)\]}]/).length
    goesOn = depth > 0 || code.endsWith('\\')
  }
  return statements
}

/** The lines of each class, function and variable of a Python file, by names such as `Class.method`. */
export function pythonSymbols(text: string): Map<string, LineRange> {
  const symbols = new Map<string, LineRange>()
  let open: { name: string; indent: number; range: LineRange }[] = []
  let decorated: number | undefined
  for (const { start, end, code } of statementsOf(text)) {
    const indent = indentOf(code)
    open = open.filter((outer) => outer.indent < indent)
    const [, defined, assigned] =
      /^\s*(?:(?:async\s+def|def|class)\s+(\p{IDC}+)|(?!(?:else|try|except|finally)\b)(\p{IDC}+)\s*(?::|=(?!=)))/u.exec(
        code,
      ) ?? []
    const own = defined ?? assigned
    if (own) {
      const name = [...open.map((outer) => outer.name), own].join('.')
      if (!symbols.has(name)) symbols.set(name, { start: decorated ?? start, end })
      if (defined) open.push({ name: own, indent, range: symbols.get(name)! })
    }
    for (const { range } of open) range.end = end
    decorated = code.trimStart().startsWith('@') ? (decorated ?? start) : undefined
  }
  return symbols
}
