import { automodule } from './directives/automodule.ts'
import { autosummary } from './directives/autosummary.ts'
import { symbolDirectives } from './directives/autosymbol.ts'

/** The directives of the API reference. */
export const apiDirectives = [automodule, ...symbolDirectives, autosummary]
