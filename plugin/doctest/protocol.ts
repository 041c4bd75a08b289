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

/** A `// =>` or `// throws` comment. */
export interface Expectation {
  kind: 'value' | 'throws'
  text: string
  line: number
}

/** An example as the body of a function that returns the async function to run. */
export interface Script {
  code: string
  map: SourceMapPayload
  imports: Import[]
  expectations: Expectation[]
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
  /** Python gets only one. */
  scopes: ScopeRun<CompiledStep>[]
}

export interface Place {
  step: number
  line: number
}

export interface Fault {
  line: number
  message: string
  hint: string
  expected?: string
  actual?: string
}

export type Event =
  /** What is printed from here on belongs to this step, or to none. */
  | { type: 'printing'; step?: number }
  | ({ type: 'at' } & Place)
  | { type: 'fault'; step: number; fault: Fault }
  /** The value of a prompt, or what it threw. */
  | { type: 'echo'; step: number; text: string; thrown: boolean }
  | { type: 'used'; file: string }
  | { type: 'import failed' }
  | { type: 'timeout' }
  | { type: 'done' }
