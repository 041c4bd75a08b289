// Imports a module in a child process, which describes it.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { childEnvironment } from '../../../core/process/environment.ts'
import { runProcess } from '../../../core/process/process.ts'
import { withTempFolder } from '../../../core/process/temp-folder.ts'
import { ownFile } from '../../../core/project/own-files.ts'
import { Problem } from '../../../core/project/problem.ts'
import { pathRedactor } from '../../../core/project/redact-paths.ts'
import type { Work } from '../../../core/project/work.ts'
import { outputEnd } from '../../../core/terminal/terminal.ts'
import { findPython, pythonFolders } from '../../../languages/python/find-program.ts'
import type { InspectReply, InspectRequest, RawModule } from './protocol.ts'

export type ModuleRequest = Omit<InspectRequest, 'path' | 'replyFile'>

/** Where a module that is missing may yet be written. */
function watchPlacesOf(work: Work, name: string): void {
  for (const folder of pythonFolders(work.project))
    for (const end of ['.py', '/__init__.py']) work.watch(path.join(folder, ...name.split('.')) + end)
}

function importFailure(
  work: Work,
  name: string,
  reply: Extract<InspectReply, { traceback: string }>,
): Problem {
  const { project } = work
  const text = pathRedactor([project.root])(reply.traceback).replace(
    /"[^"]*[\\/](?:site|dist)-packages[\\/]/g,
    '"',
  )
  const needed = reply.needs.split('.')[0]
  const hint =
    needed && needed !== name.split('.')[0]
      ? `install "${needed}" for the project's Python, or add ":mock: ${needed}"`
      : reply.exited
        ? 'importing a module runs it, so put its script under: if __name__ == "__main__":'
        : 'fix the module, or install or build what it needs; all its code at the top level has to run'
  return new Problem(
    `the Python module "${name}" failed as it was imported:\n${outputEnd(text.trimEnd(), 10)}`,
    hint,
  )
}

async function ask(work: Work, request: ModuleRequest): Promise<InspectReply> {
  const { project } = work
  const python = findPython(project)
  if (python instanceof Problem) throw python
  return withTempFolder(async (folder) => {
    const replyFile = path.join(folder, 'reply')
    const whole: InspectRequest = { ...request, path: pythonFolders(project), replyFile }
    const script = ownFile('plugin/features/api/python/inspector/lockstep_inspect.py')
    const { status, output, exceeded } = await runProcess(project, {
      command: [python, script, JSON.stringify(whole)],
      cwd: project.root,
      env: childEnvironment(project, false),
    })
    if (existsSync(replyFile) && status === 0)
      return JSON.parse(
        readFileSync(replyFile, 'utf8'),
        (_, value: unknown) => value ?? undefined,
      ) as InspectReply
    // Which files it had read by then is not known.
    for (const root of pythonFolders(project))
      work.watchGlob(root, [`${request.module.split('.')[0]}/**/*.py`])
    if (exceeded)
      throw new Problem(
        `the Python module "${request.module}" ${exceeded.description} as it was imported`,
        'its top level must not wait for anything; or raise the option "commands.timeout"',
      )
    const said = pathRedactor([project.root])(output).trimEnd()
    throw new Problem(
      `Python ended with status ${status} as it read "${request.module}"${said && `:\n${outputEnd(said)}`}`,
      'the module must import without ending its process, on Python 3.9 or later',
    )
  })
}

/** Nothing if Python has no such module. The result is not kept on disk, since an import may read anything. */
export async function inspectModule(work: Work, request: ModuleRequest): Promise<RawModule | undefined> {
  const { project } = work
  watchPlacesOf(work, request.module)
  const reply = await ask(work, request)
  for (const file of new Set(reply.files)) if (project.owns(file)) work.watch(file)
  if ('module' in reply) return reply.module
  if ('missing' in reply) return undefined
  if ('tooOld' in reply)
    throw new Problem(
      `modules can be read only with Python 3.9 or later, and this is Python ${reply.tooOld}`,
      'name a later one in the option "programs.python"',
    )
  if (reply.needs) watchPlacesOf(work, reply.needs)
  throw importFailure(work, request.module, reply)
}
