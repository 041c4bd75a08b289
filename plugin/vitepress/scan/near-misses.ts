import { distance } from 'fastest-levenshtein'
import type Token from 'markdown-it/lib/token.mjs'
import type { Diagnostic, Location } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { blockOf } from '../../languages/markdown/block-rule.ts'
import { normalName, type Directive } from '../../core/directives/directive.ts'
import { parseOpening } from '../../core/directives/lines.ts'
import type { Document } from '../../engine/document.ts'

const warning = (
  code: Diagnostic['code'],
  { file, line }: Location,
  message: string,
  hint: string,
): Diagnostic => ({
  severity: 'warning',
  code,
  file,
  line,
  message,
  hint,
})

/** The author's own `::: name` lines in a token's text. */
function openingsIn({ map, content }: Token, origin: Document['origin']): { name: string; at: Location }[] {
  if (!map || !content.includes(':::')) return []
  return content.split('\n').flatMap((text, index) => {
    const name = parseOpening(text.trim())?.name
    const at = origin(map[0] + index)
    return name && at.trusted ? { name, at } : []
  })
}

/** Warns of `::: name` lines that ended up as the text of a paragraph and look like slips for a directive. */
export function nearMisses(
  paragraph: Token,
  origin: Document['origin'],
  directives: Map<string, Directive>,
): Diagnostic[] {
  return openingsIn(paragraph, origin).flatMap(({ name, at }) => {
    if (directives.has(normalName(name))) return []
    const apart = (known: string): number => distance(known, normalName(name))
    const [meant] = [...directives.keys()]
      .filter((known) => apart(known) <= 2)
      .sort((a, b) => apart(a) - apart(b))
    return meant
      ? warning('unknown-directive', at, `unknown directive "${name}"`, `did you mean "${meant}"?`)
      : []
  })
}

/** Warns of directives that stayed text because Markdown takes an HTML block whole, up to a blank line. */
export function swallowedByHtml(
  block: Token,
  origin: Document['origin'],
  directives: Map<string, Directive>,
): Diagnostic[] {
  if (/<!--|<(?:pre|script|style|textarea|code)\b/i.test(block.content)) return []
  return openingsIn(block, origin)
    .filter(({ name }) => directives.has(normalName(name)))
    .map(({ name, at }) => {
      const message = `"${name}" stays text, since it is part of an HTML block`
      return warning('directive-left-as-text', at, message, 'put a blank line above it')
    })
}

/** Warns of a directive that stayed text because a dynamic route's content, which may be anybody's, holds it. */
export function inRouteContent(
  token: Token,
  origin: Document['origin'],
  directives: Map<string, Directive>,
  project: Project,
): Diagnostic[] {
  const { name, start } = blockOf(token)
  const { file, line, trusted } = origin(start)
  if (trusted || !project.owns(file) || directives.get(name)!.safe) return []
  const message = `"${name}" stays text, since it comes from the content of a dynamic route`
  return [warning('directive-left-as-text', { file, line }, message, "write it in the route's template")]
}
