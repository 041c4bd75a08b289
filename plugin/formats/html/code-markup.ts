// The HTML around code: frames, terminals, test marks and diagnostics.
import { label } from '../../core/content/build.ts'
import { MARK_LABELS, type TestResult } from '../../core/content/code.ts'
import type { Attributes, CodeNode, Content, Node, NodeOf } from '../../core/content/nodes.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import { classes, h, unsearchable, type Element, type Markup } from './elements.ts'
import { sourcePage } from './source-page.ts'

/** VitePress's own frame for code, with its copy button. */
function frame(attributes: Attributes, caption: Node[], language: string | undefined, code: Node[]): Element {
  return h(
    'div',
    attributes,
    caption.length > 0 && h('p', 'ls-caption', caption),
    h(
      'div',
      { class: `language-${language ?? 'txt'} vp-adaptive-theme`, dir: 'ltr' },
      h('button', { title: 'Copy code', class: 'copy', 'data-copied': 'Copied' }),
      unsearchable(h('span', 'lang', language)),
      h('pre', { class: 'shiki ls-code', tabindex: 0 }, h('code', {}, code)),
    ),
  )
}

function codeBlock({ role, title, children }: NodeOf<'codeBlock'>): Content {
  const { language, snippet } = children[0] as CodeNode
  const attributes = {
    class: classes('ls-block', role && { usage: 'ls-usage', output: 'ls-example-output' }[role]),
  }
  const block = frame(attributes, title, role === 'usage' ? role : language, children)
  if (snippet) block.children.push({ type: 'testResult', snippet })
  return block
}

/** Tells readers that the code above it was run or checked when the site was built. */
export const testMark = (mark: TestResult['mark']): Content =>
  mark && unsearchable(h('div', { class: 'ls-mark', 'data-mark': mark }, label(MARK_LABELS[mark])))

/** A diagnostic as the dev server shows it. `place` is its file and line. */
export function diagnosticBox({ severity, message, hint }: Diagnostic, place: string, tag = 'div'): Node {
  return unsearchable(
    h(
      tag,
      { class: `ls-diagnostic ls-${severity}`, role: 'alert' },
      h('strong', {}, `${place}: ${severity}: `),
      // Under one of the author's fences it is part of a Vue template, where only `pre` keeps white space.
      tag === 'div' && message.includes('\n') ? h('pre', {}, message) : message,
      hint && h('span', 'ls-hint', `hint: ${hint}`),
    ),
  )
}

export const codeMarkup = {
  terminal: ({ id, userClass, title, language, children }) =>
    frame({ id, class: classes('ls-block ls-terminal', userClass) }, title, language, children),
  terminalText: ({ role, children }) =>
    h('span', { class: classes('vp-copy-ignore', role === 'prompt' && 'ls-prompt') }, children),
  codeBlock,
  sourcePage,
} satisfies Partial<Markup>
