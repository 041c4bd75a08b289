import type { TestResults } from '../../core/content/code.ts'
import type { Scope } from './scopes.ts'

export interface TestedScopes {
  scopes: Scope[]
  results: TestResults
}

/** A service. Once it has a list, every scope that its project tests is added to that. */
export const scopeLog = (): { tested?: TestedScopes[] } => ({})
