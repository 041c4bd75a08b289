import { codeFrame, highlighted, type Frame } from '../../core/content/blocks.ts'
import {
  h,
  type Content,
  type ElementNode,
  type Snippet,
  type StyledSpan,
} from '../../core/content/content.ts'

export interface Transcript {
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

function outputOf({ lines, language }: Transcript): Content {
  const spans = lines.flatMap((line, index) => (index > 0 ? [{ text: '\n' }, ...line] : line))
  const text = spans.map((span) => span.text).join('')
  const coloured = spans.some((span) => span.class)
  return text && highlighted(language ? { text, language } : { text, spans: coloured ? spans : undefined })
}

/** What a command printed. With a prompt, the copy button takes the command alone. */
export function terminalBlock(transcript: Transcript, frame: Frame): ElementNode {
  const { prompt, status, language } = transcript
  const output = outputOf(transcript)
  if (!prompt) return codeFrame(output, { language, ...frame })

  const template = output ? prompt.template : prompt.template.replace(/\n\{output\}|\{output\}\n?/, '')
  const parts = template.split(/(\{(?:command|output|returncode)\})/).map((part) => {
    if (part === '{command}')
      return highlighted({ text: prompt.command.text, language: 'sh', snippet: prompt.command })
    if (part === '{output}') return h('span', 'vp-copy-ignore', output)
    return part && h('span', 'vp-copy-ignore ls-prompt', part === '{returncode}' ? String(status) : part)
  })
  return codeFrame(parts, { language, ...frame })
}
