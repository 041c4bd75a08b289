// The compiler's thread. See `compilerJob`.
import { parentPort, workerData } from 'node:worker_threads'
import { Problem } from '../../core/project/problem.ts'
import { openProject, type ProjectSetup } from '../../core/project/project.ts'
import { noUsage, startWork } from '../../core/project/work.ts'
import { runJob, type JobReply, type JobRequest } from './compiler-thread.ts'

const project = openProject({ ...(workerData as ProjectSetup), log() {} })

async function answer(request: JobRequest): Promise<JobReply> {
  const usage = noUsage()
  const reply = { id: request.id, dependencies: usage.dependencies }
  try {
    return { ...reply, value: await runJob(startWork(project, usage), request) }
  } catch (error) {
    if (!(error instanceof Problem)) return { ...reply, error }
    const { message, hint, at, code } = error
    return { ...reply, problem: { message, hint, at, code } }
  }
}

// One at a time, so that only one checker is held.
let queue = Promise.resolve()
parentPort!.on('message', (request: JobRequest) => {
  queue = queue.then(async () => parentPort!.postMessage(await answer(request))).catch(() => process.exit(1))
})
