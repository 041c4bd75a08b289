import { Problem } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import type { Program } from '../model.ts'
import { refuseUnloadable } from '../../../core/process/loadable.ts'
import { outputEnd } from '../../../core/terminal/terminal.ts'
import { openExecutables } from './executables.ts'
import { followHelp, isHelp, programOfHelp, type Reach } from './help/follow-help.ts'
import { readWithoutMachine } from './without-machine.ts'
import { nameOf, startForHelp, startHost, type StartResult } from './start.ts'
import { notFound, sourcesOf, type Source, type Target } from './target.ts'

export interface ReadRequest extends Reach {
  target: Target
  fromHelp?: boolean
}

function failure(
  work: Work,
  source: Source,
  { status, output, reply }: StartResult,
  wanted: string,
): Problem {
  const name = nameOf(work.project, source)
  if (source.file) refuseUnloadable(work, [source.file])
  const folder = source.cwd ?? (source.expression && work.project.root)
  const started = folder
    ? `the folder "${work.project.relative(folder) || '.'}" of the project`
    : 'an empty folder'
  const folderHint = `. It started in ${started}; :cwd: names another`
  if (reply && 'problem' in reply)
    return new Problem(`cannot document "${name}": ${reply.problem}`, reply.hint)
  if (reply && 'crash' in reply) {
    const place = reply.crash.includes('\n') ? undefined : /^\S.*\.[cm]?js:\d+$/m.exec(output)?.[0]
    return new Problem(
      `"${name}" failed while it was loading:\n${outputEnd(place ? `${reply.crash}\nat ${place}` : reply.crash, 12)}`,
      `fix the program, or install or build what it needs; all its code up to the parser has to run${folderHint}`,
    )
  }
  return new Problem(
    `"${name}" ended with status ${status} and gave no ${wanted}${output && `:\n${outputEnd(output)}`}`,
    `it must answer --help; or export its parser, and name that as FILE:EXPR${folderHint}`,
  )
}

/** As with `util.parseArgs`: the parser takes `--help`, and has nothing to say for it. */
const writesOwnHelp = ({ options }: Program): boolean =>
  options.length > 1 &&
  options.some(({ names }) => names.includes('--help')) &&
  !options.some(({ help }) => help)

/** The program as its parser has it, else as its top-level help does. Nothing if there is no such module. */
function takeParser(work: Work, source: Source): Promise<Program | undefined> {
  return work.memo(['parser', source], async (work) => {
    const outcome = await (source.language === 'other'
      ? startForHelp(work, source, [])
      : startHost(work, source))
    const { reply } = outcome
    // A second reading, with the machine's variables, would say the same again.
    const log = source.inherits ? () => {} : work.project.log
    if (reply && 'program' in reply) {
      if (writesOwnHelp(reply.program))
        log(
          `the parser of "${nameOf(work.project, source)}" describes none of its options; :from-help: shows what its --help says instead`,
        )
      return reply.program
    }
    if (reply && 'missing' in reply) return undefined
    // A module with a bundled parser may print its help and exit as it is imported.
    const hasHelp = isHelp(outcome) && (!source.expression || /\busage\b/i.test(outcome.output))
    if (reply || !hasHelp)
      throw failure(work, source, outcome, source.expression ? 'parser' : 'parser and no help')
    log(
      `no parser could be taken from "${nameOf(work.project, source)}", so its top-level --help is shown; :from-help: reads its subcommands too`,
    )
    // The host's output has the program's warnings in it.
    const alone =
      source.language === 'other' || source.expression ? outcome : await startForHelp(work, source, [])
    return programOfHelp((isHelp(alone) ? alone : outcome).output, source)
  })
}

async function readHelp(work: Work, source: Source, reach: Reach): Promise<Program | undefined> {
  // An npm package cannot be run, only imported.
  if (source.language === 'js' && !source.file) return takeParser(work, source)
  const runnable = { ...source, expression: undefined, passParser: undefined }
  if (source.module) {
    const { reply } = await work.memo(['module', source], (work) => startHost(work, source, true))
    if (reply && 'missing' in reply) return undefined
  }
  const helpOf = (names: string[]): Promise<StartResult> =>
    work.memo(['help', runnable, names], (work) => startForHelp(work, runnable, names))
  const outcome = await helpOf([])
  if (isHelp(outcome))
    return followHelp(programOfHelp(outcome.output, source), helpOf, reach, work.project.log)
  // A module that only exports its parser prints nothing, and its parser has all that its help would say.
  if (source.expression) return takeParser(work, source)
  throw failure(work, source, outcome, 'help')
}

const readJson = (work: Work, file: string): Promise<Program> =>
  work.memo(['json', file], async (work) => (await import('./json/read-json.ts')).readJsonProgram(work, file))

async function readAlone(work: Work, request: ReadRequest): Promise<Program> {
  for (const found of sourcesOf(work, request.target)) {
    const source = { ...found, cwd: request.target.cwd }
    if (source.language === 'other' && /\.json$/i.test(source.file!)) return readJson(work, source.file!)
    const program = await readWithoutMachine(work, source, request, request.fromHelp ? readHelp : takeParser)
    if (program) return program
  }
  throw notFound(work.project, request.target)
}

/** Reads a program once, however many directives name it. The result is shared, and must not be changed. */
export async function readProgram(work: Work, request: ReadRequest): Promise<Program> {
  const readFile = (file: string): Promise<Program> =>
    readAlone(work, {
      target: { name: work.project.relative(file), path: file, cwd: request.target.cwd },
      path: [],
      levels: Infinity,
    })
  return openExecutables(work, await readAlone(work, request), request.path, readFile)
}
