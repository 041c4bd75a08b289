import { Worker } from 'node:worker_threads'
import { expect, test } from 'vitest'
import { connectThread } from './thread.ts'

test('each request gets its own reply, and none once the thread has failed', async () => {
  const doubles = `const { parentPort } = require('node:worker_threads')
    parentPort.on('message', ({ id, body }) => parentPort.postMessage({ id, body: body.valueOf() * 2 }))`
  const thread = connectThread(new Worker(doubles, { eval: true }))
  expect(await Promise.all([thread.ask(1), thread.ask(2)])).toEqual([2, 4])
  expect(await Promise.all([thread.ask(null), thread.ask(3)])).toEqual([undefined, undefined])
  expect(await thread.ask(4)).toBeUndefined()
})
