// A README is written for GitHub. Copied as it is, its relative links, raw HTML and braces would fail a VitePress
// build, so the part that is taken is written out again from its tokens.
import { readdirSync } from 'node:fs'
import path from 'node:path'
import MarkdownIt from 'markdown-it'
import type Token from 'markdown-it/lib/token.mjs'
import { isFile } from '../../core/project/paths.ts'
import { readText } from '../../core/project/text-file.ts'
import { fence } from '../../core/text/fence.ts'
import { plainText } from './markdown.ts'

/** The headings of such a section, the surest first. */
const USAGE = [/\b(usage|quick ?start|get(ting)? started)\b/i, /\b(use|examples?|synopsis|tutorial)\b/i]
const MARKS = /^(strong|em|s|link)_(open|close)$/

const LOCAL_URL = /(\bhttps?:\/\/localhost(?:[^\s`]*[\w/])?)/

/** VitePress would make a link of a local address, and call it dead. An emoji's name is one on GitHub too. */
const prose = (text: string): string =>
  text
    .split(LOCAL_URL)
    .map((part, at) => (at % 2 ? `\`${part}\`` : plainText(part).replace(/\\(:\w+:)/g, '$1')))
    .join('')

function inline({ children }: Token): string {
  let href: string | undefined
  const parts = (children ?? []).map((token) => {
    if (token.type === 'text') return prose(token.content)
    if (token.type.endsWith('break')) return ' '
    if (token.type === 'code_inline') {
      const space = token.content.includes('`') ? ' ' : ''
      const code = token.markup + space + token.content + space + token.markup
      return code.includes('{{') ? `<span v-pre>${code}</span>` : code
    }
    if (token.type === 'link_open') href = /^https?:\/\/(?!localhost).*/.exec(token.attrGet('href')!)?.[0]
    if (token.tag === 'a') return href ? (token.nesting > 0 ? '[' : `](<${href}>)`) : ''
    return MARKS.test(token.type) ? token.markup : ''
  })
  return parts
    .join('')
    .replace(/\[\s*\]\(<[^>]*>\)/g, '')
    .trim()
}

/** Blocks as Markdown, with headings moved so that those under `level` come under a second-level one. */
function blocks(tokens: Token[], level: number): string {
  let markdown = ''
  /** What each open list item or quote puts before its lines. */
  const indents: string[] = []
  let opener = ''
  function add(text: string, separator = '\n\n'): void {
    const indent = indents.join('')
    const first = opener ? indent.slice(0, -opener.length) + opener : indent
    if (text) markdown += separator + first + text.replaceAll('\n', `\n${indent}`)
    opener = ''
  }

  for (const [at, token] of tokens.entries()) {
    const before = tokens[at - 1]
    if (token.type === 'list_item_open') {
      opener = `${token.info}${token.markup} `
      indents.push(' '.repeat(opener.length))
    } else if (token.type === 'blockquote_open') indents.push('> ')
    else if (['list_item_close', 'blockquote_close'].includes(token.type)) indents.pop()
    else if (['fence', 'code_block'].includes(token.type))
      add(fence(token.content.trimEnd(), /^\w*/.exec(token.info)![0]))
    else if (before?.type === 'heading_open')
      add(`${'#'.repeat(Math.min(6, Number(before.tag[1]) - level + 2))} ${inline(token)}`)
    else if (before?.type === 'paragraph_open') add(inline(token), before.hidden ? '\n' : '\n\n')
    else if (token.type === 'thead_close')
      add(`|${' --- |'.repeat(cellsBefore(tokens, at - 1).length)}`, '\n')
    else if (token.type === 'table_open' || (token.type.endsWith('list_open') && token.level === 0))
      markdown += '\n'
    else if (token.type === 'tr_close') add(`| ${cellsBefore(tokens, at).join(' | ')} |`, '\n')
  }
  return markdown.trim().replace(/(?<!```)\n{3}(?=[-*+\d])/g, '\n\n')
}

function cellsBefore(tokens: Token[], rowEnd: number): string[] {
  const start = tokens.slice(0, rowEnd).findLastIndex(({ type }) => type === 'tr_open')
  return tokens
    .slice(start, rowEnd)
    .filter(({ type }) => type === 'inline')
    .map((cell) => inline(cell).replace(/(?<!\\)\|/g, '\\|'))
}

const isExample = ({ type, content }: Token): boolean =>
  ['fence', 'code_block'].includes(type) &&
  !/^(\$ )?(npm (i|install)|(pnpm|yarn|bun) (global )?add) /.test(content)

/** The README's section on how to use the project, without its heading; else its first example. */
export function readmeUsage(root: string): string | undefined {
  const name = readdirSync(root).find((file) => /^readme(\.md|\.markdown)?$/i.test(file))
  if (!name || !isFile(path.join(root, name))) return undefined
  const tokens = new MarkdownIt({ html: true }).parse(readText(path.join(root, name)), {})
  const levelAt = (at: number): number =>
    tokens[at]!.type === 'heading_open' && tokens[at]!.level === 0 ? Number(tokens[at]!.tag[1]) : Infinity

  const headings = [...tokens.keys()].filter((at) => at > 0 && levelAt(at) !== Infinity)
  for (const at of USAGE.flatMap((words) => headings.filter((at) => words.test(tokens[at + 1]!.content)))) {
    const end = tokens.findIndex((_, later) => later > at && levelAt(later) <= levelAt(at))
    const section = tokens.slice(at + 3, end < 0 ? undefined : end)
    if (section.some(isExample)) return blocks(section, levelAt(at))
  }
  const example = tokens.find(
    (token) => isExample(token) && /^(js|ts|javascript|typescript)/.test(token.info),
  )
  return example && blocks([example], 2)
}
