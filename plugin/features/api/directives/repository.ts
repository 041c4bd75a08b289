// Where the project's source can be read on the web.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { unescape } from 'node:querystring'
import { promisify } from 'node:util'
import { readManifest } from '../../../core/project/manifest.ts'
import { ancestors, findUp, isInside, relativePath } from '../../../core/project/paths.ts'
import { repositoryOf, type Repository } from '../../../core/project/repository.ts'
import type { Work } from '../../../core/project/work.ts'
import { tryPyproject } from '../../../languages/python/pyproject.ts'

const FILE_ROUTES: Record<Repository['forge'], string> = {
  github: 'blob/{commit}/{path}#L{line}',
  gitlab: '-/blob/{commit}/{path}#L{line}',
  bitbucket: 'src/{commit}/{path}#lines-{line}',
  gitea: 'src/commit/{commit}/{path}#L{line}',
}

/** A URL template, and the `{path}` of one file in it. */
export interface WebSource {
  template: string
  path: string
}

/** A package's folder in its repository. `onDisk` is its path from the top of the checkout. */
function folderOf({ directory, branchAndFolder }: Repository, onDisk: string, isCheckout: boolean): string {
  if (directory) return directory
  if (!branchAndFolder) return onDisk
  // A URL does not show where the name of its branch ends, so the disk is asked first.
  if (onDisk && (isCheckout || branchAndFolder.endsWith(`/${onDisk}`))) return onDisk
  return unescape(branchAndFolder.split('/').slice(1).join('/')) || onDisk
}

/** Finds a file in the `repository` of the project or its monorepo, or else in that of the file's own package. */
export function repositoryFinder(work: Work): (file: string) => WebSource | undefined {
  const { root } = work.project
  const git = findUp('.git', root)
  const top = git ? path.dirname(git) : root
  const upToTop = (folder: string): string[] => ancestors(folder).filter((it) => isInside(top, it))
  const repositories = new Map<string, Repository | undefined>()
  function repositoryIn(folder: string): Repository | undefined {
    if (!repositories.has(folder)) {
      work.watch(path.join(folder, 'package.json'))
      work.watch(path.join(folder, 'pyproject.toml'))
      const { repository = tryPyproject(folder)?.repository } = readManifest(folder)
      repositories.set(folder, repositoryOf({ repository }))
    }
    return repositories.get(folder)
  }
  return (file) => {
    const folder = [...upToTop(root), ...upToTop(path.dirname(file))].find(repositoryIn)
    if (!folder) return undefined
    const repository = repositoryIn(folder)!
    const within = folderOf(repository, relativePath(top, folder), git !== undefined)
    return {
      template: `${repository.home}/${FILE_ROUTES[repository.forge]}`,
      path: path.posix.join('.', within, relativePath(folder, file)),
    }
  }
}

/** The commit that is checked out, so that line numbers stay true; `HEAD` outside a repository. */
export function currentCommit(work: Work): Promise<string> {
  return work.memo('commit', () =>
    promisify(execFile)('git', ['rev-parse', '--verify', 'HEAD'], { cwd: work.project.root }).then(
      ({ stdout }) => stdout.trim(),
      () => 'HEAD',
    ),
  )
}
