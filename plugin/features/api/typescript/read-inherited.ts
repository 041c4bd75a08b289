// Sorts the members of a type into those that its entry shows and those that it only links to.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol, Inheritance } from '../model.ts'
import { addedBy } from './augmentations.ts'
import { isRemade, uninstantiated } from './checker-facts.ts'
import { expansionOf } from './expansion.ts'
import { importerName } from './print-code.ts'
import { mentionMember, readMember } from './read-members.ts'
import { keyUnder } from './read-object.ts'
import type { Reader } from './reader.ts'
import { isLeftOut, isUnexported } from './unexported.ts'
import { isNear, isRetyped, whereDocumented } from './where-documented.ts'

/** The class, interface or alias that declares a member. */
function declarerOf(declaration: ts.Node | undefined): ts.NamedDeclaration | undefined {
  const isOwner = (node: ts.Node): boolean =>
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
  return ts.findAncestor(declaration?.parent, isOwner) as ts.NamedDeclaration | undefined
}

/** `declarations` are those of `owner` itself. */
export function readInheriting(
  reader: Reader,
  owner: ApiSymbol,
  declarations: readonly ts.Node[],
  { properties, statics = [] }: { properties: ts.Symbol[]; statics?: ts.Symbol[] },
): Pick<ApiSymbol, 'members' | 'inherited'> {
  const members: ApiSymbol[] = []
  // By name, since an interface may be declared in several parts.
  const inherited = new Map<string, Inheritance>()

  // A base with no entry is listed here, so a member that names it links here.
  const { shownAt } = expansionOf(reader)
  for (const declarer of new Set(properties.map((it) => declarerOf(it.declarations?.[0]))))
    if (
      declarer &&
      owner.keys[0] &&
      whereDocumented(reader, declarer) === 'nowhere' &&
      !ts.isTypeAliasDeclaration(declarer)
    )
      shownAt.set(declarer, owner.keys[0])

  for (const property of [...properties, ...statics]) {
    const declaration = property.declarations?.[0]
    if (declaration && reader.isLibrary(declaration)) continue
    const declarer = declarerOf(declaration)
    const isStatic = statics.includes(property) && { static: true }
    if (!declarer || declarations.includes(declarer)) {
      // Its own members need no arguments, and so keep their spelling.
      const own = declarer && !isRemade(property) ? uninstantiated(property) : property
      const adder = declaration && addedBy(reader, declaration, declarations)
      members.push({ ...readMember(reader, owner.name, own), ...isStatic, ...(adder && { addedBy: adder }) })
      continue
    }
    const key = reader.declarationKey(declarer)
    const base = { name: importerName(reader, declarer), keys: key ? [key] : [] }
    // A mixin's class has no name to point to.
    const from = (declarer.name ?? ts.isClassDeclaration(declarer)) && { inheritedFrom: base }
    const inFull = (): ApiSymbol => ({ ...readMember(reader, owner.name, property), ...from })
    // A mixin's members have no entry in any package.
    if (!reader.withInherited && from && !isNear(reader, declarer)) continue
    if (reader.withInherited || isUnexported(reader, declarer)) {
      members.push(inFull())
      continue
    }
    // The base's entry would give it the wrong type.
    if (isRetyped(reader, property)) {
      members.push(readMember(reader, owner.name, property, keyUnder(owner, property.name)))
      continue
    }
    const mention = mentionMember(reader, property)
    if (!mention) continue
    const group = inherited.get(base.name) ?? { base, members: [] }
    inherited.set(base.name, group)
    group.members.push(mention)
    if (isLeftOut(reader, declarer)) (group.entries ??= []).push(inFull())
  }
  return { members, inherited: [...inherited.values()] }
}
