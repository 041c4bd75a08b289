// Finds imports by their look, not by parsing, so that a file with a syntax error still has its dependencies
// and mending any of them is noticed. A stray match only watches one file too many.
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import { isFile } from '../project/paths.ts'
import { readText } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import { interpreterOf, projectTsconfig } from './bins.ts'
import { isScript } from './node-command.ts'

const JS_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g
const PYTHON_IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|.+)/gm
const SHELL_SOURCE = /^[ \t]*(?:source|\.)[ \t]+["']?([^\s"'$;]+)/gm
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json']

function scriptCandidates(base: string): string[] {
  const stem = base.replace(/\.[cm]?jsx?$/, '')
  return [
    base,
    ...EXTENSIONS.map((end) => stem + end),
    ...EXTENSIONS.map((end) => path.join(base, `index${end}`)),
  ]
}

function scriptImports(file: string, text: string, mapPath: (specifier: string) => string[]): string[] {
  return [...text.matchAll(JS_IMPORT)].flatMap(([, specifier = '']) => {
    const relative = specifier.startsWith('.')
    const candidates = (relative ? [path.resolve(file, '..', specifier)] : mapPath(specifier)).flatMap(
      scriptCandidates,
    )
    const found = candidates.filter(isFile)
    // A missing file may yet be written, under any of its names.
    if (relative || found.length > 0) return found.length > 0 ? found : candidates
    try {
      // A workspace package, or one of the project's own `#imports`.
      return [createRequire(file).resolve(specifier)].filter((resolved) => path.isAbsolute(resolved))
    } catch {
      return []
    }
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
  const seen = new Set<string>()
  const pythonRoots = ['.', 'src', project.options.programs?.pythonPath ?? []]
    .flat()
    .map((folder) => path.resolve(project.root, folder))
  let matcher: ((specifier: string) => string[]) | null | undefined

  function mapPath(specifier: string): string[] {
    if (matcher === undefined) {
      const tsconfig = projectTsconfig(project)
      if (tsconfig) work.watch(tsconfig.path)
      matcher = tsconfig ? createPathsMatcher(tsconfig) : null
    }
    return matcher?.(specifier) ?? []
  }

  function importsOf(file: string): string[] {
    const interpreter = path.extname(file) === '' ? (interpreterOf(file)?.[0] ?? '') : ''
    if (isScript(file) || /node|tsx/.test(interpreter)) return scriptImports(file, readText(file), mapPath)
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
