// What pyproject.toml says of a project, and which modules are the project's own. Nothing here runs Python.
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { isFile, isFolder } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'

export interface Pyproject {
  name?: string
  version?: string
  description?: string
  repository?: string
  /** Command → `package.module:function`. */
  scripts: Record<string, string>
  /** The import names that a build tool's settings give. */
  packages: string[]
  /** The folders that those settings say hold them, from the project's root. */
  folders: string[]
}

/** The value at a dotted key, in which `*` stands for each item of a list or table. */
function valuesAt(value: unknown, [key, ...rest]: string[]): unknown[] {
  if (key === undefined) return [value].flat()
  if (typeof value !== 'object' || value === null) return []
  const inner = key === '*' ? Object.values(value) : [(value as Record<string, unknown>)[key]]
  return inner.flatMap((each) => valuesAt(each, rest))
}

function parseToml(file: string): unknown {
  // Most sites have no such file, and need not load the parser.
  const { parse } = createRequire(import.meta.url)('smol-toml') as typeof import('smol-toml')
  try {
    return parse(readText(file))
  } catch (error) {
    if (error instanceof Problem) throw error
    const { line = 1 } = error as { line?: number }
    throw new Problem(`cannot read pyproject.toml: ${messageOf(error).split('\n')[0]}`, 'fix its syntax', {
      file,
      line,
    })
  }
}

export function readPyproject(root: string): Pyproject | undefined {
  const file = path.join(root, 'pyproject.toml')
  if (!isFile(file)) return undefined
  const data = parseToml(file)
  const texts = (...keys: string[]): string[] =>
    keys.flatMap((key) => valuesAt(data, key.split('.'))).filter((value) => typeof value === 'string')
  const table = (...keys: string[]): [string, string][] =>
    keys
      .flatMap((key) => valuesAt(data, key.split('.')))
      .flatMap((value) =>
        typeof value === 'object' && !Array.isArray(value) ? Object.entries(value ?? {}) : [],
      )
      .filter(([, value]) => typeof value === 'string')
  const field = (name: string): string | undefined => texts(`project.${name}`, `tool.poetry.${name}`)[0]
  const urls = table('project.urls', 'tool.poetry.urls')
  const wheelFolders = texts('tool.hatch.build.targets.wheel.packages', 'tool.hatch.build.packages')
  return {
    name: field('name'),
    version: field('version'),
    description: field('description'),
    repository:
      field('repository') ??
      urls.find(([label]) =>
        /^(?:repo(?:sitory)?|source(?:[ _-]?code)?|code|github|gitlab)$/i.test(label),
      )?.[1] ??
      urls.find(([label, url]) => /^home/i.test(label) && /\/\/(?:github|gitlab)\.com\//.test(url))?.[1],
    scripts: Object.fromEntries(table('project.scripts', 'tool.poetry.scripts')),
    packages: [
      ...texts('project.import-names', 'tool.setuptools.packages', 'tool.setuptools.py-modules'),
      ...texts(
        'tool.flit.module.name',
        'tool.poetry.packages.*.include',
        'tool.uv.build-backend.module-name',
      ),
      ...wheelFolders.map((folder) => path.posix.basename(folder)),
    ],
    folders: [
      ...texts(
        'tool.setuptools.packages.find.where',
        'tool.setuptools.package-dir.',
        'tool.poetry.packages.*.from',
      ),
      ...texts(
        'tool.maturin.python-source',
        'tool.uv.build-backend.module-root',
        'tool.pdm.build.package-dir',
      ),
      ...wheelFolders.map((folder) => path.posix.dirname(folder)),
    ],
  }
}

const IDENTIFIER = /^\p{L}[\p{L}\p{N}_]*$/u
const NOT_API = /^(?:tests?|test_\w+|\w+_test|conftest|setup|migrations)$/
/** Beside a project's packages, folders of these names are none of them. */
const NOT_PACKAGE = /^(?:docs?|examples?|scripts?|tools|benchmarks?|build)$/

/** Whether a module of this name is meant to be imported: it is neither private nor a test. */
export const isPublicName = (name: string): boolean => IDENTIFIER.test(name) && !NOT_API.test(name)

/** The file of a module that lies in one of `folders`. */
export const moduleFile = (folders: string[], name: string): string | undefined =>
  folders
    .flatMap((folder) => ['/__init__.py', '.py'].map((end) => path.join(folder, ...name.split('.')) + end))
    .map((file) => path.normalize(file))
    .find(isFile)

const namesIn = (folder: string): string[] =>
  (isFolder(folder) ? readdirSync(folder) : [])
    .map((name) => name.replace(/\.py$/, ''))
    .filter((name) => isPublicName(name) && moduleFile([folder], name))
    .sort()

/** The same, for a site that may have no use for the file, and must not fail because of it. */
export function tryPyproject(root: string): Pyproject | undefined {
  try {
    return readPyproject(root)
  } catch (error) {
    if (error instanceof Problem) return undefined
    throw error
  }
}

/** The project's top packages: those that pyproject.toml names, or else every package in `folders`. */
export function ownPackages(root: string, folders: string[]): string[] {
  const { name = '', packages = [] } = readPyproject(root) ?? {}
  const usual = name.toLowerCase().replace(/[-.]+/g, '_')
  const named = [packages, name ? [usual, name.replaceAll('-', '.')] : []]
    .map((names) => names.filter((each) => moduleFile(folders, each)))
    .find((names) => names.length > 0)
  const found =
    named ??
    folders.flatMap((folder) =>
      namesIn(folder).filter((each) => !NOT_PACKAGE.test(each) && isFolder(path.join(folder, each))),
    )
  return [...new Set(found)].filter((each) => !found.some((other) => each.startsWith(`${other}.`)))
}

/** A package and the modules under it, but for tests and those whose names start with `_`. */
export function publicModules(folders: string[], name: string): string[] {
  const file = moduleFile(folders, name)
  if (!file) return []
  const inner = path.basename(file) === '__init__.py' ? [...new Set(namesIn(path.dirname(file)))] : []
  return [name, ...inner.flatMap((each) => publicModules(folders, `${name}.${each}`))]
}
