// Reads a facet by its kind.
import { ts } from 'ts-morph'
import type { ApiSymbol } from '../render/api/model.ts'
import { constantValue } from './constant-value.ts'
import type { Facet } from './facets.ts'
import { annotationOf, plain, printTyped, toCode } from './print-code.ts'
import { readAlias } from './read-alias.ts'
import { readCallable } from './read-callable.ts'
import { readClass, readPrototype, type ClassLike } from './read-class.ts'
import { readInheriting } from './read-inherited.ts'
import {
  hasComment,
  literalProperties,
  mergedDoc,
  printValue,
  readMember,
  startSymbol,
} from './read-members.ts'
import { callDocsOf } from './read-signature.ts'
import { bare, valueOf, type Reader } from './reader.ts'
import { unexportedProperties } from './unexported.ts'

function readEnum(reader: Reader, start: ApiSymbol, { declarations }: Facet): ApiSymbol {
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

function readVariable(
  reader: Reader,
  start: ApiSymbol,
  { symbol, declarations }: Facet,
  name: string,
): ApiSymbol {
  const node = declarations[0]!
  const isMutable = ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const)
  const value = valueOf(node)
  const written = annotationOf(node)
  const actual = (): ts.Type => reader.checker.getTypeOfSymbol(symbol)
  const type = printTyped(reader, { written, actual })
  const initial = printValue(reader, node)
  // `const limit: 5 = 5` says it twice.
  const isLiteral = !written && initial && (actual().isLiteral() || initial.slice(3) === plain(type))
  const spelled = literalProperties(reader, written ?? (value && bare(value)))
  const properties = spelled.length > 0 ? spelled : unexportedProperties(reader, written)
  const isApi = properties.some((it) => it.flags & ts.SymbolFlags.Method || hasComment(reader, it))
  return {
    ...start,
    code: toCode(`${isMutable ? 'let' : 'const'} ${name}${isLiteral ? '' : `: ${type}`}${initial}`),
    members: isApi ? properties.map((it) => readMember(reader, start.name, it, spelled.length === 0)) : [],
  }
}

function readFunction(reader: Reader, start: ApiSymbol, facet: Facet, name: string): ApiSymbol {
  const type = reader.checker.getTypeOfSymbol(facet.symbol)
  const properties = type
    .getProperties()
    .filter(
      ({ flags, declarations }) =>
        flags & ts.SymbolFlags.ClassMember && declarations?.some((node) => !reader.isLibrary(node)),
    )
  return {
    ...start,
    ...readCallable(reader, name, type.getCallSignatures(), facet.declarations),
    modifiers: ['function'],
    // A named type has its own entry for its members, as a base has.
    ...readInheriting(reader, start.name, facet.declarations, { properties }),
  }
}

/** A facet's name, place and comment. */
export function outlineFacet(reader: Reader, facet: Facet, owner: string, name: string): ApiSymbol {
  const { kind, declarations } = facet
  const doc = mergedDoc(reader, declarations)
  const declared = declarations
    .map((node) => (node as ts.NamedDeclaration).name)
    .find((it) => it && ts.isIdentifier(it))
  const declaredName = declared?.getText()
  return {
    ...startSymbol(reader, { owner, name, kind }, declarations),
    ...callDocsOf(doc),
    hidden: doc.hidden,
    ...(declaredName && declaredName !== name && { declaredName }),
  }
}

/** A facet in full, but for the exports that it has as a namespace. */
export function readFacet(reader: Reader, facet: Facet, start: ApiSymbol): ApiSymbol {
  const name = start.shortName === 'default' ? (start.declaredName ?? 'default') : start.shortName
  const isClassLike = (node: ts.Node): node is ClassLike =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node)
  switch (facet.kind) {
    case 'class':
    case 'interface':
      return facet.declarations.some(isClassLike)
        ? readClass(reader, start, facet.symbol, facet.declarations.filter(isClassLike))
        : readPrototype(reader, start, facet.symbol, name)
    case 'type':
      return readAlias(reader, start, facet.symbol, facet.declarations[0]!)
    case 'enum':
      return readEnum(reader, start, facet)
    case 'function':
      return readFunction(reader, start, facet, name)
    case 'variable':
      return readVariable(reader, start, facet, name)
    default:
      return start
  }
}
