// What props, events and slots have in common.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { WrittenComment } from '../../../languages/vue/component-file.ts'
import { splitComment } from '../../../languages/typescript/comment-tags.ts'
import { partKeys, type PartKind } from '../../../languages/vue/names.ts'
import type { ApiSymbol } from '../model.ts'
import { saysSomething } from '../typescript/inherit-comment.ts'
import { plain, printNode, printType } from '../typescript/print-code.ts'
import { noDoc, readSections, type Doc } from '../typescript/read-comment.ts'
import { mergedDoc, startSymbol } from '../typescript/read-members.ts'
import { callDocsOf } from '../typescript/read-signature.ts'
import type { Reader } from '../typescript/reader.ts'
import { some } from '../../../languages/typescript/type-facts.ts'
import { declarationOf, referredType, whereDocumented } from '../typescript/where-documented.ts'
import type { ComponentType } from './component-type.ts'
import type { Definition } from './definition.ts'

/** A component that is being read. */
export interface Component {
  reader: Reader
  entry: ApiSymbol
  type: ComponentType
  definition: Definition
}

export const readWritten = (reader: Reader, node: ts.Node, { text, line }: WrittenComment): Doc =>
  readSections(reader, node, splitComment(text, line))

export const firstSaid = (docs: (Doc | undefined)[]): Doc =>
  docs.find((doc) => doc && (saysSomething(doc) || doc.hidden || Object.keys(doc.comment).length > 0)) ??
  noDoc()

/** A part with its name, place and comment. Of `declarations`, the first that has a comment gives it. */
export function startPart(
  { reader, entry }: Component,
  kind: PartKind,
  name: string,
  declarations: readonly ts.Node[],
  more?: Doc,
): ApiSymbol {
  const doc = firstSaid([...declarations.map((node) => mergedDoc(reader, [node])), more])
  const start = startSymbol(reader, { owner: entry.name, name, kind }, declarations)
  return {
    ...start,
    ...callDocsOf(doc),
    // The key of its declaration belongs to the entry of the type that declares it.
    keys: partKeys(entry.keys, kind, name),
    source: start.source ?? entry.source,
    hidden: doc.hidden,
  }
}

/** A written type, unless it has a `typeof`, which names something inside the component that no reader can see. */
export const readable = (written: ts.TypeNode | undefined): ts.TypeNode | undefined =>
  written && !some(written, ts.isTypeQueryNode) ? written : undefined

/** A name as a key of an object type. */
export const asKey = (name: string): string =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : `'${name.replace(/['\\]/g, '\\$&')}'`

/** A type for a contract. A union is spelled out, so that a member that it loses is seen. */
export const contractType = (reader: Reader, type: ts.Type, optional = false): string =>
  type.isUnion()
    ? type.types
        .filter(({ flags }) => !optional || !(flags & ts.TypeFlags.Undefined))
        .map((branch) => {
          const text = plain(printType(reader, branch, { asWritten: true }))
          return branch.getCallSignatures().length > 0 && !branch.aliasSymbol ? `(${text})` : text
        })
        .join(' | ')
        .replace('false | true', 'boolean')
    : plain(printType(reader, type, { asWritten: true }))

/** The declarations of the types that `written` names and that have no entry, where a change would else go unseen. */
export function undocumentedTypes(
  reader: Reader,
  written: readonly (ts.Node | undefined)[],
): string | undefined {
  const found = new Set<ts.Node>()
  const visit = (node: ts.Node, isOutermost: boolean): void =>
    void some(node, (part) => {
      const declaration = declarationOf(referredType(reader, part))
      if (!declaration || found.has(declaration)) return false
      if (!['nowhere', 'elsewhere'].includes(whereDocumented(reader, declaration))) return false
      // The contract's own type has the members of an outermost union.
      const isSpelledOut =
        isOutermost &&
        part === node &&
        ts.isTypeAliasDeclaration(declaration) &&
        !some(declaration, ts.isTypeLiteralNode)
      if (!isSpelledOut) found.add(declaration)
      visit(declaration, false)
      return false
    })
  for (const node of written) if (node) visit(node, true)
  return [...found].map((node) => plain(printNode(reader, node))).join(' ') || undefined
}
