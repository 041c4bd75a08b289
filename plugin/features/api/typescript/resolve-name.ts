// What a name in a comment means in the code around it.
import { parseLinkTarget } from '../../../core/links/link-target.ts'
import { findComment } from '../../../languages/typescript/find-comment.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { branchesOf } from '../../../languages/typescript/type-facts.ts'
import { targetOf, type Reader } from './reader.ts'

export interface Resolved {
  /** None where the compiler cannot look, as into a package that is not installed. */
  symbol?: ts.Symbol
  /** How its first part was found. */
  via: 'member' | 'scope' | 'module' | 'global'
}

const ANY_MEANING =
  ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias

const KEYWORD_TYPE = /^(?:string|number|boolean|bigint|symbol|object|null|void|any|unknown|never|true|false)$/

/** What a name means in the code at `node`, unless it is a global. */
export function inScope(reader: Reader, name: string, node: ts.Node): ts.Symbol | undefined {
  const found = reader.checker.resolveName(name, node, ANY_MEANING, true)
  return found && targetOf(reader, found)
}

function propertyOf({ checker }: Reader, type: ts.Type, name: string): ts.Symbol | undefined {
  return branchesOf(type)
    .flatMap((branch) => checker.getPropertiesOfType(checker.getApparentType(branch)))
    .find((property) => property.name === name)
}

function memberOf(reader: Reader, owner: ts.Symbol, name: string, isInstance = false): ts.Symbol | undefined {
  const { checker } = reader
  const { Module, Type, Value } = ts.SymbolFlags
  if (name === 'constructor' && owner.flags & ts.SymbolFlags.Class)
    return owner.members?.get(ts.InternalSymbolName.Constructor) ?? owner
  const exported = () => owner.flags & Module && checker.tryGetMemberInModuleExports(name, owner)
  const ofValue = () => owner.flags & Value && propertyOf(reader, checker.getTypeOfSymbol(owner), name)
  const ofType = () => owner.flags & Type && propertyOf(reader, checker.getDeclaredTypeOfSymbol(owner), name)
  const isTypeFirst = isInstance || !(owner.flags & ts.SymbolFlags.Class)
  const found = isTypeFirst ? ofType() || exported() || ofValue() : exported() || ofValue() || ofType()
  return found ? targetOf(reader, found) : undefined
}

/** A member of the class, interface or object that `node` is, or that holds it. */
function nearbyMember(reader: Reader, name: string, node: ts.Node): ts.Symbol | undefined {
  for (let at = node; !ts.isSourceFile(at) && !ts.isModuleBlock(at); at = at.parent) {
    const isOwner =
      ts.isClassLike(at) ||
      ts.isInterfaceDeclaration(at) ||
      ts.isEnumDeclaration(at) ||
      ts.isTypeAliasDeclaration(at) ||
      ts.isJSDocTypedefTag(at)
    // The binder's symbol spares the checker the type of a whole object.
    const symbol = (at as { symbol?: ts.Symbol }).symbol
    const found = isOwner
      ? symbol && memberOf(reader, targetOf(reader, symbol), name)
      : symbol?.members?.get(ts.escapeLeadingUnderscores(name))
    // What the standard library gives every string or array is not what a short name means.
    if (found && !found.declarations?.every((it) => reader.isLibrary(it))) return found
  }
  return undefined
}

/** A parameter or a type parameter of the function that `node` is or holds, which are not in scope at `node`. */
function parameterOf(node: ts.Node, name: string): ts.Symbol | undefined {
  const { initializer, type } = node as ts.VariableDeclaration
  return [node, initializer, type]
    .map((it) =>
      (it as { locals?: ts.SymbolTable } | undefined)?.locals?.get(ts.escapeLeadingUnderscores(name)),
    )
    .find((it) => it && it.flags & (ts.SymbolFlags.FunctionScopedVariable | ts.SymbolFlags.TypeParameter))
}

interface NamedFile {
  file: ts.SourceFile
  /** Its path with no extension. */
  stem: string
  /** The names in its `@module` tags. */
  tagged: string[]
}

/** Kept, since a program has megabytes of text and many links name no module. */
const filesOf = new WeakMap<ts.Program, NamedFile[]>()

