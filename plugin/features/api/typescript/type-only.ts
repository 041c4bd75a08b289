// `export type { Handle }` gives an importer the type of a class or a function, and nothing to call.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol, Code } from '../model.ts'
import type { Reader } from './reader.ts'

/** Whether `module` exports the value `target` as a type alone, in any of the ways to say so. */
export function isTypeOnly({ checker }: Reader, module: ts.Symbol, name: string, target: ts.Symbol): boolean {
  const isPlainModule =
    module.flags & ts.SymbolFlags.ValueModule &&
    module.declarations?.every((node) => ts.isSourceFile(node) || ts.isModuleDeclaration(node)) &&
    !module.exports?.has(ts.InternalSymbolName.ExportEquals)
  if (!isPlainModule || !(target.flags & ts.SymbolFlags.Value)) return false
  return (
    !!checker.tryGetMemberInModuleExports(name, module) && !checker.getTypeOfSymbol(module).getProperty(name)
  )
}

function replaceStart({ text, links }: Code, start: RegExp, replacement: string): Code {
  const changed = text.replace(start, replacement)
  const shift = changed.length - text.length
  return {
    text: changed,
    links: links.map((it) => ({ ...it, start: it.start + shift, end: it.end + shift })),
  }
}

/** The entry without what an importer cannot use, such as a constructor. It keeps its kind, since the kind is part of its URL. */
export function asTypeOnly(symbol: ApiSymbol): ApiSymbol {
  const { kind, code, shortName, signatures, members } = symbol
  if (kind === 'interface' || kind === 'type') return symbol
  const marked = { ...symbol, typeOnly: true }
  if (symbol.aliasOf !== undefined) return marked
  if (kind === 'class')
    return { ...marked, members: members.filter((it) => it.kind !== 'constructor' && !it.static) }
  if (kind === 'variable') return { ...marked, code: code && replaceStart(code, /^(?:const|let)/, 'typeof') }
  if (kind !== 'function') return marked
  return {
    ...marked,
    modifiers: [],
    code: { text: `typeof ${shortName}`, links: [] },
    signatures: signatures.map((it) => ({ ...it, code: replaceStart(it.code, /^[^<(]*/, '') })),
  }
}
