// A help text often states its own default, which a page must not give a second time.
import { escapeRegExp } from '../../../core/text/escape-regexp.ts'
import type { Parameter } from '../model.ts'

const BRACKETED = /(?:[([]|[,;] )defaults?(?: value)?(?: ?[:=] ?| to | is )/i
const AT_END =
  /\s*(?:\(defaults?(?: ?[:=] ?| to | is | )(.+)\)|\[defaults?(?: ?[:=] ?| to | is | )(.+)\])(\.?)\s*$/i

const unquoted = (text: string): string => text.trim().replace(/^(["'`])(.*)\1$/s, '$2')

/** `0.50` is `0.5`, and `"dist"` is `dist`. */
const isSame = (written: string, value: string): boolean =>
  unquoted(written) === value || (/\d/.test(value) && Number(written) === Number(value))

/** Whether a text says `by default 80`, `defaults to 80` or `80 is the default`. */
function statesInWords(help: string, value: string): boolean {
  const quoted = `["'\`]?${escapeRegExp(value)}["'\`]?`
  const before = `\\bdefaults?(?: value)?(?: to| is)?[:=,]?\\s*${quoted}(?![\\w-]|\\.\\w)`
  const after = `(?<![\\w.-])${quoted} (?:by default|is the default)`
  return value !== '' && new RegExp(`${before}|${after}`, 'i').test(help)
}

/** A parameter whose default is either a fact or part of its help. `showsHelp` is false if the author replaces that. */
export function withDefaultOnce(parameter: Parameter, showsHelp: boolean): Parameter {
  const { help, default: value } = parameter
  if (help === undefined || value === undefined) return parameter
  const end = AT_END.exec(help)
  if (end && isSame(end[1] ?? end[2]!, value)) {
    const rest = help.slice(0, end.index)
    return { ...parameter, help: rest && !rest.endsWith('.') ? rest + end[3] : rest }
  }
  if (statesInWords(help, value)) return showsHelp ? { ...parameter, default: undefined } : parameter
  // With `(default: $TOKEN)` the program describes its default, and keeps the value to itself.
  return BRACKETED.test(help) ? { ...parameter, default: undefined } : parameter
}
