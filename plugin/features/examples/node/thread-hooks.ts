// Module hooks that hand out what the other hooks make of a module, in place of running it.
import type { InitializeHook, LoadHook, ModuleFormat, ResolveHook } from 'node:module'
import { after } from '../../../core/process/module-hooks.ts'

const queryOf = (url: string): URLSearchParams | undefined =>
  url.startsWith('compiled:') ? new URL(url).searchParams : undefined

export const initialize: InitializeHook = () => undefined

/** `compiled:?name=x&from=y` resolves to `compiled:?url=…&format=…`. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const query = queryOf(specifier)
  if (!query) return next(specifier, context)
  if (query.has('url')) return { url: specifier, shortCircuit: true }
  return after(
    next(query.get('name')!, { ...context, parentURL: query.get('from')! }),
    ({ url, format }) => ({
      url: `compiled:?${new URLSearchParams({ url, format: format ?? '' })}`,
    }),
  )
}

/** That module's default export is the format and the source of the one at `url`. */
export const load: LoadHook = (url, context, next) => {
  const query = queryOf(url)
  if (!query) return next(url, context)
  const loaded = next(query.get('url')!, {
    ...context,
    format: (query.get('format') || undefined) as ModuleFormat,
  })
  return after(loaded, ({ format, source = '' }) => {
    const text = typeof source === 'string' ? source : new TextDecoder().decode(source ?? undefined)
    return {
      format: 'module',
      source: `export default JSON.parse(${JSON.stringify(JSON.stringify({ format, text }))})`,
    }
  })
}
