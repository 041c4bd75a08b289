// Node's module hooks, which may run in a thread of their own.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { after } from '../../../core/process/module-hooks.ts'
import { ASSET_EXTENSIONS, assetValue } from './assets.ts'
import { findSource, reportUse, type SourceSettings } from './find-source.ts'

const fileOf = (url = ''): string => (url.startsWith('file:') ? fileURLToPath(url) : '')

let settings: SourceSettings

export const initialize: InitializeHook<SourceSettings> = (given) => void (settings = given)

/** `example:?name=x&from=y` is `x` as the file `y` would import it. The project's import names lead to its source. */
export const resolve: ResolveHook = (specifier, context, next) => {
  if (context.conditions.includes('require')) return next(specifier, context)
  const query = specifier.startsWith('example:') ? new URL(specifier).searchParams : undefined
  const name = query?.get('name') ?? specifier
  const parentURL = query?.get('from') ?? context.parentURL
  const source = findSource(settings, name, fileOf(parentURL), {
    conditions: context.conditions,
    isExample: Boolean(query),
  })
  if (!query && !source) return next(specifier, context)

  return after(next(source ? pathToFileURL(source).href : name, { ...context, parentURL }), (resolved) => {
    if (fileOf(resolved.url)) reportUse(settings, fileOf(resolved.url))
    return resolved
  })
}

export const load: LoadHook = (url, context, next) => {
  const file = fileOf(url)
  if (!ASSET_EXTENSIONS.includes(path.extname(file))) return next(url, context)
  return { format: 'module', source: `export default ${assetValue(file)}`, shortCircuit: true }
}
