// A comment as readers see it: its text first, then labelled fields, and no label without content.
import { comment as markdown, h, label, link, toNodes, unsearchable, type Content } from '../content.ts'
import { inlineCode } from './code.ts'
import type { ApiComment, ApiParameter, CallDocs, Prose } from './model.ts'
import type { ApiView } from './view.ts'

/** Renders Markdown from the comments of one symbol. */
export type Say = (prose: Prose | undefined, how?: { example?: boolean; inline?: boolean }) => Content

export function sayer(view: Pick<ApiView, 'module' | 'originOf'>, name: string | undefined): Say {
  const scope = { module: view.module.name, name }
  return (prose, { example, inline } = {}) =>
    prose?.text ? { ...markdown(prose.text, view.originOf(prose), { scope, example }), inline } : undefined
}

export function field(name: string, ...content: Content[]): Content {
  const title = unsearchable(h('div', 'ls-label', label(name)))
  return toNodes(content).length > 0 && h('div', 'ls-field', title, h('div', 'ls-field-body', content))
}

export const folded = (summary: Content, content: Content): Content =>
  h('details', 'ls-more', unsearchable(h('summary', {}, summary)), content)

/** A longer type is better read in the signature, where it is laid out. */
const LONGEST_TYPE = 60

function parameterList(rows: ApiParameter[], say: Say): Content {
  if (!rows.some((row) => row.description ?? row.isProperty)) return undefined
  const items = rows.map(({ name, type, optional, default: initial, description, isProperty }) => {
    const head = [
      h('code', 'ls-parameter', name),
      type && (isProperty || type.text.length <= LONGEST_TYPE) && [' ', inlineCode(type)],
      initial
        ? [' ', h('span', 'ls-note', label('default'), ' ', h('code', {}, initial))]
        : optional && [' ', h('span', 'ls-note', label('optional'))],
    ]
    return [h('dt', {}, head), h('dd', {}, say(description))]
  })
  return h('dl', 'ls-parameters', items)
}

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
  const isShort = see.every(({ text }) => /^(?:\{@link[^}]*\}|[\w$.#]+)$/.test(text))
  const references = see.filter(({ text }) => text).map((prose) => h('li', {}, seeAlso(prose, say, scope)))
  return [
    field('Type parameters', parameterList(typeParameters, say)),
    field('Parameters', parameterList(parameters, say)),
    field('Properties', parameterList(properties, say)),
    field('Values', parameterList(values, say)),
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

export const description = ({ body, remarks }: ApiComment, say: Say): Content => [say(body), say(remarks)]
