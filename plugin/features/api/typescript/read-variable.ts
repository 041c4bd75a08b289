// Constants and variables, and what `@enum`, `@namespace` and `@class` make of them.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiKind, ApiSymbol } from '../model.ts'
import { constantValue } from './constant-value.ts'
import type { DeclarationGroup } from './declaration-groups.ts'
import { propertiesOf } from './object-shape.ts'
import { plain, printType, toCode } from './print-code.ts'
import { printTyped } from './print-written.ts'
import { printValue, quoted, readMember } from './read-members.ts'
import { joinMembers, readObject, type Members } from './read-object.ts'
import { readConstructible } from './read-result.ts'
import { valueOf, type Reader } from './reader.ts'
import { resolvedType } from './resolved-type.ts'
import { annotationOf } from '../../../languages/typescript/type-facts.ts'

function membersOf(reader: Reader, start: ApiSymbol, { symbol, declarations }: DeclarationGroup): Members {
  const type = reader.checker.getTypeOfSymbol(symbol)
  const written = annotationOf(declarations[0]!)
  const as = start.kind === 'namespace' ? 'interface' : 'value'
  const own = readObject(reader, start, { as, type, written, declarations })
  return joinMembers(own, readConstructible(reader, start, type, declarations))
}

export function readVariable(
  reader: Reader,
  start: ApiSymbol,
  group: DeclarationGroup,
  name: string,
): ApiSymbol {
  const node = group.declarations[0]!
  const isMutable = ts.isVariableDeclaration(node) && !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const)
  const written = annotationOf(node)
  const actual = (): ts.Type => reader.checker.getTypeOfSymbol(group.symbol)
  const type = printTyped(reader, { written, actual })
  const initial = printValue(reader, node)
  // `const limit: 5 = 5` says it twice.
  const isLiteral = !written && initial && (actual().isLiteral() || initial.slice(3) === plain(type))
  const members = membersOf(reader, start, group)
  return {
    ...start,
    code: toCode(`${isMutable ? 'let' : 'const'} ${name}${isLiteral ? '' : `: ${type}`}${initial}`),
    resolved: resolvedType(reader, written, actual),
    ...members,
  }
}

const asKind = (member: ApiSymbol, kind: ApiKind): ApiSymbol => ({
  ...member,
  kind,
  declaredKind: member.kind,
})

export function readAsEnum(
  reader: Reader,
  start: ApiSymbol,
  { symbol }: DeclarationGroup,
  name: string,
): ApiSymbol {
  const { checker } = reader
  const members = propertiesOf(reader, checker.getTypeOfSymbol(symbol)).map((property): ApiSymbol => {
    const node = property.valueDeclaration
    const type = checker.getTypeOfSymbol(property)
    const value =
      node && valueOf(node) ? constantValue(reader, node) : type.isLiteral() && printType(reader, type)
    const code = toCode(quoted(property.name) + (value ? ` = ${value}` : ''))
    return {
      ...asKind(readMember(reader, start.name, property), 'member'),
      modifiers: [],
      code,
      signatures: [],
    }
  })
  return { ...start, code: toCode(`enum ${name}`), members }
}

export function readAsNamespace(reader: Reader, start: ApiSymbol, group: DeclarationGroup): ApiSymbol {
  const { members, inherited } = membersOf(reader, start, group)
  const asExport = (member: ApiSymbol): ApiSymbol =>
    member.kind === 'method'
      ? { ...asKind(member, 'function'), modifiers: ['function'] }
      : {
          ...asKind(member, 'variable'),
          modifiers: [member.modifiers.includes('readonly') ? 'const' : 'let'],
        }
  return {
    ...start,
    members: members.map((it) => (it.kind === 'constructor' ? it : asExport(it))),
    inherited,
  }
}

/** The constant's own properties are the static members, and those of what `new` gives are the others. */
export function readAsClass(
  reader: Reader,
  start: ApiSymbol,
  group: DeclarationGroup,
  name: string,
): ApiSymbol {
  const { symbol, declarations } = group
  const type = reader.checker.getTypeOfSymbol(symbol)
  const own = readObject(reader, start, { as: 'interface', type, declarations }).members
  const made = readConstructible(reader, start, type, declarations)
  const members = [
    ...own.map((member) => ({ ...member, modifiers: [...new Set(['static', ...member.modifiers])] })),
    ...made.members.map((member) => ({ ...member, group: undefined })),
  ]
  return { ...start, code: toCode(`class ${name}`), members, inherited: made.inherited }
}
