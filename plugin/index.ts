/**
 * The plugin, and what a site needs to add directives of its own.
 *
 * @module
 */
export { lockstep, lockstep as default } from './vitepress/plugin.ts'
export { apiSidebar } from './vitepress/api-sidebar.ts'
export { defineDirective } from './core/directives/directive.ts'
export { documentProgram } from './features/cli/directives/own-program.ts'
export { Problem } from './core/project/problem.ts'

export type { LockstepOptions } from './engine/site.ts'
export type {
  CommandOptions,
  DiagnosticLevel,
  DoctestOptions,
  InventoryOptions,
  ProgramOptions,
} from './core/project/options.ts'
export type { Directive, DirectiveCall, OptionSpec, OptionValues } from './core/directives/directive.ts'
export type { PageInfo } from './core/links/site-view.ts'
export type { IndexedObject, IndexFile } from './core/links/index-file.ts'
export type { Command, Group, Parameter, Parsing, Program } from './features/cli/public-model.ts'
