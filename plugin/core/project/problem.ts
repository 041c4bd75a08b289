import { distance } from 'fastest-levenshtein'
import type { DiagnosticCode } from './codes.ts'
import { maskCredentials } from './credentials.ts'

/** A line of a file that an author can edit. */
export interface Location {
  /** Absolute path. */
  file: string
  /** Counted from 1. */
  line: number
}

/** Something wrong with the docs, where it is, and how to fix it. */
export interface Diagnostic extends Location {
  severity: 'error' | 'warning'
  message: string
  hint?: string
  /** What the `diagnostics` option knows it by. Without one, it gets that of its directive. */
  code?: DiagnosticCode
}

/**
 * A fault in the author's input. Thrown from a directive, it is reported at the directive's line,
 * or at `at` when the cause lies elsewhere. The credentials of a URL in its text are masked.
 */
export class Problem extends Error {
  readonly hint: string | undefined
  readonly at: Location | undefined
  /** @internal */
  code: DiagnosticCode | undefined

  constructor(message: string, hint?: string, at?: Location) {
    super(maskCredentials(message))
    this.name = 'Problem'
    this.hint = hint && maskCredentials(hint)
    this.at = at
  }

  /** @internal */
  withCode(code: DiagnosticCode | undefined): this {
    this.code = code
    return this
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}

/** A message as it is printed, with its hint on a line below. */
export const withHint = (message: string, hint?: string): string =>
  hint ? `${message}\n  hint: ${hint}` : message

/** Anything that was thrown, as a diagnostic at its own location or else at `fallback`. */
export function diagnose(
  thrown: unknown,
  fallback: Location,
  severity: Diagnostic['severity'] = 'error',
): Diagnostic {
  const { hint, at, code }: Partial<Problem> = thrown instanceof Problem ? thrown : {}
  const { file, line } = at ?? fallback
  return {
    severity,
    file,
    line,
    message: maskCredentials(messageOf(thrown)),
    ...(hint && { hint }),
    ...(code && { code }),
  }
}

/** The candidates that `name` is most likely a slip for, best first. */
export function nearest(name: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = name.toLowerCase()
  const reach = Math.max(2, Math.floor(name.length / 3))
  const scored = [...new Set(candidates)]
    .filter((candidate) => Math.abs(candidate.length - name.length) <= reach)
    .map((candidate) => ({ candidate, score: distance(wanted, candidate.toLowerCase()) }))
    .filter(({ score }) => score <= reach)
    .sort((a, b) => a.score - b.score || (a.candidate < b.candidate ? -1 : 1))
  const best = scored[0]?.score ?? 0
  return scored
    .filter(({ score }) => score <= best + 1)
    .slice(0, most)
    .map(({ candidate }) => candidate)
}

/** `"a", "b" or "c"`. */
export function listOf(names: readonly string[], conjunction: 'or' | 'and' = 'or'): string {
  const quoted = names.map((name) => `"${name}"`)
  return quoted.length < 2
    ? quoted.join('')
    : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`
}

/** A hint that offers the nearest candidates, if any is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const near = nearest(name, candidates)
  return near.length > 0 ? `did you mean ${listOf(near)}?` : undefined
}
