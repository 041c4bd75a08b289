// The one place where content becomes markup.
import type { Diagnostic } from '../../core/project/problem.ts'
import { diagnosticBox } from '../../core/content/blocks.ts'
import { codeNodes, type Colours } from './code.ts'
import { h, textOf, titleOf, toNodes } from '../../core/content/content.ts'
import type {
  Attributes,
  CodeNode,
  Content,
  ElementNode,
  HeadingNode,
  LinkNode,
  Node,
} from '../../core/content/content.ts'
import { escapeHtml } from './escape.ts'
import type { Destination, SiteView } from '../../core/links/site-view.ts'

export interface RenderContext {
  site: SiteView
  /** A path from the site's root as an `href` or `src`. */
  href(url: string): string
  translate(label: string): string
  colours(code: CodeNode): Colours | undefined
  /** The file and line of a diagnostic that is to be shown in the page. Only the dev server shows any. */
  place?(diagnostic: Diagnostic): string
  /** For local search: words and headings alone. */
  search?: boolean
}

const VOID_TAGS = new Set(['br', 'col', 'hr', 'img', 'input', 'link', 'meta', 'wbr'])
/** Search strips tags, and would run the words on either side of these together. */
const WORD_BREAKS = new Set(['br', 'dd', 'div', 'dt', 'li', 'p', 'pre', 'summary', 'td', 'th'])

export function openingTag(tag: string, attributes: Attributes): string {
  let html = `<${tag}`
  for (const name in attributes) {
    const value = attributes[name]
    if (value === true) html += ` ${name}`
    else if (value !== undefined && value !== false) html += ` ${name}="${escapeHtml(String(value))}"`
  }
  return `${html}>`
}

/** The attributes of a link. The theme finds links to entries by `ls-ref`, and names them by `data-name` or text. */
export function linkAttributes(
  { url, external, entry }: Destination,
  text: string,
  context: RenderContext,
): Attributes {
  if (external) return { href: url, target: '_blank', rel: 'noreferrer' }
  const name = entry?.object.name
  return { href: context.href(url), class: entry && 'ls-ref', 'data-name': name === text ? undefined : name }
}

/** Nodes that have been through the resolve stage, in which a heading's depth counts from `h1`. */
export function toHtml(content: Content, context: RenderContext, enclosingId?: string): string {
  const { site, search } = context

  function element(
    { tag, attributes, children, defines, unsearchable, instead }: ElementNode,
    id?: string,
  ): string {
    if (search && unsearchable) return ''
    const replacement = instead?.(site, children)
    if (replacement) return all(toNodes(replacement), id)
    const inner = all(children, defines ? String(attributes.id) : id)
    if (search) return WORD_BREAKS.has(tag) ? `${inner}\n` : inner
    const src = attributes.src === undefined ? undefined : String(attributes.src)
    const opening = openingTag(
      tag,
      src && !/^[a-z]+:/i.test(src) ? { ...attributes, src: context.href(src) } : attributes,
    )
    return VOID_TAGS.has(tag) ? opening : `${opening}${inner}</${tag}>`
  }

  function anchor(id: string, className: string, title: string): string {
    const attributes = {
      class: className,
      href: `#${id}`,
      'aria-label': `${context.translate('Permalink to')} ${title}`,
    }
    return `${openingTag('a', attributes)}</a>`
  }

  // Search needs a heading on one line that ends in its anchor, and skips one with nothing after it.
  function heading(node: HeadingNode): string {
    const { depth, id = '', children } = node
    const tag = `h${Math.min(depth + 1, 6)}`

    const inner = all(children, id) + anchor(id, 'header-anchor', titleOf(node))
    const html = `${openingTag(tag, { id, class: 'ls-heading', tabindex: -1 })}${inner.replaceAll('\n', ' ')}</${tag}>`
    return search ? `\n${html}\n` : html
  }

  function link({ to, children, attributes, report }: LinkNode, id?: string): string {
    const destination = site.resolve(to)
    const title = ('title' in destination && destination.title) || ('target' in to ? to.target : '')
    const inner = children.length > 0 ? all(children, id) : escapeHtml(title)
    if (!('problem' in destination)) {
      return search
        ? inner
        : `${openingTag('a', { ...linkAttributes(destination, textOf(children) || title, context), ...attributes })}${inner}</a>`
    }
    if (!report) return inner
    const severity = destination.excused ? 'warning' : report.severity
    const diagnostic = { ...report, severity, message: destination.problem, hint: destination.hint }
    site.report(diagnostic)
    return diagnostic.severity === 'error' ? inner + boxes([diagnostic], 'span') : inner
  }

  function boxes(diagnostics: Diagnostic[], tag?: string): string {
    const { place } = context
    return place
      ? all(diagnostics.map((diagnostic) => diagnosticBox(diagnostic, place(diagnostic), tag)))
      : ''
  }

  function one(node: Node, id?: string): string {
    if (typeof node === 'string') return escapeHtml(node)
    switch (node.type) {
      case 'element':
        return element(node, id)
      case 'heading':
        return heading(node)
      case 'link':
        return link(node, id)
      case 'code':
        return search ? escapeHtml(node.text) : all(codeNodes(node, context.colours(node)))
      case 'label':
        return escapeHtml(context.translate(node.text))
      case 'permalink':
        return id && !search ? anchor(id, 'ls-permalink', id) : ''
      case 'late':
        return all(toNodes(node.build(site)), id)
      case 'faults':
        return boxes(node.snippet.diagnostics)
      case 'deferred':
        return all(node.children, id)
      case 'markdown':
        return one(h('span', 'ls-as-written', node.text))
      case 'note':
        return ''
    }
  }

  function all(nodes: Node[], id?: string): string {
    let html = ''
    for (const node of nodes) html += one(node, id)
    return html
  }

  return all(toNodes(content), enclosingId)
}
