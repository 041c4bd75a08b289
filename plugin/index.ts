/**
 * The plugin, and what a site needs to add directives of its own.
 *
 * @module
 */
export { lockstep, lockstep as default } from './vite/plugin.ts'
export { defineDirective } from './syntax/directive.ts'
export { Problem } from './project/problem.ts'

export type { LockstepOptions } from './site/site.ts'
export type { CommandOptions, DoctestOptions, InventoryOptions, ProgramOptions } from './project/options.ts'
export type { Directive, DirectiveCall, OptionSpec, OptionValues } from './syntax/directive.ts'
export type { PageInfo } from './render/site-view.ts'
export type { IndexedObject, IndexFile } from './links/index-file.ts'
