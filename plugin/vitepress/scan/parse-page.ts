import type Token from 'markdown-it/lib/token.mjs'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import type { Document } from '../../engine/document.ts'
import type { HostPage } from '../../engine/host.ts'
import type { VitePressHost } from '../host.ts'
import type { PageSource } from './page-source.ts'

/**
 * In the environment of a parse that the engine itself asks for, which ends with `tokens` in the environment and
 * renders nothing. Without a page, directives stay as tokens.
 */
export interface OwnParse {
  page?: { document: Document; generatedIds: Set<string> }
}

/** A YAML error also says where it is, from the line that opens the front matter. */
type Failure = Error & { reason?: string; mark?: { line: number } }

interface Parsed {
  tokens: Token[]
  content?: string
  frontmatter?: Record<string, unknown>
  failure?: Failure
}

export function pageEnv({ file, route }: HostPage, lockstep: OwnParse = {}): object {
  return { path: file, realPath: file, relativePath: route, includes: [], lockstep }
}

export function parsePage({ md }: VitePressHost, text: string, env: object): Parsed {
  try {
    // VitePress 1.6 takes the front matter off in `render`, not in `parse`.
    md.render(text, env)
    return env as Parsed
  } catch (error) {
    return { tokens: [], failure: error instanceof Error ? error : new Error(String(error)) }
  }
}

/**
 * VitePress reports most faults itself when it meets them again, but not in a check. Nor bad front matter: its
 * parser remembers a text even if it failed, and the second time takes it for one with none.
 */
export function parseFault(failure: Failure, { origins }: PageSource, mode: Project['mode']): Diagnostic[] {
  const { message, reason, mark } = failure
  const { file, line } = origins[mark?.line ?? 0] ?? origins[0]!
  const fault = { severity: 'error', code: 'unreadable-page', file, line } as const
  if (reason && mark)
    return [
      { ...fault, message: `bad front matter: ${reason}`, hint: 'it is YAML: quote a value that holds ": "' },
    ]
  const hint = 'fix that first; until then nothing else in the page is checked'
  return mode === 'check' ? [{ ...fault, message: `VitePress cannot read this page: ${message}`, hint }] : []
}
