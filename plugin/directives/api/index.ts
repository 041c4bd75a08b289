import { automodule } from './automodule.ts'
import { autosummary } from './autosummary.ts'
import { symbolDirectives } from './autosymbol.ts'

/** The directives of the API reference. */
export const apiDirectives = [automodule, ...symbolDirectives, autosummary]
