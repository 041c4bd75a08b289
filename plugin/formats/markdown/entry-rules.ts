// Reference entries and their parts as Markdown.
import { inlineCode, joined, label, link } from '../../core/content/build.ts'
import type { Content, Node, NodeOf } from '../../core/content/nodes.ts'
import { spellingOf } from '../../core/content/walk.ts'
import { sectionTitle } from '../../core/links/site-view.ts'
import { joinLine, listItem, marked, quote, runIn, toBlocks, type Part } from './parts.ts'
import { titleLine } from './prose-rules.ts'
import type { Rules, Writer } from './writer.ts'

const labelled = (title: Content, body: Part[], { write }: Writer): Part[] =>
  runIn(marked('**', write([title, ':'])), marked('**', write(title)), body)

/** A list item that starts with what it is about. */
function described(head: Content, body: Node[], { write }: Writer, anchor = ''): Part {
  const lead = anchor + joinLine(write(head))
  return listItem(runIn(`${lead}:`, lead, write(body)))
}

function parameter(
  { name, title, default: initial, optional, children }: NodeOf<'parameter'>,
  writer: Writer,
): Part {
  const remark = initial ? [label('default'), ' ', inlineCode(initial)] : optional && label('optional')
  const details = joined([title.length > 0 && title, remark].filter(Boolean))
  return described([inlineCode(name), (title.length > 0 || remark) && [' (', details, ')']], children, writer)
}

function option(node: NodeOf<'option'>, writer: Writer): Part {
  const traits = node.traits.length > 0 && [' (', joined(node.traits.map(label)), ')']
  return described(
    [inlineCode(spellingOf(node)), traits],
    node.children,
    writer,
    writer.context.target(node.id!),
  )
}

const facts = (node: NodeOf<'facts'>, { write }: Writer): Part[] =>
  node.facts.map((fact) =>
    listItem(write([label(fact.label), ': ', joined(fact.values.map((value) => inlineCode(value || '""')))])),
  )

function usedIn({ sections }: NodeOf<'usedIn'>, writer: Writer): Part[] {
  const reachable = sections.filter(({ url }) => writer.context.href(url))
  const links = reachable.map((section) => link({ url: section.url }, sectionTitle(section)))
  return links.length > 0 ? labelled(label('Used in'), writer.write(joined(links)), writer) : []
}

const blocks = ({ children }: { children: Node[] }, { write }: Writer): Part[] => toBlocks(write(children))

export const entryRules = {
  reference: blocks,
  entry: blocks,
  symbolDocs: blocks,
  parameters: blocks,
  options: blocks,
  moduleIntro: ({ id, children }, { write, context }) => [
    ...toBlocks([context.target(id!)]),
    ...toBlocks(write(children)),
  ],
  // The word "Source" says nothing where it leads nowhere.
  sourceLink: ({ children }, { write }) =>
    toBlocks(write(children)).filter(({ text }) => text.startsWith('[')),
  badge: ({ children }, { write }) => marked('*', write(children)),
  deprecation: ({ children }, writer) => quote(labelled(label('Deprecated'), writer.write(children), writer)),
  field: ({ title, children }, writer) => labelled(title, writer.write(children), writer),
  thrown: ({ title, children }, writer) =>
    title.length > 0 ? described(title, children, writer) : listItem(writer.write(children)),
  mentions: ({ children }, { write }) => write(children),
  group: ({ title, children }, writer) => [...titleLine(title, writer), ...blocks({ children }, writer)],
  traits: ({ traits }, { write }) => toBlocks([marked('*', write(joined(traits.map(label))))]),
  parameter,
  option,
  facts,
  usedIn,
} satisfies Partial<Rules>
