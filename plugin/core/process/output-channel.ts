// One descriptor for both stdout and stderr keeps their order, which two pipes cannot. Node's own pipes are
// also sockets, which a script cannot open as /dev/stderr.
import { execFile } from 'node:child_process'
import { closeSync, constants, openSync, readSync } from 'node:fs'
import { Socket } from 'node:net'
import path from 'node:path'
import { promisify } from 'node:util'

export interface OutputChannel {
  /** For the child to write to. */
  descriptor: number
  /** Delivers what is left to read, once the child has ended. */
  close(): Promise<void>
}

/** Returns `false` when it wants no more. */
type Receiver = (chunk: Buffer) => boolean

/** How long a process that has left the child's group may keep the pipe open. */
const STRAGGLER_MS = 500

async function pipeChannel(file: string, receive: Receiver): Promise<OutputChannel> {
  await promisify(execFile)('mkfifo', [file])
  const reader = new Socket({
    fd: openSync(file, constants.O_RDONLY | constants.O_NONBLOCK),
    writable: false,
  })
  const descriptor = openSync(file, constants.O_WRONLY)
  const closed = new Promise((resolve) => reader.on('close', resolve))
  reader.on('data', (chunk: Buffer) => receive(chunk) || reader.destroy()).on('error', () => reader.destroy())
  return {
    descriptor,
    async close() {
      closeSync(descriptor)
      // The extra turn lets waiting data be read first, in case this process was too busy to.
      const timer = setTimeout(() => setImmediate(() => reader.destroy()), STRAGGLER_MS)
      await closed
      clearTimeout(timer)
    },
  }
}

export function fileChannel(file: string, receive: Receiver): OutputChannel {
  const descriptor = openSync(file, 'w')
  const reader = openSync(file, 'r')
  function drain(): void {
    for (;;) {
      const chunk = Buffer.allocUnsafe(64 * 1024)
      const size = readSync(reader, chunk)
      if (size === 0 || !receive(chunk.subarray(0, size))) return
    }
  }
  const timer = setInterval(drain, 20)
  return {
    descriptor,
    async close() {
      clearInterval(timer)
      drain()
      closeSync(descriptor)
      closeSync(reader)
    },
  }
}

/** A named pipe in `folder`, or a plain file where the system has none. */
export async function openOutputChannel(folder: string, receive: Receiver): Promise<OutputChannel> {
  const asFile = (): OutputChannel => fileChannel(path.join(folder, 'output'), receive)
  return process.platform === 'win32'
    ? asFile()
    : pipeChannel(path.join(folder, 'pipe'), receive).catch(asFile)
}
