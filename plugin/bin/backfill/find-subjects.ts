// Which programs and modules a page of today's site shows. Nothing on the page runs.
import MarkdownIt from 'markdown-it'
import { LINE_PREFIX, parseOpening } from '../../core/directives/lines.ts'

/** A directive that documents a whole program or module. */
export interface Subject {
  directive: string
  argument: string
  /** Lines such as `:prog: tool`. */
  options: string[]
}

const DIRECTIVES = ['autoprogram', 'argparse', 'automodule']
/** These say what to load. The others choose parts of it, which a tag may not have. */
const LOADING_OPTION = /^:(prog|from-help|cwd|language|module|filename|func|ref|passparser|markdownhelp):/

const parser = new MarkdownIt({ html: true }).disable('inline')

/** A directive in a fence or in a comment is only quoted. */
export function findSubjects(text: string): Subject[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(LINE_PREFIX, '').trimEnd())
  for (const { type, content, map } of parser.parse(text, {}))
    if (type === 'fence' || (type === 'html_block' && /^\s*<!--/.test(content))) lines.fill('', ...map!)

  return lines.flatMap((line, index) => {
    const opening = parseOpening(line)
    if (!opening || !DIRECTIVES.includes(opening.name)) return []
    let end = index + 1
    while (/^:\w/.test(lines[end] ?? '')) end++
    const options = lines.slice(index + 1, end).filter((option) => LOADING_OPTION.test(option))
    return { directive: opening.name, argument: opening.rest, options }
  })
}
