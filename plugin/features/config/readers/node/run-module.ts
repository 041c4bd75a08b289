// The project's code runs in a child process, under the limits of a command.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { projectTsconfig } from '../../../../core/process/bins.ts'
import { childEnvironment } from '../../../../core/process/environment.ts'
import { watchWithImports } from '../../../../core/process/imports.ts'
import { refuseUnloadable } from '../../../../core/process/loadable.ts'
import { typeScriptLoader } from '../../../../core/process/node-command.ts'
import { runProcess } from '../../../../core/process/process.ts'
import { withTempFolder } from '../../../../core/process/temp-folder.ts'
import { ownFile } from '../../../../core/project/own-files.ts'
import { isFile } from '../../../../core/project/paths.ts'
import { Problem } from '../../../../core/project/problem.ts'
import { pathRedactor } from '../../../../core/project/redact-paths.ts'
import { readTsconfig } from '../../../../core/project/source-of.ts'
import type { Work } from '../../../../core/project/work.ts'
import { outputEnd, plainOutput } from '../../../../core/terminal/terminal.ts'
import type { Module } from '../../../../languages/typescript/modules.ts'
import type { HostReply, HostRequest } from './protocol.ts'

const mapStrings = (text: string, map: (value: string) => string): unknown =>
  JSON.parse(text, (_, value: unknown) => (typeof value === 'string' ? map(value) : value))

export function runModule<Wants extends HostRequest['wants']>(
  work: Work,
  { name, file }: Module,
  expression: string,
  wants: Wants,
): Promise<Extract<HostReply, Record<Wants, unknown>>> {
  const { project } = work
  work.watch(file)
  watchWithImports(work, [file])
  return withTempFolder(async (folder) => {
    const replyFile = path.join(folder, 'reply')
    // A package's declarations cannot be run, so it is imported by its name.
    const isDeclared = /\.d\.[cm]?ts$/.test(file)
    const request: HostRequest = { file, name: isDeclared ? name : undefined, expression, wants, replyFile }
    const host = ownFile('plugin/features/config/readers/node/host.ts')
    // An import in evaluated code starts at the working folder, where the project's packages are.
    const importer = `await (await import(${JSON.stringify(pathToFileURL(host).href)})).host((name) => import(name))`
    const tsconfig = project.options.tsconfig ? projectTsconfig(project) : readTsconfig(path.dirname(file))
    const { status, output, exceeded } = await runProcess(project, {
      command: [process.execPath, ...typeScriptLoader(), '--input-type=module', '--eval', importer],
      cwd: project.root,
      env: {
        ...childEnvironment(project, false, { isBare: true }),
        TSX_TSCONFIG_PATH: project.owns(file) ? tsconfig?.path : undefined,
      },
      input: JSON.stringify(request),
    })
    const redact = pathRedactor([folder, project.root])
    const target = `"${name}:${expression}"`
    if (!isFile(replyFile)) {
      const printed = outputEnd(redact(plainOutput(output.slice(-20_000))))
      throw new Problem(
        `${target} ${exceeded?.description ?? `ended with status ${status}`} while it was loading${printed && `:\n${printed}`}`,
        'export it from a module that does nothing else when it is imported',
      )
    }
    const reply = mapStrings(readFileSync(replyFile, 'utf8'), redact) as HostReply
    if (!('problem' in reply)) return reply as Extract<HostReply, Record<Wants, unknown>>
    refuseUnloadable(work, [file])
    throw new Problem(`cannot read ${target}: ${reply.problem}`, reply.hint)
  })
}
