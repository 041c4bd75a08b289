// Finds imports by their look, not by parsing, so that a file with a syntax error still has its dependencies
// and mending any of them is noticed. A stray match only watches one file too many.
import { realpathSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import path from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import { ancestors, isFile, isFolder, packageFolder } from '../project/paths.ts'
import { readText } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import { interpreterOf, projectTsconfig } from './bins.ts'
import { isScript } from './node-command.ts'

/** Applies tsconfig's `paths`. */
type MapPath = (specifier: string) => string[]

const JS_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g
const PYTHON_IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|.+)/gm
const SHELL_SOURCE = /^[ \t]*(?:source|\.)[ \t]+["']?([^\s"'$;]+)/gm
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json']

/** The files that `base` may stand for in an import, or all that could if none exists: one may yet be written. */
function scriptsAt(base: string): { files: string[]; exist: boolean } {
  const stem = base.replace(/\.[cm]?jsx?$/, '')
  const direct = [base, ...EXTENSIONS.map((end) => stem + end)]
  const indexes = EXTENSIONS.map((end) => path.join(base, `index${end}`))
  const found = [...direct, ...(isFolder(base) ? indexes : [])].filter(isFile)
  return found.length > 0 ? { files: found, exist: true } : { files: [...direct, ...indexes], exist: false }
}

/** Watches the manifest of the package that `specifier` names, or the places where an install would put it. */
function watchInstalledPackage(work: Work, specifier: string, from: string): void {
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0]
  if (!name || isBuiltin(specifier)) return
  for (const folder of ancestors(from)) {
    const manifest = path.join(folder, 'node_modules', name, 'package.json')
    if (isFile(manifest)) return work.watch(manifest)
    if (isFile(path.join(folder, 'package.json'))) work.watch(manifest)
  }
}

/** Watches the manifest of the dependency whose command is `name`, if there is one. */
export function watchInstalledBin(work: Work, name: string): void {
  if (!/^\w[\w.-]*$/.test(name)) return
  const bin = ancestors(work.project.root)
    .map((folder) => path.join(folder, 'node_modules', '.bin', name))
    .find(isFile)
  if (!bin) return
  // Where it is no link but a script, the script names the version's own folder.
  work.watch(bin)
  const folder = packageFolder(realpathSync(bin))
  if (folder) work.watch(path.join(folder, 'package.json'))
}

function packageImport(specifier: string, from: string, mapPath: MapPath): string[] {
  const mapped = mapPath(specifier)
    .map(scriptsAt)
    .filter(({ exist }) => exist)
  if (mapped.length > 0) return mapped.flatMap(({ files }) => files)
  try {
    // A workspace package, or one of the project's own `#imports`.
    return [createRequire(from).resolve(specifier)].filter((resolved) => path.isAbsolute(resolved))
  } catch {
    return []
  }
}

/** Leaves out the imports in `met`, and adds the others: a large library repeats each one many times. */
function scriptImports(work: Work, file: string, mapPath: MapPath, met: Set<string>): string[] {
  const folder = path.dirname(file)
  return [...readText(file).matchAll(JS_IMPORT)].flatMap(([, specifier = '']) => {
    const isRelative = specifier.startsWith('.')
    const key = isRelative ? path.resolve(folder, specifier) : `${folder}\n${specifier}`
    if (met.has(key)) return []
    met.add(key)
    if (!isRelative) watchInstalledPackage(work, specifier, folder)
    return isRelative ? scriptsAt(key).files : packageImport(specifier, file, mapPath)
  })
}

function pythonImports(file: string, text: string, roots: string[]): string[] {
  return [...text.matchAll(PYTHON_IMPORT)].flatMap(([, from = '', names = '']) => {
    const dots = /^\.*/.exec(from)![0].length
    const folders = dots > 0 ? [path.resolve(file, '../'.repeat(dots))] : [path.dirname(file), ...roots]
    return (names.match(/[\w.]+/g) ?? []).flatMap((name) => {
      const parts = `${from}.${name}`.split('.').filter(Boolean)
      const modules = parts.map((_, index) => parts.slice(0, index + 1).join('/'))
      return folders
        .flatMap((folder) =>
          modules.flatMap((module) => [`${folder}/${module}.py`, `${folder}/${module}/__init__.py`]),
        )
        .filter(isFile)
    })
  })
}

/** Watches and returns the project's files among `files`, and every project file that they import, directly or not. */
export function watchWithImports(work: Work, files: string[]): string[] {
  const { project } = work
  const [seen, met] = [new Set<string>(), new Set<string>()]
  const pythonRoots = ['.', 'src', project.options.programs?.pythonPath ?? []]
    .flat()
    .map((folder) => path.resolve(project.root, folder))
  let matcher: MapPath | null | undefined

  function mapPath(specifier: string): string[] {
    if (matcher === undefined) {
      const tsconfig = projectTsconfig(project)
      for (const file of tsconfig?.files ?? []) work.watch(file)
      matcher = tsconfig ? createPathsMatcher(tsconfig) : null
    }
    return matcher?.(specifier) ?? []
  }

  function importsOf(file: string): string[] {
    const interpreter = path.extname(file) === '' ? (interpreterOf(file)?.[0] ?? '') : ''
    if (isScript(file) || /node|tsx/.test(interpreter)) return scriptImports(work, file, mapPath, met)
    if (file.endsWith('.py') || interpreter.includes('python'))
      return pythonImports(file, readText(file), pythonRoots)
    if (!file.endsWith('.sh') && !interpreter.endsWith('sh')) return []
    return [...readText(file).matchAll(SHELL_SOURCE)].map(([, name = '']) => path.resolve(project.root, name))
  }

  for (const queue = [...files]; queue.length > 0;) {
    const named = path.normalize(queue.pop()!)
    const file = isFile(named) ? realpathSync(named) : named
    if (seen.has(file) || !project.owns(file)) continue
    seen.add(file)
    work.watch(file)
    try {
      if (isFile(file)) queue.push(...importsOf(file))
    } catch {
      // Whatever keeps a file from being read is for the program that needs it to report.
    }
  }
  return [...seen]
}
