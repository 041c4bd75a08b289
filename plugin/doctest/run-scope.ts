// Runs the steps of one scope in a child process. A step that ends the process is left out of another run.
import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { findPython, programEnvironment } from '../programs/find-program.ts'
import { projectModules } from '../api/modules.ts'
import { ownFile } from '../project/own-files.ts'
import { Problem } from '../project/problem.ts'
import type { Project } from '../project/project.ts'
import { readTsconfig, type Tsconfig } from '../project/source-of.ts'
import type { Work } from '../project/work.ts'
import { projectTsconfig } from '../run/bins.ts'
import { watchWithImports } from '../run/imports.ts'
import { typeScriptLoader } from '../run/node-command.ts'
import { DEFAULT_TIMEOUT_SECONDS, runProcess, type ProcessResult } from '../run/process.ts'
import { withTempFolder } from '../run/temp-folder.ts'
import { outputEnd, plainOutput } from '../run/terminal.ts'
import type { Event, Fault, Place, Request, Step } from './protocol.ts'

/** What a step did. */
export interface Outcome {
  faults: Fault[]
  output: string
  echo?: { text: string; thrown: boolean }
}

function tsconfigOf(work: Work): Tsconfig | undefined {
  const { project } = work
  const source = [...projectModules(work).values()].find((file) => project.owns(file))
  const tsconfig =
    source && !project.options.tsconfig ? readTsconfig(path.dirname(source)) : projectTsconfig(project)
  if (tsconfig) work.watch(tsconfig.path)
  return tsconfig
}

function scriptsOf(work: Work, steps: Step[], tsconfig: Tsconfig | undefined) {
  const { experimentalDecorators, jsxImportSource } = tsconfig?.config.compilerOptions ?? {}
  const dialect = { experimentalDecorators, jsxImportSource }
  const key = ['example scripts', steps.map(({ text, language, form }) => [text, language, form]), dialect]
  return work.cached(key, async () => {
    const { toScript } = await import('./to-script.ts')
    return steps.map((step) => toScript(step, dialect))
  })
}

function hostCommand(project: Project, isPython: boolean): string[] {
  if (!isPython)
    return [process.execPath, '--no-warnings', ...typeScriptLoader(), ownFile('plugin/doctest/node/host.ts')]
  const python = findPython(project)
  if (python instanceof Problem) throw python
  return [python, ownFile('plugin/doctest/python/lockstep_examples.py')]
}

interface Journal {
  outcomes: Outcome[]
  used: string[]
  last?: Place
  end?: 'timeout' | 'done'
}

function readJournal(output: string, mark: string, stepCount: number): Journal {
  const outcomes = Array.from({ length: stepCount }, (): Outcome => ({ faults: [], output: '' }))
  const journal: Journal = { outcomes, used: [] }
  let printing: Outcome | undefined
  for (const part of output.split(mark).slice(1)) {
    const lineEnd = part.indexOf('\n')
    if (lineEnd < 0) break
    const event = JSON.parse(part.slice(0, lineEnd)) as Event
    if (event.type === 'printing') printing = outcomes[event.step ?? -1]
    else if (event.type === 'at') journal.last = event
    else if (event.type === 'fault') outcomes[event.step]!.faults.push(event.fault)
    else if (event.type === 'echo') outcomes[event.step]!.echo = event
    else if (event.type === 'used') journal.used.push(event.file)
    else journal.end = event.type
    if (printing) printing.output += part.slice(lineEnd + 1)
  }
  for (const outcome of outcomes) outcome.output = plainOutput(outcome.output)
  return journal
}

function whyEnded(
  { status, exceeded }: ProcessResult,
  journal: Journal,
  seconds: number,
): Omit<Fault, 'line'> {
  if (exceeded?.limit === 'output')
    return {
      message: `the example ${exceeded.description}`,
      hint: 'print less, or raise the option "commands.maxOutput"',
    }
  if (exceeded || journal.end === 'timeout')
    return {
      message: `the example did not end within ${seconds} s`,
      hint: 'make it end, or raise the option "doctest.timeout"',
    }
  const printed = journal.outcomes[journal.last!.step]!.output
  return {
    message: `the example ended its process with status ${status}${printed && `:\n${outputEnd(printed)}`}`,
    hint: 'an example must run to its end; show a program that exits with command-output',
  }
}

/** The outcome of each step, which are all Python or none. `ambient` is a module whose exports need no import. */
export async function runScope(work: Work, steps: Step[], ambient?: string): Promise<Outcome[]> {
  const { project } = work
  const isPython = steps[0]?.language === 'python'
  const command = hostCommand(project, isPython)
  const tsconfig = isPython ? undefined : tsconfigOf(work)
  const scripts = isPython ? [] : await scriptsOf(work, steps, tsconfig)
  const env = { ...programEnvironment(project), TSX_TSCONFIG_PATH: tsconfig?.path }
  const seconds = (project.options.doctest || undefined)?.timeout ?? DEFAULT_TIMEOUT_SECONDS
  const runnable = [...projectModules(work)].filter(([, file]) => !/\.d\.[cm]?ts$/.test(file))
  const mark = `<${randomUUID()}>`

  const leftOut = new Map<number, Outcome>()
  const prepared: Request['steps'] = steps.map((step, index) => {
    const script = scripts[index]
    if (!script || 'code' in script) return { ...step, index, script }
    leftOut.set(index, { faults: [script], output: '' })
    return { ...step, index }
  })

  for (;;) {
    const remaining = prepared.filter(({ index }) => !leftOut.has(index))
    if (remaining.length === 0) return steps.map((_, index) => leftOut.get(index)!)
    const modules = Object.fromEntries(runnable)
    const request: Request = {
      mark,
      root: project.root,
      timeout: seconds,
      modules,
      ambient,
      steps: remaining,
    }
    const result = await withTempFolder((folder) => {
      const file = path.join(folder, 'request.json')
      writeFileSync(file, JSON.stringify(request))
      // The child times each step. This limit is for a child that is past doing so.
      const timeout = (seconds + DEFAULT_TIMEOUT_SECONDS) * (remaining.length + 1)
      return runProcess(project, { command: [...command, file], cwd: project.root, env, timeout })
    })
    const journal = readJournal(result.output, mark, steps.length)
    watchWithImports(work, journal.used)
    const { outcomes, last, end } = journal
    if (end === 'done' && !result.exceeded)
      return outcomes.map((outcome, index) => leftOut.get(index) ?? outcome)
    if (!last)
      throw new Problem(`examples cannot start:\n${outputEnd(result.output)}`, 'mend what it reports')
    const fault = { line: last.line, ...whyEnded(result, journal, seconds) }
    leftOut.set(last.step, { faults: [...outcomes[last.step]!.faults, fault], output: '' })
  }
}
