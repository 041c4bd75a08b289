// What a schema says to people: descriptions, defaults, examples and limits.
import type { Project } from '../../../../core/project/project.ts'
import { distinct, type KeyDocs, type Prose } from '../../model.ts'
import type { Alternative } from './alternatives.ts'
import type { Documents, Schema } from './documents.ts'

const LIMITS = {
  minimum: 'Minimum',
  exclusiveMinimum: 'More than',
  maximum: 'Maximum',
  exclusiveMaximum: 'Less than',
  multipleOf: 'Multiple of',
  minLength: 'Minimum length',
  maxLength: 'Maximum length',
  minItems: 'Fewest items',
  maxItems: 'Most items',
  format: 'Format',
  pattern: 'Pattern',
}

/** A `description` is plain text, though most have code spans, lists and links. A glob in one must keep its stars. */
const asMarkdown = (text: string): string =>
  text.replace(
    /(`+)[^]*?\1|https?:\/\/\S+|^ *\* |(?<!\S)\*\*\w[^*\n]*\*\*(?![\w/])|([*_~\\])/gm,
    (found, _, mark?: string) => (mark ? `\\${mark}` : found),
  )

export interface Annotations {
  describe(schemas: Schema[]): Prose | undefined
  docsOf(alternatives: Alternative[]): KeyDocs
}

export function annotationReader(project: Project, { placeOf }: Documents): Annotations {
  function prose(schema: Schema, keyword: string, text: string): Prose {
    const { file, line, lines } = placeOf(schema)
    return { text, file: project.relative(file), line: lines.get(keyword) ?? line, isData: true }
  }

  function firstText(schemas: Schema[], ...keywords: string[]): Prose | undefined {
    for (const schema of schemas)
      for (const keyword of keywords) {
        const text = schema[keyword]
        if (typeof text === 'string' && text.trim())
          return prose(schema, keyword, keyword.startsWith('markdown') ? text : asMarkdown(text))
      }
    return undefined
  }

  const describe = (schemas: Schema[]): Prose | undefined =>
    firstText(schemas, 'markdownDescription', 'description') ?? firstText(schemas, 'title')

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
    const values = distinct(defaults.map((schema) => JSON.stringify(schema.default)))
    const flagged = common.find(({ deprecated }) => deprecated === true)

    const facts: Record<string, string[]> = {}
    for (const [keyword, label] of Object.entries(LIMITS)) {
      const limits = branches.map((all) => all.find((schema) => keyword in schema)?.[keyword])
      const [limit, ...others] = distinct(limits.filter((it) => it !== undefined))
      // zod states the range of all integers, and the pattern behind each format.
      const isNoise =
        Math.abs(Number(limit)) === Number.MAX_SAFE_INTEGER || (keyword === 'pattern' && facts.Format)
      const types = branches.map((all) => all.find(({ type }) => type)?.type)
      const limited = types.filter((_, index) => limits[index] !== undefined)
      const hasFreeTwin = types.some((type, index) => limits[index] === undefined && limited.includes(type))
      if (/string|number/.test(typeof limit) && others.length === 0 && !isNoise && !hasFreeTwin)
        facts[label] = [String(limit)]
    }
    const examples = branches.flat().flatMap(({ examples }) => (Array.isArray(examples) ? examples : []))
    if (examples.length > 0) facts.Examples = distinct(examples.map((example) => JSON.stringify(example)))

    return {
      description,
      default: values.length === 1 ? prose(defaults[0]!, 'default', values[0]!) : undefined,
      deprecated:
        firstText(common, 'markdownDeprecationMessage', 'deprecationMessage', 'deprecated') ??
        (flagged && prose(flagged, 'deprecated', '')),
      facts,
    }
  }

  return { describe, docsOf }
}
