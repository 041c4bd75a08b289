import type { Feature } from '../../core/feature.ts'
import { automodule } from './directives/automodule.ts'
import { autosummary } from './directives/autosummary.ts'
import { symbolDirectives } from './directives/autosymbol.ts'

export const api: Feature = { directives: [automodule, ...symbolDirectives, autosummary] }
