// An endless loop stops every timer of its thread, so the time limit is kept by another.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { encode, tellPool } from './channel.ts'

const WATCH = `
const { parentPort, workerData } = require('node:worker_threads')
let timer
parentPort.on('message', (seconds) => {
  clearTimeout(timer)
  timer = setTimeout(() => {
    require('node:fs').writeSync(1, workerData)
    process.kill(process.pid, 'SIGKILL')
  }, Math.min(seconds * 1000, 2 ** 31 - 1))
})`

async function startWatchdog(): Promise<(seconds: number) => void> {
  const worker = new Worker(WATCH, { eval: true, execArgv: [], workerData: encode({ type: 'timeout' }) })
  await once(worker, 'online')
  worker.unref()
  return (seconds) => worker.postMessage(seconds)
}

/** Ends the process after this many seconds, unless it is called again before. The pool times its own threads. */
export const allow = tellPool
  ? (seconds: number) => tellPool!({ type: 'allow', seconds })
  : await startWatchdog()
