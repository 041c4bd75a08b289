// From `MODULE:Name`, `Name` or `Class.member` to the symbols that it means.
import { loadModule, modulesExporting } from './load.ts'
import {
  ownModules,
  projectModules,
  resolveModule,
  type Module,
} from '../../../languages/typescript/modules.ts'
import { componentName, isVueFile } from '../../../languages/vue/names.ts'
import { Problem, listOf } from '../../../core/project/problem.ts'
import type { ApiModule, ApiSymbol } from '../model.ts'
import {
  UnknownName,
  noSymbol,
  symbolsNamed,
  type ApiReader,
  type Found,
  type ReaderCall,
  type SymbolSearch,
} from '../reader.ts'

const namedOnPage = (): Map<string, Module> => new Map()

const unknown = (call: ReaderCall, { message, hint }: Problem): UnknownName =>
  new UnknownName(message, hint, projectModules(call).size + call.shared(namedOnPage).size > 0)

function findModule(call: ReaderCall, name: string): Module {
  try {
    return resolveModule(call, name, call.at.file)
  } catch (error) {
    throw error instanceof Problem && !error.at && !projectModules(call).has(name)
      ? unknown(call, error)
      : error
  }
}

/** Loads a module, and lets the page's later directives name its exports alone. */
function openModule(call: ReaderCall, name: string): Promise<ApiModule> {
  const module = findModule(call, name)
  call.shared(namedOnPage).set(module.file, module)
  return loadModule(call, module, call.options['inherited-members'])
}

function search(module: ApiModule, written: string): ApiSymbol[] {
  const name = written
    .replace(/\.prototype\./, '.')
    .replace(/(?<=[^.])#/, '.')
    .replace(/\(\)$/, '')
  const own = module.members.find((symbol) => symbol.name === 'default')?.declaredName
  const asDefault = own && `${name}.`.startsWith(`${own}.`) ? [`default${name.slice(own.length)}`] : []
  const found = [name, ...asDefault].map((it) => symbolsNamed(module, it)).find((it) => it.length > 0)
  const instance = found?.filter((symbol) => !symbol.static)
  return (name !== written && instance?.length ? instance : found) ?? []
}

async function findSymbol(call: ReaderCall, target: string, { moduleName }: SymbolSearch): Promise<Found> {
  if (isVueFile(target) && !target.includes(':')) {
    const module = await openModule(call, target)
    return { module, symbols: search(module, componentName(findModule(call, target).file)) }
  }
  // The colon in `Dial.update:tone` is a part of the event's name.
  const colon = target.replace(/(\.update):/, '$1 ').lastIndexOf(':')
  const name = target.slice(colon + 1).trim()
  const given = colon > 0 ? target.slice(0, colon).trim() : moduleName
  if (given) {
    const module = await openModule(call, given)
    const symbols = search(module, name)
    if (symbols.length === 0) throw noSymbol(name, [module], [], `"${module.name}"`)
    return { module, symbols }
  }

  const own = [...projectModules(call)].map(([key, file]): [string, Module] => [file, { name: key, file }])
  // A page's choice counts for more than the packages of a workspace around the site.
  const preferred = ownModules(call).size === 0 ? [...call.shared(namedOnPage)] : []
  const known = [...preferred, ...own, ...call.shared(namedOnPage)]
  const candidates = known
    .filter(([file], at) => known.findIndex(([it]) => it === file) === at)
    .map(([, it]) => it)
  if (candidates.length === 0) {
    const hint = `write FILE:${name}, or name the entry point in package.json or in the "modules" option`
    throw new UnknownName(`no module to look for "${name}" in`, hint, false)
  }
  const { found, allNames } =
    candidates.length > 1
      ? await modulesExporting(call, candidates, name.split(/[.#]/)[0]!)
      : { found: candidates, allNames: [] }
  const modules = await Promise.all(
    found.map((it) => loadModule(call, it, call.options['inherited-members'])),
  )
  const everywhere = modules
    .map((module) => ({ module, symbols: search(module, name) }))
    .filter((it) => it.symbols[0])
  const onPage = everywhere.filter(({ module }) => preferred.some(([, it]) => it.name === module.name))
  const matches = onPage.length > 0 ? onPage : everywhere
  if (matches.length === 1) return matches[0]!
  if (matches.length === 0)
    throw unknown(
      call,
      noSymbol(
        name,
        modules,
        allNames,
        candidates.length > 1 ? "the project's modules" : `"${candidates[0]!.name}"`,
      ),
    )
  throw new Problem(
    `"${name}" is ambiguous`,
    `write ${listOf(matches.map(({ module }) => `${module.name}:${name}`))}`,
  )
}

/** TypeScript and JavaScript, which are read and never run. */
export const typeScriptReader: ApiReader = {
  languages: ['typescript', 'javascript', 'ts', 'js'],
  openModule,
  findSymbol,
  ownModules(work, shown) {
    const named = [...ownModules(work).keys()]
    // A project that names no modules is measured by those that its pages show.
    const onPages = shown.flatMap(({ kind, language, name }) => (kind === 'module' && !language ? name : []))
    const names = named.length > 0 ? named : onPages
    return Promise.all(names.map((name) => loadModule(work, resolveModule(work, name, work.project.root))))
  },
}
