// The files of a JSON Schema, and where each `$ref` in them leads. Nothing is fetched.
import path from 'node:path'
import { unescape } from 'node:querystring'
import { pathToFileURL } from 'node:url'
import { isFile } from '../../../../core/project/paths.ts'
import { Problem, didYouMean } from '../../../../core/project/problem.ts'
import { readText } from '../../../../core/project/text-file.ts'
import type { Work } from '../../../../core/project/work.ts'
import { parseJson } from '../../data/json.ts'
import { SyntaxFault, placeFinder, type Value } from '../../data/tree.ts'
import { parseYaml } from '../../data/yaml.ts'

/** An object in a schema's file. */
export type Schema = Record<string, unknown>

interface SchemaPlace {
  id: number
  file: string
  line: number
  /** The line of each of its keys. */
  lines: Map<string, number>
  /** The value of each of its keys, as it was parsed. */
  values: Map<string, Value>
  /** The URL that its references start at. */
  base: string
}

export interface Documents {
  /** With `text`, the schema is one that the code in `file` has made, and so has no lines. */
  open(file: string, text?: string): unknown
  placeOf(schema: Schema): SchemaPlace
  /** What a reference leads to; nothing if that is on another site. */
  follow(schema: Schema, keyword: string): unknown
  /** What a pointer such as `#/$defs/site` names. */
  part(document: Schema, pointer: string): unknown
  refuse(schema: Schema, keyword: string, fault: string, hint: string): never
}

const isSchemaFile = (file: string): boolean => /\.(?:jsonc?|ya?ml)$/i.test(file)
export const isObject = (value: unknown): value is Schema =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** They hold values, in which an `$id` names nothing. */
const DATA_KEYWORDS = ['default', 'examples', 'const', 'enum']
/** Their keys are names that the author chose. */
const MAP_KEYWORDS = ['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas']

const urlOf = (reference: string, base: string): URL | undefined =>
  URL.canParse(reference, base) ? new URL(reference, base) : undefined

function parse(file: string, text: string, isYaml: boolean): Value {
  const name = path.basename(file)
  try {
    const [tree] = isYaml ? parseYaml(text) : parseJson(text)
    if (tree?.is === 'object' || (tree?.is === 'scalar' && typeof tree.value === 'boolean')) return tree
    const hint = 'a schema is one object, such as { "properties": { "port": { "type": "integer" } } }'
    throw new Problem(`${name} holds no JSON Schema`, hint, { file, line: 1 })
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    const { line, column } = placeFinder(text)(error.offset)
    throw new Problem(
      `${name} cannot be read at column ${column}: ${error.message}`,
      `fix the ${isYaml ? 'YAML' : 'JSON'} there`,
      { file, line },
    )
  }
}

