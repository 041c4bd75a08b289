// JSDoc's `@event Oven#cold`: a comment that stands for an event, and for no code.
import type { ApiSymbol } from '../model.ts'
import { parseLinkTarget } from '../../../core/links/link-target.ts'
import { takeType, type TagSection } from '../../../languages/typescript/comment-tags.ts'
import { commentsBefore, eventName, isAboutOther } from '../../../languages/typescript/find-comment.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { toCode } from './print-code.ts'
import { readSections } from './read-comment.ts'
import { startSymbol } from './read-members.ts'
import { callDocsOf } from './read-signature.ts'
import type { Reader } from './reader.ts'
import { resolveName } from './resolve-name.ts'

/** `Oven#cold`, `Oven#event:cold` or `Oven.event:cold`. A dot alone may be part of the event's name. */
const EVENT_PATH = /^(?:([^"]*)(?:[#~]|\.(?=event:)))?(.*)$/

/** The event comments of a file, each with the node or the closing brace that follows it. */
function eventComments(file: ts.SourceFile): { sections: TagSection[]; node: ts.Node }[] {
  const found = new Map<number, { sections: TagSection[]; node: ts.Node }>()
  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node) || ts.isJsxText(node) || !node.getFullText().includes('@event')) return
    for (const comment of node.kind === ts.SyntaxKind.SyntaxList || node === file
      ? []
      : commentsBefore(node)) {
      if (!found.has(comment.pos) && eventName(comment.sections) && isAboutOther(comment, node))
        found.set(comment.pos, { sections: comment.sections, node })
    }
    node.getChildren().forEach(visit)
  }
  visit(file)
  return [...found.values()]
}

/**
 * Adds each event to the entry of its owner, which `homes` has by declaration. One with no owner belongs to
 * the module whose file holds it.
 */
export function addEvents(
  reader: Reader,
  homes: Map<ts.Node, ApiSymbol>,
  top: ApiSymbol[],
  moduleFile?: ts.SourceFile,
): void {
  const files = new Set([...homes.keys()].map((node) => node.getSourceFile()))
  for (const file of reader.program.getSourceFiles()) {
    const isRead = files.has(file) || (!reader.isLibrary(file) && reader.project.owns(file.fileName))
    if (!isRead || !file.text.includes('@event')) continue
    for (const { sections, node } of eventComments(file)) {
      const tagged = (name: string): TagSection | undefined => sections.find(({ tag }) => tag === name)
      const [, qualifier, written = ''] = EVENT_PATH.exec(eventName(sections)!)!
      const ownerName = qualifier ?? tagged('memberof')?.text.split(/\s/)[0]!.replace(/#$/, '')
      const holders = ownerName
        ? (resolveName(reader, ownerName, node)?.symbol?.declarations ?? [])
        : [ts.findAncestor(node.parent, (it) => homes.has(it))]
      const owner = holders.map((it) => it && homes.get(it)).find(Boolean)
      const isModules = !owner && (file === moduleFile || (!ownerName && files.has(file)))
      if (!owner && !isModules) continue

      const name = written.replace(/^event:|"/g, '')
      const prefix = owner?.name ?? (ownerName ? parseLinkTarget(ownerName).name : '')
      const members = owner?.members ?? top
      const start = startSymbol(reader, { owner: prefix, name, kind: 'event' }, [])
      if (members.some((it) => it.kind === 'event' && it.name === start.name)) continue
      const doc = readSections(reader, node, sections)
      const type = tagged('type') && takeType(tagged('type')!).type
      members.push({
        ...start,
        ...callDocsOf(doc),
        hidden: doc.hidden,
        source: { file: reader.project.relative(file.fileName), line: tagged('event')!.line },
        ...(type && {
          code: toCode(
            `${/^[\w$]+$/.test(name) ? name : JSON.stringify(name)}: ${type.replace(/\s+/g, ' ')}`,
          ),
        }),
      })
    }
  }
}
