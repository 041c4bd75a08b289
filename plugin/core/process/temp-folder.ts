import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { onExit } from 'signal-exit'

export interface TempFolder {
  path: string
  remove(): void
}

/** An empty folder that is removed on request, or else when this process ends, by Ctrl-C too. */
export function tempFolder(): TempFolder {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'lockstep-')))
  const erase = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  // Last, so that the processes that write there are gone first.
  const cancel = onExit(erase, { alwaysLast: true })
  return {
    path: folder,
    remove() {
      cancel()
      erase()
    },
  }
}

export async function withTempFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = tempFolder()
  try {
    return await use(folder.path)
  } finally {
    folder.remove()
  }
}
