// Decides when the commands of a page run, and when an earlier result will do.
import { cpSync } from 'node:fs'
import path from 'node:path'
import { isFolder } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import type { PageRun } from '../../core/directives/directive.ts'
import { projectBins } from '../../core/process/bins.ts'
import { runCommand, type Command, type CommandResult } from './command.ts'
import { tempFolder } from '../../core/process/temp-folder.ts'

interface SandboxStep {
  command: Command
  /** The folder to copy in first, from the project's root. */
  seed?: string
}

type Result = () => Promise<CommandResult>
type Compute = (work: Work) => Promise<CommandResult[]>

export interface PageCommands {
  /** Whether a sandboxed command has been met. It has to wait for the rest, and so must all that follow it. */
  readonly waiting: boolean
  /** The results must be asked for in the order in which the commands were added. */
  add(command: Command): Result
  addSandboxed(step: SandboxStep): Result
}

interface Deferred<T> {
  promise: Promise<T>
  resolve(value: T | Promise<T>): void
}

function deferred<T>(): Deferred<T> {
  let resolve!: (value: T | Promise<T>) => void
  return { promise: new Promise<T>((given) => (resolve = given)), resolve }
}

async function runStep(work: Work, { command, seed }: SandboxStep, sandbox: string): Promise<CommandResult> {
  if (seed !== undefined) {
    const folder = path.resolve(work.project.root, seed)
    work.watchGlob(folder, ['**'])
    if (!isFolder(folder))
      throw new Problem(`:sandbox: names no folder: "${seed}"`, 'it starts at the project root')
    cpSync(folder, sandbox, { recursive: true, dereference: true })
  }
  return runCommand(work, command, sandbox)
}

export function pageCommands(run: PageRun): PageCommands {
  const { project } = run
  const bins = [...projectBins(project, run.watch)].map(([name, file]) => [name, project.relative(file)])
  const setting = ['command', run.page.path, project.options.commands?.env, bins]

  /** Runs `commands` through `compute`, unless an earlier result will do. */
  function remember(commands: Command[], part: unknown, compute: Compute): Promise<CommandResult[]> {
    const key = [setting, part]
    const isKept = commands.every(({ inputs }) => inputs.length > 0)
    // Not even an expected failure goes to disk: a missing dependency ends with the same status.
    const kept: Compute = (work) =>
      work.cached(key, async (own) => failUnless(await compute(own), () => 0)).catch(resultsOfFailure)
    return run
      .memo(key, async (work) => {
        const results = await (isKept ? kept : compute)(work)
        return failUnless(results, (index) => commands[index]!.returncode)
      })
      .catch(resultsOfFailure)
  }

  const counts = new Map<string, number>()
  const steps: (SandboxStep & { turn: Deferred<void>; done: Deferred<CommandResult> })[] = []
  let sandboxRun: Promise<Promise<CommandResult>[] | CommandResult[]> | undefined

  /** The sandboxed commands are one piece of work. Each waits its turn, so the page's others run in between. */
  function runSandbox(): Promise<CommandResult[]> {
    return remember(
      steps.map(({ command }) => command),
      steps.map(({ command, seed }) => ({ command, seed })),
      async (work) => {
        const sandbox = tempFolder()
        const results: Promise<CommandResult>[] = []
        for (const step of steps) {
          await step.turn.promise
          results.push(runStep(work, step, sandbox.path))
          step.done.resolve(results.at(-1)!)
          await Promise.allSettled(results)
        }
        sandbox.remove()
        // A failure keeps them all out of the disk cache, and each step its own outcome.
        return Promise.all(results).catch(() => Promise.reject(new StepFailure(results)))
      },
    )
  }

  return {
    get waiting() {
      return steps.length > 0
    },
    add(command) {
      const text = JSON.stringify(command)
      const count = counts.get(text) ?? 0
      counts.set(text, count + 1)
      const compute: Compute = async (work) => [await runCommand(work, command)]
      return async () => (await remember([command], [command, count], compute))[0]!
    },
    addSandboxed(added) {
      const step = { ...added, turn: deferred<void>(), done: deferred<CommandResult>() }
      const index = steps.push(step) - 1
      return async () => {
        sandboxRun ??= runSandbox().catch((failure: unknown) =>
          failure instanceof StepFailure ? failure.results : Promise.reject(failure),
        )
        step.turn.resolve()
        const remembered = sandboxRun.then((results) => results[index]!)
        // The last step waits for the whole run, which is when the page learns what it depends on.
        return Promise.race([step.done.promise, remembered]).finally(
          () => index === steps.length - 1 && sandboxRun,
        )
      }
    },
  }
}

class StepFailure extends Error {
  readonly results: Promise<CommandResult>[]

  constructor(results: Promise<CommandResult>[]) {
    super('a sandboxed command failed')
    this.results = results
  }
}

/** Carries results past `memo` and `cached`, which do not keep what is thrown. */
class WrongStatus extends Error {
  readonly results: CommandResult[]

  constructor(results: CommandResult[]) {
    super('a command exited with another status')
    this.results = results
  }
}

function failUnless(results: CommandResult[], statusOf: (index: number) => number): CommandResult[] {
  if (results.every(({ status }, index) => status === statusOf(index))) return results
  throw new WrongStatus(results)
}

function resultsOfFailure(failure: unknown): CommandResult[] {
  if (failure instanceof WrongStatus) return failure.results
  throw failure
}
