// The `export` statements that a name passes on its way out, and what their comments say of it.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isVueFile } from '../../../languages/vue/names.ts'
import type { ApiComment, ApiSymbol, CommentWarning } from '../model.ts'
import type { Export } from './list-exports.ts'
import { toCode } from './print-code.ts'
import { readComment } from './read-comment.ts'
import { startSymbol } from './read-members.ts'
import { placeOf, type Reader } from './reader.ts'

/** Where an import or a re-export takes a name from. */
function sourceOf({ checker }: Reader, node: ts.Node): { name: string; from: ts.Expression } | undefined {
  const isLocal = ts.isExportSpecifier(node) && !node.parent.parent.moduleSpecifier
  const taken = isLocal ? checker.getExportSpecifierLocalTargetSymbol(node)?.declarations?.[0] : node
  const statement = ts.findAncestor(taken, (it) => ts.isExportDeclaration(it) || ts.isImportDeclaration(it))
  const from = statement?.moduleSpecifier
  if (!taken || !from) return undefined
  if (ts.isImportOrExportSpecifier(taken)) return { name: (taken.propertyName ?? taken.name).text, from }
  return { name: ts.isImportClause(taken) ? 'default' : '*', from }
}

/** The export specifiers and `export *` statements between `module` and the declaration, outermost first. */
function exportPath(
  reader: Reader,
  module: ts.Symbol | undefined,
  name: string,
  seen: ts.Node[] = [],
): ts.Node[] {
  const onward = (node: ts.Node, from: ts.Expression | undefined, original: string): ts.Node[] =>
    seen.includes(node)
      ? seen
      : exportPath(reader, from && reader.checker.getSymbolAtLocation(from), original, [...seen, node])
  const own = module?.exports?.get(ts.escapeLeadingUnderscores(name))
  if (own) {
    const node = own.declarations?.find((it) => ts.isExportSpecifier(it) || ts.isNamespaceExport(it))
    const source = node && sourceOf(reader, node)
    return node ? onward(node, source?.name === '*' ? undefined : source?.from, source?.name ?? name) : seen
  }
  const stars = (module?.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? [])
    .filter(ts.isExportDeclaration)
    .filter((star) => {
      const from = !seen.includes(star) && reader.checker.getSymbolAtLocation(star.moduleSpecifier!)
      return from && reader.checker.tryGetMemberInModuleExports(name, from)
    })
  // One public way out is enough.
  const star = stars.find((it) => !readComment(reader, it).hidden) ?? stars[0]
  return star ? onward(star, star.moduleSpecifier, name) : seen
}

const statusOf = ({ deprecated, since, stability }: ApiComment): ApiComment => ({
  ...(deprecated && { deprecated }),
  ...(since && { since }),
  ...(stability && { stability }),
})

/** The tags on an `export` statement override those of what it exports. Its text fills a gap. */
export function withExportComment(
  reader: Reader,
  entry: ApiSymbol,
  container: ts.Symbol | undefined,
  { name, symbol, target }: Export,
): ApiSymbol {
  const [first] = symbol.declarations ?? []
  const node = first && !target.declarations?.includes(first) ? first : undefined
  const path = [...new Set([...exportPath(reader, container, name), ...(node ? [node] : [])])]
  if (path.length === 0) return entry
  const docs = path.map((it) => readComment(reader, it))
  const comments = docs.map(({ comment }, at) =>
    ts.isExportDeclaration(path[at]!) ? statusOf(comment) : comment,
  )
  const { body, ...tags } = Object.assign({}, ...comments.toReversed()) as ApiComment
  const isDescribed = !entry.aliasOf && [entry, ...entry.signatures].some((it) => it.comment.body)
  // Code that uses a constant which stands for a class resolves to the constant.
  const key = node && !(symbol.flags & ts.SymbolFlags.Alias) && reader.declarationKey(node)
  return {
    ...entry,
    ...(key && { keys: [...entry.keys, key] }),
    hidden: docs.some(({ hidden }) => hidden) || entry.hidden,
    comment: {
      ...entry.comment,
      ...tags,
      ...(body && (!isDescribed || entry.kind === 'namespace') && { body }),
    },
    ...(entry.kind === 'namespace' &&
      node &&
      ts.isNamespaceExport(node) && { source: placeOf(reader, node) }),
  }
}

/** A shim such as `declare module '*.vue'` gives every file the same declaration, which is none of theirs. */
export function isFromShim({ symbol, target }: Export): boolean {
  const block = ts.findAncestor(
    target.declarations?.[0],
    (it) => ts.isModuleDeclaration(it) && ts.isStringLiteral(it.name) && it.name.text.includes('*'),
  )
  return !!block && !ts.findAncestor(symbol.declarations?.[0], (it) => it === block)
}

/** Says so if `from` names a `.vue` file that is not found. Only a bundler may know an alias, so that is no error. */
function missingComponent(reader: Reader, from: ts.Expression | undefined): CommentWarning[] {
  if (!from || !ts.isStringLiteral(from) || !isVueFile(from.text)) return []
  if (reader.checker.getSymbolAtLocation(from)?.declarations?.some(ts.isSourceFile)) return []
  const isError = from.text.startsWith('.')
  const hint = isError ? 'fix the path' : 'install its package, or add its alias to "paths" in tsconfig.json'
  const message = `cannot find the component ${from.getText()}`
  return [{ message, hint, code: 'unreadable-component', isError, ...placeOf(reader, from) }]
}

/** An export of a file that the compiler cannot read, or of a package that is not installed: its statement is all there is to know. */
export function unreadExport(
  reader: Reader,
  owner: string,
  container: ts.Symbol | undefined,
  exported: Export,
): ApiSymbol {
  const { name, symbol } = exported
  const node = symbol.declarations?.[0]
  const path = exportPath(reader, container, name)
  const last = path.at(-1) ?? node
  const source = last && sourceOf(reader, last)
  const imported =
    last && ts.isExportSpecifier(last) && reader.checker.getExportSpecifierLocalTargetSymbol(last)
  const isType = [...path, ...((imported && imported.declarations) || [])].some(
    ts.isTypeOnlyImportOrExportDeclaration,
  )
  const names = !source || source.name === name ? name : `${source.name} as ${name}`
  const list = source?.name === '*' ? names : `{ ${names} }`
  const entry = {
    ...startSymbol(reader, { owner, name, kind: isType ? 'type' : 'variable' }, node ? [node] : []),
    ...(isType && { declaredKind: 'variable' as const }),
    comment: { warnings: isType ? [] : missingComponent(reader, source?.from) },
    code: toCode(`export ${isType ? 'type ' : ''}${list}${source ? ` from ${source.from.getText()}` : ''}`),
  }
  return withExportComment(reader, entry, container, exported)
}
