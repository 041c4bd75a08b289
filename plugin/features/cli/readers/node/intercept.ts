// Catches the moment at which a program would parse, in whichever copy of a library it loads.
import fs from 'node:fs'
import Module, { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import util from 'node:util'
import { isInside } from '../../../../core/project/paths.ts'
import { addModuleHooks } from '../../../../core/process/module-hooks.ts'
import type { HostRequest } from '../protocol.ts'
import { cittyLibrary } from './citty.ts'
import * as hooks from './import-hooks.ts'
import { libraries } from './libraries.ts'
import type { Library, Members } from './library.ts'
import { BRIDGE, diverted, packageOf } from './package-source.ts'
import { parseArgsLibrary } from './parse-args.ts'
import { yargsLibrary } from './yargs.ts'

/** Called before parsing. It throws, or returns what stands for the result, or nothing to let the parsing go on. */
type Take = (parser: unknown, library: Library) => object | undefined

interface CommonJsModule {
  exports: Members
  load(file: string): void
  _compile(source: string, file: string, ...rest: unknown[]): unknown
}

/** The version of each library that has been loaded. */
export const loadedVersions = new Map<string, string | undefined>()

/** Lists the project's files and folders that the program reads, such as a help text or a `commandDir`. */
function recordReads({ root, usedFile }: HostRequest): void {
  for (const [method, suffix] of [
    ['readFileSync', ''],
    ['readdirSync', '/'],
  ] as const) {
    const original = fs[method] as (...parameters: unknown[]) => unknown
    const recording = (name: unknown, ...rest: unknown[]): unknown => {
      const isFileUrl = name instanceof URL && name.protocol === 'file:'
      const file = isFileUrl ? fileURLToPath(name) : typeof name === 'string' && path.resolve(name)
      if (file && isInside(root, file) && !path.relative(root, file).includes('node_modules'))
        fs.appendFileSync(usedFile, `${file}${suffix}\n`)
      return original(name, ...rest)
    }
    Object.assign(fs, { [method]: recording })
  }
}

export function intercept(request: HostRequest, take: Take): void {
  // A version that is too old to be read goes on to print its help.
  const offer: Take = (parser, library) =>
    library.recognises(parser as Members) ? take(parser, library) : undefined

  function loaded(file: string, exports: Members | undefined): void {
    const { name, version } = packageOf(file)
    const library = libraries.find((known) => known.name === name)
    if (!library || !exports) return
    loadedVersions.set(library.name, version)
    const prototype = library.prototypeIn?.(exports, file) as Members | undefined
    for (const method of library.parseMethods ?? []) {
      const original = prototype?.[method]
      if (typeof original !== 'function') continue
      const replacement = function (this: Members, ...parameters: unknown[]): unknown {
        const parses = library.startsParsing?.(...parameters) ?? true
        return (parses ? offer(this, library) : undefined) ?? original.apply(this, parameters)
      }
      // This leaves alone a read-only alias, which calls one of the other methods.
      Reflect.set(prototype!, method, replacement)
    }
  }

  const run = async (definition: unknown): Promise<never> => {
    try {
      take(definition, cittyLibrary)
    } catch {
      // A rejection would run the program's error handling; a promise that never settles runs nothing.
    }
    return new Promise(() => {})
  }
  const parse = (yargs: unknown): unknown => offer(yargs, yargsLibrary)
  Object.assign(globalThis, { [Symbol.for(BRIDGE)]: { loaded, run, parse } })

  const settings = { libraries: libraries.map(({ name }) => name), usedFile: request.usedFile }
  addModuleHooks('plugin/features/cli/readers/node/import-hooks.ts', hooks, settings)

  const modules = Module.prototype as unknown as CommonJsModule
  const { load, _compile: compile } = modules
  modules._compile = function (source, file, ...rest) {
    return compile.call(this, diverted(file, source), file, ...rest)
  }
  modules.load = function (file) {
    fs.appendFileSync(request.usedFile, `${file}\n`)
    load.call(this, file)
    loaded(file, this.exports)
  }

  const { parseArgs } = util
  util.parseArgs = ((config?: Members) =>
    take({ ...config, options: config?.options ?? {} }, parseArgsLibrary) ??
    parseArgs(config)) as typeof parseArgs
  recordReads(request)
  syncBuiltinESMExports()
}
