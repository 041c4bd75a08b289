// From a dotted name to the Python module or symbols that it means.
import path from 'node:path'
import { isFile } from '../../../core/project/paths.ts'
import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import type { Work } from '../../../core/project/work.ts'
import { findPython, pythonFolders } from '../../../languages/python/find-program.ts'
import { DOTTED_NAME, PYTHON } from '../../../languages/python/keys.ts'
import { isPublicName, ownPackages, publicModules } from '../../../languages/python/pyproject.ts'
import type { ApiModule } from '../model.ts'
import {
  UnknownName,
  noSymbol,
  symbolsNamed,
  type ApiReader,
  type Found,
  type ReadOptions,
} from '../reader.ts'
import type { ModuleRequest } from './inspect.ts'
import type { RawModule } from './protocol.ts'

interface Loaded extends Pick<RawModule, 'children' | 'submodules'> {
  module: ApiModule
}

/** What any directive has mocked, for the modules that coverage reads and no page shows. */
const mocksInUse = (): Set<string> => new Set()

function load(
  work: Work,
  name: string,
  options: ReadOptions,
  names: string[] = [],
): Promise<Loaded | undefined> {
  const { project } = work
  const mock = [...new Set([...(project.options.programs?.mock ?? []), ...(options.mock ?? [])])].sort()
  for (const each of mock) project.service(mocksInUse).add(each)
  const request: ModuleRequest = {
    module: name,
    mock,
    names,
    inherited: !!options['inherited-members'],
    imported: !!options['imported-members'],
    ignoreAll: !!options['ignore-module-all'],
  }
  return work.memo(['python module', request], async (own) => {
    const [{ inspectModule }, { readModule }] = await Promise.all([
      import('./inspect.ts'),
      import('./read-module.ts'),
    ])
    const raw = await inspectModule(own, request)
    return raw && { module: readModule(project, raw), children: raw.children, submodules: raw.submodules }
  })
}

const usesPython = ({ root, options }: Project): boolean =>
  !!(options.programs?.python ?? options.programs?.pythonPath) ||
  ['pyproject.toml', 'setup.py', 'setup.cfg', 'requirements.txt'].some((name) =>
    isFile(path.join(root, name)),
  )

/** The project's own top packages. */
export function packagesOf(work: Work): string[] {
  work.watch('pyproject.toml')
  return usesPython(work.project) ? ownPackages(work.project.root, pythonFolders(work.project)) : []
}

function noModule(work: Work, name: string): UnknownName {
  const own = packagesOf(work).flatMap((each) => publicModules(pythonFolders(work.project), each))
  const hint =
    didYouMean(name, own) ??
    'install it for the Python in the option "programs.python", or add its folder to "programs.pythonPath"'
  return new UnknownName(`no Python module "${name}"`, hint, own.length > 0 || usesPython(work.project))
}

/** A site with no Python at all hears only what the other readers say. */
function checkName(work: Work, name: string): void {
  if (!DOTTED_NAME.test(name))
    throw new UnknownName(
      `"${name}" is no Python name`,
      'write it with dots, such as package.module.Class',
      false,
    )
  const python = findPython(work.project)
  if (python instanceof Problem) throw new UnknownName(python.message, python.hint, usesPython(work.project))
}

async function openModule(work: Work, name: string, options: ReadOptions): Promise<ApiModule> {
  checkName(work, name)
  const loaded = await load(work, name, options)
  if (loaded) return loaded.module
  const parent = name.includes('.') ? await load(work, name.replace(/\.[^.]*$/, ''), options) : undefined
  if (!parent) throw noModule(work, name)
  const last = name.split('.').at(-1)!
  const isSymbol = symbolsNamed(parent.module, last).length > 0
  throw new Problem(
    `no Python module "${name}"`,
    isSymbol
      ? 'that is no module, so use autodoc'
      : (didYouMean(last, parent.submodules) ?? `"${parent.module.name}" has no such module`),
  )
}

