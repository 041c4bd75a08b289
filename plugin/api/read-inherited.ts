// Sorts the members of a type into those that its entry shows and those that it only links to.
import { ts } from 'ts-morph'
import type { ApiSymbol, Mention } from '../render/api/model.ts'
import { mentionMember, readMember } from './read-members.ts'
import type { Reader } from './reader.ts'
import { isUnexported } from './unexported.ts'

/** The class, interface or alias that declares a member. */
function declarerOf(declaration: ts.Node | undefined): ts.NamedDeclaration | undefined {
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
  return ts.findAncestor(declaration?.parent, isOwner) as ts.NamedDeclaration | undefined
}

const packageOf = (node: ts.Node): string =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(node.getSourceFile().fileName)?.[0] ?? ''

/** `declarations` are those of `owner` itself. */
export function readInheriting(
  reader: Reader,
  owner: string,
  declarations: readonly ts.Node[],
  { properties, statics = [] }: { properties: ts.Symbol[]; statics?: ts.Symbol[] },
): Pick<ApiSymbol, 'members' | 'inherited'> {
  const members: ApiSymbol[] = []
  // By name, since an interface may be declared in several parts.
  const inherited = new Map<string, { base: Mention; members: Mention[] }>()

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
    if (reader.withInherited || isUnexported(reader, declarer)) {
      // A mixin's class has no name to point to.
      const from = (declarer.name ?? ts.isClassDeclaration(declarer)) && { inheritedFrom: base }
      members.push({ ...readMember(reader, owner, property, true), ...from })
    } else if (packageOf(declarer) === packageOf(declarations[0]!)) {
      const mention = mentionMember(reader, property)
      if (!mention) continue
      if (!inherited.has(base.name)) inherited.set(base.name, { base, members: [] })
      inherited.get(base.name)!.members.push(mention)
    }
  }
  return { members, inherited: [...inherited.values()] }
}
