// Every change to the served folder is a rename, so a reader or a killed run never meets half a file or version.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { cp } from 'node:fs/promises'
import path from 'node:path'
import { onExit } from 'signal-exit'
import { isFile, isFolder } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import { RECORD_FILE, listFiles, readRecord } from './record.ts'

export interface OutFolder {
  path: string
  /** Writes a file whole, unless it already has this content. */
  write(file: string, content: string): void
  /** Copies a built site next to its place, and returns the function that moves it in. */
  stage(folder: string, site: string): Promise<() => void>
  close(): void
}

/** A rename cannot cross file systems, so drafts wait inside the served folder, in one folder for each run. */
const DRAFTS = '.lockstep-drafts-'

function isAnotherRun(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Removes a run's drafts, after putting back any version that it had moved out and not replaced. */
function clearDrafts(drafts: string): void {
  const old = path.join(drafts, 'old')
  for (const folder of isFolder(old) ? readdirSync(old) : []) {
    const place = path.join(drafts, '..', folder)
    if (!existsSync(place)) renameSync(path.join(old, folder), place)
  }
  rmSync(drafts, { recursive: true, force: true, maxRetries: 3 })
}

/** Throws unless a version may be written here: the place is free, or holds what Lockstep built. */
export function claimFolder(place: string): void {
  if (!existsSync(place) || readRecord(place) || (isFolder(place) && readdirSync(place).length === 0)) return
  throw new Problem(
    `"${path.relative('.', place)}" is in the way: it has no readable ${RECORD_FILE}, so Lockstep did not write it`,
    'move it away, or give --out another folder',
  )
}

/** Files that someone added to a built version stay in it when it is built again. */
function carryOver(place: string, draft: string): void {
  const record = readRecord(place)
  if (!record) return
  const written = new Set([RECORD_FILE, ...record.files])
  for (const file of listFiles(place).filter((name) => !written.has(name))) {
    const [from, to] = [path.join(place, file), path.join(draft, file)]
    if (existsSync(to)) {
      throw new Problem(
        `the new build would overwrite "${path.relative('.', from)}", which Lockstep did not write`,
        'move it away',
      )
    }
    cpSync(from, to, { verbatimSymlinks: true, preserveTimestamps: true })
  }
}

export function openOutFolder(out: string): OutFolder {
  const drafts = path.join(out, DRAFTS + process.pid)
  try {
    mkdirSync(out, { recursive: true })
    for (const name of readdirSync(out)) {
      const pid = name.startsWith(DRAFTS) && Number(name.slice(DRAFTS.length))
      if (pid && !isAnotherRun(pid)) clearDrafts(path.join(out, name))
    }
    mkdirSync(path.join(drafts, 'old'), { recursive: true })
  } catch (error) {
    throw new Problem(
      `cannot write to the folder "${path.relative('.', out)}": ${messageOf(error)}`,
      'give --out a folder that you can write to',
    )
  }
  const cancel = onExit(() => clearDrafts(drafts))

  return {
    path: out,
    write(file, content) {
      const [draft, place] = [path.join(drafts, 'file'), path.join(out, file)]
      if (isFile(place) && readFileSync(place, 'utf8') === content) return
      writeFileSync(draft, content)
      renameSync(draft, place)
    },
    async stage(folder, site) {
      const [draft, place] = [path.join(drafts, 'new', folder), path.join(out, folder)]
      await cp(site, draft, { recursive: true, dereference: true })
      claimFolder(place)
      carryOver(place, draft)
      return () => {
        if (existsSync(place)) renameSync(place, path.join(drafts, 'old', folder))
        renameSync(draft, place)
      }
    },
    close() {
      cancel()
      clearDrafts(drafts)
    },
  }
}
