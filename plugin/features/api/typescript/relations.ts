// The links that point the other way: from a type to its subtypes and to the functions that return it.
import { allSymbols, type ApiSymbol, type Code, type Relations } from '../model.ts'
import { isLibraryLink } from './built-in-types.ts'

/** The keys of the types that a function hands over: alone, in a union, or in a promise or an array. */
function returnedKeys({ text, links }: Code): string[] {
  return links
    .filter((link) => !isLibraryLink(link))
    .flatMap(({ start, keys }) => {
      let before = text.slice(0, start).replace(/\b(?:Promise|Array|ReadonlyArray)</g, '')
      for (let last = ''; last !== before;) [last, before] = [before, before.replace(/<[^<>]*>/g, '')]
      return /[<({]|\[(?!\])|=>|\b(?:is|extends|typeof|keyof) /.test(before) ? [] : keys.slice(0, 1)
    })
}

/** Lets a link name a member through a subtype that inherits it. */
export function addInheritedNames(exported: ApiSymbol[]): void {
  const symbols = allSymbols(exported)
  const members = new Map(symbols.flatMap((it) => (it.inheritedFrom ? [] : [[it.keys[0], it] as const])))
  for (const { name: owner, inherited = [] } of symbols) {
    for (const { name, keys } of inherited.flatMap((group) => group.members)) {
      const member = keys.map((key) => members.get(key)).find(Boolean)
      if (member) (member.inheritedAs ??= []).push(`${owner}.${name}`)
    }
  }
}

/** Keyed by declaration and not by export, since the type may be another module's. */
export function relationsOf(exported: ApiSymbol[]): Relations {
  const relations: Relations = { subtypes: {}, returnedBy: {} }
  function visit(symbol: ApiSymbol, owner?: ApiSymbol): void {
    const name = (symbol.name === 'default' && symbol.declaredName) || symbol.name
    const { keys, kind, bases = [], signatures, hidden, inheritedFrom, members } = symbol
    if (hidden || inheritedFrom) return
    for (const key of new Set(bases.map((base) => base.keys[0]!)))
      (relations.subtypes[key] ??= []).push({ name, keys })
    const calls = kind === 'function' || kind === 'method' ? signatures : []
    for (const key of new Set(
      calls.flatMap(({ returnType }) => (returnType ? returnedKeys(returnType) : [])),
    ))
      // A method of the type itself is no way to get one.
      if (kind === 'function' || symbol.static || owner?.kind === 'variable' || !owner?.keys.includes(key))
        (relations.returnedBy[key] ??= []).push({ name, keys })
    for (const member of members) visit(member, symbol)
  }
  for (const symbol of exported) visit(symbol)
  return relations
}
