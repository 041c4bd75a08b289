// `.vitepress/apidoc.json`: the folders whose API pages follow the code.
import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as Jsonc from 'jsonc-parser'
import { isFile } from '../../../core/project/paths.ts'
import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import { decodeText, readBytes, readText } from '../../../core/project/text-file.ts'

const ROUTERS = [
  'member',
  'module',
  'kind',
  'kind-dir',
  'structure',
  'structure-dir',
  'group',
  'category',
] as const

/** The options of TypeDoc and its Markdown plugin that decide which pages there are, and where. */
export interface TypedocSettings {
  /** The release that made the old pages. Those before 0.28 put a few things elsewhere. */
  version?: string
  name?: string
  readme?: string
  entryPointStrategy?: 'resolve' | 'packages'
  basePath?: string
  alwaysCreateEntryPointModule?: boolean
  router?: (typeof ROUTERS)[number]
  entryModule?: string
  membersWithOwnFile?: string[]
  anchorPrefix?: string
  flattenOutputFiles?: boolean
  entryFileName?: string
  modulesFileName?: string
  excludeScopesInPaths?: boolean
  excludeInternal?: boolean
  excludeExternals?: boolean
  excludeNotDocumented?: boolean
}

export interface ReferenceSettings {
  pages: 'symbol' | 'subject'
  /** Import names, files and globs. By default, every public module of the project. */
  modules?: string[]
  /** Globs of the source files whose exports get no page. */
  exclude?: string[]
  /** The locales that get the same pages, each in its own folder. */
  locales?: string[]
  typedoc?: TypedocSettings
}

/** Folder, from the docs source folder → what it holds. */
export type ApidocSettings = Record<string, ReferenceSettings>

export const settingsFile = (siteRoot: string): string => path.join(siteRoot, '.vitepress', 'apidoc.json')

const MOST_BYTES = 1024 * 1024

type Shape = 'text' | 'list' | 'toggle' | string[] | { [key: string]: Shape }

export const TYPEDOC_SHAPE = {
  version: 'text',
  name: 'text',
  readme: 'text',
  entryPointStrategy: ['resolve', 'packages'],
  basePath: 'text',
  alwaysCreateEntryPointModule: 'toggle',
  router: [...ROUTERS],
  entryModule: 'text',
  membersWithOwnFile: 'list',
  anchorPrefix: 'text',
  flattenOutputFiles: 'toggle',
  entryFileName: 'text',
  modulesFileName: 'text',
  excludeScopesInPaths: 'toggle',
  excludeInternal: 'toggle',
  excludeExternals: 'toggle',
  excludeNotDocumented: 'toggle',
} satisfies Record<keyof TypedocSettings, Shape>

const SHAPE = {
  pages: ['symbol', 'subject'],
  modules: 'list',
  exclude: 'list',
  locales: 'list',
  typedoc: TYPEDOC_SHAPE,
} satisfies Record<keyof ReferenceSettings, Shape>

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
const leavesDocs = (folder: string): boolean => /^(?:[\\/]|\w:)|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(folder)

/** A list or an object is not quoted, since it may be of any depth. */
const shown = (value: unknown): string =>
  Array.isArray(value) ? 'this list' : isObject(value) ? 'an object' : (JSON.stringify(value) ?? 'left out')

type Fail = (key: string, message: string, hint: string | undefined) => never

function check(key: string, value: unknown, shape: Shape, fail: Fail): void {
  function expect(isRight: boolean, what: string): void {
    if (!isRight) fail(key, `"${key}" cannot be ${shown(value)}`, `it takes ${what}`)
  }
  if (shape === 'text') return expect(isText(value), 'a string')
  if (shape === 'toggle') return expect(typeof value === 'boolean', 'true or false')
  if (shape === 'list') return expect(Array.isArray(value) && value.every(isText), 'a list of strings')
  if (Array.isArray(shape)) return expect(shape.includes(value as string), listOf(shape))
  expect(isObject(value), 'an object')
  const known = Object.keys(shape)
  for (const [name, item] of Object.entries(value as object)) {
    if (known.includes(name)) check(name, item, shape[name]!, fail)
    else
      fail(name, `unknown setting "${name}"`, didYouMean(name, known) ?? `there are ${listOf(known, 'and')}`)
  }
}

/** The line on which a key or a value is first written. */
export function lineOf(file: string, word: string): number {
  const lines = isFile(file) && statSync(file).size <= MOST_BYTES ? readText(file).split('\n') : []
  return Math.max(1, lines.findIndex((line) => line.includes(JSON.stringify(word))) + 1)
}

/** Node does not say where some faults are, such as a comma at the end of a list. */
function lineOfSyntaxError(text: string): number {
  const { visit } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc
  let first: number | undefined
  try {
    visit(text, { onError: (_code, _offset, _length, line) => (first ??= line) }, { disallowComments: true })
  } catch {
    // It is nested too deep for that parser.
  }
  return (first ?? 0) + 1
}

/** Empty if there is no such file. */
export function readSettings(file: string): ApidocSettings {
  if (!isFile(file)) return {}
  const text = decodeText(readBytes(file, MOST_BYTES))
  let settings: unknown
  try {
    settings = JSON.parse(text)
  } catch {
    const at = { file, line: lineOfSyntaxError(text) }
    throw new Problem('apidoc.json is not valid JSON', 'fix its syntax; it can hold no comment', at)
  }
  const fail: Fail = (key, message, hint) => {
    throw new Problem(message, hint, { file, line: lineOf(file, key) })
  }
  if (!isObject(settings))
    return fail('', 'apidoc.json holds no object', 'write { "api": { "pages": "symbol" } }')
  for (const [folder, reference] of Object.entries(settings)) {
    check(folder, reference, SHAPE, fail)
    const { pages, locales = [] } = reference as ReferenceSettings
    check('pages', pages, SHAPE.pages, fail)
    for (const name of [folder, ...locales].filter(leavesDocs))
      fail(name, `"${name}" is outside the docs`, 'name a folder from the docs source folder, such as "api"')
  }
  return settings as ApidocSettings
}

/** Lists of strings stay on one line where they fit, as formatters leave them. */
export function settingsText(settings: ApidocSettings): string {
  const json = JSON.stringify(settings, null, 2).replace(/\[\n[^]*?\n *\]/g, (list) => {
    const line = list.replace(/,\n */g, ', ').replace(/\n */g, '')
    return line.length <= 60 ? line : list
  })
  return `${json}\n`
}
