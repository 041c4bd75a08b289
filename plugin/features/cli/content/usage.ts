import { codeBlock, node } from '../../../core/content/build.ts'
import type { StyledSpan } from '../../../core/content/code.ts'
import type { Content } from '../../../core/content/nodes.ts'

const WIDTH = 76
/** Past this column, continuation lines that start under the first argument would have no room. */
const DEEPEST_INDENT = 36

export interface UsageStyle {
  /** Writes `...` for all that comes before the command's own name. */
  strip?: boolean
  /** Text rather than a block of code. */
  plain?: boolean
}

/** A usage line's start, up to the command's own name, and what follows it. */
function splitForm(form: string, path: string[], strip = false): [lead: string, rest: string] {
  // A parent's arguments may stand between the names, and an alias after one: `tool FILE install|i`.
  const padded = ` ${form} `.replaceAll('|', ' ')
  let start = 0
  let end = 0
  for (const name of path) {
    start = padded.indexOf(` ${name} `, end)
    if (start < 0) return ['', form]
    end = start + name.length + 1
  }
  const cut = `${form} `.indexOf(' ', end - 1)
  const lead = strip && path.length > 1 ? `... ${form.slice(start, cut)}` : form.slice(0, cut)
  return [lead, form.slice(cut)]
}

/** The pieces that a line may break between: a bracket, or an option with its values, stays whole if it fits. */
function unbreakable(rest: string, room: number): string[] {
  const pieces: string[] = []
  let depth = 0
  for (const word of rest.trim().split(' ')) {
    const last = pieces.at(-1)
    const isValue = last?.startsWith('-') && /^[\p{Lu}<{]/u.test(word)
    if (last !== undefined && (depth > 0 || isValue) && last.length + word.length < room)
      pieces[pieces.length - 1] += ` ${word}`
    else pieces.push(word)
    depth = Math.max(0, depth + word.split(/[[(<{]/).length - word.split(/[\])>}]/).length)
  }
  return pieces
}

function wrap(lead: string, rest: string): string {
  if (lead.length + rest.length <= WIDTH) return rest
  const indent = lead.length > 0 && lead.length < DEEPEST_INDENT ? lead.length : 3
  let column = lead.length
  let wrapped = ''
  for (const piece of unbreakable(rest, WIDTH - indent - 1)) {
    if (column > indent && column + 1 + piece.length > WIDTH) {
      wrapped += `\n${' '.repeat(indent)}`
      column = indent
    }
    wrapped += column > 0 ? ` ${piece}` : piece
    column += piece.length + 1
  }
  return wrapped
}

const TOKEN =
  /((?<![\w-])--?[\p{L}\p{N}?][\p{L}\p{N}_.-]*(?<!\.))|(<[^<>\n]*>|[\p{L}\p{N}_][\p{L}\p{N}_-]*)|./gsu

/** No grammar of Shiki's fits: to a shell's, `<file>` is a redirection. */
function colour(rest: string): StyledSpan[] {
  const spans: StyledSpan[] = []
  for (const [text, flag, value] of rest.matchAll(TOKEN)) {
    const last = spans.at(-1)
    if (flag || value) spans.push({ text, role: flag ? 'flag' : 'value' })
    else if (last && !last.role) last.text += text
    else spans.push({ text })
  }
  return spans
}

/** The ways to call the command whose name, after those of its parents, ends `path`. */
export function usageBlock(forms: string[], path: string[], { strip, plain }: UsageStyle): Content {
  if (forms.length === 0) return undefined
  const parts = forms.map((form) => splitForm(form, path, strip))
  if (plain) return node('paragraph', { role: 'usage' }, parts.map((part) => part.join('')).join('\n'))

  const spans = parts
    .flatMap(([lead, rest], index): StyledSpan[] => [
      { text: index > 0 ? '\n' : '' },
      { text: lead, role: 'program' },
      ...colour(wrap(lead, rest)),
    ])
    .filter(({ text }) => text)
  const text = spans.map((span) => span.text).join('')
  return codeBlock({ text, spans }, { role: 'usage' })
}
