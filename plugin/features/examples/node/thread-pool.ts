// The process that tries many scopes. Each gets a thread, and so its own globals, modules, environment and timers.
// Finding and compiling modules is most of what a process would cost, and that is done here, once.
import Module, { createRequire } from 'node:module'
import { availableParallelism } from 'node:os'
import { pathToFileURL } from 'node:url'
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads'
import pLimit from 'p-limit'
import { ownFile } from '../../../core/project/own-files.ts'
import { addModuleHooks } from '../../../core/process/module-hooks.ts'
import type { Request } from '../protocol.ts'
import { request, send, type ThreadMessage } from './channel.ts'
import './load-module.ts'
import * as hooks from './thread-hooks.ts'

export interface Answer {
  value?: unknown
  error?: { message: string; code?: string }
}

export interface ThreadData {
  exampleRequest: Request
  /** The URL of the module to run. */
  entry: string
  /** Those of the files that `require` compiles. */
  extensions: string[]
  /** To the questions that earlier threads asked. */
  answers: Map<string, Answer>
  port: MessagePort
  /** Set when an answer is waiting at `port`. */
  signal: Int32Array
}

/** A scope that prints more is left to a process, which has the site's own limit. */
const MAX_OUTPUT = 64 * 1024
const START_SECONDS = 60
const EXTENSIONS = ['.js', '.jsx', '.cjs', '.mjs', '.ts', '.tsx', '.cts', '.mts']

addModuleHooks('plugin/features/examples/node/thread-hooks.ts', hooks, undefined)
const env = { ...process.env }
const exit = process.exit.bind(process)

const questions = {
  importUrl(name: string, from: string): { url: string; format: string } {
    const found = new URL(import.meta.resolve(`compiled:?${new URLSearchParams({ name, from })}`))
    if (found.protocol !== 'compiled:')
      throw Object.assign(new Error(`no module ${name}`), { code: 'ERR_MODULE_NOT_FOUND' })
    return { url: found.searchParams.get('url')!, format: found.searchParams.get('format')! }
  },
  /** The text of an ES module, or the names that Node finds in any other. */
  async importSource(url: string, format: string): Promise<{ text?: string; names?: string[] }> {
    const compiled = await import(/* @vite-ignore */ `compiled:?${new URLSearchParams({ url, format })}`)
    if (compiled.default.format === 'module') return { text: compiled.default.text }
    return { names: Object.keys(await import(/* @vite-ignore */ url)) }
  },
  requirePath: (name: string, from: string, paths: string[] | null): string =>
    createRequire(from).resolve(name, paths ? { paths } : undefined),
  requireSource(file: string): string {
    let source: string | undefined
    const module = Object.assign(new Module(file), {
      filename: file,
      _compile: (code: string) => (source = code),
    })
    const { extensions } = createRequire(file)
    ;(extensions[/\.\w+$/.exec(file)?.[0] ?? ''] ?? extensions['.js'])!(module, file)
    if (source === undefined) throw new Error(`no source for ${file}`)
    return source
  },
}

export type Questions = typeof questions

const answers = new Map<string, Answer>()

async function answer(question: string): Promise<Answer> {
  if (!answers.has(question)) {
    const [name, ...given] = JSON.parse(question) as [keyof Questions, ...unknown[]]
    try {
      answers.set(question, { value: await Reflect.apply(questions[name], undefined, given) })
    } catch (thrown) {
      const { message, code } = Object(thrown) as NodeJS.ErrnoException
      answers.set(question, { error: { message, code } })
    }
  }
  return answers.get(question)!
}

const urlOf = (script: string): string => pathToFileURL(ownFile(script)).href
const { text: loader } = await questions.importSource(
  urlOf('plugin/features/examples/node/thread-loader.ts'),
  'module',
)

/** Whether a scope passes in a thread. */
async function passes(scope: Request['scopes'][number]): Promise<boolean> {
  const { port1, port2: port } = new MessageChannel()
  const signal = new Int32Array(new SharedArrayBuffer(4))
  port1.on('message', async (question: string) => {
    port1.postMessage(await answer(question))
    Atomics.store(signal, 0, 1)
    Atomics.notify(signal, 0)
  })
  const exampleRequest = { ...request, scopes: [scope] }
  const workerData: ThreadData = {
    exampleRequest,
    entry: urlOf('plugin/features/examples/node/host.ts'),
    extensions: EXTENSIONS,
    answers,
    port,
    signal,
  }
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(loader!)}`), {
    ...{ workerData, env, transferList: [port], stdout: true, stderr: true },
    execArgv: ['--experimental-vm-modules', '--no-warnings'],
  })
  let timer: NodeJS.Timeout | undefined
  const passed = await new Promise<boolean>((resolve) => {
    const giveUp = (): void => resolve(false)
    function allow(seconds: number): void {
      clearTimeout(timer)
      timer = setTimeout(giveUp, Math.min(seconds * 1000, 2 ** 31 - 1))
    }
    allow(START_SECONDS)
    let printed = 0
    for (const stream of [worker.stdout, worker.stderr])
      stream.on('data', ({ length }: Buffer) => (printed += length) > MAX_OUTPUT && giveUp())
    worker.on('error', giveUp).on('exit', giveUp)
    worker.on('message', (message: ThreadMessage) => {
      if (message.type === 'allow') allow(message.seconds)
      else if (message.type === 'used') send(message)
      else if (message.type === 'fault' || message.type === 'done') resolve(message.type === 'done')
    })
  })
  clearTimeout(timer)
  void worker.terminate()
  port1.close()
  return passed
}

await pLimit(availableParallelism()).map(request.scopes, async (scope) => {
  if (await passes(scope)) send({ type: 'passed', step: scope.steps[0]!.index })
})
exit(0)
