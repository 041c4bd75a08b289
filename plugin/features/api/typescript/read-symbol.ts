// Reads a group of declarations by its kind.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol } from '../model.ts'
import { readComponent } from '../vue/read-component.ts'
import { constantValue } from './constant-value.ts'
import { startExpansion } from './expansion.ts'
import type { DeclarationGroup } from './declaration-groups.ts'
import { toCode } from './print-code.ts'
import { readAlias } from './read-alias.ts'
import { readCallable } from './read-callable.ts'
import { readClass, readPrototype, type ClassLike } from './read-class.ts'
import { readInheriting } from './read-inherited.ts'
import { mergedDoc, startSymbol } from './read-members.ts'
import { joinMembers } from './read-object.ts'
import { readConstructible, readResult } from './read-result.ts'
import { callDocsOf } from './read-signature.ts'
import { readAsClass, readAsEnum, readAsNamespace, readVariable } from './read-variable.ts'
import { bare, valueOf, type Reader } from './reader.ts'
import { isTagged } from './shape-tags.ts'

function readEnum(reader: Reader, start: ApiSymbol, { declarations }: DeclarationGroup): ApiSymbol {
  const members = (declarations as ts.EnumDeclaration[])
    .flatMap((node) => node.members)
    .map((node): ApiSymbol => {
      const name = 'text' in node.name ? node.name.text : node.name.getText()
      const doc = mergedDoc(reader, [node])
      const value = constantValue(reader, node)
      return {
        ...startSymbol(reader, { owner: start.name, name, kind: 'member' }, [node]),
        ...callDocsOf(doc),
        hidden: doc.hidden,
        code: toCode(node.name.getText() + (value === undefined ? '' : ` = ${value}`)),
      }
    })
  const isConst = ts.getCombinedModifierFlags(declarations[0]!) & ts.ModifierFlags.Const
  return { ...start, code: toCode(`${isConst ? 'const ' : ''}enum ${start.shortName}`), members }
}

function readFunction(reader: Reader, start: ApiSymbol, group: DeclarationGroup, name: string): ApiSymbol {
  const type = reader.checker.getTypeOfSymbol(group.symbol)
  const properties = type
    .getProperties()
    .filter(
      ({ flags, declarations }) =>
        flags & ts.SymbolFlags.ClassMember && declarations?.some((node) => !reader.isLibrary(node)),
    )
  const { declarations } = group
  const calls = type.getCallSignatures()
  const members = [
    // A named type has its own entry for its members, as a base has.
    readInheriting(reader, start, declarations, { properties }),
    readConstructible(reader, start, type, declarations),
    readResult(reader, start, calls, declarations),
  ].reduce(joinMembers)
  return { ...start, ...readCallable(reader, name, calls, declarations), modifiers: ['function'], ...members }
}

function isComputed(reader: Reader, { kind, declaredKind, declarations }: DeclarationGroup): boolean {
  const [node] = declarations as [ts.Declaration]
  const isValue = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isExportAssignment(node)
  if (!isValue || kind === 'variable' || declaredKind || isTagged(reader, node, 'function')) return false
  const value = valueOf(node)
  return !value || !ts.isFunctionLike(bare(value)) || (ts.isVariableDeclaration(node) && !!node.type)
}

/** A symbol's name, place and comment. */
export function outlineSymbol(
  reader: Reader,
  group: DeclarationGroup,
  owner: string,
  name: string,
): ApiSymbol {
  const { kind, declaredKind, declarations } = group
  const doc = mergedDoc(reader, declarations)
  const declared = declarations
    .map((node) => (node as ts.NamedDeclaration).name)
    .find((it) => it && ts.isIdentifier(it))
  const declaredName = declared?.getText()
  return {
    ...startSymbol(reader, { owner, name, kind }, declarations),
    ...callDocsOf(doc),
    hidden: doc.hidden,
    ...(declaredKind && { declaredKind }),
    ...(isComputed(reader, group) && { isComputed: true }),
    ...(declaredName && declaredName !== name && { declaredName }),
  }
}

function libraryMembers(reader: Reader, symbol: ts.Symbol): Pick<ApiSymbol, 'libraryMembers'> {
  const properties = reader.withInherited
    ? reader.checker.getDeclaredTypeOfSymbol(symbol).getProperties()
    : []
  const names = properties.flatMap(({ name, declarations: [node] = [] }) =>
    node && reader.isLibrary(node) ? name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]') : [],
  )
  return names.length > 0 ? { libraryMembers: names.sort() } : {}
}

/** A symbol in full, but for the exports that it has as a namespace. */
export function readSymbol(reader: Reader, group: DeclarationGroup, start: ApiSymbol): ApiSymbol {
  const name = start.shortName === 'default' ? (start.declaredName ?? 'default') : start.shortName
  const isClassLike = (node: ts.Node): node is ClassLike =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node)
  const { kind, declaredKind = kind, symbol, declarations } = group
  startExpansion(reader, declarations)
  switch (declaredKind) {
    case 'class':
    case 'interface':
      return declarations.some(isClassLike)
        ? {
            ...readClass(reader, start, symbol, declarations.filter(isClassLike)),
            ...libraryMembers(reader, symbol),
          }
        : readPrototype(reader, start, symbol, name)
    case 'type':
      return readAlias(reader, start, symbol, declarations[0]!)
    case 'enum':
      return readEnum(reader, start, group)
    case 'function':
    case 'variable': {
      const component = kind === declaredKind && readComponent(reader, start, group)
      if (component) return component
      const isConstructible = (): boolean =>
        reader.checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0
      const isFunction = declaredKind === 'function'
      if (kind === 'enum') return readAsEnum(reader, start, group, name)
      if (kind === 'namespace' && !isFunction) return readAsNamespace(reader, start, group)
      if (kind === 'class' && (!isFunction || (!declarations.some(ts.isFunctionLike) && isConstructible())))
        return readAsClass(reader, start, group, name)
      if (kind === 'class' || kind === 'interface') return readPrototype(reader, start, symbol, name)
      return (isFunction ? readFunction : readVariable)(reader, start, group, name)
    }
    default:
      return start
  }
}
