import { spawnSync, type ChildProcess } from 'node:child_process'
import { setMaxListeners } from 'node:events'
import { closeSync, openSync, writeFileSync } from 'node:fs'
import { availableParallelism, constants } from 'node:os'
import path from 'node:path'
import spawn from 'cross-spawn'
import pLimit, { type LimitFunction } from 'p-limit'
import { onExit } from 'signal-exit'
import { Problem } from '../project/problem.ts'
import type { Project } from '../project/project.ts'
import { withWholeOutput } from './node-command.ts'
import { openOutputChannel } from './output-channel.ts'
import { withTempFolder } from './temp-folder.ts'

export const DEFAULT_TIMEOUT_SECONDS = 60
const DEFAULT_MAX_OUTPUT = 10 * 1024 * 1024
/** The longest delay that `setTimeout` takes. */
const FOREVER_MS = 2 ** 31 - 1

export interface ProcessRequest {
  /** The program and its arguments, or one line for the system shell. */
  command: string[] | string
  cwd: string
  env: NodeJS.ProcessEnv
  /** Without it, stdin is closed. */
  input?: string
  dropStderr?: boolean
  /** The hint to give if there is no such program. */
  fixIfMissing?: string
  /** Seconds. */
  timeout?: number
  /** Bytes. */
  maxOutput?: number
}

export interface ProcessResult {
  /** 128 plus the signal's number if one ended it, as in a shell. */
  status: number
  /** stdout and stderr, in the order written. */
  output: string
  /** The limit that ended it early, if one did. */
  exceeded?: { limit: 'time' | 'output'; description: string }
}

/** Ends a child with all that it started. Each child leads its own process group. */
function endGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return
  try {
    if (process.platform === 'win32')
      spawnSync('taskkill', ['/pid', String(pid), '/T', '/F'], { stdio: 'ignore' })
    else process.kill(-pid, 'SIGKILL')
  } catch {
    // The group has already ended.
  }
}

function cannotStart(program: string, error: NodeJS.ErrnoException, fix?: string): Problem {
  if (error.code === 'EACCES') {
    return new Problem(
      `cannot start "${program}": it is not executable`,
      'chmod +x it, or name its interpreter first',
    )
  }
  const cause = error.code === 'ENOENT' ? 'no such program' : error.message
  return new Problem(
    `cannot start "${program}": ${cause}`,
    fix ?? 'check its spelling, and that it is installed',
  )
}

const inMegabytes = (bytes: number): string =>
  bytes >= 2 ** 20 ? `${+(bytes / 2 ** 20).toFixed(1)} MB` : `${bytes} bytes`

/** A file, since Node's own pipes are sockets, which a script cannot open as /dev/stdin. */
function openInput(folder: string, input: string): number {
  const file = path.join(folder, 'input')
  writeFileSync(file, input)
  return openSync(file, 'r')
}

/** Runs a child to its end or to a limit, and leaves none of its processes behind. Throws only if it cannot start. */
export function spawnLimited(request: ProcessRequest, signal?: AbortSignal): Promise<ProcessResult> {
  const {
    command,
    cwd,
    env,
    input,
    timeout = DEFAULT_TIMEOUT_SECONDS,
    maxOutput = DEFAULT_MAX_OUTPUT,
  } = request
  const [program = '', ...args] = typeof command === 'string' ? [command] : command

  return withTempFolder(async (folder) => {
    const chunks: Buffer[] = []
    let size = 0
    let exceeded: ProcessResult['exceeded']
    let child: ChildProcess | undefined
    const end = (): void => child && endGroup(child)
    function exceed(limit: 'time' | 'output', description: string): false {
      exceeded ??= { limit, description }
      end()
      return false
    }

    const channel = await openOutputChannel(folder, (chunk) => {
      size += chunk.length
      if (size > maxOutput) return exceed('output', `printed more than ${inMegabytes(maxOutput)}`)
      chunks.push(chunk)
      return true
    })
    // The extra turn lets an exit that is already waiting be seen first, in case this process was busy.
    const timer = setTimeout(
      () => setImmediate(() => child?.exitCode === null && exceed('time', `did not end within ${timeout} s`)),
      Math.min(timeout * 1000, FOREVER_MS),
    )
    const cancelOnExit = onExit(end)
    signal?.addEventListener('abort', end)

    const stdin = input === undefined ? 'ignore' : openInput(folder, input)
    let status: number
    try {
      signal?.throwIfAborted()
      status = await new Promise<number>((resolve, reject) => {
        child = spawn(program, args, {
          cwd,
          env,
          shell: typeof command === 'string',
          detached: process.platform !== 'win32',
          windowsHide: true,
          stdio: [stdin, channel.descriptor, request.dropStderr ? 'ignore' : channel.descriptor],
        })
        child.on('error', (error) => reject(cannotStart(program, error, request.fixIfMissing)))
        child.on('exit', (code, endedBy) => resolve(code ?? 128 + constants.signals[endedBy!]))
      })
    } finally {
      clearTimeout(timer)
      cancelOnExit()
      signal?.removeEventListener('abort', end)
      end()
      if (stdin !== 'ignore') closeSync(stdin)
      await channel.close()
    }
    signal?.throwIfAborted()
    return { status, output: new TextDecoder().decode(Buffer.concat(chunks)), ...(exceeded && { exceeded }) }
  })
}

function processPool({ options }: Project): { slot: LimitFunction; signal: AbortSignal; close(): void } {
  const closing = new AbortController()
  setMaxListeners(0, closing.signal)
  // Commands mostly wait, on the disk or on each other, so more run at once than there are cores.
  const slot = pLimit(options.commands?.concurrency ?? Math.max(8, availableParallelism() * 2))
  return { slot, signal: closing.signal, close: () => closing.abort() }
}

/** `spawnLimited` with the project's limits, when one of its slots is free. */
export function runProcess(project: Project, request: ProcessRequest): Promise<ProcessResult> {
  const { slot, signal } = project.service(processPool)
  const { timeout, maxOutput } = project.options.commands ?? {}
  const env = withWholeOutput(request.env)
  return slot(() => spawnLimited({ maxOutput, ...request, env, timeout: request.timeout ?? timeout }, signal))
}
