// VitePress's own syntax, as Markdown that any renderer knows.
import type Token from 'markdown-it/lib/token.mjs'
import { readFenceInfo } from '../../core/text/fence-info.ts'
import { fence } from '../../core/text/fence.ts'
import { escapeText } from '../../formats/markdown/escape.ts'
import type { LineEditor } from './line-editor.ts'

const CODE_MARK =
  /[ \t]*(?:\/\/|#|\/\*|<!--)[ \t]*\[!code (?!\+\+|--|error|warning)[^\]]*\](?:[ \t]*(?:\*\/|-->))?[ \t]*$/gm

/** A fence with its title above it, and with no marks but those that say which lines are added, removed or wrong. */
export function portableFence(code: string, info: string): string {
  const title = /\[(.+)\]/.exec(info)?.[1]!.trim()
  const block = fence(code.replace(CODE_MARK, ''), readFenceInfo(info).language.replace(/-vue$/, ''))
  return title ? `**${escapeText(title)}**\n\n${block}` : block
}

/** Containers that only group what they hold. */
const PLAIN_CONTAINERS = ['code-group', 'raw', 'v-pre']

/** Makes a quote with a bold title of a container such as `::: tip`. */
export function unwrapContainer(
  editor: LineEditor,
  token: Token,
  inline: (markdown: string) => string,
): void {
  const [start, end] = token.map!
  const name = token.type.slice('container_'.length, -'_open'.length)
  const isBox = !PLAIN_CONTAINERS.includes(name)
  const written = token.info
    .trim()
    .slice(name.length)
    .replace(/\{[^@{}]*\}\s*$/, '')
    .trim()
  editor.replaceBlock(start, start + 1, isBox ? `**${inline(written) || name.toUpperCase()}**` : '')
  if (/^[\s>]*:{3,}\s*$/.test(editor.line(end))) editor.replaceBlock(end, end + 1, '')
  if (isBox) editor.quote(start, end)
}
