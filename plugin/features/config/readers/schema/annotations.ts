// What a schema says to people: descriptions, defaults, examples and limits.
import type { Project } from '../../../../core/project/project.ts'
import { jsonOf } from '../../data/tree.ts'
import { distinct, type KeyDocs, type Prose } from '../../model.ts'
import type { Alternative } from './alternatives.ts'
import type { Documents, Schema } from './documents.ts'
import { limitsOf } from './limits.ts'

/** A `description` is plain text, though most have code spans, lists and links. A glob in one must keep its stars. */
const asMarkdown = (text: string): string =>
  text.replace(
    /(`+)[^]*?\1|https?:\/\/\S+|^ *\* |(?<!\S)\*\*\w[^*\n]*\*\*(?![\w/])|([*_~\\])/gm,
    (found, _, mark?: string) => (mark ? `\\${mark}` : found),
  )

export interface Annotations {
  describe(schemas: Schema[]): Prose | undefined
  /** What is said of the value with this index in a schema's `enum`. */
  describeValue(schema: Schema, index: number): Prose | undefined
  docsOf(alternatives: Alternative[]): KeyDocs
}

export function annotationReader(project: Project, documents: Documents): Annotations {
  const { placeOf } = documents

  function prose(schema: Schema, keyword: string, text: string): Prose {
    const { file, line, lines } = placeOf(schema)
    const isPlain = keyword !== 'default' && !keyword.startsWith('markdown')
    return {
      text: isPlain ? asMarkdown(text) : text,
      file: project.relative(file),
      line: lines.get(keyword) ?? line,
      isData: true,
    }
  }

  function firstText(schemas: Schema[], ...keywords: string[]): Prose | undefined {
    for (const schema of schemas)
      for (const keyword of keywords) {
        const text = schema[keyword]
        if (typeof text === 'string' && text.trim()) return prose(schema, keyword, text)
      }
    return undefined
  }

  const describe = (schemas: Schema[]): Prose | undefined =>
    firstText(schemas, 'markdownDescription', 'description') ?? firstText(schemas, 'title')

  function describeValue(schema: Schema, index: number): Prose | undefined {
    const keyword = 'markdownEnumDescriptions' in schema ? 'markdownEnumDescriptions' : 'enumDescriptions'
    const text: unknown = Array.isArray(schema[keyword]) && schema[keyword][index]
    return typeof text === 'string' ? prose(schema, keyword, text) : undefined
  }

  function docsOf(alternatives: Alternative[]): KeyDocs {
    // `anyOf: [X, null]` is X, for all that is said of it.
    const real = alternatives.filter(({ all }) => !all.some(({ type }) => type === 'null'))
    const branches = (real.length > 0 ? real : alternatives).map(({ all }) => all)
    const common = (branches[0] ?? []).filter((schema) => branches.every((all) => all.includes(schema)))
    // A literal's description is shown beside it.
    const described = branches.flatMap((all) =>
      all.some((it) => 'const' in it) ? [] : (describe(all) ?? []),
    )
    const description =
      describe(common) ??
      (described[0] && { ...described[0], text: distinct(described.map(({ text }) => text)).join('\n\n') })

    const defaults = branches.flatMap<Schema>((all) => all.find((schema) => 'default' in schema) ?? [])
    const values = distinct(defaults.map((schema) => jsonOf(placeOf(schema).values.get('default')!)))
    const flagged = common.find(({ deprecated }) => deprecated === true)

    const facts = limitsOf(documents, branches)
    const examples = branches.flat().flatMap((schema) => {
      const list = placeOf(schema).values.get('examples')
      return list?.is === 'array' ? list.items.map(jsonOf) : []
    })
    if (examples.length > 0) facts.Examples = distinct(examples)

    return {
      description,
      default: values.length === 1 ? prose(defaults[0]!, 'default', values[0]!) : undefined,
      deprecated:
        firstText(common, 'markdownDeprecationMessage', 'deprecationMessage', 'deprecated') ??
        (flagged && prose(flagged, 'deprecated', '')),
      facts,
    }
  }

  return { describe, describeValue, docsOf }
}
