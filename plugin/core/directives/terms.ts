// The curated body of `autoprogram` and the API directives:
//
//   Intro text.
//
//   name                      a term that starts a block, with its text indented under it
//       Text.
//
//       inner : @replace      terms nest
//           Text.
//
//   name inner : @before      the flat form, which runs to the next term
//   Text.
import { Problem, didYouMean } from '../project/problem.ts'
import type { Content } from '../content/nodes.ts'
import type { Origin } from '../links/objects.ts'
import type { DirectiveCall } from './directive.ts'
import { closingLine, dedent, indentOf, isBlank, literalEnd, parseOpening } from './lines.ts'

const MODES = ['before', 'after', 'replace', 'skip'] as const

export interface Term {
  /** The terms that it is nested in, then its own: `['install', '--upgrade']`, or `['install --force']`. */
  names: string[]
  mode: (typeof MODES)[number]
  content: Content
  at: Origin
}

export interface CuratedBody {
  intro: Content
  terms: Term[]
}

type Body = Pick<DirectiveCall, 'body' | 'bodyAt' | 'markdown'>

/** Lines that Markdown already gives a meaning, so that indentation under them is no sign of a term. */
const MARKDOWN_BLOCK = /^(?:[-+*]\s|\d+[.)]\s|[>#|]|<[a-z!/][^>]*\s|:::|\[\^)/i

function readTermLine(line: string, at: Origin): { name: string; mode?: Term['mode'] } {
  const classifier = /\s:\s+@(\w+)$/.exec(line.trim())
  const written = line.trim().slice(0, classifier?.index).trim()
  // Backticks and backslashes are how a name survives a formatter.
  const name = /^`[^`]+`$/.test(written) ? written.slice(1, -1) : written.replace(/\\([^\w\s])/g, '$1')
  if (!classifier) return { name }
  const mode = MODES.find((known) => known === classifier[1])
  if (mode) return { name, mode }
  const hint = didYouMean(
    `@${classifier[1]}`,
    MODES.map((known) => `@${known}`),
  )
  throw new Problem(
    `unknown classifier "@${classifier[1]}"`,
    hint ?? 'use @before, @after, @replace or @skip',
    at,
  )
}

/** The last line of the fence, comment or directive that opens at `index`, inside which nothing is a term. */
function blockEnd(lines: string[], index: number): number {
  const lineAt = (at: number): string | undefined => lines[at]
  const end = parseOpening(lines[index]!.trim()) ? closingLine(lineAt, index) : literalEnd(lineAt, index)
  return end ?? index
}

function parseLevel(body: Body, lines: string[], offset: number, parents: string[]): CuratedBody {
  const intro: Content[] = []
  const terms: Term[] = []
  let owner = intro
  let textStart = 0

  function endText(end: number): void {
    const text = lines.slice(textStart, end).join('\n')
    if (!isBlank(text)) owner.push(body.markdown(text, offset + textStart))
  }

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!
    const end = blockEnd(lines, index)
    if (end > index || isBlank(line)) {
      index = end
      continue
    }
    const at = body.bodyAt(offset + index)
    const { name, mode } = readTermLine(line, at)
    if (mode && indentOf(line) >= 4) {
      throw new Problem(
        `the term "${name}" is indented, but stands under no other term`,
        `a formatter may have moved it; write it flat, with its command or class first: "NAME ${name} : @${mode}"`,
        at,
      )
    }
    const next = lines[index + 1] ?? ''
    const hasIndentedText = !isBlank(next) && indentOf(next) > indentOf(line) + 1
    const startsBlock = (index === textStart || isBlank(lines[index - 1]!)) && indentOf(line) === 0
    if (!mode && !(startsBlock && hasIndentedText && !MARKDOWN_BLOCK.test(line))) continue

    endText(index)
    const content: Content[] = []
    const names = [...parents, name]
    terms.push({ names, mode: mode ?? 'after', content, at })
    owner = content
    textStart = index + 1
    if (!hasIndentedText) continue

    while (
      textStart < lines.length &&
      (isBlank(lines[textStart]!) || indentOf(lines[textStart]!) > indentOf(line))
    ) {
      textStart++
    }
    const inner = parseLevel(body, dedent(lines.slice(index + 1, textStart)), offset + index + 1, names)
    content.push(inner.intro)
    terms.push(...inner.terms)
    owner = intro
    index = textStart - 1
  }
  endText(lines.length)
  return { intro, terms }
}

/** Splits a directive's body into its intro and its terms. */
export function parseCuratedBody(call: Body): CuratedBody {
  return parseLevel(call, call.body.split('\n'), 0, [])
}

/** An item's own text with its terms applied. Whether it is skipped is for the caller to check. */
export function curate(own: Content, terms: Term[]): Content {
  const of = (mode: Term['mode']): Content[] =>
    terms.filter((term) => term.mode === mode).map((term) => term.content)
  return [of('before'), of('replace').length > 0 ? of('replace') : own, of('after')]
}
