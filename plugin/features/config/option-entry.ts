// An option's entry: its name, then its type and default, then what is said of it.
import path from 'node:path'
import {
  entry,
  field,
  inlineCode,
  item,
  joined,
  label,
  link,
  list,
  node,
  paragraph,
  usedIn,
} from '../../core/content/build.ts'
import { badges, linkedType, seeAlso } from '../../core/content/entry-parts.ts'
import type { Content } from '../../core/content/nodes.ts'
import { curate, type Term } from '../../core/directives/terms.ts'
import type { DocObject } from '../../core/links/objects.ts'
import type { Project } from '../../core/project/project.ts'
import type { Default } from './defaults.ts'
import { distinct, formsOf, type ConfigNote, type KeyDocs, type Prose } from './model.ts'
import { identify, isDeprecated } from './objects.ts'
import type { Option } from './option-tree.ts'
import { typeText } from './type-text.ts'

export interface OptionView extends ConfigNote {
  project: Project
  option: Option
  object: DocObject
  initial: Default
  terms: Term[]
  depth: number
  anchors: Content
  /** The options in it lie past the last level that is shown. */
  isCut: boolean
}

/** A longer union of values is listed under its own label, where it can wrap. */
const LONGEST_TYPE = 100
const STRING_UNION = /\("[^"\\]*"(?: \| "[^"\\]*")+\)|"[^"\\]*"(?: \| "[^"\\]*")+/g

function say(
  { project, object }: OptionView,
  prose: Prose | undefined,
  how: { inline?: boolean; example?: boolean } = {},
): Content {
  if (!prose?.text) return undefined
  const { text, line, links, isData } = prose
  const file = path.resolve(project.root, prose.file)
  const trusted = !isData && project.owns(file)
  return {
    type: 'markdown',
    text,
    inline: how.inline,
    origin: (index) => ({ file, line: isData ? line : line + index, trusted }),
    comment: { scope: { name: object.name }, links, example: how.example, markdownOnly: isData },
  }
}

/** The type, and the values that it allows where the type does not spell them out. */
function typeFields(view: OptionView): Content {
  const { config, option } = view
  const [first] = option.keys
  const written = option.keys.every(({ type }) => type?.text === first!.type?.text) ? first!.type : undefined
  const forms = formsOf(config, option.shape)
  const ofItems = forms.flatMap((form) => (form.is === 'array' ? formsOf(config, form.items) : []))
  const [own, inItems] = [forms, ofItems].map((all) => all.filter((form) => form.is === 'literal'))
  const hasWords = (literals: typeof own): boolean =>
    literals!.some(({ value }) => /string|number/.test(typeof value))
  const literals = [own!, inItems!].filter(hasWords).flat()

  const full = typeText(config, option.shape)
  const isLong = full.length > LONGEST_TYPE && literals.length > 0
  const type = written ?? { text: isLong ? full.replace(STRING_UNION, 'string') : full, links: [] }

  const tokens = new Set(type.text.match(/"(?:\\.|[^"\\])*"|'[^']*'|-?[\w.]+/g))
  const isSpelledOut = literals.every(
    ({ value }) =>
      typeof value === 'boolean' || tokens.has(JSON.stringify(value)) || tokens.has(`'${value}'`),
  )
  const values = distinct(literals.map(({ value }) => JSON.stringify(value))).map((text) => inlineCode(text))
  const explained = literals.map(({ value, description }) =>
    item(inlineCode(JSON.stringify(value)), description && [': ', say(view, description, { inline: true })]),
  )
  return [
    field('Type', linkedType(type)),
    field(
      'Values',
      literals.some(({ description }) => description) ? list(explained) : !isSpelledOut && joined(values),
    ),
  ]
}

export const notAllListed = (): Content => paragraph(label('It has options that are not listed here.'))

/** Says why options that it has are not below it. */
function whereTheRestIs(view: OptionView): Content {
  const { options, objects, repeats } = view.option.contents()
  const holders = repeats.map((it) =>
    it.name ? link({ object: identify(view, it) }, inlineCode(it.name)) : label('the top level'),
  )
  const isPartial = objects.some((object) => object.isPartial) || (view.isCut && options.length > 0)
  return [field('Same options as', joined(holders)), isPartial && notAllListed()]
}

export function optionEntry(view: OptionView): Content {
  const { option, object, initial, terms, depth } = view
  /** What the branches of a union say, each thing once. */
  const said = (pick: (docs: KeyDocs) => Prose | Prose[] | undefined): Prose[] => [
    ...new Map(option.keys.flatMap(({ docs }) => pick(docs) ?? []).map((it) => [it.text, it])).values(),
  ]
  const [{ facts = {} } = {}, ...others] = option.keys.map(({ docs }) => docs)
  const agreed = Object.entries(facts).filter(([name, values]) =>
    others.every((docs) => String(docs.facts?.[name]) === String(values)),
  )
  const explanation = [
    said((docs) => docs.description).map((prose) => say(view, prose)),
    field(
      'Example',
      said((docs) => docs.examples).map((prose) => say(view, prose, { example: true })),
    ),
  ]
  const stability = distinct(option.keys.flatMap(({ docs }) => docs.stability ?? []))
  const title = isDeprecated(option) ? node('struck', {}, option.name) : option.name
  return entry(
    { object, depth, title, kind: false },
    node(
      'symbolDocs',
      {},
      view.anchors,
      badges({ required: option.required, stability, since: object.since }),
      typeFields(view),
      field('Default', initial.code && inlineCode(initial.code), say(view, initial.prose)),
      agreed.map(([name, values]) => field(name, joined(values.map((value) => inlineCode(value))))),
      isDeprecated(option) &&
        node(
          'deprecation',
          {},
          said((docs) => docs.deprecated).map((it) => say(view, it)),
        ),
      curate(explanation, terms),
      whereTheRestIs(view),
      field(
        'See also',
        list(
          said((docs) => docs.see)
            .filter(({ text }) => text)
            .map((it) =>
              item(
                seeAlso(it.text, { name: object.name }, (text, inline) =>
                  say(view, { ...it, text }, { inline }),
                ),
              ),
            ),
        ),
      ),
      usedIn(object),
    ),
  )
}
