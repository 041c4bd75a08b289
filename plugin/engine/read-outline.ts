import type { LinkNode, Node } from '../core/content/nodes.ts'
import { isTarget, textOf, titleOf, walk } from '../core/content/walk.ts'
import type { InSection, PageOutline } from '../core/links/outline.ts'
import type { Heading, PageInfo } from '../core/links/site-view.ts'
import { linkNode } from '../languages/markdown/link-rule.ts'
import type { PagePart } from './scanned.ts'

export interface OutlineInput {
  page: PageInfo
  parts: PagePart[]
  title: string | undefined
  /** Whether a broken link is only a warning. */
  lenient: boolean
}

/** The outline of a page, and the author's `{@link}`s in it, in order. */
export function readOutline(input: OutlineInput): { outline: PageOutline; links: LinkNode[] } {
  const { path, file, route, url, locale } = input.page
  const optsOutOf = (option: string): boolean =>
    input.parts.some((part) => part.type === 'optOut' && part.of === option)
  const linksSpans = !optsOutOf('spanLinks')
  const outline: PageOutline = {
    ...{ path, file, route, url, locale, title: '' },
    ...{ headings: [], definitions: [], references: [], snippets: [], notes: [], plainLinks: [] },
    ...{ prefixes: new Set(), anchors: new Set(), spans: [], checkFences: !optsOutOf('checkFences') },
  }
  const links: LinkNode[] = []
  let heading: Heading | undefined
  /** How many entries are open around the author's text. */
  let entryDepth = 0
  const here = (): InSection<object> => ({ heading, inEntry: entryDepth > 0 })

  /** By the code of a terminal's command, what it printed. */
  const outputs = new Map<Node, string>()

  function readNode(node: Exclude<Node, string>): void {
    if (isTarget(node)) {
      outline.anchors.add(node.id!)
      if (node.defines) outline.definitions.push({ object: node.defines, id: node.id! })
    }
    if (node.type === 'heading')
      outline.headings.push({ level: node.depth + 1, id: node.id!, title: titleOf(node), generated: true })
    else if (node.type === 'link' && 'target' in node.to) outline.prefixes.add(node.to.target.split(':')[0]!)
    else if (node.type === 'terminal') {
      const printed = node.children.filter(
        (it) => typeof it !== 'string' && it.type === 'terminalText' && it.role === 'output',
      )
      for (const child of node.children) outputs.set(child, textOf(printed))
    } else if (node.type === 'code' && node.snippet)
      outline.snippets.push({ snippet: node.snippet, output: outputs.get(node), ...here() })
    else if (node.type === 'note') outline.notes.push({ kind: node.kind, value: node.value, ...here() })
  }

  for (const part of input.parts) {
    if (part.type === 'anchor') outline.anchors.add(part.id)
    else if (part.type === 'plainLink') outline.plainLinks.push(part.link)
    else if (part.type === 'fence') outline.snippets.push({ snippet: part.snippet, ...here() })
    else if (part.type === 'span') {
      if (linksSpans) outline.spans.push({ span: part.span, ...here() })
    } else if (part.type === 'heading') outline.headings.push((heading = part.heading))
    else if (part.type === 'content') walk([part.node], readNode)
    else if (part.type === 'link') {
      const { trusted, ...at } = part.at
      const severity = trusted && !input.lenient ? 'error' : 'warning'
      const node = linkNode(part.link, { target: part.link.target }, { ...at, severity })
      links.push(node)
      readNode(node)
      outline.references.push({ to: node.to, ...here() })
    } else if (part.type !== 'optOut') {
      if (part.type === 'enter') readNode(part.node)
      if (part.node.type === 'entry' || part.node.type === 'option')
        entryDepth += part.type === 'enter' ? 1 : -1
    }
  }

  const top = outline.headings.find(({ level }) => level === 1) ?? outline.headings[0]
  outline.title = input.title ?? top?.title ?? route.replace(/\.md$/, '')
  return { outline, links }
}
