// reStructuredText's directives as Markdown.
import { codeSpan } from '../../../../core/text/fence.ts'
import type { Context } from './context.ts'
import { escapeText, inline } from './inline.ts'
import {
  dedent,
  fence,
  hanging,
  indentedEnd,
  isBlank,
  joinBlocks,
  opensParagraph,
  prefixed,
  textOf,
  trimLines,
} from './lines.ts'
import type { Line } from './lines.ts'
import { table } from './tables.ts'

export const DIRECTIVE = /^\.\. +([\w:+-]+?) ?::(?: +(.*))?$/

/** An admonition's name → the alert that it is shown as. */
export const ALERTS: Record<string, string> = {
  note: 'NOTE',
  info: 'NOTE',
  hint: 'TIP',
  tip: 'TIP',
  important: 'IMPORTANT',
  attention: 'IMPORTANT',
  warning: 'WARNING',
  caution: 'CAUTION',
  danger: 'CAUTION',
  error: 'CAUTION',
}

const VERSION_WORDS: Record<string, string> = {
  versionadded: 'Added in version',
  versionchanged: 'Changed in version',
  versionremoved: 'Removed in version',
  deprecated: 'Deprecated since version',
}

export function alert(kind: string, body: Line[], title?: string): Line[] {
  const number = (body[0]?.number ?? 1) - 1
  const titled = joinBlocks([title ? [{ text: `**${title}**`, number }] : [], body])
  return titled.length > 0 ? prefixed([{ text: `[!${kind}]`, number }, ...titled], '> ') : []
}

/** A block of code. Sphinx takes one with no language for Python. Only a transcript is a test unasked. */
export function codeBlock(context: Context, code: Line[], language = ''): Line[] {
  const first = code[0]?.text ?? ''
  const isPython = /^(?:|py|python3?|pycon3?|ipython3?|default)$/.test(language)
  if (isPython && code.some(({ text }) => /^>>>(?: |$)/.test(text)))
    return fence(code, context.isTested ? 'pycon doctest' : 'pycon')
  if (!language && first.startsWith('$ ')) return fence(code, 'console')
  return fence(
    code,
    isPython ? 'python no-doctest' : language === 'none' ? 'text' : language.split(/[\s`]/)[0]!,
  )
}

/** `2.0 Text` after `.. versionchanged::`, with the lines below it. */
export function versionNote(first: Line, argument: string, rest: Line[]): { version: string; body: Line[] } {
  const [, version = '', text = ''] = /^(\S*)\s*(.*)$/.exec(argument)!
  return { version, body: hanging(first, text, rest) }
}

function listTable(context: Context, body: Line[], options: Map<string, string>): Line[] | undefined {
  const rows = textOf(body)
    .split(/^\* +(?=- )/m)
    .slice(1)
    .map((row) => row.split(/^ {0,3}-(?: +|$)/m).slice(1))
  if (!body[0]?.text.startsWith('* ') || rows.length === 0) return undefined
  return table(context, rows, Number(options.get('header-rows')) > 0, body[0].number)
}

/** `lines` are the directive's first line and those indented under it. */
export function directive(context: Context, lines: Line[]): Line[] {
  const [first, ...rest] = lines as [Line, ...Line[]]
  const [, written = '', argument = ''] = DIRECTIVE.exec(first.text)!
  const name = written.toLowerCase()
  const under = dedent(rest)
  const options = new Map<string, string>()
  let start = 0
  // Any other field in a box is a part of its text.
  const isBox = Object.hasOwn(ALERTS, name) || /^(?:seealso|todo|admonition)$/.test(name)
  const option = isBox ? /^:(class|name|collapsible):(?: +(.*))?$/ : /^:([\w-]+):(?: +(.*))?$/
  for (let found; (found = option.exec(under[start]?.text ?? ''));) {
    options.set(found[1]!, found[2] ?? '')
    start = isBlank(under[start + 1]) ? start + 1 : indentedEnd(under, start + 1)
  }
  const body = trimLines(under.slice(start))
  const all = (): Line[] => context.convert(hanging(first, argument, under.slice(start)))
  const line = (text: string | undefined): Line[] => (text ? [{ ...first, text }] : [])
  const title = inline(context, argument)

  if (Object.hasOwn(ALERTS, name)) return alert(ALERTS[name]!, all())
  if (Object.hasOwn(VERSION_WORDS, name)) {
    const note = versionNote(first, argument, rest)
    const text = context.convert(note.body)
    const lead = `*${VERSION_WORDS[name]} ${escapeText(note.version)}${text.length > 0 ? ':' : '.'}*`
    return opensParagraph(text) ? prefixed(text, `${lead} `, '') : joinBlocks([line(lead), text])
  }
  switch (name) {
    case 'seealso':
    case 'todo':
      return alert('NOTE', all(), name === 'todo' ? 'To do' : 'See also')
    case 'admonition':
    case 'topic':
    case 'sidebar':
      return alert('NOTE', context.convert(body), title)
    case 'rubric':
      return joinBlocks([line(`#### ${title}`), context.convert(body)])
    case 'code':
    case 'code-block':
    case 'sourcecode':
    case 'doctest': {
      const caption = options.get('caption')
      const code = codeBlock(context, body, name === 'doctest' ? '' : argument)
      return joinBlocks([line(caption && inline(context, caption)), code])
    }
    case 'testcode':
    case 'testsetup':
      return fence(body, context.isTested ? 'python doctest' : 'python')
    case 'testoutput':
    case 'parsed-literal':
      return fence(body, 'text')
    case 'math':
      return fence(hanging(first, argument, under.slice(start)), 'latex')
    case 'image':
    case 'figure': {
      // Sphinx finds an image from the page, of which a docstring knows nothing.
      const alt = escapeText(options.get('alt') ?? '')
      const isWeb = /^https?:\/\/[^\s<>]+$/.test(argument)
      return joinBlocks([
        line(isWeb ? `![${alt}](<${argument}>)` : `${codeSpan(argument)} ${alt}`),
        context.convert(body),
      ])
    }
    case 'table':
      return joinBlocks([line(title), context.convert(body)])
    case 'list-table':
      return joinBlocks([line(title), listTable(context, body, options) ?? fence(body, 'text')])
    // These tell Sphinx how to read the rest, and have nothing for a reader.
    case 'currentmodule':
    case 'highlight':
    case 'default-role':
    case 'index':
      return []
    default:
      return fence(lines, 'text')
  }
}
