// For child processes: Node has two kinds of module hooks, and these are written once for both.
import Module, { type InitializeHook, type LoadHook, type ResolveHook } from 'node:module'
import { pathToFileURL } from 'node:url'
import satisfies from 'semver/functions/satisfies.js'
import { ownFile } from '../project/own-files.ts'

/**
 * Where hooks in the main thread are sound. tsx uses that kind there, and they all run before the older kind, so a
 * hook that must come before tsx's has to be of the same kind.
 */
const HOOKS_IN_THREAD = '^22.22.3 || ^24.11.1 || >=25.1.0'

export interface ModuleHooks<Settings> {
  initialize: InitializeHook<Settings>
  resolve: ResolveHook
  load: LoadHook
}

/** Adds `hooks`, which are the exports of Lockstep's file `name`. They must not be `async`: see `after`. */
export function addModuleHooks<Settings>(name: string, hooks: ModuleHooks<Settings>, data: Settings): void {
  const { registerHooks } = Module as { registerHooks?(hooks: object): void }
  if (!registerHooks || !satisfies(process.versions.node, HOOKS_IN_THREAD))
    return Module.register(pathToFileURL(ownFile(name)), { data })
  void hooks.initialize(data)
  registerHooks({ resolve: hooks.resolve, load: hooks.load })
}

/** Goes on with what the next hook gave, which is a promise for one kind of hook alone. */
export function after<T>(given: T | Promise<T>, next: (value: T) => T): T | Promise<T> {
  return given instanceof Promise ? given.then(next) : next(given)
}
