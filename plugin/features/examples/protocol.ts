// What Lockstep and the process that runs examples tell each other. The request is a JSON file. Events go into the
// process's own output, after a mark, so that they keep their order with what the examples print.
import type { SourceMapPayload } from 'node:module'

/** A name that an example imports. `*` stands for the whole module. */
export interface Binding {
  local: string
  imported: string
}

/** In this file, lines count from 0 at the start of a step's code. */
export interface Import {
  specifier: string
  bindings: Binding[]
  line: number
}

/** What a comment says of the code before it. */
export interface Claim {
  kind: 'value' | 'output' | 'resolves' | 'throws' | 'rejects'
  text: string
  /** `text` without the remark at its end, such as `3` for `3 (the sum)`. */
  value?: string
  /** It may be prose, as a bare `// 3` may, so it is only a warning if it does not hold. */
  tentative?: boolean
}

/** A stretch of a step's code. Its columns count back from the ends of their lines, where no code is ever put in. */
export interface Span {
  line: number
  fromEnd: number
  lastLine: number
  lastFromEnd: number
}

export interface Expectation extends Claim {
  line: number
  /** The comment's further lines, which are more of what is logged, or else prose. */
  more?: string[]
  /** It has no arrow, so quotes around logged text may be the comment's own, as in `// Prints "hi"`. */
  isLabelled?: boolean
  /** Where `text` is, and what starts a further line of it, if `check --update` may write there. */
  slot?: Span & { lineStart: string }
}

/** An example as the body of a function that returns the async function to run. */
export interface Script {
  code: string
  map: SourceMapPayload
  imports: Import[]
  expectations: Expectation[]
  /** The comments that look like claims and cannot be checked. */
  unchecked: ExampleFailure[]
}

/** What a script calls its `Runtime`. */
export const RUNTIME = '__lockstep'

/** Code that runs as one piece: a fence, or one prompt of a JavaScript transcript. */
export interface Step {
  text: string
  language: string
  /** The file that its imports start at. */
  file: string
  /** A `prompt` shows its last value, and a `transcript` is for Python's doctest. */
  form: 'code' | 'prompt' | 'transcript'
  /** Whether what it prints is used, so that the work that it starts must end before the next step. */
  printing: boolean
}

export interface CompiledStep extends Step {
  /** Its number in events. */
  index: number
  /** Python needs none. */
  script?: Script
}

/** Steps that share their names. */
export interface ScopeRun<Each = Step> {
  /** The modules whose exports need no import. A later one hides the names of an earlier one. */
  ambient: string[]
  steps: Each[]
}

export interface Request {
  mark: string
  root: string
  /** Seconds for each step. */
  timeout: number
  /** Import name → source file. */
  modules: Record<string, string>
  /** Package name → folder, for the project's own packages. */
  packages?: Record<string, string>
  /** Whether the `tsconfig` option names the one for all files. */
  hasOneTsconfig: boolean
  /** Global name → the expression that it stands for. */
  define: Record<string, string>
  /** The file to import before anything else. */
  setup?: string
  /** Whether the tsconfig sets `emitDecoratorMetadata`. */
  hasDecoratorMetadata: boolean
  /** Several scopes each get a thread, which says only whether it passed. */
  scopes: ScopeRun<CompiledStep>[]
}

export interface StepLine {
  step: number
  line: number
}

export interface ExampleFailure {
  line: number
  message: string
  hint: string
  expected?: string
  actual?: string
  /** Nothing has surely failed, but the example gets no mark. */
  isWarning?: boolean
  /** The code ran well, and only what is said of it is wrong. */
  isMismatch?: boolean
  /** What `check --update` writes. */
  fix?: Span & { text: string }
}

export type Event =
  /** What is printed from here on belongs to this step, or to none. */
  | { type: 'printing'; step?: number }
  | ({ type: 'at' } & StepLine)
  | { type: 'fault'; step: number; fault: ExampleFailure }
  /** The value of a prompt, or what it threw. `raw` is that value as `util.inspect` has it. */
  | { type: 'echo'; step: number; text: string; raw?: string; thrown: boolean }
  | { type: 'used'; file: string }
  | { type: 'import failed' }
  /** The scope that starts with this step passed in its thread. */
  | { type: 'passed'; step: number }
  | { type: 'timeout' }
  | { type: 'done' }
