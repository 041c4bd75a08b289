import { distance } from 'fastest-levenshtein'
import type Token from 'markdown-it/lib/token.mjs'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { blockOf } from '../../languages/markdown/block-rule.ts'
import { normalName, type Directive } from '../../core/directives/directive.ts'
import { parseOpening } from '../../core/directives/lines.ts'
import type { Document } from '../../engine/document.ts'

/** Warns of `::: name` lines that ended up as the text of a paragraph and look like slips for a directive. */
export function nearMisses(
  paragraph: Token,
  origin: Document['origin'],
  directives: Map<string, Directive>,
): Diagnostic[] {
  if (!paragraph.map || !paragraph.content.includes(':::')) return []
  return paragraph.content.split('\n').flatMap((text, index) => {
    const written = parseOpening(text.trim())?.name
    const { file, line, trusted } = origin(paragraph.map![0] + index)
    if (!written || !trusted || directives.has(normalName(written))) return []
    const apart = (name: string): number => distance(name, normalName(written))
    const [meant] = [...directives.keys()]
      .filter((name) => apart(name) <= 2)
      .sort((a, b) => apart(a) - apart(b))
    const message = `unknown directive "${written}"`
    return meant
      ? [
          {
            severity: 'warning' as const,
            code: 'unknown-directive' as const,
            file,
            line,
            message,
            hint: `did you mean "${meant}"?`,
          },
        ]
      : []
  })
}

/** Warns of directives that stayed text because Markdown takes an HTML block whole, up to a blank line. */
export function swallowedByHtml(
  block: Token,
  origin: Document['origin'],
  directives: Map<string, Directive>,
): Diagnostic[] {
  if (!block.map || /<!--|<(?:pre|script|style|textarea|code)\b/i.test(block.content)) return []
  return block.content.split('\n').flatMap((text, index) => {
    const written = parseOpening(text.trim())?.name
    const { file, line, trusted } = origin(block.map![0] + index)
    if (!written || !trusted || !directives.has(normalName(written))) return []
    const message = `"${written}" stays text, since it is part of an HTML block`
    return [
      {
        severity: 'warning' as const,
        code: 'directive-left-as-text' as const,
        file,
        line,
        message,
        hint: 'put a blank line above it',
      },
    ]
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
  return [
    {
      severity: 'warning',
      code: 'directive-left-as-text',
      file,
      line,
      message,
      hint: "write it in the route's template",
    },
  ]
}
