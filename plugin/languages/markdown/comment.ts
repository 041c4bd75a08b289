// Comments are read by a plain markdown-it and become content, so nothing in them reaches Vue or the site's
// Markdown plugins.
import { createRequire } from 'node:module'
import type MarkdownIt from 'markdown-it'
import type Token from 'markdown-it/lib/token.mjs'
import { inlineCode, link, paragraph, rubric } from '../../core/content/build.ts'
import type { Attributes, LinkNode, MarkdownNode, Node } from '../../core/content/nodes.ts'
import type { DirectiveBlock } from '../../core/directives/read-block.ts'
import { isUrl } from '../../core/links/link-target.ts'
import type { Origin } from '../../core/links/objects.ts'
import { DIRECTIVE_TOKEN, addDirectiveRule, blockOf } from './block-rule.ts'
import { box, isContainer, markAlerts } from './comment-boxes.ts'
import { readHtmlTag, type HtmlTag } from './comment-html.ts'
import { addLinkRule, inlineLinkOf, linkNode } from './link-rule.ts'

/** The parts of a comment that take more than parsing. */
export interface CommentHooks {
  directive(block: DirectiveBlock): Node
  fence(text: string, info: string, at: Origin): Node
  image(attributes: Attributes, at: Origin): Node
}

/** An element whose end has not come yet. One that began as HTML turns back into text if it never does. */
interface Open {
  tag: string
  attributes: Attributes
  children: Node[]
  source?: string
  /** For a quote that is one of GitHub's alerts, its kind. */
  alert?: string
  /** Where a link was written. */
  at?: Origin
}

const MAX_REMEMBERED = 20_000

const markup = (tag: string, attributes: Attributes = {}, children: Node[] = []): Node => ({
  type: 'element',
  tag,
  attributes,
  children,
})

