import { builtInDirectives } from '../features/index.ts'
import { isFolder } from '../core/project/paths.ts'
import { Problem, diagnose, type Diagnostic } from '../core/project/problem.ts'
import { resolvePath } from '../core/project/project.ts'
import type { Origin } from '../core/links/objects.ts'
import type { Directive, DirectiveCall, RegisteredSnippet } from '../core/directives/directive.ts'
import { exactCode, exactText } from '../core/directives/exact.ts'
import type { DirectiveInput } from '../core/directives/read-block.ts'
import { ownWork } from './own-work.ts'
import { addSnippet, type Nesting, type PageState } from './page-state.ts'

export interface CallSite extends Pick<DirectiveCall, 'at' | 'later'> {
  directive: Directive
  /** Locates a line between the opening and the closing one. */
  lineAt(index: number): Origin
  nesting: Nesting
  report(diagnostic: Diagnostic): void
}

/** The object that a directive's `run` receives. */
export function createCall(state: PageState, input: DirectiveInput, site: CallSite): DirectiveCall {
  const { directive, at, lineAt, later, nesting } = site
  const { page, shared } = state.run
  // The built-in directives share their results with one another.
  const work = builtInDirectives.includes(directive) ? state.run : ownWork(state.run, directive)
  const { project, watch, watchGlob, memo, cached } = work
  const bodyAt = (index: number): Origin => lineAt(input.bodyLine + index)
  const reporter = (severity: Diagnostic['severity']) => (problem: string | Problem, hint?: string) =>
    site.report(
      diagnose(problem instanceof Error ? problem : new Problem(String(problem), hint), at, severity),
    )
  const resolve = (path: string): string => resolvePath(project, at.file, path)

  return {
    argument: input.argument,
    options: input.options as DirectiveCall['options'],
    body: input.body,
    bodyType: directive.body ?? 'markdown',
    order: state.nextOrder(),
    ...{ project, watchGlob, memo, cached, page, shared, at, bodyAt, later, resolve },
    watch: (file) => (isFolder(resolve(file)) ? watchGlob(resolve(file), ['**']) : watch(resolve(file))),
    optionAt: (name) => (name in input.optionLines ? lineAt(input.optionLines[name]!) : at),
    warn: reporter('warning'),
    error: reporter('error'),
    text: exactText,
    code: exactCode,
    markdown: (text = input.body, from = 0) => ({
      type: 'markdown',
      text,
      origin: (index) => bodyAt(from + index),
      comment: nesting.comment,
    }),
    snippet(code) {
      const snippet = addSnippet(state, {
        flags: [],
        at,
        place: nesting.comment ? 'comment' : 'page',
        scope: nesting.comment?.scope,
        ...code,
      })
      const registered: RegisteredSnippet = Object.assign(snippet, { diagnostics: [], links: [] })
      state.run.onDone(() => {
        registered.mark = state.results.get(snippet)?.mark
        state.diagnostics.push(...registered.diagnostics)
      })
      return registered
    },
    publish: (path, build) => void state.published.set(path, build),
  }
}
