// A comment as readers see it: its text first, then labelled fields, and no label without content.
import { field, inlineCode, item, link, list, node } from '../../../core/content/build.ts'
import { badges, capitalized, seeAlso } from '../../../core/content/entry-parts.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { Origin } from '../../../core/links/objects.ts'
import { placeOfLine } from '../comment-model.ts'
import type { ApiComment, ApiParameter, CallDocs, Place, Prose } from '../model.ts'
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

/** What a reader must know before using something. */
export const notices = (comment: ApiComment, say: Say): Content => [
  badges(comment),
  comment.deprecated && node('deprecation', {}, say(comment.deprecated)),
]

/** `@defaultValue` is code when it looks like code, and else a sentence. */
function defaultValue(prose: Prose | undefined, say: Say): Content {
  const isCode = prose && /^(?:[^\s`]+|(['"]).*\1|[[(].*|\{(?!@).*)$/.test(prose.text)
  return isCode ? inlineCode(prose.text) : say(prose)
}

/** Fields, after the place where they were written. */
type Placed = [place: Place | undefined, ...fields: Content[]]

/** Fields from several files, as inherited ones are, have no written order, and keep the one given. */
function inWrittenOrder(parts: Placed[]): Content {
  const files = new Set(parts.flatMap(([place]) => place?.file ?? []))
  const sorted = files.size > 1 ? parts : parts.toSorted(([a], [b]) => (a?.line ?? 0) - (b?.line ?? 0))
  return sorted.map(([, ...content]) => content)
}

export function fields(docs: CallDocs, say: Say, scope: { module: string; name?: string }): Content {
  const { comment, typeParameters, parameters, returns } = docs
  const { throws = [], examples = [], see = [], properties = [], values = [], others = [] } = comment
  const thrown = throws.map(({ type, description }) =>
    node('thrown', { title: type && link({ target: type, scope }, inlineCode(type)) }, say(description)),
  )
  const rowsOf = (rows: ApiParameter[]): Content =>
    parameterList(rows, say, (own) => [
      notices(own.comment, say),
      say(own.comment.remarks),
      fields(own, say, scope),
    ])
  const isShort = see.every(({ text }) => /^(?:\{@link[^}]*\}|[\w$.#]+)$/.test(text))
  const references = see
    .filter(({ text }) => text)
    .map((prose) => item(seeAlso(prose.text, scope, (text, inline) => say({ ...prose, text }, { inline }))))
  const callRows = [...typeParameters, ...parameters.filter((row) => !row.isProperty), ...properties]
  return inWrittenOrder([
    [
      callRows.find((row) => row.description)?.description ?? returns,
      field('Type parameters', rowsOf(typeParameters)),
      field('Parameters', rowsOf(parameters)),
      field('Properties', rowsOf(properties)),
      field('Values', rowsOf(values)),
      field('Returns', say(returns)),
    ],
    [throws[0]?.description, field('Throws', thrown)],
    [comment.defaultValue, field('Default', defaultValue(comment.defaultValue, say))],
    ...examples.map(({ title, body }): Placed => [
      body,
      field('Example', say(title), say(body, { example: true })),
    ]),
    ...[...new Set(others.map(({ tag }) => tag))].map((tag): Placed => {
      const texts = others.filter((other) => other.tag === tag).map((other) => other.description)
      return [
        texts[0],
        field(
          capitalized(tag),
          texts.map((text) => say(text)),
        ),
      ]
    }),
    [see[0], field('See also', list(references, isShort ? 'names' : undefined))],
  ])
}

export function description({ summary, body, remarks }: ApiComment, say: Say): Content {
  const isRepeated = !summary || !body || body.text.includes(summary.text)
  return [!isRepeated && say(summary), say(body), say(remarks)]
}
