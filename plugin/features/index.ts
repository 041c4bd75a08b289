import type { Directive } from '../core/directives/directive.ts'
import { apiDirectives } from './api/index.ts'
import { cliDirectives } from './cli/index.ts'
import { exactCodeBlock } from './includes/exact-code.ts'
import { exampleDirectives } from './examples/directives.ts'
import { indexDirectives } from './navigation/indexes.ts'
import { outputDirectives } from './output/index.ts'
import { smallDirectives } from './notes/index.ts'
import { toctree } from './navigation/toctree-directive.ts'

/** Every built-in directive, in the order of the manual. */
export const builtInDirectives = [
  ...outputDirectives,
  ...cliDirectives,
  ...apiDirectives,
  toctree,
  ...indexDirectives,
  ...exampleDirectives,
  ...smallDirectives,
  exactCodeBlock,
] as unknown as Directive[]
