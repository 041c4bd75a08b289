// Which code the checker must see, decided without loading it.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { Project } from '../../core/project/project.ts'
import type { Snippet } from '../../core/content/code.ts'
import type { Entry } from '../../core/links/site-view.ts'
import type { Mistake } from './linker.ts'
import { PYTHON } from '../../languages/python/keys.ts'

export const EXTENSIONS = new Map([
  ...['ts', 'typescript', 'mts', 'cts', 'ts-vue'].map((language) => [language, '.ts'] as const),
  ...['js', 'javascript', 'mjs', 'cjs', 'jsx', 'js-vue'].map((language) => [language, '.jsx'] as const),
  ['tsx', '.tsx'],
  ['vue', '.vue'],
  ['vue-html', '.vue'],
])

export interface Fence {
  text: string
  extension: string
  /** Where its imports start, from the project's root. */
  folder: string
}

/** A documented export that a name may mean where nothing declares it. */
export interface FreeName {
  name: string
  module: string
  /** The code is in a comment of that module, where the name hides a global one. */
  isLocal: boolean
}

/** Code whose links depend on no other code of the docs. It is JSON with no absolute path, and its own cache key. */
export type Unit = {
  /** Those of its words that end a documented name. No other member or key is worth the checker's time. */
  documented: string[]
  /** The documented modules that it imports from. */
  modules: string[]
} & (
  | { kind: 'guide' | 'comment'; fences: Fence[]; freeNames: FreeName[] }
  | { kind: 'excerpt'; text: string; file: string; line: number }
)

/** A stretch of code, and the keys of the declarations that it names. */
export type NameUse = [start: number, end: number, declarations: string[]]
export interface FenceUses {
  names: NameUse[]
  mistakes: Mistake[]
}
/** For each fence of a unit. */
export type UnitUses = FenceUses[]

export interface SymbolTable {
  /** The last part of every symbol's name. */
  words: Set<string>
  /** Those that end the name of a config's option. */
  optionWords: Set<string>
  modules: Set<string>
  /** Export name → module → what that name is there: one declaration for each entry. */
  exports: Map<string, Map<string, Set<string>>>
}

export function symbolTable(entries: Entry[]): SymbolTable {
  const table: SymbolTable = {
    words: new Set(),
    optionWords: new Set(),
    modules: new Set(),
    exports: new Map(),
  }
  for (const { object } of entries) {
    const declaration = object.declarations?.[0]
    if (declaration === undefined || object.language === PYTHON) continue
    for (const { name, module = object.module } of [object, ...(object.aliases ?? [])]) {
      if (module) table.modules.add(module)
      if (object.kind === 'module') continue
      const word = name.slice(name.lastIndexOf('.') + 1)
      table.words.add(word)
      if (object.kind === 'config') table.optionWords.add(word)
      if (!module || name.includes('.')) continue
      const homes = table.exports.get(name) ?? new Map<string, Set<string>>()
      table.exports.set(name, homes.set(module, (homes.get(module) ?? new Set<string>()).add(declaration)))
    }
  }
  return table
}

function freeName(name: string, table: SymbolTable, scope: string | undefined): FreeName[] {
  const homes = table.exports.get(name)
  if (!homes) return []
  if (scope !== undefined && homes.has(scope)) return [{ name, module: scope, isLocal: true }]
  // Several modules may pass on one declaration, and that leaves no doubt.
  const meanings = new Set([...homes.values()].flatMap((declarations) => [...declarations]))
  const module = [...homes].find(([, declarations]) => declarations.size === meanings.size)?.[0]
  return module === undefined ? [] : [{ name, module, isLocal: false }]
}

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu
const MEMBER = new RegExp(`\\.(${WORD.source})`, 'gu')
const IMPORTED = /\b(?:from|import|require)[\s(]*["']([^"'\n]+)/g

function unitOf(project: Project, snippets: Snippet[], table: SymbolTable): Unit | undefined {
  const { place, at, scope, text } = snippets[0]!
  const all = snippets.map((snippet) => snippet.text).join('\n')
  const words = [...new Set(all.match(WORD))]
  const documented = words.filter((word) => table.words.has(word))
  const imported = [...all.matchAll(IMPORTED)].map((match) => match[1]!).filter((name) => !isBuiltin(name))
  const modules = [...new Set(imported)].filter((name) => table.modules.has(name))
  // The checker cannot read a component's file, so an excerpt of one stands alone.
  if (place === 'excerpt' && !at.file.endsWith('.vue')) {
    const file = project.relative(at.file)
    return documented.length + modules.length > 0
      ? { kind: 'excerpt', text, file, line: at.line, documented, modules }
      : undefined
  }

  const freeNames = words.flatMap((word) => freeName(word, table, scope?.module))
  const mayLink =
    freeNames.length > 0 ||
    modules.length > 0 ||
    imported.some((name) => name.startsWith('.')) ||
    // What takes a config, such as `defineConfig`, need have no entry.
    (imported.length > 0 && words.some((word) => table.optionWords.has(word))) ||
    // Another package may hand out the documented types. With no import, `new Map().get` cannot lead to one.
    (imported.length > 0 && [...all.matchAll(MEMBER)].some((match) => table.words.has(match[1]!)))
  if (!mayLink) return undefined
  const fences = snippets.map(({ text, language, at: { file } }) => ({
    // VitePress fills in the `{{ }}` of these.
    text: language.endsWith('-vue') ? text.replace(/\{\{.*?\}\}/g, (it) => '0'.padEnd(it.length)) : text,
    extension: EXTENSIONS.get(language)!,
    // From within a dependency, its own name would lead to its built files rather than to what `modules` names.
    folder: project.owns(file) ? project.relative(path.dirname(file)) : '',
  }))
  return {
    kind: place === 'page' || place === 'excerpt' ? 'guide' : 'comment',
    fences,
    freeNames,
    documented,
    modules,
  }
}

/** The units of one page, each with the snippets that its results belong to. `wanted` ones are to be linked. */
export function unitsOf(
  project: Project,
  snippets: Snippet[],
  table: SymbolTable,
  wanted: (snippet: Snippet) => boolean,
): { unit: Unit; snippets: Snippet[] }[] {
  const scripts = snippets.filter(({ language }) => EXTENSIONS.has(language))
  const shared = scripts.filter(({ place }) => place === 'page').sort((a, b) => a.order - b.order)
  const alone = scripts.filter(({ place }) => place !== 'page').map((snippet) => [snippet])
  return [shared, ...alone].flatMap((group) => {
    const unit = group.some(wanted) ? unitOf(project, group, table) : undefined
    return unit ? [{ unit, snippets: group }] : []
  })
}
