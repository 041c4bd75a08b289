// Imports for code that lies in no file of its own.
import Module, { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import { addModuleHooks } from '../../../core/process/module-hooks.ts'
import { isTypeScript } from '../../../core/process/node-command.ts'
import { ASSET_EXTENSIONS, assetValue } from './assets.ts'
import { request, send, tellPool } from './channel.ts'
import { findSource } from './find-source.ts'
import * as hooks from './import-hooks.ts'

export type Exports = Record<string, unknown>

const { mark, modules, packages, hasOneTsconfig, root } = request
const AT_ROOT = path.join(root, 'package.json')

// A thread gets its modules from the pool, which has these hooks.
if (!tellPool) {
  addModuleHooks('plugin/features/examples/node/import-hooks.ts', hooks, {
    mark,
    modules,
    packages,
    hasOneTsconfig,
  })
  if (request.hasDecoratorMetadata) {
    const decoratorHooks = await import('./decorator-hooks.ts')
    addModuleHooks('plugin/features/examples/node/decorator-hooks.ts', decoratorHooks, undefined)
    decoratorHooks.compileRequired()
  }
}

// Those hooks leave `require` alone.
const commonJs = Module as unknown as {
  _resolveFilename(name: string, parent?: Module | null, ...rest: unknown[]): string
}
const resolveFilename = commonJs._resolveFilename
commonJs._resolveFilename = function (name, parent, ...rest) {
  const source = findSource(request, name, parent?.filename)
  if (source) send({ type: 'used', file: source })
  return resolveFilename.call(this, source ?? name, parent, ...rest)
}

for (const extension of ASSET_EXTENSIONS) {
  createRequire(AT_ROOT).extensions[extension] = (module, file) =>
    void (module.exports = runInThisContext(assetValue(file)))
}

const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code)

/** A file that is missing may yet be written. */
function watchRelative(name: string, from: string): void {
  if (!name.startsWith('.')) return
  const file = path.resolve(from, '..', name)
  for (const candidate of new Set([file, `${file}.js`, `${file.replace(/\.js$/, '')}.ts`]))
    send({ type: 'used', file: candidate })
}

function resolves(name: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(name))
  } catch {
    return false
  }
}

/** A `require` that loads as the file `from` would, or else as the project's root would. */
export function requireFrom(from: string): NodeJS.Require {
  return new Proxy(createRequire(from), {
    apply(_, __, [name]: [string]) {
      const start = [from, AT_ROOT].find((file) => resolves(name, file)) ?? from
      watchRelative(name, start)
      return createRequire(start)(name)
    },
  })
}

/** Node finds the names of a CommonJS module by their look, and so misses some. */
function withAllNames(namespace: Exports): Exports {
  const whole = namespace.default as Exports | undefined
  return whole?.__esModule ? whole : namespace
}

const specifierOf = (name: string, from: string): string =>
  `example:?${new URLSearchParams({ name, from: pathToFileURL(from).href })}`

/** `import.meta.resolve` for the file `from`, or else for the project's root. */
export function resolveFrom(name: string, from: string): string {
  // As in Node, a path resolves whether or not a file is there.
  if (/^\.{0,2}\//.test(name)) return new URL(name, pathToFileURL(from)).href
  try {
    return import.meta.resolve(specifierOf(name, from))
  } catch {
    return import.meta.resolve(specifierOf(name, AT_ROOT))
  }
}

async function importOnce(name: string, from: string, options?: ImportCallOptions): Promise<Exports> {
  watchRelative(name, from)
  try {
    return withAllNames((await import(/* @vite-ignore */ specifierOf(name, from), options)) as Exports)
  } catch (error) {
    // tsc lets a module export a type as if it were a value. File by file, only CommonJS can load that.
    const source = findSource(request, name)
    if (!source || !isTypeScript(source) || !/does not provide an export/.test(String(error))) throw error
    try {
      return createRequire(from)(source) as Exports
    } catch {
      throw error
    }
  }
}

/** Imports as the file `from` would, or else as the project's root would. */
export async function importFrom(name: string, from: string, options?: ImportCallOptions): Promise<Exports> {
  try {
    return await importOnce(name, from, options)
  } catch (error) {
    send({ type: 'import failed' })
    if (!codeOf(error).endsWith('MODULE_NOT_FOUND')) throw error
    return importOnce(name, AT_ROOT, options).catch((second: unknown) => {
      throw codeOf(second).endsWith('MODULE_NOT_FOUND') ? error : second
    })
  }
}
