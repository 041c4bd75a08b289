// In a build the compiler has a thread of its own. VitePress bundles meanwhile, and the compiler's memory is given
// back when the thread ends. The dev server keeps it on the main thread, where an edit need not copy a whole model.
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { connectThread, type Thread } from '../../core/process/thread.ts'
import type { Dependencies } from '../../core/project/dependencies.ts'
import { isBuilt, ownFile } from '../../core/project/own-files.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project, ProjectSetup, Service } from '../../core/project/project.ts'
import type { Work } from '../../core/project/work.ts'

/** An export of one of Lockstep's files, and what it gets after its `Work`. */
export interface JobRequest {
  script: string
  name: string
  args: unknown[]
}

export interface JobReply {
  dependencies: Dependencies
  value?: unknown
  error?: unknown
  problem?: Pick<Problem, 'message' | 'hint' | 'at' | 'code'>
}

export async function runJob(work: Work, { script, name, args }: JobRequest): Promise<unknown> {
  const exports = await import(/* @vite-ignore */ pathToFileURL(ownFile(script)).href)
  return (exports as Record<string, (work: Work, ...args: unknown[]) => unknown>)[name]!(work, ...args)
}

interface CompilerThread extends Service {
  /** Resolves when the thread gets its first job. */
  started: Promise<void>
  /** Nothing if the thread has failed. */
  run(job: JobRequest): Promise<JobReply | undefined>
}

function threadSetup({ siteRoot, srcDir, cacheDir, mode, options, define = {} }: Project): ProjectSetup {
  // Jobs read only plain options, and only the names of what the site defines.
  const names = Object.fromEntries(Object.keys(define).map((name) => [name, '']))
  const setup = { siteRoot, srcDir, cacheDir, mode, options: { ...options, directives: [] }, define: names }
  return JSON.parse(JSON.stringify(setup)) as ProjectSetup
}

function compilerThread(project: Project): CompilerThread {
  let thread: Thread<JobRequest, JobReply> | undefined
  let onStart: () => void
  return {
    started: new Promise((resolve) => (onStart = resolve)),
    run(job) {
      const script = ownFile('plugin/languages/typescript/compiler-worker.ts')
      thread ??= connectThread(new Worker(script, { workerData: threadSetup(project) }))
      onStart()
      return thread.ask(job)
    },
    close: () => thread?.close(),
  }
}

/** Resolves once a build has given the compiler work, which leaves the main thread free for seconds. */
export const compilerStarted = (project: Project): Promise<void> => project.service(compilerThread).started

/**
 * The export `name` of a file that loads the compiler, which is imported at the first call. Its arguments and result
 * are plain data, and it may watch files but not use the cache.
 */
export function compilerJob<Job extends (work: Work, ...args: never[]) => unknown>(
  script: string,
  name: string,
): (...args: Parameters<Job>) => Promise<Awaited<ReturnType<Job>>> {
  type Result = Awaited<ReturnType<Job>>
  return async (...[work, ...args]): Promise<Result> => {
    const job = { script, name, args }
    // A thread cannot load Lockstep's own TypeScript source.
    const hasThread = work.project.mode === 'build' && isBuilt
    const reply = hasThread ? await work.project.service(compilerThread).run(job) : undefined
    if (!reply) return (await runJob(work, job)) as Result
    const { dependencies, problem } = reply
    for (const file of dependencies.files) work.watch(file)
    for (const { folder, patterns } of dependencies.globs) work.watchGlob(folder, patterns)
    if (problem) throw new Problem(problem.message, problem.hint, problem.at).withCode(problem.code)
    if ('error' in reply) throw reply.error
    return reply.value as Result
  }
}
