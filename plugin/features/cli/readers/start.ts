// Starts a program in a child process: under a host that takes its parser, or as it is for its help.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { ownFile } from '../../../core/project/own-files.ts'
import { isInside } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import { readTsconfig } from '../../../core/project/source-of.ts'
import type { Work } from '../../../core/project/work.ts'
import { mapText } from '../model.ts'
import { binCommand, interpreterOf, projectTsconfig } from '../../../core/process/bins.ts'
import { watchWithImports } from '../../../core/process/imports.ts'
import { isTypeScript, typeScriptLoader } from '../../../core/process/node-command.ts'
import { runProcess } from '../../../core/process/process.ts'
import { withTempFolder } from '../../../core/process/temp-folder.ts'
import { outputEnd, plainOutput } from '../../../core/terminal/terminal.ts'
import { programEnvironment, pythonFolders } from '../../../languages/python/find-program.ts'
import { isWholeHelp } from './help/follow-help.ts'
import { REQUEST_VARIABLE, type HostReply, type HostRequest } from './protocol.ts'
import type { Source } from './target.ts'
import { placesAround, pathRedactor } from '../../../core/project/redact-paths.ts'

/** How a start ended. Its texts hold no path of this machine. */
export interface StartResult {
  status: number
  output: string
  reply?: HostReply
}

export const nameOf = (project: Project, { file, module, name }: Source): string =>
  module ?? (isInside(project.root, file!) && project.owns(file!) ? project.relative(file!) : name)

const needsLoader = ({ file, module }: Source): boolean =>
  // A package of the workspace may export its TypeScript source.
  module !== undefined ||
  isTypeScript(file!) ||
  /\b(tsx|ts-node|bun|deno)\b/.test(interpreterOf(file!)?.join(' ') ?? '')

function environmentOf(project: Project, source: Source): NodeJS.ProcessEnv {
  const env = programEnvironment(project, { isBare: !source.inherits })
  if (source.language !== 'js' || !needsLoader(source)) return env
  // The loader would look for one in the working folder, which may be an empty one.
  const tsconfig =
    source.file && !project.options.tsconfig
      ? readTsconfig(path.dirname(source.file))
      : projectTsconfig(project)
  return { ...env, TSX_TSCONFIG_PATH: tsconfig?.path }
}

/** Where a source is, or where a Python module that is missing may yet be written. */
function filesOf(project: Project, { file, module, language }: Source): string[] {
  if (file || language !== 'python') return file ? [file] : []
  return pythonFolders(project).flatMap((folder) =>
    ['.py', '/__init__.py', '/__main__.py'].map((end) => path.join(folder, ...module!.split('.')) + end),
  )
}

const redactorFor = (
  { root }: Project,
  { file, name }: Source,
  folders: string[],
): ((text: string) => string) => pathRedactor([...folders, root], undefined, placesAround(root, file, name))

/** Only the end of a failed start is shown, and reading all of a flood would take long. */
const QUOTED_END = 20_000

interface Start {
  command: string[]
  cwd: string
  /** The subcommand that it is started for. */
  names?: string[]
  request?: HostRequest
  dropStderr?: boolean
}

async function start(
  work: Work,
  source: Source,
  { command, cwd, names = [], request, dropStderr }: Start,
): Promise<StartResult> {
  const { project } = work
  watchWithImports(work, filesOf(project, source))
  const env = { ...environmentOf(project, source), PWD: cwd, [REQUEST_VARIABLE]: JSON.stringify(request) }
  const { status, output, exceeded } = await runProcess(project, { command, cwd, env, dropStderr })
  const text = redactorFor(project, source, [cwd])(plainOutput(exceeded ? output.slice(-QUOTED_END) : output))
  if (!exceeded) return { status, output: text }
  throw new Problem(
    `"${[nameOf(project, source), ...names].join(' ')}" ${exceeded.description} while it was loading${text && `:\n${outputEnd(text)}`}`,
    exceeded.limit === 'time'
      ? 'it must reach its parser without waiting for anything; or raise the option "commands.timeout"'
      : 'make it print less before it parses, or raise the option "commands.maxOutput"',
  )
}

/** Runs the program unchanged, by default in an empty folder, with `--help` after the names of a subcommand. */
export function startForHelp(work: Work, source: Source, names: string[]): Promise<StartResult> {
  const { language, file, module, python } = source
  const commands = {
    js: () => [process.execPath, ...(needsLoader(source) ? typeScriptLoader() : []), file!],
    python: () => (file ? [python!, file] : [python!, '-m', module!]),
    other: () => binCommand(file!),
  }
  const command = [...commands[language](), ...names, '--help']
  return withTempFolder(async (empty) => {
    const cwd = source.cwd ?? empty
    // Warnings are no part of the help, but some programs write the help itself to stderr.
    const stdout = await start(work, source, { command, cwd, names, dropStderr: true })
    return isWholeHelp(stdout) ? stdout : start(work, source, { command, cwd, names })
  })
}

function nodeHostCommand(source: Source, folder: string): string[] {
  const host = ownFile('plugin/features/cli/readers/node/host.ts')
  const loader = isTypeScript(host) || needsLoader(source) ? typeScriptLoader() : []
  let main = source.file!
  if (source.expression) {
    // With an empty script as the main one, a module sees that it is imported, and has a name in `argv`.
    mkdirSync(path.join(folder, 'bin'))
    main = path.join(folder, 'bin', path.basename(source.name))
    writeFileSync(main, '')
  }
  return [process.execPath, ...loader, '--import', pathToFileURL(host).href, main, '--help']
}

function watchUsed(work: Work, usedFile: string, scratch: string): void {
  const used = existsSync(usedFile) ? readFileSync(usedFile, 'utf8').split('\n') : []
  const files = [...new Set(used)].filter(
    (file) => file && !isInside(scratch, file) && work.project.owns(file),
  )
  for (const folder of files.filter((file) => file.endsWith('/'))) work.watchGlob(path.resolve(folder), ['*'])
  // Their imports too: a module that failed to load is not among them.
  watchWithImports(
    work,
    files.filter((file) => !file.endsWith('/')),
  )
}

/** Loads the program under the host for its language. */
export function startHost(work: Work, source: Source, probe = false): Promise<StartResult> {
  const { root } = work.project
  return withTempFolder(async (folder) => {
    const { file, module, expression, passParser, name } = source
    const [replyFile, usedFile] = [path.join(folder, 'reply'), path.join(folder, 'used')]
    const request: HostRequest = {
      file,
      module,
      expression,
      passParser,
      name,
      probe,
      root,
      replyFile,
      usedFile,
    }
    const command =
      source.language === 'js'
        ? nodeHostCommand(source, folder)
        : [source.python!, ownFile('plugin/features/cli/readers/python/lockstep_start.py')]
    const cwd = source.cwd ?? (expression ? root : path.join(folder, 'empty'))
    mkdirSync(cwd, { recursive: true })
    try {
      const outcome = await start(work, source, { command, cwd, request })
      if (!existsSync(replyFile)) return outcome
      const reply = JSON.parse(readFileSync(replyFile, 'utf8'), (_, value: unknown) => value ?? undefined)
      return {
        ...outcome,
        reply: mapText(reply as HostReply, redactorFor(work.project, source, [folder, cwd])),
      }
    } finally {
      watchUsed(work, usedFile, folder)
    }
  })
}
