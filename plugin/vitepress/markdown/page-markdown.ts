// A page as plain Markdown: the author's text as it was written, with each directive and link written out.
import MarkdownIt from 'markdown-it'
import type Token from 'markdown-it/lib/token.mjs'
import type { Document, NestedDocument } from '../../engine/document.ts'
import type { PageView } from '../../engine/page-view.ts'
import { withoutMark } from '../../features/api/pages/write-pages.ts'
import { asWritten } from '../../engine/run-directives.ts'
import { withoutOwnFlags } from '../../core/text/fence-info.ts'
import { fence } from '../../core/text/fence.ts'
import { prefixLines } from '../../formats/markdown/escape.ts'
import { toMarkdown } from '../../formats/markdown/markdown.ts'
import type { MarkdownContext } from '../../formats/markdown/writer.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../../languages/markdown/block-rule.ts'
import type { VitePressHost } from '../host.ts'
import { isIncludeMarker } from '../scan/includes.ts'
import { pageEnv } from '../scan/parse-page.ts'
import { importOf } from '../scan/snippet-imports.ts'
import { tokenKeys } from '../scan/token-keys.ts'
import { withoutEntities, writeHtml, writeInline } from './inline-markdown.ts'
import { lineEditor, prefixesOf } from './line-editor.ts'
import { portableFence, unwrapContainer } from './portable.ts'

/** Where a page's Markdown is going. */
export interface Output
  extends Pick<MarkdownContext, 'href' | 'target' | 'isReparsed'>, Partial<Pick<MarkdownContext, 'expand'>> {
  /** VitePress's own syntax, such as `::: tip`, is to be written out too. */
  isPortable?: boolean
  /** What to write for the address of one of the author's own links or images. */
  address?(written: string): string
}

const FRONT_MATTER = /^---[^\n]*\n(?:[^]*?\n)?---[ \t]*(?:\n|$)/
const HEADING_ATTRIBUTES = /\s*(?<!\\)\{[#.][^{}]*\}(?=\s*#*\s*$)/
const plain = new MarkdownIt({ html: true })

/** The words of a heading as GitHub reads them. */
export const headingWords = (markdown: string): string =>
  plain
    .parseInline(markdown, {})[0]!
    .children!.map(({ type, content }) => (type === 'text' || type === 'code_inline' ? content : ''))
    .join('')

/** For writing the content of a page's directives. */
export function markdownContext(
  host: VitePressHost,
  view: PageView,
  output: Output,
): MarkdownContext & { document(text: string, document: Document): string } {
  const { page, outline } = view.resolved
  const headings = outline.headings.filter(({ generated }) => !generated)

  function write(text: string, document: Document): string {
    const tokens: Token[] = []
    host.md.block.parse(text, host.md, pageEnv(page), tokens)
    const editor = lineEditor(text)
    const keyOf = tokenKeys()
    const inline = (markdown: string): string =>
      writeInline(
        document === view.resolved.document ? markdown : withoutEntities(markdown),
        context,
        output.address,
      )

    function writeFence(token: Token, [start, end]: [number, number]): void {
      const snippet = document.snippets.get(keyOf(token))
      const info = withoutOwnFlags(token.info)
      const mark = snippet && toMarkdown({ type: 'testResult', snippet }, context)
      const code = importOf(token) ? (snippet?.text ?? '') : token.content.replace(/\n$/, '')
      const [first, rest] = prefixesOf(editor.line(start))
      const shown = output.isPortable ? portableFence(code, info) : fence(code, info)
      const isSame = !output.isPortable && !importOf(token) && info === token.info && !mark
      editor.replace(
        start,
        end,
        isSame ? undefined : prefixLines(mark ? `${shown}\n\n${mark}\n` : shown, first, rest),
      )
    }

    function writeHeading(index: number, [start, end]: [number, number]): void {
      const { content } = tokens[index + 1]!
      const title = inline(output.isPortable ? content.replace(HEADING_ATTRIBUTES, '') : content)
      output.target(headings.shift()?.id ?? '', headingWords(title))
      const hashes = '#'.repeat(Number(tokens[index]!.tag.slice(1)))
      const isUnderlined = end > start + 1
      editor.replace(
        start,
        end,
        isUnderlined && title === content
          ? undefined
          : `${prefixesOf(editor.line(start))[0]}${hashes} ${title.replaceAll('\n', ' ')}`,
      )
    }

    tokens.forEach((token, index) => {
      if (!token.map) return
      const [start, end] = token.map
      if (token.type === 'fence') writeFence(token, token.map)
      else if (token.type === 'heading_open') writeHeading(index, token.map)
      else if (token.type === DIRECTIVE_TOKEN) {
        const written = toMarkdown(document.results.get(keyOf(token)) ?? asWritten(blockOf(token)), context)
        editor.replaceBlock(start, end, written)
      } else if (token.type === 'code_block') editor.replace(start, end)
      else if (token.type === 'html_block') {
        const isForVue = output.isPortable && /^\s*<(?:script|style)\b/.test(token.content)
        if (isForVue || isIncludeMarker(token.content)) editor.replaceBlock(start, end, '')
        else editor.replace(start, end, writeHtml(editor.lines(start, end), output.address))
      } else if (output.isPortable && token.type === 'toc_open') editor.replaceBlock(start, start + 1, '')
      else if (output.isPortable && /^container_.*_open$/.test(token.type))
        unwrapContainer(editor, token, inline)
    })
    return editor.finish(inline)
  }

  const context = {
    ...view.context,
    ...output,
    document: write,
    markdown(node: Parameters<MarkdownContext['markdown']>[0]): string {
      if (node.inline || !('document' in node))
        return writeInline(withoutEntities(node.text), context, output.address)
      return write(node.text, (node as NestedDocument).document)
    },
  }
  return context
}

export function pageMarkdown(host: VitePressHost, view: PageView, output: Output): string {
  const { text, document } = view.resolved
  const frontMatter = FRONT_MATTER.exec(text)?.[0] ?? ''
  const body = markdownContext(host, view, output).document(text.slice(frontMatter.length), document)
  return `${withoutMark(frontMatter)}${frontMatter && body && '\n'}${body}\n`
}
