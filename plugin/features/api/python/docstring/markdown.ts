// Docstrings in Markdown stay as they are, but for what Python's tools add to it.
import type { Context } from './context.ts'
import { ALERTS, DIRECTIVE, alert, codeBlock, directive } from './directives.ts'
import { inline } from './inline.ts'
import {
  dedent,
  fenceEnd,
  indentOf,
  indentedEnd,
  isBlank,
  paragraphEnd,
  prefixed,
  textOf,
  trimLines,
} from './lines.ts'
import type { Line } from './lines.ts'

const MARKDOWN_SIGNS =
  /^ *(?:```[^`\n]*$|(?:!!!|\?\?\?\+?|:::) \w|> \[!|\|? *:?-{3,}:? *\|)|(?:^|\n\n)#{1,6} \S|\]\((?:https?:|\.{0,2}\/|#)|\{@link/m
const REST_SIGNS = /::$|^ *\.\. |`_\b/m

/** `format` is the module's `__docformat__`. Without one, the text tells. */
export function isMarkdown(lines: Line[], format: string): boolean {
  if (/^(?:markdown|md|myst|restructuredtext|rst|plain)/i.test(format)) return /^m/i.test(format)
  const text = textOf(lines)
  return MARKDOWN_SIGNS.test(text) && !REST_SIGNS.test(text.replace(/^ *:::.*/gm, ''))
}

function fenced(context: Context, [opening, ...rest]: Line[]): Line[] {
  const [, marker = '', language = '', more = ''] = /^(\s*[`~]+)\s*([\w+-]*)(.*)$/.exec(opening!.text)!
  const isTranscript = /^(?:|py|python3?|pycon)$/.test(language) && /^ *>>> /m.test(textOf(rest))
  const flag = isTranscript && context.isTested && !more.includes('doctest') ? ' doctest' : ''
  return [
    { ...opening!, text: marker + (isTranscript ? 'pycon' : language || 'python') + more + flag },
    ...rest,
  ]
}

export function fromMarkdown(context: Context, lines: Line[]): Line[] {
  const result: Line[] = []
  const gap = (line: Line): Line => ({ ...line, text: '' })
  const special = (at: number): [Line[], number] | undefined => {
    const line = lines[at]!
    const closed = fenceEnd(lines, at)
    if (closed) return [fenced(context, lines.slice(at, closed)), closed]
    const under = indentedEnd(lines, at + 1)
    if (DIRECTIVE.test(line.text)) return [[...directive(context, lines.slice(at, under)), gap(line)], under]
    const [, kind, title] = /^(?:!!!|\?\?\?\+?) +([\w-]+)(?: +"?(.*?)"?)?$/.exec(line.text) ?? []
    if (kind) {
      const known = Object.hasOwn(ALERTS, kind.toLowerCase()) ? ALERTS[kind.toLowerCase()] : undefined
      const body = context.convert(trimLines(dedent(lines.slice(at + 1, under))))
      const shown = title ?? (known ? undefined : kind[0]!.toUpperCase() + kind.slice(1))
      return [[...alert(known ?? 'NOTE', body, shown && inline(context, shown)), gap(line)], under]
    }
    if (!/^\s*>>> /.test(line.text)) return undefined
    const end = paragraphEnd(lines, at)
    const margin = ' '.repeat(indentOf(line) < 4 ? indentOf(line) : 0)
    return [prefixed(codeBlock(context, dedent(lines.slice(at, end))), margin), end]
  }

  for (let at = 0; at < lines.length;) {
    const found = isBlank(lines[at]) ? undefined : special(at)
    let end = found?.[1] ?? at + 1
    if (found) result.push(...found[0])
    else {
      while (!isBlank(lines[at]) && !isBlank(lines[end]) && !special(end)) end++
      const own = lines.slice(at, end)
      const isCode = indentOf(own[0]!) >= 4 && isBlank(lines[at - 1])
      const text = isCode ? textOf(own) : inline(context, textOf(own))
      result.push(...text.split('\n').map((each, index) => ({ text: each, number: own[0]!.number + index })))
    }
    at = end
  }
  return trimLines(result)
}
