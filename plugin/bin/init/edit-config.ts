import {
  Node,
  Project,
  ts,
  type ObjectLiteralExpression,
  type SourceFile,
} from '../../languages/typescript/ts-morph.cjs'

/** The object that an expression plainly stands for, through `defineConfig(…)`, casts and a constant. */
function objectOf(node: Node | undefined, file: SourceFile, depth = 0): ObjectLiteralExpression | undefined {
  if (Node.isObjectLiteralExpression(node)) return node
  if (!node || depth > 8) return undefined
  if (Node.isParenthesizedExpression(node) || Node.isAsExpression(node) || Node.isSatisfiesExpression(node))
    return objectOf(node.getExpression(), file, depth + 1)
  if (Node.isCallExpression(node) && /^(defineConfig|with[A-Z])\w*$/.test(node.getExpression().getText()))
    return node.getArguments().length === 1 ? objectOf(node.getArguments()[0], file, depth + 1) : undefined
  if (!Node.isIdentifier(node)) return undefined
  // Any third mention might change the object after it is made.
  const mentions = file
    .getDescendantsOfKind(ts.SyntaxKind.Identifier)
    .filter((id) => id.getText() === node.getText())
  return mentions.length === 2
    ? objectOf(file.getVariableDeclaration(node.getText())?.getInitializer(), file, depth + 1)
    : undefined
}

interface Insertion {
  /** The object or array that gets a new first item. */
  into: Node
  item: string
}

/** Where `[lockstep()]` goes at a path of keys, unless something that cannot be read might set those keys. */
function insertionAt(node: Node | undefined, keys: string[], call: string): Insertion | undefined {
  const [key, ...deeper] = keys
  if (!key) return Node.isArrayLiteralExpression(node) ? { into: node, item: call } : undefined
  if (!Node.isObjectLiteralExpression(node)) return undefined

  const last = node.getProperties().findLast((property) => {
    if (Node.isSpreadAssignment(property)) return true
    const name = property.getName().replace(/['"]/g, '')
    return name === key || name.startsWith('[')
  })
  if (!last) {
    const item = keys.reduceRight((value, name) => `{ ${name}: ${value} }`, `[${call}]`).slice(2, -2)
    return { into: node, item }
  }
  const isPlain = Node.isPropertyAssignment(last) && !last.getName().startsWith('[')
  return isPlain ? insertionAt(last.getInitializer(), deeper, call) : undefined
}

/** The config with the plugin added and all else as it was, or `undefined` if that cannot be done safely. */
export function withPlugin(config: string, importLine: string, call: string): string | undefined {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true })
  const bom = config.startsWith('\uFEFF') ? '\uFEFF' : ''
  const text = config.slice(bom.length)
  const file = project.createSourceFile('config.ts', text)
  const isNameTaken = file
    .getDescendantsOfKind(ts.SyntaxKind.Identifier)
    .some((id) => id.getText() === 'lockstep')
  if (isNameTaken || project.getProgram().getSyntacticDiagnostics(file).length > 0) return undefined

  const exported = file.getExportAssignment((assignment) => !assignment.isExportEquals())?.getExpression()
  const insertion = insertionAt(objectOf(exported, file), ['vite', 'plugins'], call)
  if (!insertion) return undefined

  const at = insertion.into.getStart() + 1
  const [, space = '', closer] = /^(\s*)([\]}])?/.exec(text.slice(at))!
  const comma = closer ? '' : space ? ',' : ', '
  const edited = text.slice(0, at) + space + insertion.item + comma + text.slice(at)

  const newline = text.includes('\r\n') ? '\r\n' : '\n'
  const last = file.getImportDeclarations().findLast((line) => line.getEnd() < at)
  if (!last) return bom + importLine + newline + newline + edited
  const quoted = last.getModuleSpecifier().getText().startsWith('"')
    ? importLine.replaceAll("'", '"')
    : importLine
  const line = quoted + (last.getText().endsWith(';') ? ';' : '')
  const isAlone = /^[ \t]*(\/\/.*)?\r?\n/.exec(edited.slice(last.getEnd()))?.[0]
  const end = last.getEnd() + (isAlone?.length ?? 0)
  return bom + edited.slice(0, end) + (isAlone ? '' : newline) + line + newline + edited.slice(end)
}
