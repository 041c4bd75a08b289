// Reads an example into the parts that running it and checking its types both need.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { declaredNames } from './declared-names.ts'
import { findExpectations, type FoundExpectation } from './expectations.ts'
import type { Binding, ExampleFailure, Import } from './protocol.ts'

/** Puts `text` in place of a stretch of code. */
export interface Edit {
  start: number
  end?: number
  text: string
  /** It ends what stands before it, and so comes first among the edits at its position. */
  closes?: boolean
}

export interface ParsedExample {
  source: ts.SourceFile
  imports: (Import & { typeOnly: boolean })[]
  expectations: FoundExpectation[]
  /** The edits that take out `import` and `export`, so that the rest can stand in a block. */
  asBlock: Edit[]
  syntaxFailure?: ExampleFailure
}

/** Every line stays where it was. Edits at one position keep their order. */
export function applyEdits(code: string, edits: Edit[]): string {
  let result = ''
  let position = 0
  for (const { start, end = start, text } of edits.toSorted(
    (a, b) => a.start - b.start || Number(b.closes ?? 0) - Number(a.closes ?? 0),
  )) {
    result += code.slice(position, start) + text + code.slice(start, end).replace(/[^\n]/g, '')
    position = Math.max(position, end)
  }
  return result + code.slice(position)
}

export const lineOf = (node: ts.Node): number =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line

export const replacing = (node: ts.Node, text: string): Edit => ({
  start: node.getStart(),
  end: node.end,
  text,
})

export const fileNameFor = (language: string): string =>
  /^[jt]sx$/.test(language) ? 'example.tsx' : 'example.ts'

function importsOf(statement: ts.Statement): ParsedExample['imports'] {
  const from = (specifier: ts.Expression, node: ts.Node, typeOnly: boolean, ...bindings: Binding[]) =>
    ts.isStringLiteral(specifier)
      ? [{ specifier: specifier.text, line: lineOf(node), typeOnly, bindings }]
      : []
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
    const binding = { local: statement.name.text, imported: 'default' }
    return from(statement.moduleReference.expression, statement, statement.isTypeOnly, binding)
  }
  if (!ts.isImportDeclaration(statement)) return []

  const { moduleSpecifier, importClause } = statement
  if (!importClause) return from(moduleSpecifier, statement, false)
  const { name, namedBindings: named, isTypeOnly } = importClause
  const bind = (local: ts.Identifier, imported: string, typeOnly = false) =>
    from(moduleSpecifier, local, isTypeOnly || typeOnly, { local: local.text, imported })
  return [
    ...(name ? bind(name, 'default') : []),
    ...(named && ts.isNamespaceImport(named) ? bind(named.name, '*') : []),
    ...(named && ts.isNamedImports(named) ? named.elements : []).flatMap((element) =>
      bind(element.name, (element.propertyName ?? element.name).text, element.isTypeOnly),
    ),
  ]
}

function withoutModuleSyntax(statement: ts.Statement): Edit[] {
  if (
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    importsOf(statement).length > 0
  )
    return [replacing(statement, ';')]
  if (ts.isExportAssignment(statement))
    return [{ start: statement.getStart(), end: statement.expression.pos, text: 'const __default =' }]
  const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || []
  const isNameless = declaredNames(statement).length === 0 && !ts.isInterfaceDeclaration(statement)
  return modifiers.flatMap((modifier) => {
    if (modifier.kind === ts.SyntaxKind.ExportKeyword) return [replacing(modifier, '')]
    if (modifier.kind !== ts.SyntaxKind.DefaultKeyword) return []
    return [replacing(modifier, isNameless ? 'const __default =' : '')]
  })
}

function parse(text: string, language: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    // As a module, where `await` is a keyword.
    setExternalModuleIndicator: (file: ts.SourceFile) =>
      Object.assign(file, { externalModuleIndicator: true }),
  }
  return ts.createSourceFile(fileNameFor(language), text, options, true)
}

/** In a diff, VitePress shows the lines marked `[!code --]` as what a reader takes out. */
function withoutRemovedLines(text: string): string {
  let left = 0
  return text
    .split('\n')
    .map((line) => {
      const mark = /(?:\/\/.*|\/\*\s*)\[!code --(?::(\d+))?\](?=\s*(?:\[!code|\*\/|\/\/|$))/.exec(line)
      // On a line of its own, the mark is about the lines after it.
      if (mark) left = Number(mark[1] ?? 1) + Number(/^\s*\/[/*]\s*\[!code/.test(line))
      return left-- > 0 ? '' : line
    })
    .join('\n')
}

export function parseExample(text: string, language: string): ParsedExample {
  let source = parse(withoutRemovedLines(text).replace(/^#!.*/, ''), language)
  // An expectation ends its statement, even where the next line could go on with it.
  const semicolons = findExpectations(source)
    .filter(
      ({ statement, next, after, tentative }) =>
        !statement && !tentative && after > 0 && /[[(`/+-]/.test(next),
    )
    .map(({ after }) => ({ start: after, text: ';' }))
  if (semicolons.length > 0) source = parse(applyEdits(source.text, semicolons), language)

  const [flaw] = (source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics
  return {
    source,
    imports: source.statements.flatMap(importsOf),
    expectations: findExpectations(source),
    asBlock: source.statements.flatMap(withoutModuleSyntax),
    syntaxFailure: flaw && {
      line: source.getLineAndCharacterOfPosition(flaw.start).line,
      message: `the example has a syntax error: ${ts.flattenDiagnosticMessageText(flaw.messageText, ' ')}`,
      hint: 'a tested example must be whole code, with nothing left out',
    },
  }
}