function element({ tag, attributes, children, at, alert }: Open): Node {
  if (alert) return box(alert, [], children)
  // A comment's headings would break into the page's outline, and could repeat its ids.
  if (/^h\d$/.test(tag)) return rubric(children)
  if (tag === 'table') return markup(tag, { tabindex: 0 }, children)
  if (tag !== 'a') return markup(tag, attributes, children)
  const href = String(attributes.href ?? '')
  if (isUrl(href) || href.startsWith('#')) return link({ target: href.replace(/^#/, 'ref:') }, children)
  // Any other link may have been written for another site that shows the comment, and is then text.
  const namesPage =
    !/^(?:[a-z]+:|\/\/)/i.test(href) && /\.md(?:#|$)|^\.\.?\/(?:.*\/)?[^.#]*(?:#|$)/.test(href)
  const report = namesPage && at ? reportAt(at) : undefined
  return { ...link({ target: `doc:${href}`, from: at?.file }, children), report }
}

/** Nobody can mend a dependency's comment, so its broken links are only text. */
const reportAt = ({ file, line, trusted }: Origin): LinkNode['report'] =>
  trusted ? { file, line, severity: 'warning' } : undefined

export function commentParser(
  isDirective: (name: string) => boolean,
): (node: MarkdownNode, hooks: CommentHooks) => Node[] {
  // Its CommonJS build is one file, which loads in a fraction of the time of its sixty modules.
  const Parser = createRequire(import.meta.url)('markdown-it') as typeof MarkdownIt
  const md = new Parser({ html: true, linkify: true }).disable('html_block')
  md.linkify.set({ fuzzyLink: false, fuzzyEmail: false })
  addDirectiveRule(md, (name) => isDirective(name) || isContainer(name))
  md.core.ruler.before('inline', 'alerts', ({ tokens }) => markAlerts(tokens))
  addLinkRule(md)
  const tagOf = (token?: Token): HtmlTag | undefined =>
    token?.type === 'html_inline' ? readHtmlTag(token.content, md.utils.unescapeAll) : undefined

  // Overloads repeat their comments, and an edit to one comment has all of a module's shown again.
  const parsed = new Map<string, Token[]>()
  function parse(text: string): Token[] {
    if (parsed.has(text)) return parsed.get(text)!
    if (parsed.size >= MAX_REMEMBERED) parsed.clear()
    const tokens = md.parse(text, {})
    tokens.forEach((token, index) => {
      const children = token.type === 'paragraph_open' ? tokens[index + 1]!.children! : []
      // "Use a <br> tag" is about the tag.
      children.forEach((child, at) => {
        const isNamed = /^ (?:tag|element)s?\b/.test(children[at + 1]?.content ?? '')
        if (isNamed && tagOf(child)?.role === 'void') child.type = 'text'
      })
      // Block HTML gets no paragraph around it, so that it may close in a later one.
      if (tagOf(children[0])?.block || tagOf(children.at(-1))?.block)
        token.hidden = tokens[index + 2]!.hidden = true
    })
    parsed.set(text, tokens)
    return tokens
  }

  return function read(node, hooks) {
    const { text, origin, inline, comment } = node
    const stack: Open[] = [{ tag: '', attributes: {}, children: [] }]
    let line = 0
    const add = (node: Node): void => void stack.at(-1)!.children.push(node)
    const open = (tag: string, attributes: Attributes, source?: string): void =>
      void stack.push({
        tag,
        attributes,
        children: [],
        source,
        ...(tag === 'a' && !comment?.markdownOnly && { at: origin(line) }),
      })

    function abandonHtml(depth: number): void {
      while (stack.length > depth) {
        const { source, children } = stack.pop()!
        for (const node of [source!, ...children]) add(node)
      }
    }
    function closeAt(depth: number): void {
      abandonHtml(depth + 1)
      add(element(stack.pop()!))
    }
    const innermostMarkdown = (): number => stack.findLastIndex(({ source }) => source === undefined)

    function addHtml(token: Token): void {
      if (comment?.markdownOnly) return add(token.content)
      const tag = tagOf(token)
      if (/^<!--(?!\s*@)/.test(token.content)) return
      if (!tag) return add(token.content)
      if (tag.role === 'open') return open(tag.name, tag.attributes, token.content)
      if (tag.role === 'void')
        return add(tag.name === 'img' ? hooks.image(tag.attributes, origin(line)) : markup(tag.name))
      const depth = stack.findLastIndex((candidate) => candidate.tag === tag.name)
      if (depth > innermostMarkdown()) closeAt(depth)
      else add(token.content)
    }

    function addBlock(block: DirectiveBlock): void {
      if (isDirective(block.name)) return add(hooks.directive(block))
      if (!block.closed) return add(paragraph(block.source))
      const inner = (text: string, offset: number, inline: boolean): Node[] =>
        read({ ...node, text, inline, origin: (index) => origin(block.start + offset + index) }, hooks)
      add(box(block.name, inner(block.argument, 0, true), inner(block.lines.join('\n'), 1, false)))
    }

    function addToken(token: Token, paragraphLine: number): void {
      const written = inlineLinkOf(token)
      if (written) {
        const { target } = written
        const meaning =
          comment?.links && Object.hasOwn(comment.links, target) ? comment.links[target] : undefined
        const report = meaning ? undefined : reportAt(origin(paragraphLine + written.line))
        const node = linkNode(written, { target, scope: comment?.scope, meaning }, report)
        add(written.nested ? token.content : node)
      } else if (token.hidden) return
      else if (token.type === 'blockquote_open' && token.info)
        stack.push({ tag: token.tag, attributes: {}, children: [], alert: token.info })
      else if (token.nesting === 1) open(token.tag, Object.fromEntries(token.attrs ?? []))
      else if (token.nesting === -1) closeAt(innermostMarkdown())
      else if (token.type === 'inline') for (const child of token.children!) addToken(child, paragraphLine)
      else if (token.type === 'html_inline') addHtml(token)
      else if (token.type === 'code_inline') add(inlineCode(token.content))
      else if (token.type === 'fence') add(hooks.fence(token.content, token.info, origin(line + 1)))
      else if (token.type === 'code_block') add(hooks.fence(token.content, '', origin(line)))
      else if (token.type === DIRECTIVE_TOKEN) addBlock(blockOf(token))
      else if (token.type === 'image')
        add(hooks.image({ src: token.attrGet('src')!, alt: token.content }, origin(line)))
      else if (token.type === 'hr') add(markup('hr'))
      else if (token.type.endsWith('break')) {
        add(token.type === 'hardbreak' ? markup('br') : '\n')
        line++
      } else add(token.content)
    }

    for (const token of inline ? md.parseInline(text, {}) : parse(text)) {
      line = token.map?.[0] ?? line
      addToken(token, line)
    }
    abandonHtml(1)
    return stack[0]!.children
  }
}
