// Tags that say what a symbol is, such as `@enum` and `@readonly`, as opposed to those that describe it.
import { findComment } from '../../../languages/typescript/find-comment.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { hasModifier, type Reader } from './reader.ts'

/** Whether the comment of a declaration has one of these tags, which are in lower case. */
export function isTagged(reader: Reader, node: ts.Node | undefined, ...tags: string[]): boolean {
  if (!node || reader.isLibrary(node)) return false
  reader.sources.add(node.getSourceFile())
  return findComment(node).some(({ tag }) => tags.includes(tag))
}

const MODIFIERS = {
  private: ts.ModifierFlags.Private,
  protected: ts.ModifierFlags.Protected,
  static: ts.ModifierFlags.Static,
  abstract: ts.ModifierFlags.Abstract,
  override: ts.ModifierFlags.Override,
}

const MODIFIER_TAGS = ['protected', 'abstract', 'override']

/** The modifiers of a member, as keywords or as tags, but for `readonly`, which a mapped type can change. */
export const modifiersOf = (reader: Reader, node: ts.Node | undefined): string[] =>
  Object.entries(MODIFIERS).flatMap(([word, flag]) =>
    node && (hasModifier(node, flag) || (MODIFIER_TAGS.includes(word) && isTagged(reader, node, word)))
      ? word
      : [],
  )
