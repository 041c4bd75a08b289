import type { Directive } from '../syntax/directive.ts'
import { apiDirectives } from './api/index.ts'
import { cliDirectives } from './cli/index.ts'
import { exactCodeBlock } from './exact-code.ts'
import { exampleDirectives } from './examples/index.ts'
import { indexDirectives } from './indexes.ts'
import { outputDirectives } from './output/index.ts'
import { smallDirectives } from './small/index.ts'
import { toctree } from './toctree.ts'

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
