import type MarkdownIt from 'markdown-it'
import type { RuleBlock } from 'markdown-it/lib/parser_block.mjs'
import type StateBlock from 'markdown-it/lib/rules_block/state_block.mjs'
import type Token from 'markdown-it/lib/token.mjs'
import { normalName } from '../../core/directives/directive.ts'
import type { DirectiveBlock } from '../../core/directives/read-block.ts'
import { closingLine, isBlank, literalEnd, parseOpening, type LineAt } from '../../core/directives/lines.ts'

export const DIRECTIVE_TOKEN = 'lockstep_directive'

export const blockOf = (token: Token): DirectiveBlock => token.meta as DirectiveBlock

type IsDirective = (name: string) => boolean
type NamedRule = { name: string; enabled: boolean; fn: RuleBlock; alt: string[] }

/** markdown-it has no public way to read a rule, which is needed to wrap it. */
function containerRules(md: MarkdownIt): NamedRule[] {
  const { __rules__: rules } = md.block.ruler as unknown as { __rules__: NamedRule[] }
  return rules.filter((rule) => rule.enabled && rule.name.startsWith('container_'))
}

/** The lines of the list item, quote or container that is being parsed. */
function linesOf(state: StateBlock, endLine: number): LineAt {
  return (line) => {
    if (line >= endLine || (state.sCount[line]! < state.blkIndent && !state.isEmpty(line))) return undefined
    return state.src.slice(state.bMarks[line], state.eMarks[line])
  }
}

const startsWithColon = (state: StateBlock, line: number): boolean =>
  state.src[state.bMarks[line]! + state.tShift[line]!] === ':'

/** Whether an HTML comment opens in the middle of the paragraph above `line`, and is still open. */
function inInlineComment(state: StateBlock, line: number): boolean {
  const above = state.src.slice(state.bMarks[state.line], state.bMarks[line]).replace(/`[^`]*`/g, '')
  return above.lastIndexOf('<!--') > above.lastIndexOf('-->') && state.src.includes('-->', state.bMarks[line])
}

/** Adds the `::: name` block to `md`. It yields one `DIRECTIVE_TOKEN` for each directive and runs nothing. */
export function addDirectiveRule(md: MarkdownIt, isDirective: IsDirective): void {
  const containers = containerRules(md).map((rule) => ({ ...rule }))

  function opensDirective(state: StateBlock, line: number, endLine: number): boolean {
    if (!startsWithColon(state, line)) return false
    const opening = parseOpening(
      state.src.slice(state.bMarks[line]! + state.tShift[line]!, state.eMarks[line]),
    )
    if (!opening || !isDirective(normalName(opening.name))) return false
    return !containers.some(({ fn }) => fn(state, line, endLine, true))
  }

  const directive: RuleBlock = (state, start, endLine, silent) => {
    if (state.sCount[start]! - state.blkIndent >= 4 || !opensDirective(state, start, endLine)) return false
    if (silent) return !inInlineComment(state, start)

    const inParent = linesOf(state, endLine)
    const indent = state.sCount[start]!
    const openingLine = state.getLines(start, start + 1, indent, false).trim()
    const lineAt: LineAt = (line) => (line === start ? ' '.repeat(indent) + openingLine : inParent(line))
    const closer = closingLine(lineAt, start)
    // With no closer it takes only its first paragraph, so that the rest of the page is still checked.
    let end = closer ?? start + 1
    while (closer === undefined && !isBlank(lineAt(end) ?? '') && !parseOpening(lineAt(end)!.trim())) end++

    const { name, rest } = parseOpening(openingLine)!
    state.line = closer === undefined ? end : end + 1
    const token = state.push(DIRECTIVE_TOKEN, '', 0)
    token.map = [start, state.line]
    token.meta = {
      name: normalName(name),
      argument: rest,
      lines: end > start + 1 ? state.getLines(start + 1, end, indent, false).split('\n') : [],
      closed: closer !== undefined,
      start,
      source: state.getLines(start, state.line, indent, false),
    } satisfies DirectiveBlock
    return true
  }
  md.block.ruler.before('table', DIRECTIVE_TOKEN, directive, {
    alt: ['paragraph', 'reference', 'blockquote', 'list'],
  })

  /** The lines of the directives that lie in the container that opens at `start`. */
  function directiveLines(state: StateBlock, start: number, endLine: number): number[] {
    const lineAt = linesOf(state, endLine)
    const colons = /^:*/.exec(state.src.slice(state.bMarks[start]! + state.tShift[start]!))![0].length
    const found: number[] = []
    let literalUntil = start
    for (let line = start + 1, text; (text = lineAt(line)?.trim()) !== undefined; line++) {
      if (state.sCount[line]! - state.blkIndent < 4 && /^:+$/.test(text) && text.length >= colons) break
      if (line <= literalUntil) continue
      const closer = opensDirective(state, line, endLine) ? closingLine(lineAt, line) : undefined
      if (closer === undefined) literalUntil = literalEnd(lineAt, line) ?? line
      else while (line < closer) found.push(++line)
    }
    return found
  }

  // A container takes the first `:::` that it meets as its closer. While it looks for one, the lines of the
  // directives in it are made to seem indented, which it skips. It has stopped looking when it adds a token.
  for (const { name, fn, alt } of containers) {
    const steppingOver: RuleBlock = (state, start, endLine, silent) => {
      if (silent) return fn(state, start, endLine, true)
      if (!fn(state, start, endLine, true)) return false
      const hidden = directiveLines(state, start, endLine)
      const shift = (columns: number): void => hidden.forEach((line) => (state.sCount[line]! += columns))
      const { push } = state
      shift(4)
      state.push = (...token) => {
        state.push = push
        shift(-4)
        return state.push(...token)
      }
      return fn(state, start, endLine, false)
    }
    md.block.ruler.at(name, steppingOver, { alt })
  }
}
