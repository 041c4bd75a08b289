import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { commitOf, git } from './git.ts'

/** A version's files in a temporary folder. */
export interface Checkout {
  /** The top of the author's working tree. */
  repository: string
  /** The top of the copy. */
  top: string
  /** Where a path of the author's machine lies for the copy. */
  counterpart(file: string): string
}

/** Settings of the author's working tree that must not shape the copy, or reach back from it. */
const SETTINGS = [
  'core.sparseCheckout=false',
  'core.splitIndex=false',
  'core.fsmonitor=false',
  'core.longpaths=true',
  'index.sparse=false',
  'submodule.recurse=false',
].flatMap((setting) => ['-c', setting])

/**
 * The copy is a repository that borrows the objects of the original, so `lastUpdated` and `git describe`
 * work in it. Unlike `git worktree`, this records nothing in the original that a killed run would leave behind.
 */
async function borrowHistory(repository: string, commit: string, top: string): Promise<void> {
  const gitPath = async (name: string): Promise<string> =>
    path.resolve(repository, await git(repository, ['rev-parse', '--git-path', name]))
  const own = (name: string): string => path.join(top, '.git', name)

  mkdirSync(top, { recursive: true })
  await git(top, ['init', '--quiet', '--template='], {
    GIT_DEFAULT_HASH: commit.length > 40 ? 'sha256' : 'sha1',
    GIT_DEFAULT_REF_FORMAT: 'files',
  })
  writeFileSync(own('objects/info/alternates'), `${await gitPath('objects')}\n`)
  const shallow = await gitPath('shallow')
  if (existsSync(shallow)) copyFileSync(shallow, own('shallow'))
  const tags = await git(repository, ['for-each-ref', '--format=%(objectname) %(refname)', 'refs/tags'])
  if (tags) writeFileSync(own('packed-refs'), `${tags}\n`)
  writeFileSync(own('HEAD'), `${commit}\n`)
}

async function copyCommit(repository: string, commit: string, top: string): Promise<void> {
  await borrowHistory(repository, commit, top)
  // The original writes the files, since only it can fetch what a partial clone or Git LFS has left out.
  await git(repository, [...SETTINGS, `--work-tree=${top}`, 'read-tree', '--reset', '-u', commit], {
    GIT_INDEX_FILE: path.join(top, '.git', 'index'),
  })
  if (!existsSync(path.join(top, '.gitmodules'))) return

  const tree = await git(repository, ['ls-tree', '-r', '-z', commit])
  for (const [, pinned, folder] of tree.matchAll(/(?:^|\0)160000 commit (\w+)\t([^\0]+)/g)) {
    const submodule = path.join(repository, folder!)
    if (existsSync(path.join(submodule, '.git')) && (await commitOf(submodule, pinned!)))
      await copyCommit(submodule, pinned!, path.join(top, folder!))
  }
}

/** Writes a commit's files under `folder`, as deep as the repository lies, so that `../` paths have room. */
export async function checkOut(repository: string, commit: string, folder: string): Promise<Checkout> {
  const counterpart = (file: string): string => path.join(folder, path.relative(path.parse(file).root, file))
  const top = counterpart(repository)
  await copyCommit(repository, commit, top)
  return { repository, top, counterpart }
}
