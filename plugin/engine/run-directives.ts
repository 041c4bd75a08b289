// Runs the directives of a document in order, then those in whatever Markdown they return.
import { directiveCode } from '../core/project/codes.ts'
import { Problem, diagnose, messageOf, type Diagnostic } from '../core/project/problem.ts'
import { late, toNodes } from '../core/content/build.ts'
import type { Content, MarkdownNode, Node, NodeOf } from '../core/content/nodes.ts'
import { readBlock, type DirectiveBlock } from '../core/directives/read-block.ts'
import { commentFence, commentImage } from './comment-parts.ts'
import { createCall } from './create-call.ts'
import { emptyDocument, type Document, type NestedDocument } from './document.ts'
import { addSnippet, type Nesting, type PageState } from './page-state.ts'
import type { Block } from './scanned.ts'

const MAX_NESTING = 16

const emptySlot = (): NodeOf<'deferred'> => ({ type: 'deferred', children: [] })

export async function resolveDocument(
  state: PageState,
  blocks: Iterable<Block>,
  document: Document,
  nesting: Nesting,
): Promise<void> {
  let { level } = nesting
  for (const found of blocks) {
    if (found.type === 'heading') level = found.level
    else if (found.type === 'diagnostic') state.diagnostics.push(found.diagnostic)
    else if (found.type === 'fence') document.snippets.set(found.key, addSnippet(state, found.code))
    else {
      const { key, block } = found
      const isOwn = nesting.chain.length === 0
      const tasks = state.laterTasks.length
      if (isOwn) state.onRunning?.(key)
      const nodes = await (state.standIn?.(key, block) ??
        runDirective(state, block, document.origin, { ...nesting, level }))
      document.results.set(key, nodes)
      if (isOwn && state.laterTasks.length === tasks) state.onFinished?.(key, nodes)
    }
  }
}

export const asWritten = ({ source }: DirectiveBlock): Node => ({
  type: 'paragraph',
  role: 'asWritten',
  children: [source],
})

/** Copies `content`, which may be shared, with headings at their final levels and its Markdown resolved. */
async function settle(state: PageState, content: Content, top: number, nesting: Nesting): Promise<Node[]> {
  // The tree is large and walked without waiting; only what is nested in it is waited for.
  const nested: (() => Promise<unknown>)[] = []
  let level = top - 1

  function markdown(node: MarkdownNode): Node {
    const inside = { chain: nesting.chain, level, comment: node.comment }
    const { comment } = node
    if (!comment) {
      const document = emptyDocument(node.origin)
      nested.push(() => resolveDocument(state, state.scanned.blocksOf(node), document, inside))
      return { ...node, document } satisfies NestedDocument as Node
    }
    const children = state.registry.parseComment(node, {
      fence: (code, info, at) => commentFence(state, comment, code, info, at),
      image: (attributes, at) => commentImage(state, attributes, at),
      directive(block) {
        const slot = emptySlot()
        nested.push(async () => (slot.children = await runDirective(state, block, node.origin, inside)))
        return slot
      },
    })
    return { type: 'deferred', children }
  }

  function copy(node: Node, settleMarkdown: (node: MarkdownNode) => Node): Node {
    if (typeof node === 'string' || node.type === 'deferred') return node
    if (node.type === 'markdown') return settleMarkdown(node)
    if (node.type === 'late')
      return late(
        (site) => toNodes(node.build(site)).map((child) => copy(child, (same) => same)),
        node.hasHeadings,
      )
    // It will get its id on this page.
    if (node.type === 'anchor') return { ...node }
    if (!('children' in node)) return node
    const title = 'title' in node && { title: node.title.map((child) => copy(child, settleMarkdown)) }
    const children = node.children.map((child) => copy(child, settleMarkdown))
    if (node.type !== 'heading') return { ...node, ...title, children }
    level = top + node.depth
    return { ...node, children, depth: level - 1 }
  }

  const nodes = toNodes(content).map((node) => copy(node, markdown))
  for (const task of nested) await task()
  return nodes
}

async function runDirective(
  state: PageState,
  block: DirectiveBlock,
  origin: Document['origin'],
  outer: Nesting,
): Promise<Node[]> {
  if (outer.comment?.markdownOnly) return [asWritten(block)]
  const directive = state.registry.directives.get(block.name)!
  const at = origin(block.start)
  const lineAt = (index: number): ReturnType<typeof origin> => origin(block.start + 1 + index)
  const trusted = at.trusted && block.lines.every((_, index) => lineAt(index).trusted)
  // A Markdown body may hold anybody's text, since what is in it is checked in its turn.
  if (!directive.safe && !(directive.body === 'text' ? trusted : at.trusted)) return [asWritten(block)]

  const { project } = state.run
  const nesting = { ...outer, chain: [...outer.chain, directive.name] }
  const boxes = emptySlot()
  function report(found: Diagnostic): void {
    // A flaw in somebody else's text is not the author's to mend, and in a comment not even worth a word.
    if (!at.trusted && outer.comment) return
    const severity = at.trusted ? found.severity : 'warning'
    const diagnostic = { ...found, severity, code: found.code ?? directiveCode(directive.name, severity) }
    state.diagnostics.push(diagnostic)
    const shown = project.mode === 'dev' && (diagnostic.severity === 'error' || diagnostic.file === at.file)
    if (shown) boxes.children.push({ type: 'diagnostics', diagnostics: [diagnostic] })
  }

  let top = Math.max(outer.level + 1, 2)
  async function attempt(task: () => Content | void | Promise<Content | void>): Promise<Node[]> {
    try {
      const result = (await task()) ?? null
      if (!toNodes(result).every((node) => typeof node === 'string' || node.type)) {
        throw new Problem(
          `"${directive.name}" returned something other than text`,
          'return Markdown in a string',
        )
      }
      const returned = (text: string): MarkdownNode => ({
        type: 'markdown',
        text,
        origin: () => ({ ...at, trusted }),
        comment: outer.comment,
      })
      return await settle(state, typeof result === 'string' ? returned(result) : result, top, nesting)
    } catch (error) {
      const unexpected = new Problem(
        `"${directive.name}" failed: ${messageOf(error)}`,
        'check its argument and options',
      )
      report(diagnose(error instanceof Problem ? error : unexpected, at))
      return []
    }
  }

  const nodes = await attempt(() => {
    if (outer.chain.length >= MAX_NESTING) {
      const message = `directives are nested more than ${MAX_NESTING} deep: ${nesting.chain.join(' > ')}`
      throw new Problem(message, 'look for a directive that returns itself, or a file that includes itself')
    }
    const input = readBlock(block, directive, lineAt)
    if (Object.values(input.optionLines).some((line) => !lineAt(line).trusted) && !directive.safe)
      return asWritten(block)
    top = input.headingLevel ?? top
    function later(task: () => Content | Promise<Content>): Node {
      const slot = emptySlot()
      state.laterTasks.push(async () => void (slot.children = await attempt(task)))
      return slot
    }
    return directive.run(createCall(state, input, { directive, at, lineAt, nesting, later, report }))
  })
  return [boxes, ...nodes]
}
