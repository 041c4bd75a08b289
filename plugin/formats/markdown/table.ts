import { block, joinLine, type Block, type Part } from './parts.ts'
import type { MarkdownContext } from './writer.ts'

/** In written Markdown: an escaped character, a code span, or what a cell cannot hold. */
const SPECIAL = /\\[^]|(`+)(?!`).*?(?<!`)\1(?!`)|[|\n]/g

function cellText(parts: Part[], { isReparsed }: MarkdownContext): string {
  const isText = parts.every((part) => typeof part === 'string')
  return (isText ? joinLine(parts) : joinLine(parts).trim())
    .replace(SPECIAL, (found, code?: string) => {
      if (code) return found.replaceAll('|', '\\|')
      if (found.endsWith('\n')) return isReparsed ? ' ' : '<br>'
      // Only in code does a backslash outlast a tool that knows no tables.
      return found.endsWith('|') ? (isReparsed ? '`\\|`' : '\\|') : found
    })
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`)
}

/** A table needs exactly one row of headings. With none, that row is empty. */
export function table(head: Part[][] | undefined, rows: Part[][][], context: MarkdownContext): Block {
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), head?.length ?? 0)
  const line = (text: (column: number) => string): string =>
    `| ${Array.from({ length: width }, (_, column) => text(column)).join(' | ')} |`
  const row = (cells: Part[][] = []): string => line((column) => cellText(cells[column] ?? [], context))
  return block(width === 0 ? '' : [row(head), line(() => '---'), ...rows.map(row)].join('\n'))
}
