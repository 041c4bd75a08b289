import type { Content } from '../content/nodes.ts'
import type { Origin } from '../links/objects.ts'
import type { DirectiveCall } from './directive.ts'

/** Markdown within a line, such as a title or a cell, that was written at `at`. */
export const inlineMarkdown = (call: Pick<DirectiveCall, 'markdown'>, text: string, at: Origin): Content =>
  text && { ...call.markdown(text), origin: (index) => ({ ...at, line: at.line + index }), inline: true }
