// The meaning of a comment's tags.
import type { ApiComment, Prose } from '../model.ts'
import { isBlank } from '../../../core/directives/lines.ts'
import { codeSpan } from '../../../core/text/fence.ts'
import { skip, takeName, takeType, type TagSection } from '../../../languages/typescript/comment-tags.ts'
import { readExample, trimmed } from '../../../languages/typescript/comment-text.ts'
import { eventName, findComment, isStripped } from '../../../languages/typescript/find-comment.ts'
import { expandInlineTags } from './inline-tags.ts'
import type { Reader } from './reader.ts'
import {
  DECLARING_TAGS,
  HIDING_TAGS,
  MODIFIER_TAGS,
  STABILITY_TAGS,
  TOOL_TAGS,
  UNSHOWN_TAGS,
  isPragma,
} from '../../../languages/typescript/tag-names.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'

export interface NamedTag {
  name: string
  default?: string
  description?: Prose
  line: number
}

/** A comment, with the tags that only make sense beside the declaration. */
export interface Doc {
  comment: ApiComment
  parameters: NamedTag[]
  typeParameters: NamedTag[]
  returns?: Prose
  hidden?: boolean
  /** The target of `{@inheritDoc}`; an empty name means the base. */
  inherits?: { name: string; file: string; line: number }
}

export const noDoc = (): Doc => ({ comment: {}, parameters: [], typeParameters: [] })

/** Two stretches of one comment as one, in which each line keeps its number. */
function joined(first: Prose | undefined, second: Prose): Prose {
  if (!first) return second
  const start = first.text.split('\n').length + 1
  const later = [{ file: second.file, line: second.line, index: 0 }, ...(second.origins ?? [])]
  return {
    ...first,
    text: `${first.text}\n\n${second.text}`,
    ...(second.links && { links: { ...first.links, ...second.links } }),
    origins: [...(first.origins ?? []), ...later.map((it) => ({ ...it, index: it.index + start }))],
  }
}

/** `@template K, V` describes both at once. */
const asOneName = (section: TagSection): TagSection => ({
  ...section,
  text: section.text.replace(/^(\{.*?\} *)?(\w+(?:, *\w+)+)(?= +- |\s*$)/, '[$2]'),
})

const firstLineOf = ({ text }: TagSection): string => text.trim().split('\n')[0]!.trim()
const undashed = (section: TagSection): TagSection => skip(section, /^-\s/.test(section.text) ? 1 : 0)
const afterFirstLine = (section: TagSection): TagSection => skip(section, /^.*/.exec(section.text)![0].length)

/** What is left of `@constant {number} LIMIT - The most.` without the type and the name. */
function afterDeclaration(section: TagSection, node: ts.Node): TagSection {
  const { rest } = takeType(section)
  const [word = ''] = /^\S*/.exec(rest.text)!
  const isName =
    /^\S+[ \t]*(?:$|\n|- )/.test(rest.text) || word === (node as ts.NamedDeclaration).name?.getText()
  return undashed(isName ? skip(rest, word.length) : rest)
}

const hides = (section: TagSection): boolean =>
  HIDING_TAGS.has(section.tag) || (['access', 'api'].includes(section.tag) && /^private\b/.test(section.text))

/** The comment written on a declaration, before anything is inherited. */
export function readComment(reader: Reader, node: ts.Node): Doc {
  const file = node.getSourceFile()
  reader.sources.add(file)
  if (reader.isLibrary(node)) return noDoc()
  const doc = readSections(reader, node, findComment(node))
  const strips = reader.program.getCompilerOptions().stripInternal && reader.project.owns(file.fileName)
  return strips && isStripped(node) ? { ...doc, hidden: true } : doc
}

