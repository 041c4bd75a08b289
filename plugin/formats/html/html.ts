// Content as HTML. The tables of markup give the elements of most nodes; those that need the site are here.
import { toNodes } from '../../core/content/build.ts'
import { brokenLink, type LinkedContent } from '../../core/content/linked.ts'
import type {
  Attributes,
  CodeNode,
  Content,
  HeadingNode,
  LinkNode,
  Node,
  NodeOf,
} from '../../core/content/nodes.ts'
import { spellingOf, textOf, titleOf } from '../../core/content/walk.ts'
import type { Destination } from '../../core/links/site-view.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import { codeMarkup, diagnosticBox, testMark } from './code-markup.ts'
import { codeHtml, type Colours } from './code.ts'
import { h, openingTag, type Element } from './elements.ts'
import { entryMarkup, headingWords } from './entry-markup.ts'
import { escapeHtml } from './escape.ts'
import { proseMarkup } from './prose-markup.ts'

export interface RenderContext extends LinkedContent {
  /** A path from the site's root as an `href` or `src`. */
  href(url: string): string
  colours(code: CodeNode): Colours | undefined
  /** The file and line of a diagnostic that is to be shown in the page. Only the dev server shows any. */
  place?(diagnostic: Diagnostic): string
  /** A diagnostic as the site's options want it reported, if at all. */
  atSiteLevel?(diagnostic: Diagnostic): Diagnostic[]
  /** For local search: words and headings alone. */
  search?: boolean
}

const MARKUP = { ...proseMarkup, ...entryMarkup, ...codeMarkup }
type WithMarkup = NodeOf<keyof typeof MARKUP>

export const hasMarkup = (node: Node): node is WithMarkup => typeof node !== 'string' && node.type in MARKUP

/** The elements that stand for a node, one level deep. */
export const markupOf = (node: WithMarkup): Node[] =>
  toNodes((MARKUP[node.type] as (node: WithMarkup) => Content)(node))

const VOID_TAGS = new Set(['!doctype html', 'br', 'col', 'hr', 'img', 'input', 'link', 'meta', 'wbr'])
/** Search strips tags, and would run the words on either side of these together. */
const WORD_BREAKS = new Set(['br', 'dd', 'div', 'dt', 'li', 'p', 'pre', 'summary', 'td', 'th'])

/** For search, the depth of the last heading, which may be in an earlier piece of the page. */
const lastDepths = new WeakMap<RenderContext, number>()

/** The attributes of a link. The theme finds links to entries by `ls-ref`, and names them by `data-name` or text. */
export function linkAttributes(
  { url, external, entry }: Destination,
  text: string,
  context: RenderContext,
): Attributes {
  if (external) return { href: url, target: '_blank', rel: 'noreferrer' }
  const name = entry?.object.name
  return {
    href: context.href(url),
    class: entry && 'ls-ref',
    'data-kind': entry?.object.kind,
    'data-name': name === text ? undefined : name,
  }
}

/** Nodes that have been through the resolve stage, in which a heading's depth counts from `h1`. */
export function toHtml(content: Content, context: RenderContext): string {
  const { site, search, atSiteLevel = (found) => [found] } = context

  function permalink(id: string, className: Attributes[string], title: string): string {
    const attributes = {
      class: className,
      href: `#${id}`,
      'aria-label': `${context.translate('Permalink to')} ${title}`,
    }
    return `${openingTag('a', attributes)}</a>`
  }

  function element({
    tag,
    attributes,
    children,
    unsearchable,
    isRaw,
    permalinkTo,
    makeChildren,
  }: Element): string {
    if (search && unsearchable) return ''
    const inner = isRaw ? textOf(children) : all(makeChildren?.() ?? children)
    if (search) return WORD_BREAKS.has(tag) ? `${inner}\n` : inner
    if (permalinkTo) return permalink(permalinkTo, attributes.class, permalinkTo)
    const src = attributes.src === undefined ? undefined : String(attributes.src)
    const opening = openingTag(
      tag,
      src && !/^[a-z]+:/i.test(src) ? { ...attributes, src: context.href(src) } : attributes,
    )
    return VOID_TAGS.has(tag) ? opening : `${opening}${inner}</${tag}>`
  }

  // Search needs a heading on one line that ends in its anchor, and skips one with nothing after it.
  function heading(node: HeadingNode): string {
    const { depth, id = '' } = node
    if (search) lastDepths.set(context, depth)
    const tag = `h${Math.min(depth + 1, 6)}`
    const inner = all(toNodes(headingWords(node))) + permalink(id, 'header-anchor', titleOf(node))
    const html = `${openingTag(tag, { id, class: 'ls-heading', tabindex: -1 })}${inner.replaceAll('\n', ' ')}</${tag}>`
    return search ? `\n${html}\n` : html
  }

  /** Search finds what is under a heading, so there an option has one, a level below the last. */
  function searchableOption(node: NodeOf<'option'>): string {
    const depth = lastDepths.get(context) ?? 0
    const title = heading({ type: 'heading', depth: depth + 1, id: node.id, children: [spellingOf(node)] })
    lastDepths.set(context, depth)
    return `${title}${all(node.children)}\n`
  }

  function link(node: LinkNode): string {
    const { to, children, isFile } = node
    const destination = site.resolve(to)
    const title = ('title' in destination && destination.title) || ('target' in to ? to.target : '')
    const inner = children.length > 0 ? all(children) : escapeHtml(title)
    if ('problem' in destination) {
      const diagnostic = brokenLink(node, destination)
      const isError = diagnostic && atSiteLevel(diagnostic)[0]?.severity === 'error'
      return isError ? inner + boxes([diagnostic], 'span') : inner
    }
    if (search) return inner
    const attributes = linkAttributes(destination, textOf(children) || title, context)
    return `${openingTag('a', isFile ? { ...attributes, target: '_self' } : attributes)}${inner}</a>`
  }

  function boxes(diagnostics: Diagnostic[], tag?: string): string {
    const { place } = context
    return place
      ? all(diagnostics.flatMap(atSiteLevel).map((found) => diagnosticBox(found, place(found), tag)))
      : ''
  }

  function one(node: Node): string {
    if (typeof node === 'string') return escapeHtml(node)
    switch (node.type) {
      case 'element':
        return element(node)
      case 'heading':
        return heading(node)
      case 'option':
        return search ? searchableOption(node) : all(markupOf(node))
      case 'link':
        return link(node)
      case 'code':
        if (search) return escapeHtml(node.text)
        return codeHtml(
          node,
          node.snippet ? site.linksIn(node.snippet) : [],
          context.colours(node),
          (to, text) => link({ type: 'link', to, children: [text] }),
        )
      case 'label':
        return escapeHtml(context.translate(node.text))
      case 'late':
      case 'replaceable':
        return all(context.expand(node))
      case 'testResult': {
        const { mark, diagnostics = [] } = context.resultOf(node.snippet) ?? {}
        return all(toNodes(!node.isHidden && testMark(mark))) + boxes(diagnostics)
      }
      case 'diagnostics':
        return boxes(node.diagnostics)
      case 'markdown':
        return one(h('span', 'ls-as-written', node.text))
      default:
        return all(markupOf(node))
    }
  }

  function all(nodes: Node[]): string {
    let html = ''
    for (const node of nodes) html += one(node)
    return html
  }

  return all(toNodes(content))
}