/** A name in a module or in one below it. What the module only imports is read when it is asked for. */
async function findUnder(
  work: Work,
  { module, submodules }: Loaded,
  name: string,
  options: ReadOptions,
): Promise<Found | Problem> {
  const symbols = symbolsNamed(module, name)
  if (symbols.length > 0) return { module, symbols }
  const [first = '', ...rest] = name.split('.')
  if (rest.length > 0 && submodules.includes(first)) {
    const inner = await load(work, `${module.name}.${first}`, options)
    if (inner) return findUnder(work, inner, rest.join('.'), options)
  }
  if (symbolsNamed(module, first).length === 0) {
    if (submodules.includes(name))
      return new Problem(`"${module.name}.${name}" is a module`, 'use automodule')
    const wider = (await load(work, module.name, options, [first]))!.module
    if (symbolsNamed(wider, name).length > 0) return { module: wider, symbols: symbolsNamed(wider, name) }
  }
  const { message, hint } = noSymbol(name, [module], submodules, `"${module.name}"`)
  return new Problem(message, hint)
}

/** Python's modules, which are imported to be read. */
export const pythonReader: ApiReader = {
  languages: [PYTHON, 'py'],
  openModule: (call, name) => openModule(call, name, call.options),

  async findSymbol(call, target, { moduleName, opened }) {
    const { options } = call
    const colon = target.lastIndexOf(':')
    const given = colon > 0 ? target.slice(0, colon).trim() : moduleName
    const name = target
      .slice(colon + 1)
      .trim()
      .replace(/^~|\(\)$/g, '')
    checkName(call, name)
    if (given) {
      await openModule(call, given, options)
      const found = await findUnder(call, (await load(call, given, options))!, name, options)
      if (found instanceof Problem) throw found
      return found
    }

    const [first = '', ...rest] = name.split('.')
    const top = rest.length > 0 ? await load(call, first, options) : undefined
    const whole = top && (await findUnder(call, top, rest.join('.'), options))
    if (whole && !(whole instanceof Problem)) return whole

    // A short name is sought in the modules that the page has named, and then in the project's packages.
    const onPage = (await opened()).filter(({ language }) => language === PYTHON).map((each) => each.name)
    const searched: ApiModule[] = []
    for (const names of [onPage, packagesOf(call)]) {
      const loaded = await Promise.all([...new Set(names)].map((each) => load(call, each, options)))
      const modules = loaded.flatMap((each) => each?.module ?? [])
      const matches = modules
        .map((module) => ({ module, symbols: symbolsNamed(module, name) }))
        .filter(({ symbols }) => symbols[0])
      const [match, ...others] = matches
      if (others.some(({ symbols }) => symbols[0]!.keys[0] !== match!.symbols[0]!.keys[0]))
        throw new Problem(
          `"${name}" is ambiguous`,
          `write ${listOf(matches.map(({ module }) => `${module.name}.${name}`))}`,
        )
      if (match) return match
      searched.push(...modules)
    }
    if (whole) throw whole
    if (searched.length === 0) throw noModule(call, first)
    const { message, hint } = noSymbol(
      name,
      searched,
      [],
      listOf([...new Set(searched.map((each) => each.name))]),
    )
    throw new UnknownName(message, hint, true)
  },

  async ownModules(work, shown) {
    const folders = pythonFolders(work.project)
    const names = [
      ...new Set(shown.flatMap(({ language, module }) => (language === PYTHON && module ? module : []))),
    ]
    // A package of which the site shows nothing is no part of what it documents.
    const own = names.length === 0 ? [] : ownPackages(work.project.root, folders)
    const packages = own.filter((each) => names.some((name) => `${name}.`.startsWith(`${each}.`)))
    const whole = shown.flatMap(({ language, kind, name }) =>
      language === PYTHON && kind === 'module' ? name : [],
    )
    const modules = own.length > 0 ? packages.flatMap((each) => publicModules(folders, each)) : whole
    const mock = [...work.project.service(mocksInUse)]
    return Promise.all(modules.map((name) => openModule(work, name, { mock })))
  },
}

/** A module and the public ones under it, parents first. One under it that cannot be read is left as its `Problem`. */
export async function readPackage(work: Work, name: string): Promise<(ApiModule | Problem)[]> {
  const module = await openModule(work, name, {})
  const below = (await load(work, name, {}))!.children.filter(isPublicName).map((child) =>
    readPackage(work, `${name}.${child}`).catch((error: unknown) => {
      if (error instanceof Problem) return [error]
      throw error
    }),
  )
  return [module, ...(await Promise.all(below)).flat()]
}
