// The compiler's thread. See `compilerJob`.
import { workerData } from 'node:worker_threads'
import { answerRequests } from '../../core/process/thread.ts'
import { Problem } from '../../core/project/problem.ts'
import { openProject, type ProjectSetup } from '../../core/project/project.ts'
import { noUsage, startWork } from '../../core/project/work.ts'
import { runJob, type JobReply, type JobRequest } from './compiler-thread.ts'

const project = openProject({ ...(workerData as ProjectSetup), log() {} })

async function answer(request: JobRequest): Promise<JobReply> {
  const usage = noUsage()
  const reply = { dependencies: usage.dependencies }
  try {
    return { ...reply, value: await runJob(startWork(project, usage), request) }
  } catch (error) {
    if (!(error instanceof Problem)) return { ...reply, error }
    const { message, hint, at, code } = error
    return { ...reply, problem: { message, hint, at, code } }
  }
}

answerRequests(answer)
