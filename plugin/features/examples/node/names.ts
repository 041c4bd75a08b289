// The names that examples share. Each example has a layer of them, which inherits from the one before.
import path from 'node:path'
import { Problem, didYouMean } from '../../../core/project/problem.ts'
import type { Import } from '../protocol.ts'
import { requireFrom, type Exports } from './load-module.ts'

const bottom = Object.create(null) as object
let top = bottom

/** Starts the layer of an example in `file`. */
export function newLayer(file: string): object {
  const commonJs = { require: requireFrom(file), __filename: file, __dirname: path.dirname(file) }
  const module = { exports: {} }
  Object.assign(bottom, commonJs, { module, exports: module.exports })
  return (top = Object.create(top) as object)
}

/** Adds the properties of `accessors` to a layer. They stay bound to the variables behind them. */
export function share(layer: object, accessors: object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(accessors))) {
    Object.defineProperty(layer, name, descriptor)
    // A function may use a name that only a later example declares.
    if (!(name in globalThis) && !(name in bottom)) Object.defineProperty(bottom, name, descriptor)
  }
}

/** Makes a module's exports names. Its default export goes by the name of its function or class. */
export function shareExports(exports: Exports): void {
  const whole = exports.default
  const named = typeof whole === 'function' ? { [whole.name]: whole } : {}
  // The names of a CommonJS module may be known only as properties of its default export.
  const unseen = Object.keys(Object(whole)).filter((name) => !(name in globalThis))
  top = Object.create(top) as object
  for (const [holder, names] of [
    [whole, unseen],
    [named, Object.keys(named)],
    [exports, Object.keys(exports)],
  ] as [Exports, string[]][])
    for (const name of names)
      Object.defineProperty(top, name, { get: () => holder[name], configurable: true })
}

/** In TypeScript a missing name may be a type, so there it is a failure only when it is used. */
export function bindImport(
  layer: object,
  { specifier, bindings }: Import,
  exports: Exports,
  typed: boolean,
): void {
  for (const { local, imported } of bindings) {
    function get(): unknown {
      if (imported === '*') return exports
      // The names of a CommonJS module may be known only as properties of its default export.
      const holder = [exports, Object(exports.default) as Exports].find((object) =>
        Object.hasOwn(object, imported),
      )
      if (holder) return holder[imported]
      const hint = didYouMean(imported, Object.keys(exports)) ?? 'import a name that it exports'
      throw new Problem(`"${specifier}" has no export "${imported}"`, hint)
    }
    share(layer, Object.defineProperty({}, local, { get, configurable: true }))
    if (!typed) get()
  }
}
