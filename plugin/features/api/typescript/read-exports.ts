// A module's exports, level by level, so that whatever has several names is documented under the shallowest.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { COMPONENT } from '../../../languages/vue/names.ts'
import type { ApiSymbol } from '../model.ts'
import { isFromShim, unreadExport, withExportComment } from './export-path.ts'
import { declarationGroupsOf, type DeclarationGroup } from './declaration-groups.ts'
import { byClaim, exportsOf, positionIn, type Export } from './list-exports.ts'
import type { Block, ModuleContents } from './module-contents.ts'
import { toCode } from './print-code.ts'
import { noDoc } from './read-comment.ts'
import { addEvents } from './read-events.ts'
import { mergedDoc, startSymbol } from './read-members.ts'
import { callDocsOf } from './read-signature.ts'
import { outlineSymbol, readSymbol } from './read-symbol.ts'
import type { Reader } from './reader.ts'
import type { Reuse } from './reuse.ts'
import { asTypeOnly, isTypeOnly } from './type-only.ts'

/** The exports of a module, a namespace or a block, and the list that their entries go in. */
interface Level {
  container: ts.Symbol | undefined
  exports: Export[]
  /** What stands before the name of an export. */
  ownerOf(name: string): string
  members: ApiSymbol[]
  isHidden?: boolean
}

/** The declarations of an export, in groups. Of a global or an augmented name, only what its file declares. */
function ownGroups(reader: Reader, { target, onlyIn }: Export): DeclarationGroup[] {
  return declarationGroupsOf(reader, target).flatMap((group) => {
    const declarations = group.declarations.filter((node) => !onlyIn || node.getSourceFile() === onlyIn)
    return declarations.length > 0 ? { ...group, declarations } : []
  })
}

