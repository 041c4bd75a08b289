// Content as it stands once the site is indexed.
import type { Destination, SiteView, Unresolved } from '../links/site-view.ts'
import type { Diagnostic } from '../project/problem.ts'
import { toNodes } from './build.ts'
import type { Snippet, TestResult } from './code.ts'
import type { CodeNode, LateNode, LinkNode, Node } from './nodes.ts'
import { holdsMarkdown, walk, type Expand } from './walk.ts'

/** All that a format needs besides the nodes of a page. */
export interface LinkedContent {
  site: SiteView
  expand: Expand
  resultOf(snippet: Snippet): TestResult | undefined
  translate(label: string): string
}

function build(node: LateNode, site: SiteView): Node[] {
  if (node.type === 'late') return toNodes(node.build(site))
  const replacement = node.instead(site, node.children)
  return replacement && !holdsMarkdown(node) ? toNodes(replacement) : node.children
}

/** Builds each late node once, so that every format and every pass sees the same. */
export function expander(site: SiteView): Expand {
  const built = new WeakMap<LateNode, Node[]>()
  return (node) => built.get(node) ?? built.set(node, build(node, site)).get(node)!
}

/** What to report of a link, given where it leads. */
export function brokenLink({ report }: LinkNode, found: Destination | Unresolved): Diagnostic | undefined {
  if (!report || !('problem' in found)) return undefined
  const severity = found.excused ? 'warning' : report.severity
  const ownCode = report.file.endsWith('.md') ? 'broken-link' : 'broken-comment-link'
  const code = found.excused ? 'inventory-unavailable' : ownCode
  return { ...report, severity, code, message: found.problem, hint: found.hint }
}

export function codesIn(nodes: Node[], expand?: Expand): CodeNode[] {
  const codes: CodeNode[] = []
  walk(nodes, (node) => node.type === 'code' && codes.push(node), expand)
  return codes
}
