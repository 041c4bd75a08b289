// Each fence is a module of its own, so that it may declare a name again and its syntax errors stay in it.
// A prelude gives it the names of earlier fences, which travel through a global namespace for each fence.
import path from 'node:path'
import { ts } from '../../languages/typescript/ts-morph.cjs'
import type { Fence } from './units.ts'

export interface FenceFile {
  file: string
  text: string
  /** Where the fence's own text starts. */
  offset: number
}

/** A fence, with what a first parse says of it. */
export interface ParsedFence extends Fence {
  declared: Set<string>
  /** The names that it uses and does not declare at its top level. */
  free: Set<string>
  /** Those of the declared names that are variables. */
  variables: string[]
  hasImport: boolean
  /** More names that it uses, which only an earlier fence can give it. */
  borrowed?: string[]
  /** For a `text` that is not the fence's own: where an offset is in the fence, if anywhere. */
  toFence?(offset: number): number | undefined
}

/** Dots that stand for code left out. */
const ELLIPSIS = /(?:\.\.\.|…)(?=[ \t]*(?:[)\]},;]|\/[/*]|$))/gm

function namesDeclaredBy(node: ts.Node): string[] {
  const all = (nodes: readonly (ts.Node | undefined)[]): string[] =>
    nodes.flatMap((child) => (child ? namesDeclaredBy(child) : []))
  if (ts.isIdentifier(node)) return node.text ? [node.text] : []
  if (ts.isVariableStatement(node)) return all(node.declarationList.declarations)
  if (ts.isImportDeclaration(node)) return all([node.importClause?.name, node.importClause?.namedBindings])
  if ('elements' in node) return all(node.elements as readonly ts.Node[])
  return all([(node as ts.NamedDeclaration).name])
}

/** Whether an identifier is looked up in scope, as `a` is in `a.b`, `{ a }` and `{ b: a }`. */
function isLookedUp(node: ts.Identifier): boolean {
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; right?: ts.Node }
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return true
  return (
    parent.name !== node &&
    parent.propertyName !== node &&
    !(ts.isQualifiedName(parent) && parent.right === node)
  )
}

export function parseFence(fence: Fence): ParsedFence {
  const text = fence.text.replace(ELLIPSIS, (dots) => ' '.repeat(dots.length)).replace(/^#!/, '//')
  const source = ts.createSourceFile(`fence${fence.extension}`, text, ts.ScriptTarget.Latest, true)
  const declared = new Set(source.statements.flatMap(namesDeclaredBy))
  const free = new Set<string>()
  for (const pending: ts.Node[] = [source]; pending.length > 0;) {
    const node = pending.pop()!
    if (ts.isIdentifier(node) && node.text && isLookedUp(node) && !declared.has(node.text))
      free.add(node.text)
    ts.forEachChild(node, (child) => void pending.push(child))
  }
  const hasImport = source.statements.some(ts.isImportDeclaration) || free.has('require')
  const variables = source.statements.filter(ts.isVariableStatement).flatMap(namesDeclaredBy)
  return { ...fence, text, declared, variables, free, hasImport }
}

/** Makes the files of one unit. `importOf` gives the statement that imports a name that no fence declares. */
export function fenceFiles(
  root: string,
  unit: number,
  fences: ParsedFence[],
  importOf: (name: string, fence: ParsedFence) => string | undefined,
): FenceFile[] {
  const owners = new Map<string, string>()
  return fences.map((fence, index) => {
    const namespace = `__fence_${unit}_${index}`
    const borrowed = fence.borrowed?.filter((name) => owners.has(name)) ?? []
    const imports = [...fence.free, ...borrowed].map((name) =>
      owners.has(name) ? `import ${name} = ${owners.get(name)}.${name};` : importOf(name, fence),
    )
    for (const name of fence.declared) owners.set(name, namespace)
    const isShared = fence.declared.size > 0 && index < fences.length - 1
    const exports =
      isShared && `declare global { namespace ${namespace} { export { ${[...fence.declared]} } } }`
    const prelude = `${['export {};', ...imports, exports].filter(Boolean).join('\n')}\n`
    const file = path.join(root, fence.folder, namespace + fence.extension)
    return { file, text: prelude + fence.text, offset: prelude.length }
  })
}

export const isFenceFile = (file: string): boolean => /\/__fence_\w+\.\w+$/.test(file)
