import type { Diagnostic } from '../core/project/problem.ts'
import type { Snippet, TestResults } from '../core/content/code.ts'
import type { CommentContext, Node } from '../core/content/nodes.ts'
import type { DirectiveCall, PageRun } from '../core/directives/directive.ts'
import type { DirectiveBlock } from '../core/directives/read-block.ts'
import type { Registry } from './registry.ts'
import type { ScannedPage } from './scanned.ts'

export type FileBuilder = Parameters<DirectiveCall['publish']>[1]

/** For the dev server's drafts. A directive is named by the key of its block. */
export interface PageHooks {
  /** Gives what to show for each directive, none of which then runs. */
  standIn?(key: string, block: DirectiveBlock): Node[]
  /** Tells which of the page's own directives is running, if any. */
  onRunning?(key: string | undefined): void
  /** Gives the result of one of them, if it has left nothing for later. */
  onFinished?(key: string, result: Node[]): void
}

/** What is gathered while the directives of one page run. */
export interface PageState extends PageHooks {
  run: PageRun
  scanned: ScannedPage
  registry: Registry
  diagnostics: Diagnostic[]
  results: TestResults
  published: Map<string, FileBuilder>
  laterTasks: (() => Promise<void>)[]
  nextOrder(): number
}

/** Where a directive stands. */
export interface Nesting {
  /** The level of the last heading above it; 0 if there is none. */
  level: number
  /** The directives that it is inside, outermost first. */
  chain: string[]
  /** Set inside a comment, where a directive's body is a comment too. */
  comment?: CommentContext
}

export function addSnippet(state: PageState, code: Omit<Snippet, 'order'>): Snippet {
  const snippet = { ...code, order: state.nextOrder() }
  state.run.snippets.push(snippet)
  return snippet
}