export function schemaDocuments(work: Work): Documents {
  const places = new Map<Schema, SchemaPlace>()
  const byUrl = new Map<string, unknown>()
  const placeOf = (schema: Schema): SchemaPlace => places.get(schema)!

  function refuse(schema: Schema, keyword: string, fault: string, hint: string): never {
    const { file, line, lines } = placeOf(schema)
    throw new Problem(`in ${path.basename(file)}, ${fault}`, hint, { file, line: lines.get(keyword) ?? line })
  }

  /** Registers the names that a schema gives itself, and returns the base of what is in it. */
  function register(schema: Schema, pairs: { key: string; value: Value }[], outer: string): string {
    const [id, ...anchors] = ['$id', '$anchor', '$dynamicAnchor'].map((keyword) => {
      const value = pairs.find(({ key }) => key === keyword)?.value
      return value?.is === 'scalar' && typeof value.value === 'string' ? value.value : undefined
    })
    const url = id === undefined ? undefined : urlOf(id, outer)?.href.replace(/#$/, '')
    const base = url?.split('#')[0] ?? outer
    for (const name of [url, ...anchors.map((anchor) => anchor && `${base}#${anchor}`)])
      if (name && !byUrl.has(name)) byUrl.set(name, schema)
    return base
  }

  function open(file: string, made?: string): unknown {
    const { href } = pathToFileURL(file)
    if (byUrl.has(href)) return byUrl.get(href)
    work.watch(file)
    const text = made ?? readText(file)
    const find = placeFinder(text)
    const lineAt = (offset: number): number => (made ? 1 : find(offset).line)

    function build(tree: Value, outer: string, role: 'schema' | 'map' | 'data'): unknown {
      if (tree.is === 'array') return tree.items.map((item) => build(item, outer, role))
      if (tree.is !== 'object') return tree.is === 'scalar' ? tree.value : null
      const schema = Object.create(null) as Schema
      const base = role === 'schema' ? register(schema, tree.pairs, outer) : outer
      const lines = new Map(tree.pairs.map(({ key, start }) => [key, lineAt(start)]))
      const values = new Map(tree.pairs.map(({ key, value }) => [key, value]))
      places.set(schema, { id: places.size, file, line: lineAt(tree.start), lines, values, base })
      for (const { key, value } of tree.pairs) {
        const isData = role === 'data' || (role === 'schema' && DATA_KEYWORDS.includes(key))
        const isMap = role === 'schema' && MAP_KEYWORDS.includes(key)
        schema[key] = build(value, base, isData ? 'data' : isMap ? 'map' : 'schema')
      }
      return schema
    }
    const root = build(parse(file, text, !made && /\.ya?ml$/i.test(file)), href, 'schema')
    byUrl.set(href, root)
    return root
  }

  /** A published schema names its siblings by their address on the web, and they lie beside it on disk. */
  function documentAt(schema: Schema, keyword: string, address: string): unknown {
    const { base, file } = placeOf(schema)
    const url = address ? urlOf(address, base)?.href : base
    if (url && byUrl.has(url)) return byUrl.get(url)
    const folder = base.replace(/[^/]*$/, '')
    const relative = folder && url?.startsWith(folder) ? url.slice(folder.length) : address
    if (/^(?:[a-z][\w+.-]*:|\/)/i.test(relative)) return undefined
    const beside = path.resolve(path.dirname(file), unescape(relative))
    const candidates = [beside, `${beside}.json`].filter(isSchemaFile)
    for (const candidate of candidates) work.watch(candidate)
    const found = candidates.find(isFile)
    if (found) return open(found)
    if (!base.startsWith('file:')) return undefined
    return refuse(
      schema,
      keyword,
      `"${keyword}" names no file "${address}"`,
      'its path starts at this schema',
    )
  }

  function follow(schema: Schema, keyword: string): unknown {
    const reference = schema[keyword]
    if (typeof reference !== 'string')
      return refuse(schema, keyword, `"${keyword}" is not a string`, 'write one such as "#/$defs/server"')
    const [address = '', fragment = ''] = reference.split('#')
    const document = documentAt(schema, keyword, address)
    if (document === undefined) return undefined
    return partOf(document, fragment, (hint) =>
      refuse(schema, keyword, `the reference "${reference}" leads nowhere`, hint),
    )
  }

  function partOf(document: unknown, fragment: string, fail: (hint: string) => never): unknown {
    const missing = (hint = 'name a part that exists, such as "#/$defs/server"'): never => fail(hint)
    if (fragment && !fragment.startsWith('/'))
      return (isObject(document) && byUrl.get(`${placeOf(document).base}#${fragment}`)) || missing()
    let found = document
    for (const part of fragment.split('/').slice(1)) {
      const name = unescape(part).replaceAll('~1', '/').replaceAll('~0', '~')
      if (typeof found !== 'object' || !found) return missing()
      if (!Object.hasOwn(found, name)) return missing(didYouMean(name, Object.keys(found)))
      found = (found as Schema)[name]
    }
    return found
  }

  const part = (document: Schema, pointer: string): unknown =>
    partOf(document, pointer.slice(1), (hint) => {
      throw new Problem(`${path.basename(placeOf(document).file)} has no part "${pointer}"`, hint)
    })

  return { open, placeOf, follow, part, refuse }
}
