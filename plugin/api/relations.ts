// The links that point the other way: from a type to its subtypes and to the functions that return it.
import { allSymbols, type ApiSymbol, type Code } from '../render/api/model.ts'

/** The keys of the types that a function hands over: alone, in a union, or in a promise or an array. */
function returnedKeys({ text, links }: Code): string[] {
  return links.flatMap(({ start, keys }) => {
    let before = text.slice(0, start).replace(/\b(?:Promise|Array|ReadonlyArray)</g, '')
    for (let last = ''; last !== before;) [last, before] = [before, before.replace(/<[^<>]*>/g, '')]
    return /[<({]|\[(?!\])|=>|\b(?:is|extends|typeof|keyof) /.test(before) ? [] : keys.slice(0, 1)
  })
}

/** Lets a link name a member through a subtype that inherits it. */
function addInheritedNames(symbols: ApiSymbol[]): void {
  const members = new Map(symbols.flatMap((it) => (it.inheritedFrom ? [] : [[it.keys[0], it] as const])))
  for (const { name: owner, inherited = [] } of symbols) {
    for (const { name, keys } of inherited.flatMap((group) => group.members)) {
      const member = keys[0] ? members.get(keys[0]) : undefined
      if (member) (member.inheritedAs ??= []).push(`${owner}.${name}`)
    }
  }
}

export function addRelations(exported: ApiSymbol[]): void {
  addInheritedNames(allSymbols(exported))
  const visible = (symbols: ApiSymbol[]): ApiSymbol[] =>
    symbols.flatMap((symbol) => (symbol.hidden ? [] : [symbol, ...visible(symbol.members)]))
  const types = new Map(
    allSymbols(exported)
      .filter(({ kind }) => ['class', 'interface', 'type', 'enum'].includes(kind))
      .flatMap((symbol) => symbol.keys.map((key) => [key, symbol] as const)),
  )
  for (const { name, keys, kind, bases = [], signatures, static: isStatic, inheritedFrom } of visible(
    exported,
  )) {
    for (const base of new Set(bases.flatMap((it) => types.get(it.keys[0]!) ?? [])))
      (base.subtypes ??= []).push({ name, keys })
    if ((kind !== 'function' && kind !== 'method') || inheritedFrom) continue
    const returned = signatures.flatMap(({ returnType }) => (returnType ? returnedKeys(returnType) : []))
    for (const type of new Set(returned.flatMap((key) => types.get(key) ?? []))) {
      // A method of the type itself is no way to get one.
      if (isStatic || !name.startsWith(`${type.name}.`)) (type.returnedBy ??= []).push({ name, keys })
    }
  }
}
