// Sorts the members of a type into those that its entry shows and those that it only links to.
import { ts } from 'ts-morph'
import type { ApiSymbol, Inheritance } from '../render/api/model.ts'
import { mentionMember, readMember } from './read-members.ts'
import type { Reader } from './reader.ts'
import { inOnePackage, isLeftOut, isUnexported } from './unexported.ts'

/** The class, interface or alias that declares a member. */
function declarerOf(declaration: ts.Node | undefined): ts.NamedDeclaration | undefined {
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
  return ts.findAncestor(declaration?.parent, isOwner) as ts.NamedDeclaration | undefined
}

/** `declarations` are those of `owner` itself. */
export function readInheriting(
  reader: Reader,
  owner: string,
  declarations: readonly ts.Node[],
  { properties, statics = [] }: { properties: ts.Symbol[]; statics?: ts.Symbol[] },
): Pick<ApiSymbol, 'members' | 'inherited'> {
  const members: ApiSymbol[] = []
  // By name, since an interface may be declared in several parts.
  const inherited = new Map<string, Inheritance>()

  for (const property of [...properties, ...statics]) {
    const declaration = property.declarations?.[0]
    if (declaration && reader.isLibrary(declaration)) continue
    const declarer = declarerOf(declaration)
    const isStatic = statics.includes(property) && { static: true }
    if (!declarer || declarations.includes(declarer)) {
      members.push({ ...readMember(reader, owner, property, !declarer), ...isStatic })
      continue
    }
    const key = reader.declarationKey(declarer)
    const base = { name: declarer.name?.getText() ?? 'default', keys: key ? [key] : [] }
    // A mixin's class has no name to point to.
    const from = (declarer.name ?? ts.isClassDeclaration(declarer)) && { inheritedFrom: base }
    const inFull = (): ApiSymbol => ({ ...readMember(reader, owner, property, true), ...from })
    if (reader.withInherited || isUnexported(reader, declarer)) {
      members.push(inFull())
      continue
    }
    const isNear = inOnePackage(declarer, declarations[0]!) || reader.exportedAs(declarer)
    const mention = isNear && mentionMember(reader, property)
    if (!mention) continue
    const group = inherited.get(base.name) ?? { base, members: [] }
    inherited.set(base.name, group)
    group.members.push(mention)
    if (isLeftOut(reader, declarer)) (group.entries ??= []).push(inFull())
  }
  return { members, inherited: [...inherited.values()] }
}
