// A comment as readers see it: its text first, then labelled fields, and no label without content.
import { h, label, link, toNodes, unsearchable, type Content } from '../../../core/content/content.ts'
import type { Origin } from '../../../core/links/objects.ts'
import { placeOfLine } from '../comment-model.ts'
import type { ApiComment, ApiParameter, CallDocs, Prose } from '../model.ts'
import { parameterList } from './parameter-list.ts'
import type { ApiView } from './view.ts'

/** Renders Markdown from the comments of one symbol. */
export type Say = (prose: Prose | undefined, how?: { example?: boolean; inline?: boolean }) => Content

export function proseRenderer(view: Pick<ApiView, 'module' | 'originOf'>, name: string | undefined): Say {
  const scope = { module: view.module.name, name }
  return (prose, { example, inline } = {}) => {
    if (!prose?.text) return undefined
    const origin = (index: number): Origin => view.originOf(placeOfLine(prose, index))
    return {
      type: 'markdown',
      text: prose.text,
      origin,
      inline,
      comment: { scope, example, links: prose.links },
    }
  }
}

export function field(name: string, ...content: Content[]): Content {
  const title = unsearchable(h('div', 'ls-label', label(name)))
  return toNodes(content).length > 0 && h('div', 'ls-field', title, h('div', 'ls-field-body', content))
}

export const folded = (summary: Content, content: Content): Content =>
  h('details', 'ls-more', unsearchable(h('summary', {}, summary)), content)

const badge = (kind: string, ...content: Content[]): Content => h('span', `ls-badge ls-${kind}`, content)
const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

/** What a reader must know before using something. */
export function notices({ deprecated, since, stability = [] }: ApiComment, say: Say): Content {
  const badges = [
    stability.map((tag) => [badge('unstable', label(capital(tag))), ' ']),
    since && badge('since', label('Since'), ` ${since}`),
  ]
  return [
    toNodes(badges).length > 0 && h('p', 'ls-badges', badges),
    deprecated && h('div', 'ls-deprecation', h('strong', {}, label('Deprecated')), ' ', say(deprecated)),
  ]
}

/** `@see Name` means a link, and a bare address is one. */
function seeAlso(prose: Prose, say: Say, scope: { module: string; name?: string }): Content {
  if (/^[\w$]+(?:[.#][\w$]+)*$/.test(prose.text))
    return link({ target: prose.text, scope }, h('code', {}, prose.text))
  const text = prose.text.replace(/^(https?:\/\/[^\s<>]*[^\s<>.,])/, '<$1>')
  return say({ ...prose, text }, { inline: !/\n\s*(?:\n|[-*+] |```)|^[-*+] /.test(text) })
}

/** `@defaultValue` is code when it looks like code, and else a sentence. */
function defaultValue(prose: Prose | undefined, say: Say): Content {
  const isCode = prose && /^(?:[^\s`]+|(['"]).*\1|[[(].*|\{(?!@).*)$/.test(prose.text)
  return isCode ? h('code', {}, prose.text) : say(prose)
}

export function fields(docs: CallDocs, say: Say, scope: { module: string; name?: string }): Content {
  const { comment, typeParameters, parameters, returns } = docs
  const { throws = [], examples = [], see = [], properties = [], values = [], others = [] } = comment
  const thrown = throws.map(({ type, description }) =>
    h(
      'div',
      'ls-thrown',
      type && [link({ target: type, scope }, h('code', {}, type)), ' '],
      say(description),
    ),
  )
  const list = (rows: ApiParameter[]): Content =>
    parameterList(rows, say, (own) => [
      notices(own.comment, say),
      say(own.comment.remarks),
      fields(own, say, scope),
    ])
  const isShort = see.every(({ text }) => /^(?:\{@link[^}]*\}|[\w$.#]+)$/.test(text))
  const references = see.filter(({ text }) => text).map((prose) => h('li', {}, seeAlso(prose, say, scope)))
  return [
    field('Type parameters', list(typeParameters)),
    field('Parameters', list(parameters)),
    field('Properties', list(properties)),
    field('Values', list(values)),
    field('Returns', say(returns)),
    field('Throws', thrown),
    field('Default', defaultValue(comment.defaultValue, say)),
    examples.map(({ title, body }) => field('Example', say(title), say(body, { example: true }))),
    [...new Set(others.map(({ tag }) => tag))].map((tag) =>
      field(
        capital(tag),
        others.map((other) => other.tag === tag && say(other.description)),
      ),
    ),
    field('See also', references.length > 0 && h('ul', isShort ? 'ls-names' : {}, references)),
  ]
}

export function description({ summary, body, remarks }: ApiComment, say: Say): Content {
  const isRepeated = !summary || !body || body.text.includes(summary.text)
  return [!isRepeated && say(summary), say(body), say(remarks)]
}
