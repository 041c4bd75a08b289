// The meaning of a comment's tags.
import type { ts } from 'ts-morph'
import type { ApiComment, Prose } from '../render/api/model.ts'
import { dedent, isBlank } from '../syntax/lines.ts'
import { skip, takeName, takeType, type Section } from './comment-tags.ts'
import { findComment } from './find-comment.ts'
import { codeSpan, expandInlineTags } from './inline-tags.ts'
import type { Reader } from './reader.ts'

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

/** Tags that speak to compilers and other tools, or repeat what the declaration says. */
const SILENT = new RegExp(
  '^(?:abstract|access|async|augments|class|const|constant|constructor|enum|export|exports|extends|final|' +
    'func|function|generator|hideconstructor|implements|import|instance|interface|kind|member|memberof|method|name|' +
    'namespace|nocollapse|overload|preserve|privateremarks|' +
    'protected|satisfies|sealed|static|this|virtual|license|jsx.*|ts-.*|eslint.*|_.*)$',
)

/** The section's text with no blank edges, and with its later lines no longer hanging under the tag. */
function trimmed({ text, line }: Section, file: string): Prose {
  const [first = '', ...rest] = text.split('\n')
  const lines = [first.trim(), ...dedent(rest)]
  const start = Math.max(
    0,
    lines.findIndex((candidate) => !isBlank(candidate)),
  )
  return { text: lines.slice(start).join('\n').trimEnd(), file, line: line + start }
}

/** Two stretches of one comment as one, in which each line keeps its number where it can. */
function joined(first: Prose | undefined, second: Prose): Prose {
  if (!first) return second
  const gap = second.line - first.line - first.text.split('\n').length + 1
  return { ...first, text: first.text + '\n'.repeat(Math.max(2, gap)) + second.text }
}

/** An example with no fence is all code, as JSDoc has it. */
export function readExample(section: Section, file: string): { title?: Prose; body: Prose } {
  const language = /\.[cm]?jsx?$/.test(file) ? 'js' : file.endsWith('x') ? 'tsx' : 'ts'
  const caption = /^\s*<caption>(.*?)<\/caption>/s.exec(section.text)
  const rest = caption ? skip(section, caption[0].length) : section
  const title = caption && { title: { text: caption[1]!.trim(), file, line: section.line } }
  const body = trimmed(rest, file)
  if (/^\s*(?:```|~~~|:::)/m.test(body.text)) return { ...title, body }
  const code = isBlank(rest.text.split('\n')[0]!) ? body.text : rest.text.trimEnd()
  return { ...title, body: { text: `\`\`\`\`${language}\n${code}\n\`\`\`\``, file, line: body.line - 1 } }
}

/** `@template K, V` describes both at once. */
const asOneName = (section: Section): Section => ({
  ...section,
  text: section.text.replace(/^\w+(?:, *\w+)+(?= +- |\s*$)/, (names) => `[${names}]`),
})

/** The comment written on a declaration, before anything is inherited. */
export function readComment(reader: Reader, node: ts.Node): Doc {
  const doc = noDoc()
  reader.sources.add(node.getSourceFile())
  const sections = reader.isLibrary(node) ? [] : findComment(node)
  if (sections.length === 0) return doc
  const { comment } = doc
  const file = reader.project.relative(node.getSourceFile().fileName)

  function prose(section: Section): Prose {
    const written = trimmed(section, file)
    return { ...written, text: expandInlineTags(reader, node, doc, written).trimEnd() }
  }
  function append(field: 'body' | 'remarks', section: Section): void {
    const added = prose(section)
    if (!isBlank(added.text)) comment[field] = joined(comment[field], added)
  }
  function named(section: Section): NamedTag {
    const { rest, ...tag } = takeName(section)
    const description = prose(rest)
    return { ...tag, line: section.line, ...(description.text && { description }) }
  }
  const undashed = (section: Section): Section => skip(section, /^-\s/.test(section.text) ? 1 : 0)
  const afterFirstLine = (section: Section): Section => skip(section, /^.*/.exec(section.text)![0].length)

  for (const section of sections) {
    const { tag } = section
    const is = (...tags: string[]): boolean => tags.includes(tag)
    const firstLine = section.text.trim().split('\n')[0]!.trim()

    if (is('', 'description', 'desc', 'summary', 'classdesc', 'file', 'fileoverview', 'overview'))
      append('body', section)
    else if (is('typedef', 'callback', 'named')) {
      const { rest, default: initial } = takeName(section)
      append('body', rest)
      if (initial) comment.defaultValue = { text: codeSpan(initial), file, line: section.line }
    } else if (is('property', 'prop')) {
      // Those of a typedef are members, each with its own entry.
      if (!sections.some((it) => it.tag === 'typedef')) (comment.properties ??= []).push(named(section))
    } else if (is('access')) doc.hidden ||= firstLine === 'private' || undefined
    else if (is('yields', 'yield')) {
      const description = prose(undashed(takeType(section).rest))
      if (description.text) (comment.others ??= []).push({ tag: 'yields', description })
    } else if (is('type')) append('body', undashed(takeType(section).rest))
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
      if (firstLine) (comment.examples ??= []).push(readExample(section, file))
    } else if (is('see')) (comment.see ??= []).push(prose(section))
    else if (is('deprecated')) comment.deprecated = prose(section)
    else if (is('default', 'defaultvalue')) comment.defaultValue = prose(section)
    else if (is('inheritdoc')) doc.inherits = { name: firstLine, file, line: section.line }
    else if (is('since', 'category', 'group', 'module')) {
      if (is('since') && firstLine) comment.since = firstLine
      else if (is('category', 'group')) (comment.categories ??= []).push(firstLine)
      if (!isBlank(section.text.split('\n')[0]!)) append('body', afterFirstLine(section))
      else if (is('module')) append('body', section)
    } else if (is('alpha', 'beta', 'experimental', 'internal', 'hidden', 'ignore', 'private')) {
      if (is('alpha', 'beta', 'experimental')) (comment.stability ??= []).push(tag)
      else doc.hidden = true
      append('body', section)
    } else if (is('packagedocumentation', 'public', 'override', 'readonly')) append('body', section)
    else if (!SILENT.test(tag) && firstLine)
      (comment.others ??= []).push({ tag, description: prose(section) })
  }
  return doc
}
