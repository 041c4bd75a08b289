import { execFile } from 'node:child_process'
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { ancestors, isFolder } from '../project/paths.ts'
import { Problem, messageOf } from '../project/problem.ts'

/** Git sets these for its hooks. Passed on, they would aim every command at the author's own repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/

export function environmentOutsideGit(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)))
}

/** What a git command prints, without its last line end. */
export async function git(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)('git', args, {
      cwd,
      env: { ...environmentOutsideGit(), LC_ALL: 'C', ...env },
      maxBuffer: Infinity,
      windowsHide: true,
    })
    return stdout.replace(/\r?\n$/, '')
  } catch (error) {
    const { code, stderr } = error as NodeJS.ErrnoException & { stderr?: string }
    if (code === 'ENOENT') throw new Problem('cannot start "git"', 'install git, and put it on the PATH')
    throw new Problem(
      `git failed: ${stderr?.trim() || messageOf(error)}`,
      'check the repository with "git fsck"',
    )
  }
}

/** The real path of something that need not exist yet. */
export function realPath(file: string): string {
  const existing = ancestors(path.resolve(file)).find(isFolder)!
  return path.join(realpathSync.native(existing), path.relative(existing, file))
}

/** The top of the working tree that holds `folder`. */
export async function findRepository(folder: string): Promise<string> {
  const start = ancestors(folder).find(isFolder)!
  const top = await git(start, ['rev-parse', '--show-toplevel']).catch((error: unknown) => {
    if (!messageOf(error).includes('not a git repository')) throw error
    throw new Problem(
      `"${path.relative('.', folder) || '.'}" is not in a git repository`,
      'versions are built from git tags: run this in a clone, or "git init" and commit the project',
    )
  })
  return realPath(top)
}

/** The commit that a tag or `HEAD` leads to, if it leads to one. */
export function commitOf(repository: string, ref: string): Promise<string | undefined> {
  return git(repository, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]).catch(() => undefined)
}

export const isIgnored = (repository: string, file: string): Promise<boolean> =>
  git(repository, ['check-ignore', file]).then(Boolean, () => false)

/** Whether a tracked file under `folder` differs from `HEAD`. It leaves the index as it is. */
export async function hasUncommittedChanges(repository: string, folder: string): Promise<boolean> {
  const status = ['status', '--porcelain', '--untracked-files=no', '--', folder]
  return (await git(repository, ['--no-optional-locks', '--literal-pathspecs', ...status])) !== ''
}

/** The tags that match one of git's patterns, less those that match one that starts with `!`. */
export async function matchingTags(repository: string, patterns: string[]): Promise<string[]> {
  async function list(globs: string[]): Promise<string[]> {
    if (globs.length === 0) return []
    const names = await git(repository, ['tag', '--list', '--no-column', '--', ...globs])
    return names.split('\n').filter(Boolean)
  }
  const wanted = await list(patterns.filter((glob) => !glob.startsWith('!')))
  const unwanted = await list(patterns.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)))
  return wanted.filter((tag) => !unwanted.includes(tag))
}
