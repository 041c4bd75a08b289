import { code, node } from '../../core/content/build.ts'
import type { Snippet, StyledSpan } from '../../core/content/code.ts'
import type { Content, Node } from '../../core/content/nodes.ts'

interface CommandOutput {
  lines: StyledSpan[][]
  status: number
  /** The output's language, which takes the place of its own colours. */
  language?: string
  prompt?: { command: Snippet; template: string }
}

/** Replaces `lines.slice(from, to)` with one line of dots. */
export function shorten(lines: StyledSpan[][], [from, to]: [from: number, to?: number]): StyledSpan[][] {
  const head = lines.slice(0, from)
  const tail = to === undefined ? [] : lines.slice(Math.max(head.length, lines.slice(0, to).length))
  return [...head, [{ text: '...' }], ...tail]
}

function outputOf({ lines, language }: CommandOutput): Content {
  const spans = lines.flatMap((line, index) => (index > 0 ? [{ text: '\n' }, ...line] : line))
  const text = spans.map((span) => span.text).join('')
  const coloured = spans.some((span) => span.ansi)
  return text && code(language ? { text, language } : { text, spans: coloured ? spans : undefined })
}

/** What a command printed. With a prompt, the copy button takes the command alone. */
export function terminalBlock(
  shown: CommandOutput,
  frame: { title?: string; id?: string; userClass?: string },
): Node {
  const { prompt, status, language } = shown
  const output = outputOf(shown)
  const fields = { ...frame, title: frame.title, language }
  if (!prompt) return node('terminal', fields, output)

  const template = output ? prompt.template : prompt.template.replace(/\n\{output\}|\{output\}\n?/, '')
  const parts = template.split(/(\{(?:command|output|returncode)\})/).map((part) => {
    if (part === '{command}')
      return code({ text: prompt.command.text, language: 'sh', snippet: prompt.command })
    if (part === '{output}') return node('terminalText', { role: 'output' }, output)
    return part && node('terminalText', { role: 'prompt' }, part === '{returncode}' ? String(status) : part)
  })
  return node('terminal', fields, parts)
}
