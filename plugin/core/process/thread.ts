// Requests to a worker thread, and its replies. A thread only saves time, so its caller does the work if it fails.
import { parentPort, type Worker } from 'node:worker_threads'

interface Envelope<Body> {
  id: number
  body: Body
}

export interface Thread<Request, Reply> {
  /** Nothing if the thread has failed or ended. */
  ask(request: Request): Promise<Reply | undefined>
  close(): void
}

/** The worker calls `answerRequests`. It keeps the process alive only while a reply is awaited. */
export function connectThread<Request, Reply>(worker: Worker): Thread<Request, Reply> {
  const waiting = new Map<number, (reply?: Reply) => void>()
  let hasEnded = false
  let count = 0

  worker.on('message', ({ id, body }: Envelope<Reply>) => {
    waiting.get(id)?.(body)
    waiting.delete(id)
    if (waiting.size === 0) worker.unref()
  })
  worker.on('messageerror', () => void worker.terminate())
  worker.on('error', () => {})
  worker.on('exit', () => {
    hasEnded = true
    for (const giveUp of waiting.values()) giveUp()
  })

  return {
    async ask(body) {
      if (hasEnded) return undefined
      const id = count++
      worker.postMessage({ id, body } satisfies Envelope<Request>)
      worker.ref()
      return new Promise((resolve) => waiting.set(id, resolve))
    },
    close() {
      // Whoever still waits must not start the work anew.
      waiting.clear()
      void worker.terminate()
    },
  }
}

/** In the worker. One at a time, so that each reply leaves as soon as it is ready, and one job's memory is held. */
export function answerRequests<Request, Reply>(answer: (request: Request) => Reply | Promise<Reply>): void {
  let queue = Promise.resolve()
  parentPort!.on('message', ({ id, body }: Envelope<Request>) => {
    queue = queue
      .then(async () => parentPort!.postMessage({ id, body: await answer(body) } satisfies Envelope<Reply>))
      .catch(() => process.exit(1))
  })
}