function namedFiles(program: ts.Program): NamedFile[] {
  const named = (file: ts.SourceFile): NamedFile => ({
    file,
    stem: file.fileName.replace(/\.[\w.]+$/, ''),
    tagged: (file.text.includes('@module') ? findComment(file) : [])
      .filter(({ tag }) => tag === 'module')
      .map(({ text }) => text.split(/\s/)[0]!),
  })
  if (!filesOf.has(program)) filesOf.set(program, program.getSourceFiles().map(named))
  return filesOf.get(program)!
}

/** The module of the program that an import name, a path or a `@module` tag names. */
function moduleNamed(reader: Reader, name: string, node: ts.Node): ts.Symbol | undefined {
  const { checker, program, modules } = reader
  const { imports = [] } = node.getSourceFile() as { imports?: ts.StringLiteral[] }
  const imported = imports.find(({ text }) => text === name)
  if (imported) return checker.getSymbolAtLocation(imported)
  const file = modules.has(name)
    ? reader.sourceFile(modules.get(name)!)
    : namedFiles(program).find(
        ({ stem, tagged }) =>
          stem.endsWith(`/${name}`) || stem.endsWith(`/${name}/index`) || tagged.includes(name),
      )?.file
  return file && (file as { symbol?: ts.Symbol }).symbol
}

/** Node's types are loaded only for code that uses them, but an editor knows them in every comment. */
const isUnloadedGlobal = ({ checker }: Reader, name: string): boolean =>
  (Object.hasOwn(globalThis, name) || /^(?:NodeJS|require|module|__dirname|__filename)$/.test(name)) &&
  !checker.resolveName('NodeJS', undefined, ts.SymbolFlags.Namespace, false)

/** `Jar.prototype.size` and `Jar#size` are `Jar`, then `#size`. A private name keeps its own `#` too. */
const partsOf = (path: string): string[] =>
  path
    .replace(/\(.*\)$|<.*>|\[\]/g, '')
    .replaceAll('.prototype.', '#')
    .replace(/^this(?=[.#])/, '')
    .match(/(?:\.#|#|\.)?(?:\[[^\]]*\]|[^.#]+)/g) ?? []

function follow(
  reader: Reader,
  start: ts.Symbol,
  parts: string[],
  via: Resolved['via'],
): Resolved | undefined {
  let symbol: ts.Symbol | undefined = start
  for (const part of parts) {
    if (reader.checker.isUnknownSymbol(symbol)) return { via }
    symbol = memberOf(reader, symbol, part.replace(/^[.#]/, ''), part.startsWith('#'))
    if (!symbol) return undefined
  }
  return { symbol, via }
}

function resolvePath(reader: Reader, path: string, node: ts.Node): Resolved | undefined {
  const [head = '', ...rest] = partsOf(path)
  const first = head.replace(/^[.#]/, '')
  const { checker, module } = reader
  const starts: [Resolved['via'], () => ts.Symbol | undefined][] = [
    [
      'member',
      () =>
        nearbyMember(reader, first, node) ?? (head === first ? undefined : nearbyMember(reader, head, node)),
    ],
    ['scope', () => parameterOf(node, first) ?? inScope(reader, first, node)],
    ['module', () => module && memberOf(reader, module, first)],
    ['global', () => checker.resolveName(first, undefined, ANY_MEANING, false)],
  ]
  for (const [via, find] of starts) {
    const start = find()
    const found = start && follow(reader, start, rest, via)
    if (found) return found
    if (via === 'global' && !start && isUnloadedGlobal(reader, first)) return { via }
  }
  return undefined
}

/** What a link target in the comment of `node` means, in any of the forms of `parseLinkTarget`. */
export function resolveName(reader: Reader, target: string, node: ts.Node): Resolved | undefined {
  if (KEYWORD_TYPE.test(target)) return { via: 'global' }
  const { name } = parseLinkTarget(target)
  const isJsDocModule = target.startsWith('module:')
  const direct = isJsDocModule ? undefined : resolvePath(reader, name, node)
  if (direct) return direct

  const [, prefix = name, rest = ''] =
    (isJsDocModule ? /^(.+?)[.#](.*)$/ : /^(.+?)[#!:](.+)$/).exec(name) ?? []
  const module = (rest || isJsDocModule) && moduleNamed(reader, prefix, node)
  if (module) return follow(reader, module, partsOf(rest), 'module')
  if (rest && reader.modules.has(prefix)) return resolvePath(reader, rest, node)
  // Nothing in the program can confirm or refute a name in another package.
  return isJsDocModule || target.startsWith('external:') ? { via: 'global' } : undefined
}
