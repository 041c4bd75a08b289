// Compiles steps, and runs them in one child process.
import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { projectModules } from '../../languages/typescript/modules.ts'
import { findPython, programEnvironment } from '../../languages/python/find-program.ts'
import { ownFile } from '../../core/project/own-files.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import type { Tsconfig } from '../../core/project/source-of.ts'
import type { Work } from '../../core/project/work.ts'
import { projectTsconfig } from '../../core/process/bins.ts'
import { watchWithImports } from '../../core/process/imports.ts'
import { typeScriptLoader } from '../../core/process/node-command.ts'
import { DEFAULT_TIMEOUT_SECONDS, runProcess, type ProcessResult } from '../../core/process/process.ts'
import { withTempFolder } from '../../core/process/temp-folder.ts'
import { readJournal, type Journal } from './journal.ts'
import type { CompiledStep, ExampleFailure, Request, Step } from './protocol.ts'
import { runnableModules } from './runnable-modules.ts'
import { definesOf, setupFile } from './site-globals.ts'
import { tsconfigFor } from './tsconfig-for.ts'

export const secondsForStep = ({ options }: Project): number =>
  (options.doctest || undefined)?.timeout ?? DEFAULT_TIMEOUT_SECONDS

function tsconfigOf(work: Work): Tsconfig | undefined {
  const { project } = work
  const source = [...projectModules(work).values()].find((file) => project.owns(file))
  const tsconfig = source && !project.options.tsconfig ? tsconfigFor(source) : projectTsconfig(project)
  if (tsconfig) work.watch(tsconfig.path)
  return tsconfig
}

/** Each step as its process takes it, or why it cannot run. They are all Python, or none is. */
export async function compileSteps(work: Work, steps: Step[]): Promise<(CompiledStep | ExampleFailure)[]> {
  if (steps[0]?.language === 'python') return steps.map((step, index) => ({ ...step, index }))
  const { experimentalDecorators, emitDecoratorMetadata, jsxImportSource } =
    tsconfigOf(work)?.config.compilerOptions ?? {}
  const dialect = { experimentalDecorators, emitDecoratorMetadata, jsxImportSource }
  const key = ['example scripts', steps.map(({ text, language, form }) => [text, language, form]), dialect]
  const scripts = await work.cached(key, async () => {
    const { toScript } = await import('./to-script.ts')
    return steps.map((step) => toScript(step, dialect))
  })
  return scripts.map((script, index) => ('code' in script ? { ...steps[index]!, index, script } : script))
}

function hostCommand(project: Project, isPython: boolean, scopeCount: number): string[] {
  const script =
    scopeCount > 1 ? 'plugin/features/examples/node/thread-pool.ts' : 'plugin/features/examples/node/host.ts'
  if (!isPython) return [process.execPath, '--no-warnings', ...typeScriptLoader(), ownFile(script)]
  const python = findPython(project)
  if (python instanceof Problem) throw python
  return [python, ownFile('plugin/features/examples/python/lockstep_examples.py')]
}

/** `stepCount` includes the steps that were left out of `scopes`. */
export async function runSteps(
  work: Work,
  scopes: Request['scopes'],
  stepCount: number,
): Promise<{ result: ProcessResult; journal: Journal }> {
  const { project } = work
  const steps = scopes.flatMap((scope) => scope.steps)
  const isPython = steps[0]!.language === 'python'
  const command = hostCommand(project, isPython, scopes.length)
  const tsconfig = isPython ? undefined : tsconfigOf(work)
  const request: Request = {
    mark: `<${randomUUID()}>`,
    root: project.root,
    timeout: secondsForStep(project),
    ...(isPython ? { modules: {} } : runnableModules(work)),
    hasOneTsconfig: project.options.tsconfig !== undefined,
    define: definesOf(project),
    setup: isPython ? undefined : setupFile(work),
    hasDecoratorMetadata: Boolean(tsconfig?.config.compilerOptions?.emitDecoratorMetadata),
    scopes,
  }
  const result = await withTempFolder((folder) => {
    const file = path.join(folder, 'request.json')
    writeFileSync(file, JSON.stringify(request))
    const env = { ...programEnvironment(project), TSX_TSCONFIG_PATH: tsconfig?.path }
    // The child times each step. This limit is for a child that is past doing so.
    const timeout = (request.timeout + DEFAULT_TIMEOUT_SECONDS) * (steps.length + 1)
    return runProcess(project, { command: [...command, file], cwd: project.root, env, timeout })
  })
  const journal = readJournal(result.output, request.mark, stepCount)
  watchWithImports(work, journal.used)
  return { result, journal }
}