/** The meaning of a comment whose names are looked up at `node`. */
export function readSections(reader: Reader, node: ts.Node, sections: TagSection[]): Doc {
  const doc = noDoc()
  if (sections.length === 0) return doc
  const { comment } = doc
  const file = reader.project.relative(node.getSourceFile().fileName)
  // In TSDoc a modifier does not end the block that it stands in.
  let isInPrivateRemarks = false

  const prose = (section: TagSection): Prose =>
    expandInlineTags(reader, node, doc, trimmed(section, file), section.tag === 'see')
  function append(field: 'body' | 'remarks' | 'summary', section: TagSection): void {
    const added = isInPrivateRemarks ? undefined : prose(section)
    if (added && !isBlank(added.text)) comment[field] = joined(comment[field], added)
  }
  function named(section: TagSection): NamedTag {
    const { rest, ...tag } = takeName(section)
    const description = prose(rest)
    return { ...tag, line: section.line, ...(description.text && { description }) }
  }
  function addField(tag: string, description: Prose): void {
    if (description.text) (comment.others ??= []).push({ tag, description })
  }
  /** An event's name links to its entry, where it has one. */
  function eventField(section: TagSection): Prose {
    const [name = ''] = /^[^\s{`]*/.exec(section.text)!
    const written = prose({ ...section, text: (name && `{@link ${name}}`) + section.text.slice(name.length) })
    return name
      ? { ...written, links: { ...written.links, [name]: { declarations: [], isFallback: true } } }
      : written
  }

  const hiding = sections.filter(hides)
  if (hiding.length > 0 && hiding.every(({ tag }) => tag === 'internal')) comment.isInternal = true
  for (const section of sections) {
    const { tag } = section
    const is = (...tags: string[]): boolean => tags.includes(tag)
    const firstLine = firstLineOf(section)
    const isModifier = MODIFIER_TAGS.has(tag) || HIDING_TAGS.has(tag) || STABILITY_TAGS.has(tag)
    if (!isModifier && !DECLARING_TAGS.has(tag)) isInPrivateRemarks = is('privateremarks')
    if (hides(section)) doc.hidden = true
    if (STABILITY_TAGS.has(tag) && !comment.stability?.includes(tag)) (comment.stability ??= []).push(tag)

    if (is('', 'description', 'desc', 'classdesc', 'file', 'fileoverview', 'overview'))
      append('body', section)
    else if (isModifier) append('body', takeType(section).rest)
    else if (DECLARING_TAGS.has(tag)) append('body', afterDeclaration(section, node))
    else if (TOOL_TAGS.has(tag) || is('access', 'api')) {
      // A type, as after `@extends`, may run over several lines.
      append('body', afterFirstLine(takeType(section).rest))
    } else if (is('summary')) append('summary', section)
    else if (is('typedef', 'callback', 'named')) {
      const { rest, default: initial } = takeName(section)
      append('body', rest)
      if (initial) comment.defaultValue = { text: codeSpan(initial), file, line: section.line }
    } else if (is('property', 'prop')) {
      const { type } = takeType(section)
      // Those of a typedef are members, each with its own entry.
      if (!sections.some((it) => it.tag === 'typedef'))
        (comment.properties ??= []).push({
          ...named(section),
          ...(type && { type: { text: type, links: [] } }),
        })
    } else if (is('event')) {
      const name = eventName([section]) ?? ''
      append('body', undashed(skip(takeType(section).rest, name.length)))
      ;(comment.categories ??= []).push('Events')
    } else if (is('fires', 'emits', 'listens')) addField(is('listens') ? tag : 'fires', eventField(section))
    else if (is('yields', 'yield')) addField('yields', prose(undashed(takeType(section).rest)))
    else if (is('type')) append('body', undashed(takeType(section).rest))
    else if (is('remarks', 'remark')) append('remarks', section)
    else if (is('param', 'arg', 'argument')) doc.parameters.push(named(section))
    else if (is('typeparam', 'template')) doc.typeParameters.push(named(asOneName(section)))
    else if (is('returns', 'return')) {
      const returns = prose(undashed(takeType(section).rest))
      if (returns.text) doc.returns = returns
    } else if (is('throws', 'throw', 'exception')) {
      const { type, rest } = takeType(section)
      ;(comment.throws ??= []).push({ ...(type && { type }), description: prose(undashed(rest)) })
    } else if (is('example')) {
      const example = firstLine && readExample(section, file)
      if (example)
        (comment.examples ??= []).push({
          ...example,
          body: expandInlineTags(reader, node, doc, example.body),
        })
    } else if (is('see')) (comment.see ??= []).push(prose(section))
    else if (is('deprecated')) comment.deprecated ??= prose(section)
    else if (is('default', 'defaultvalue')) comment.defaultValue = prose(section)
    else if (is('inheritdoc'))
      doc.inherits = { name: section.text.split('\n')[0]!.trim(), file, line: section.line }
    else if (is('since', 'category', 'group', 'module')) {
      if (is('since') && firstLine) comment.since ??= firstLine
      else if (is('category', 'group')) (comment.categories ??= []).push(firstLine)
      if (!isBlank(section.text.split('\n')[0]!)) append('body', afterFirstLine(section))
      else if (is('module')) append('body', section)
    } else if (!UNSHOWN_TAGS.has(tag) && !isPragma(tag)) addField(tag, prose(section))
  }
  if (comment.summary) {
    comment.summary.isSummary = true
    comment.body ??= comment.summary
  }
  return doc
}
