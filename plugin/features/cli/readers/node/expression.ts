// Finds the parser that `FILE:EXPR` names.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isFile } from '../../../../core/project/paths.ts'
import { Problem, didYouMean, listOf, messageOf } from '../../../../core/project/problem.ts'
import { libraries } from './libraries.ts'
import type { Members } from './library.ts'

const PEEK = 'lockstep.module'

/** The file of a package as `from` would load it, if it is installed. */
export function resolvePackage(name: string, from: string): string | undefined {
  const query = new URLSearchParams({ name, from: pathToFileURL(from).href })
  const attempts = [
    () => fileURLToPath(import.meta.resolve(`lockstep:?${query}`)),
    () => createRequire(from).resolve(name),
  ]
  for (const attempt of attempts) {
    try {
      const file = attempt()
      if (isFile(file)) return file
    } catch {
      // A package may be made for only one of the two ways to load it.
    }
  }
  return undefined
}

/**
 * Imports a file through a cycle of two modules written to `folder`. One of them runs first and holds on to
 * the file's exports, so `exportsOf` can see them even if the file never runs to its end.
 */
export async function importVisibly(file: string, folder: string): Promise<void> {
  const entry = path.join(folder, 'lockstep-entry.mjs')
  const target = JSON.stringify(pathToFileURL(file).href)
  writeFileSync(entry, `import './lockstep-peek.mjs'\nexport * as target from ${target}`)
  writeFileSync(
    path.join(folder, 'lockstep-peek.mjs'),
    `import * as entry from './lockstep-entry.mjs'\nglobalThis[Symbol.for('${PEEK}')] = entry`,
  )
  await import(pathToFileURL(entry).href)
}

/** What the file has exported so far. */
export function exportsOf(file: string): Members {
  const namespace = (globalThis as Record<symbol, { target: Members } | undefined>)[Symbol.for(PEEK)]?.target
  // The TypeScript loader keys a file that it compiles to CommonJS by a URL that ends in its path.
  const { cache } = createRequire(file)
  const key = Object.keys(cache).find((url) => url.endsWith(`=${encodeURIComponent(file)}`)) ?? file
  const commonJs = cache[key]?.exports as Members | undefined
  const names: Members = commonJs === undefined || commonJs?.__esModule ? {} : { default: commonJs }
  const source = (commonJs === undefined ? (namespace ?? {}) : Object(commonJs)) as Members
  for (const name of Object.getOwnPropertyNames(source)) {
    try {
      if (name !== '__esModule') names[name] = source[name]
    } catch {
      // The file has not run as far as this declaration.
    }
  }
  return names
}

export const firstName = (expression: string): string => /^[\p{ID_Continue}$]*/u.exec(expression)![0]

export function unknownExport(name: string, exports: Members): Problem {
  const names = Object.keys(exports)
  return new Problem(
    `it exports no "${name}"`,
    didYouMean(name, names) ??
      (names.length > 0
        ? `it exports ${listOf(names.slice(0, 20), 'and')}`
        : 'export the parser, or name the file alone to take its parser as it runs'),
  )
}

export function evaluate(expression: string, exports: Members): unknown {
  const name = firstName(expression)
  const isExport = Object.hasOwn(exports, name)
  if (name && !isExport && name !== 'new') throw unknownExport(name, exports)
  // `default` can be exported, but is no identifier.
  const code = isExport ? `this[${JSON.stringify(name)}]${expression.slice(name.length)}` : expression
  let compiled: () => unknown
  try {
    compiled = new Function(`with (this) return (${code})`) as () => unknown
  } catch (error) {
    throw new Problem(
      `"${expression}" is not an expression: ${messageOf(error)}`,
      'write an exported name, or a call such as createProgram()',
    )
  }
  return compiled.call(exports)
}

/** A parser for a function in `file` to fill: of the library that the file names, else of one that is installed. */
export async function newParser(file: string, name: string): Promise<unknown> {
  const source = readFileSync(file, 'utf8')
  const makers = libraries.filter((library) => library.create)
  const named = makers.filter((library) => new RegExp(`['"]${library.name}['"]`).test(source))
  const fitting = makers.filter(
    (library) => (library.name === 'argparse') === /\.add_?argument\(/i.test(source),
  )
  for (const library of [...named, ...fitting, ...makers]) {
    const entry = resolvePackage(library.name, file)
    if (!entry) continue
    const exports = (await import(pathToFileURL(entry).href)) as Members
    return library.create!({ ...(exports.default as object), ...exports }, name)
  }
  throw new Problem(
    'there is no library to make a parser for :passparser: with',
    `install ${listOf(makers.map((library) => library.name))}`,
  )
}
