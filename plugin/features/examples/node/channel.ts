// The request that this process was started with, and the way back.
import { readFileSync, writeSync } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import type { Event, Request } from '../protocol.ts'

export type ThreadMessage = Event | { type: 'allow'; seconds: number }

/** Set in a thread of `thread-pool.ts`, which has one scope and reports to the pool. */
export const tellPool = parentPort
  ? (message: ThreadMessage): void => parentPort!.postMessage(message)
  : undefined

export const request = (
  tellPool ? workerData.exampleRequest : JSON.parse(readFileSync(process.argv.splice(2)[0]!, 'utf8'))
) as Request
export const allSteps = request.scopes.flatMap(({ steps }) => steps)

// A pipe would otherwise queue what is printed: it would fall behind the events, and out of reach of its limit.
for (const stream of [process.stdout, process.stderr]) {
  const { _handle: handle } = stream as { _handle?: { setBlocking?(on: boolean): void } }
  handle?.setBlocking?.(true)
}

export const encode = (event: Event): string => `${request.mark}${JSON.stringify(event)}\n`

export const send: (event: Event) => void = tellPool ?? ((event) => void writeSync(1, encode(event)))
