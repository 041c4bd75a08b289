// The Markdown in the sections of a comment.
import { dedent, isBlank } from '../../core/directives/lines.ts'
import { skip, type TagSection } from './comment-tags.ts'

export interface CommentText {
  text: string
  file: string
  line: number
}

/** The section's text with no blank edges, and with its later lines no longer hanging under the tag. */
export function trimmed({ text, line }: TagSection, file: string): CommentText {
  const [first = '', ...rest] = text.split('\n')
  const lines = [first.trim(), ...dedent(rest)]
  const start = Math.max(
    0,
    lines.findIndex((candidate) => !isBlank(candidate)),
  )
  return { text: lines.slice(start).join('\n').trimEnd(), file, line: line + start }
}

/** An example with no fence is all code, as JSDoc has it. */
export function readExample(section: TagSection, file: string): { title?: CommentText; body: CommentText } {
  const language = /\.[cm]?jsx?$/.test(file) ? 'js' : file.endsWith('x') ? 'tsx' : 'ts'
  const caption = /^\s*<caption>(.*?)<\/caption>/s.exec(section.text)
  const rest = caption ? skip(section, caption[0].length) : section
  const title = caption && { title: { text: caption[1]!.trim(), file, line: section.line } }
  const body = trimmed(rest, file)
  if (/^\s*(?:```|~~~|:::)|\{@include/im.test(body.text)) return { ...title, body }
  const code = isBlank(rest.text.split('\n')[0]!) ? body.text : rest.text.trimEnd()
  return { ...title, body: { text: `\`\`\`\`${language}\n${code}\n\`\`\`\``, file, line: body.line - 1 } }
}
