import type { Directive } from '../core/directives/directive.ts'
import type { Feature } from '../core/feature.ts'
import { api } from './api/index.ts'
import { changes } from './changes/index.ts'
import { cli } from './cli/index.ts'
import { codeLinks } from './code-links/index.ts'
import { config } from './config/index.ts'
import { examples } from './examples/index.ts'
import { includes } from './includes/index.ts'
import { inventories } from './inventories/index.ts'
import { navigation } from './navigation/index.ts'
import { notes } from './notes/index.ts'
import { output } from './output/index.ts'

/** All that the engine knows of features. The manual lists their directives in this order. */
export const features: Feature[] = [
  output,
  cli,
  api,
  config,
  navigation,
  codeLinks,
  examples,
  includes,
  notes,
  changes,
  inventories,
]

export const builtInDirectives: Directive[] = features.flatMap(({ directives = [] }) => directives)
