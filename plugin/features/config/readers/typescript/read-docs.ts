// What the comment on a property says of an option.
import type { LinkMeaning } from '../../../../core/links/objects.ts'
import type { Project } from '../../../../core/project/project.ts'
import { splitLink } from '../../../../languages/markdown/link-rule.ts'
import { takeName, takeType, type TagSection } from '../../../../languages/typescript/comment-tags.ts'
import { readExample, trimmed, type CommentText } from '../../../../languages/typescript/comment-text.ts'
import { findComment, lineOf } from '../../../../languages/typescript/find-comment.ts'
import { HIDING_TAGS, MODIFIER_TAGS, STABILITY_TAGS } from '../../../../languages/typescript/tag-names.ts'
import { TOOL_TAGS, UNSHOWN_TAGS, isPragma } from '../../../../languages/typescript/tag-names.ts'
import { ts } from '../../../../languages/typescript/ts-morph.cjs'
import type { Compilation } from '../../../../languages/typescript/workspace.ts'
import type { KeyDocs, Prose } from '../../model.ts'

const TEXT_TAGS = ['', 'description', 'desc', 'summary', 'remarks', 'remark']

/** In JavaScript, an option may be a `@property {number} [port=80] Text.` of a typedef. */
function sectionsOf(node: ts.Node): TagSection[] {
  if (!ts.isJSDocPropertyTag(node)) return findComment(node)
  const line = lineOf(node.getSourceFile(), node.getStart())
  const written = node.getText().replace(/^@\w+\s*|[\s*]*$/g, '')
  const { rest, default: initial } = takeName({ tag: '', text: written.replace(/\n\s*\* ?/g, '\n'), line })
  return [rest, ...(initial ? [{ tag: 'default', text: initial, line }] : [])]
}

function meaningOf(compilation: Compilation, node: ts.Node, target: string): LinkMeaning | undefined {
  const { checker, declarationKeys } = compilation
  const [first = '', ...members] = target.replace(/\(\)$/, '').split(/[.#]/)
  const { Value, Type, Namespace, Alias } = ts.SymbolFlags
  let symbol =
    checker.getTypeAtLocation(node.parent).getProperty(first) ??
    checker.resolveName(first, node, Value | Type | Namespace | Alias, false)
  for (const member of members) {
    if (symbol && symbol.flags & Alias) symbol = checker.getAliasedSymbol(symbol)
    const type =
      symbol && (symbol.flags & Type ? checker.getDeclaredTypeOfSymbol : checker.getTypeOfSymbol)(symbol)
    symbol = type?.getNonNullableType().getProperty(member)
  }
  return symbol && { declarations: declarationKeys(symbol), isFallback: true }
}

export function readDocs(
  project: Project,
  compilation: Compilation,
  property: ts.Symbol,
): { docs: KeyDocs; isHidden: boolean } {
  const docs: KeyDocs = {}
  const node = property.declarations?.find((it) => !compilation.isLibrary(it) && sectionsOf(it).length > 0)
  if (!node) return { docs, isHidden: false }
  const file = project.relative(node.getSourceFile().fileName)
  const sections = sectionsOf(node)

  function linked(text: CommentText): Prose {
    const links = [...text.text.matchAll(/\{@link\w*\s+([^}]*)\}/g)].flatMap(([, inside]) => {
      const { target } = splitLink(inside!)
      const meaning = meaningOf(compilation, node!, target)
      return meaning ? [[target, meaning] as const] : []
    })
    return links.length > 0 ? { ...text, links: Object.fromEntries(links) } : text
  }
  const prose = (section: TagSection): Prose => linked(trimmed(section, file))

  function describe(added: Prose): void {
    const { description: first } = docs
    if (!added.text) return
    // Blank lines stand in for the tags between, so that each line keeps its number.
    const gap = first ? Math.max(2, added.line - first.line - first.text.split('\n').length + 1) : 0
    docs.description = first
      ? {
          ...first,
          text: first.text + '\n'.repeat(gap) + added.text,
          links: { ...first.links, ...added.links },
        }
      : added
  }

  let isPrivate = false
  for (const section of sections) {
    const { tag } = section
    const isModifier = MODIFIER_TAGS.has(tag) || STABILITY_TAGS.has(tag)
    // In TSDoc a modifier does not end the block that it stands in.
    if (!isModifier) isPrivate = UNSHOWN_TAGS.has(tag)
    if (STABILITY_TAGS.has(tag)) (docs.stability ??= []).push(tag)
    if (isPrivate || TOOL_TAGS.has(tag) || isPragma(tag) || ['category', 'group'].includes(tag)) continue

    if (TEXT_TAGS.includes(tag) || isModifier) describe(prose(section))
    else if (tag === 'type') describe(prose(takeType(section).rest))
    else if (tag === 'default' || tag === 'defaultvalue') docs.default = prose(section)
    else if (tag === 'deprecated') docs.deprecated = prose(section)
    else if (tag === 'since') docs.since = section.text.trim().split('\n')[0]
    else if (tag === 'see') (docs.see ??= []).push(prose(section))
    else if (tag === 'example') {
      const { title, body } = readExample(section, file)
      if (section.text.trim()) (docs.examples ??= []).push(...(title ? [title] : []), linked(body))
    } else {
      const other = prose(section)
      if (other.text)
        describe({ ...other, text: `**${tag[0]!.toUpperCase()}${tag.slice(1)}:** ${other.text}` })
    }
  }
  return { docs, isHidden: sections.some(({ tag }) => HIDING_TAGS.has(tag)) }
}