/** The entry of a type that other files declare too, with only the members that `file` adds. */
function asAddition(reader: Reader, entry: ApiSymbol, target: ts.Symbol, file: ts.SourceFile): ApiSymbol {
  const others = (target.declarations ?? []).filter((node) => node.getSourceFile() !== file)
  if (others.length === 0) return entry
  const place = reader.project.relative(file.fileName)
  const keys = others.flatMap((node) => (!reader.isLibrary(node) && reader.declarationKey(node)) || [])
  const addedBy =
    [...reader.modules].find(([, it]) => reader.project.relative(it) === place)?.[0] ??
    place.replace(/^.*node_modules\//, '')
  const members = entry.members.flatMap((member) =>
    member.source?.file === place ? { ...member, addedBy } : [],
  )
  return { ...entry, keys: [...entry.keys, ...keys], members, inherited: [] }
}

function blockEntry(reader: Reader, { node, kind }: Block): ApiSymbol {
  const isGlobal = !ts.isStringLiteral(node.name)
  // The module that an augmentation names may have an entry under that name.
  const name = isGlobal || kind === 'module' ? node.name.text : `'${node.name.text}'`
  const parts = (node as { symbol?: ts.Symbol }).symbol?.declarations ?? [node]
  const doc = mergedDoc(reader, parts)
  return {
    ...startSymbol(reader, { owner: '', name, kind: 'namespace' }, parts),
    ...callDocsOf(doc),
    hidden: doc.hidden,
    block: kind,
    code: toCode(isGlobal ? 'declare global' : `declare module ${node.name.getText()}`),
  }
}

export function readExports(reader: Reader, contents: ModuleContents, reuse: Reuse): ApiSymbol[] {
  const top: ApiSymbol[] = []
  const homes = new Map<ts.Node, ApiSymbol>()
  const opened = new Set<ts.Symbol>()
  const queue: Level[] = [
    { container: contents.symbol, exports: contents.exports, ownerOf: () => '', members: top },
  ]

  function read(group: DeclarationGroup, level: Level, exported: Export, asType: boolean): ApiSymbol {
    const { container } = level
    const owner = level.ownerOf(exported.name)
    const [declaration] = group.declarations as [ts.Declaration]
    const outline = (): ApiSymbol => outlineSymbol(reader, group, owner, exported.name)
    const asExported = (symbol: ApiSymbol): ApiSymbol =>
      withExportComment(reader, asType ? asTypeOnly(symbol) : symbol, container, exported)
    const home = homes.get(declaration)
    const component = home?.facts?.term === COMPONENT ? home.facts : undefined
    // A tag may use any of a component's names.
    if (component)
      home!.facts = { ...component, aliases: [...(component.aliases ?? []), { name: outline().name }] }
    if (home || group.symbol === contents.symbol)
      return asExported({
        ...outline(),
        ...callDocsOf(noDoc()),
        keys: [],
        hidden: home?.hidden,
        aliasOf: home?.name ?? '',
        ...(component && { facts: { term: COMPONENT, contract: component.contract } }),
      })

    const name = owner ? `${owner}.${exported.name}` : exported.name
    const symbol = reuse.symbol(declaration, name, reader.sources, () => readSymbol(reader, group, outline()))
    const { onlyIn, target } = exported
    const entry = asExported(onlyIn ? asAddition(reader, symbol, target, onlyIn) : symbol)
    // If only this export is hidden, the symbol gets its full entry under another of its names.
    if (!entry.hidden || symbol.hidden) homes.set(declaration, entry)
    if (group.hasExports && exported.symbol !== container?.exports?.get(ts.InternalSymbolName.ExportEquals)) {
      const exports = exportsOf(reader, group.symbol).map((it) => ({ ...it, onlyIn }))
      const isHidden = level.isHidden || entry.hidden
      // Hidden namespaces are not in `homes`, so two that export each other would be opened for ever.
      if (!isHidden || !opened.has(group.symbol))
        queue.push({
          container: group.symbol,
          exports,
          ownerOf: () => entry.name,
          members: entry.members,
          isHidden,
        })
      opened.add(group.symbol)
    }
    return entry
  }

  function readLevel(level: Level): void {
    const { container, exports } = level
    const types = new Set(
      exports.filter((it) => container && isTypeOnly(reader, container, it.name, it.target)),
    )
    const entries = new Map<Export, ApiSymbol[]>()
    for (const item of exports.toSorted(
      (a, b) => Number(types.has(a)) - Number(types.has(b)) || byClaim(a, b),
    )) {
      const groups = isFromShim(item) ? [] : ownGroups(reader, item)
      const isUnread = groups.length === 0 && !item.onlyIn
      entries.set(
        item,
        isUnread
          ? [unreadExport(reader, level.ownerOf(item.name), container, item)]
          : groups.map((group) => read(group, level, item, types.has(item))),
      )
    }
    // The checker lists functions first, since they are hoisted.
    const file = container?.declarations?.[0]?.getSourceFile()
    const positions = new Map(
      exports.map((item) => [item, positionIn(reader, item.onlyIn ?? file, item.symbol)]),
    )
    const inOrder = exports.toSorted((a, b) => positions.get(a)! - positions.get(b)!)
    level.members.push(...inOrder.flatMap((item) => entries.get(item)!))
  }

  // The members of a block go by their own names, unless something before them has the name.
  const taken = new Set(contents.exports.map(({ name }) => name))
  const exported = new Set(contents.exports.map(({ target }) => target))
  const blocks = contents.blocks.flatMap((block) => {
    const exports = block.exports.filter(({ target }) => block.kind === 'module' || !exported.has(target))
    if (block.kind === 'addition' && exports.length === 0) return []
    const entry = blockEntry(reader, block)
    const clashes = new Set(exports.map(({ name }) => name).filter((name) => taken.has(name)))
    for (const { name } of exports) taken.add(name)
    const ownerOf = (name: string): string => (clashes.has(name) ? entry.name : '')
    const container = block.kind === 'module' ? block.symbol : undefined
    queue.push({ container, exports, ownerOf, members: entry.members, isHidden: entry.hidden })
    return entry
  })

  // Hidden levels come last, so that no public name is left as an alias of a hidden one.
  while (queue.length > 0)
    readLevel(
      queue.splice(
        Math.max(
          0,
          queue.findIndex((it) => !it.isHidden),
        ),
        1,
      )[0]!,
    )
  top.push(...blocks)
  addEvents(reader, homes, top, contents.node?.getSourceFile())
  return top
}
