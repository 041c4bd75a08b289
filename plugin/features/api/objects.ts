import { writtenDefault, type Contract } from '../../core/links/contract.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { allSymbols, type ApiModule, type ApiSymbol } from './model.ts'
import { ownCommentsOf, introOf, isCommented, plainSummary } from './summary.ts'

/** The symbol that an alias stands for; nothing if that is the module itself. Any other symbol is itself. */
export function originalOf(module: ApiModule, symbol: ApiSymbol): ApiSymbol | undefined {
  const { aliasOf, kind } = symbol
  if (aliasOf === undefined) return symbol
  const search = (symbols: ApiSymbol[]): ApiSymbol | undefined =>
    symbols.find((it) => it.name === aliasOf && it.kind === kind) ??
    (symbols.length > 0
      ? search(symbols.flatMap((it) => (it.block || aliasOf.startsWith(`${it.name}.`) ? it.members : [])))
      : undefined)
  return aliasOf ? search(module.members) : undefined
}

/** A copy of a symbol and its members that goes by another name. */
export function renamed(symbol: ApiSymbol, { name, shortName }: ApiSymbol): ApiSymbol {
  const copy = structuredClone(symbol)
  for (const each of allSymbols([copy]))
    Object.assign(each, { name: name + each.name.slice(symbol.name.length) })
  return { ...copy, shortName }
}

export function isDeprecated({ comment, signatures, code }: ApiSymbol): boolean {
  return (
    !!comment.deprecated ||
    (!code && signatures.length > 0 && signatures.every((it) => it.comment.deprecated))
  )
}

function signatureOf({ code, signatures, kind }: ApiSymbol): string | undefined {
  const lines = [code, ...(kind === 'type' ? [] : signatures.map((it) => it.code))].flatMap(
    (it) => it?.text ?? [],
  )
  return lines.join('\n') || undefined
}

/** The defaults that the signature does not show. */
function contractOf({ comment, signatures }: ApiSymbol): Contract | undefined {
  const options = signatures.flatMap(({ parameters }) =>
    parameters.flatMap(({ name, isProperty, default: initial }) =>
      // Without the parameter's own name, which may change.
      isProperty && initial ? [[name.slice(name.indexOf('.') + 1), writtenDefault(initial)] as const] : [],
    ),
  )
  if (options.length === 0 && !comment.defaultValue) return undefined
  return {
    ...writtenDefault(comment.defaultValue?.text),
    ...(options.length > 0 && { optionDefaults: Object.fromEntries(options) }),
  }
}

/** A symbol as the site's index knows it. */
export function objectOf(module: ApiModule, symbol: ApiSymbol): DocObject {
  const original = originalOf(module, symbol) ?? symbol
  const intro = introOf(original) ?? introOf(symbol)
  const signature = signatureOf(original)
  const contract = contractOf(original)
  const since = ownCommentsOf(symbol).find((comment) => comment.since)?.since
  // Of several overloads, one that was added later does not date the whole.
  const isDated = symbol.comment.since ?? symbol.signatures.every(({ comment }) => comment.since === since)
  // A default export and its members also go by its declared name.
  const main = symbol.name.startsWith('default')
    ? module.members.find(({ name }) => name === 'default')
    : undefined
  const declared = !main?.aliasOf && main?.declaredName
  const aliases = [
    declared && /^default(?:\.|$)/.test(symbol.name) ? symbol.name.replace('default', () => declared) : [],
    symbol.inheritedFrom ? `${symbol.inheritedFrom.name}.${symbol.shortName}` : [],
    symbol.inheritedAs ?? [],
  ].flat()
  const allAliases = [...aliases.map((name) => ({ name })), ...(symbol.facts?.aliases ?? [])]
  return {
    name: symbol.name,
    kind: symbol.kind,
    module: module.name,
    ...(module.language && { language: module.language }),
    ...(symbol.static && { static: true }),
    ...(signature && { signature }),
    ...(contract && { contract }),
    ...((intro || isCommented(original)) && { summary: intro ? plainSummary(intro) : '' }),
    ...(since && isDated && { since }),
    ...((isDeprecated(symbol) || isDeprecated(original)) && { deprecated: true }),
    ...(symbol.keys.length > 0 && { declarations: symbol.keys }),
    ...symbol.facts,
    ...(allAliases.length > 0 && { aliases: allAliases }),
  }
}

const shownOf = (symbols: ApiSymbol[], isDeep: boolean): ApiSymbol[] =>
  symbols.flatMap((symbol) => {
    if (symbol.hidden || symbol.block === 'addition' || (symbol.kind === 'event' && !isDeep)) return []
    const isOpened = isDeep || symbol.block || symbol.kind === 'namespace'
    return [...(symbol.block ? [] : [symbol]), ...(isOpened ? shownOf(symbol.members, isDeep) : [])]
  })

/** The public exports of a module and of its namespaces, and if `isDeep` all their members. */
export const publicSymbols = (module: ApiModule, isDeep = false): DocObject[] =>
  shownOf(module.members, isDeep).map((symbol) => objectOf(module, symbol))

export function moduleObject({ name, language, keys, comment }: ApiModule): DocObject {
  return {
    name,
    kind: 'module',
    module: name,
    ...(language && { language }),
    declarations: keys,
    ...(comment.body && { summary: plainSummary(comment.summary ?? comment.body) }),
    ...(comment.since && { since: comment.since }),
    ...(comment.deprecated && { deprecated: true }),
  }
}
