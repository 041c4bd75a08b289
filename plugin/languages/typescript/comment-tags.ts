// Splits a doc comment at its block tags. TypeScript's own parser takes a decorator in an example for a tag.
import { dedent, isBlank } from '../../core/directives/lines.ts'
import { AT_RULES, HIDING_TAGS, isKnownTag, isPragma } from './tag-names.ts'

export interface TagSection {
  /** In lower case and without its `@`; empty for the text before the first tag. */
  tag: string
  /** Its first line is what follows the tag on the same line. */
  text: string
  line: number
}

const LATER_TAG = /(`+).*?\1|\{[^{}]*\}|(?<=\s)@([a-z_][\w-]*)(?=[\s{]|[:.]?$|:\s)/gi
const TAG = /^\s*@([a-z_][\w-]*)(?:[:.,!](?=\s|$)|(?=[\s{]|$))[ \t]*/i

const isSecret = (name: string): boolean => HIDING_TAGS.has(name) || name === 'privateRemarks'

/**
 * Where tags start after the beginning of a line. A word that no tool knows, as in "ask @ada first", is a tag
 * only where a sentence could start.
 */
function laterTags(line: string, currentTag: string): number[] {
  const starts: number[] = []
  for (const { 2: name, index } of line.matchAll(LATER_TAG)) {
    const before = line.slice(0, index).trim()
    if (!name || !before) continue
    const tag = name.toLowerCase()
    const isInSentence = !/(?:[.!?}]|(?:^|\s)@\w+)$/.test(before)
    const endsLine = isBlank(line.slice(index + name.length + 1))
    const isPrivate = currentTag === 'privateremarks' || /@privateremarks\b/i.test(before)
    const isTag = isKnownTag(tag)
      ? !AT_RULES.has(tag) || !isInSentence || endsLine
      : !isInSentence && !isPrivate && /^[a-z]/.test(name)
    // In an example, `// @ts-expect-error` is code.
    const isCode = /@example\b/.test(before) && (!isKnownTag(tag) || isPragma(tag))
    if (isTag && !isCode) starts.push(index)
  }
  return starts
}

function linesOf(comment: string): string[] {
  const [first = '', ...rest] = comment.replace(/^\/\*\*+|\s*\*+\/$/g, '').split('\n')
  const starred = rest.filter((line) => /^\s*\*/.test(line)).length
  // Without a margin of stars, a star starts a list item.
  const hasMargin = starred * 2 > rest.filter((line) => !isBlank(line)).length
  const lines = hasMargin ? rest.map((line) => line.replace(/^\s*\*[ \u00a0]?/, '')) : dedent(rest)
  return [first.trimStart(), ...lines].map((line) => line.replaceAll('*\\/', '*/'))
}

/** For each line, whether it belongs to a code fence that closes. */
export function fencedLines(lines: string[]): boolean[] {
  const fenced = lines.map(() => false)
  for (let index = 0; index < lines.length; index++) {
    const fence = /^\s*(?:@\w+\s+|[-*+]\s+|\d+\.\s+)?(`{3,}(?=[^`]*$)|~{3,})/.exec(lines[index]!)?.[1]
    if (!fence) continue
    const closes = (line: string): boolean => line.trim().startsWith(fence) && /^[`~]+$/.test(line.trim())
    const end = lines.findIndex((line, at) => at > index && closes(line))
    if (end < 0) continue
    fenced.fill(true, index, end + 1)
    index = end
  }
  return fenced
}

/** The sections of a comment, from `/**` to its end, that starts on `firstLine`. */
export function splitComment(comment: string, firstLine: number): TagSection[] {
  const lines = linesOf(comment)
  const fenced = fencedLines(lines)
  const sections: TagSection[] = [{ tag: '', text: '', line: firstLine }]

  lines.forEach((line, index) => {
    const current = (): TagSection => sections.at(-1)!
    const isCode = fenced[index] && !(/^\s*@\w+\s+[`~]{3}/.test(line) && !fenced[index - 1])
    const first = TAG.exec(line)?.[1]
    // A capital or an indent marks a decorator in an example that has no fence.
    const isDecorator = current().tag === 'example' && /^\s*@[A-Z]|^\s{2,}@/.test(line)
    const startsTag = !isCode && !!first && (!isDecorator || isSecret(first))
    if (index > 0 && !startsTag) current().text += '\n'
    const isProse = !isCode && (startsTag || current().tag !== 'example') && line.includes('@')
    const starts = [0, ...(isProse ? laterTags(line, startsTag ? '' : current().tag) : [])]

    starts.forEach((start, at) => {
      const piece = line.slice(start, starts[at + 1])
      const tag = startsTag || at > 0 ? TAG.exec(piece) : null
      if (!tag) current().text += piece
      else
        sections.push({
          tag: tag[1]!.toLowerCase(),
          text: piece.slice(tag[0].length),
          line: firstLine + index,
        })
    })
  })
  return sections
}

/** The index after the bracket that closes the one at the start of `text`, or 0. */
function bracketEnd(text: string, open: string, close: string): number {
  if (!text.startsWith(open)) return 0
  for (let index = 0, depth = 0; index < text.length; index++) {
    if (text[index] === open) depth++
    else if (text[index] === close && --depth === 0) return index + 1
  }
  return 0
}

/** The section without the first `length` characters of its text. */
export function skip(section: TagSection, length: number): TagSection {
  const skipped = section.text.slice(0, length).split('\n').length - 1
  return { ...section, text: section.text.slice(length).replace(/^[ \t]+/, ''), line: section.line + skipped }
}

/** Takes a leading `{Type}` off a section. */
export function takeType(section: TagSection): { type?: string; rest: TagSection } {
  const end = section.text.startsWith('{@') ? 0 : bracketEnd(section.text, '{', '}')
  return end ? { type: section.text.slice(1, end - 1).trim(), rest: skip(section, end) } : { rest: section }
}

/** Reads `{Type} name - text` or `[name=default] text`. */
export function takeName(section: TagSection): { name: string; default?: string; rest: TagSection } {
  const { rest: named } = takeType(section)
  const optionalEnd = bracketEnd(named.text, '[', ']')
  const written = optionalEnd ? named.text.slice(1, optionalEnd - 1) : /^\S*/.exec(named.text)![0]
  const [name = '', ...value] = written.split('=')
  const described = skip(named, optionalEnd || written.length)
  return {
    name: name.trim().replace(/^\.{3}|[:,]$|`|\[\]/g, ''),
    ...(value.length > 0 && { default: value.join('=').trim() }),
    rest: skip(described, /^[-–—:](?=\s)/.test(described.text) ? 1 : 0),
  }
}
