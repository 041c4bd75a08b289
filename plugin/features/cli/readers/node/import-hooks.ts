// Node's module hooks, which may run in a thread of their own.
import { appendFileSync } from 'node:fs'
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { after } from '../../../../core/process/module-hooks.ts'
import { bridgeCode, diverted, packageOf } from './package-source.ts'

export interface HookSettings {
  libraries: string[]
  usedFile: string
}

let settings: HookSettings

export const initialize: InitializeHook<HookSettings> = (given) => void (settings = given)

/** `lockstep:?name=x&from=y` is the package `x` as the file `y` would import it. */
export const resolve: ResolveHook = (specifier, context, next) => {
  if (!specifier.startsWith('lockstep:')) return next(specifier, context)
  const query = new URL(specifier).searchParams
  return next(query.get('name')!, { ...context, parentURL: query.get('from')! })
}

/** Makes each ES module of a parser library hand its exports to the host before the program gets them. */
export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context)
  const file = fileURLToPath(url)
  appendFileSync(settings.usedFile, `${file}\n`)
  return after(next(url, context), (loaded) => {
    const { name = '' } = packageOf(file)
    if (loaded.format !== 'module' || !settings.libraries.includes(name)) return loaded

    const text = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source)
    const handOver = `import * as lockstepSelf from ${JSON.stringify(url)};${bridgeCode}?.loaded(${JSON.stringify(file)}, lockstepSelf)`
    return { ...loaded, source: `${diverted(file, text)}\n;${handOver}` }
  })
}
