// The code of the guides that uses an object, for its entry.
import { CLI_KINDS } from '../links/entries.ts'
import type { ObjectIdentity } from '../links/objects.ts'
import { sectionTitle, type CodeUse, type Guide, type Section, type SiteView } from '../links/site-view.ts'
import { codeLines, isStruck, lineAt } from '../text/code-marks.ts'
import { excerptOf } from './code-excerpt.ts'
import { MARK_LABELS, type ShownCode } from './code.ts'
import type { Content, Node } from './nodes.ts'

const MOST_EXAMPLES = 3
const MOST_OUTPUT_LINES = 5

/** An import shows nothing of how a thing is used. */
const IN_IMPORT = /(?:^|\n)\s*(?:(?:import|from|export(?: type)? (?=\{))\b[^\n]*|import\b[^\n]*[{(][^})]*)$/

function isWorthShowing({ snippet, link, isChecked }: CodeUse): boolean {
  const lines = codeLines(snippet)
  const line = lines[lineAt(lines, link.start)]!
  // A fence that opts out of checks often shows code that no longer works.
  if (!isChecked || isStruck(line) || /^\s*(?:const|let|var) .*= *(?:require|await import)\(/.test(line.text))
    return false
  return !IN_IMPORT.test(snippet.text.slice(Math.max(0, link.start - 1000), link.start))
}

interface Example {
  section: Section
  /** All in one snippet. */
  uses: CodeUse[]
}

/** Tested code first. Then the best of each guide, and only then a second from any. */
function examplesIn(guides: Guide[]): Example[] {
  const examples = guides.flatMap((guide) => {
    const bySnippet = new Map<unknown, Example>()
    for (const { code, section } of guide.uses) {
      if (!code || !isWorthShowing(code)) continue
      if (!bySnippet.has(code.snippet)) bySnippet.set(code.snippet, { section, uses: [] })
      bySnippet.get(code.snippet)!.uses.push(code)
    }
    return [...bySnippet.values()].map((example, turn) => ({ ...example, turn }))
  })
  const trust = ({ uses }: Example): number => ['typechecked', 'tested'].indexOf(uses[0]!.mark!)
  return examples.sort((a, b) => trust(b) - trust(a) || a.turn - b.turn)
}

const label = (text: string): Node => ({ type: 'label', text })

function outputBlock(output: string): Node {
  const lines = output.trimEnd().split('\n')
  const text = [
    ...lines.slice(0, MOST_OUTPUT_LINES),
    ...(lines.length > MOST_OUTPUT_LINES ? ['…'] : []),
  ].join('\n')
  return { type: 'codeBlock', role: 'output', title: [], children: [{ type: 'code', text }] }
}

function exampleBlocks({ section, uses }: Example, code: ShownCode): Node[] {
  const { mark, output } = uses[0]!
  const title: Node[] = [{ type: 'link', to: { url: section.url }, children: [sectionTitle(section)] }]
  if (mark) title.push(' ', { type: 'badge', children: [label(MARK_LABELS[mark])] })
  return [
    { type: 'codeBlock', title, children: [{ type: 'code', ...code }] },
    ...(output?.trim() ? [outputBlock(output)] : []),
  ]
}

export function guideExamples(site: SiteView, object: ObjectIdentity, guides: Guide[]): Content {
  const shown = new Map<string, Node[]>()
  // On its own page, an entry would repeat code that is in sight.
  for (const example of examplesIn(guides.filter(({ section }) => section.page.path !== site.page.path))) {
    const { snippet } = example.uses[0]!
    const links = example.uses.map(({ link }) => link)
    const code = excerptOf(snippet, site.linksIn(snippet), links, CLI_KINDS.has(object.kind))
    if (!shown.has(code.text)) shown.set(code.text, exampleBlocks(example, code))
    if (shown.size === MOST_EXAMPLES) break
  }
  const [best, ...others] = shown.values()
  if (!best) return false

  // Members and options are many, and are read as a list.
  const isOpen = object.kind === 'command' || !(object.kind === 'option' || object.name.includes('.'))
  const more: Node[] =
    isOpen && others.length > 0
      ? [{ type: 'folded', title: [label('More examples')], children: others.flat() }]
      : others.flat()
  const title = [
    label(isOpen || others.length === 0 ? 'Example from the guides' : 'Examples from the guides'),
  ]
  return { type: 'folded', role: 'guideExamples', isOpen, title, children: [...best, ...more] }
}
