// Where the project's source can be read on the web.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { readManifest } from '../../project/manifest.ts'
import { ancestors, findUp, relativePath } from '../../project/paths.ts'
import type { Work } from '../../project/work.ts'

const SHORTHANDS: Record<string, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
}

/** The web address of a repository, however package.json writes it. Credentials are left behind. */
function homeOf(written: string): string | undefined {
  const address = written
    .replace(/#.*$/, '')
    .replace(/\/+$/, '')
    .replace(/\.git$/, '')
  const [, service = 'github', name] =
    /^(?:(github|gitlab|bitbucket):)?([\w.-]+\/[\w./-]+)$/.exec(address) ?? []
  if (name)
    return /^[\w-]+\.[\w.-]+\/.+\//.test(name) ? `https://${name}` : `https://${SHORTHANDS[service]}/${name}`
  const [, scheme, host, port, rest] =
    /^(?:([\w+]+):\/\/)?(?:[^/]*@)?([\w.-]+)(:\d+)?[:/](.+)$/.exec(address) ?? []
  if (!host) return undefined
  const web = scheme?.match(/https?$/)?.[0]
  return `${web ?? 'https'}://${host}${web ? (port ?? '') : ''}/${rest}`
}

function fileRoute(home: string, folder: string): string {
  const file = path.posix.join(folder, '{path}')
  const { hostname } = new URL(home)
  if (hostname.includes('bitbucket')) return `src/{commit}/${file}#lines-{line}`
  if (/codeberg|gitea|forgejo/.test(hostname)) return `src/commit/{commit}/${file}#L{line}`
  return `${hostname.includes('gitlab') ? '-/' : ''}blob/{commit}/${file}#L{line}`
}

/** The URL template for the `repository` of the project's package.json, or of its monorepo's. */
export function repositoryTemplate(work: Work): string | undefined {
  const { root } = work.project
  const git = findUp('.git', root)
  const top = git ? path.dirname(git) : root
  for (const folder of ancestors(root).slice(0, ancestors(root).indexOf(top) + 1)) {
    work.watch(path.join(folder, 'package.json'))
    const { repository } = readManifest(folder)
    const { url, directory } =
      typeof repository === 'string' ? { url: repository, directory: undefined } : (repository ?? {})
    const home = url && homeOf(url)
    if (!home || !URL.canParse(home)) continue
    const within = directory
      ? path.posix.join(directory, relativePath(folder, root))
      : relativePath(top, root)
    return `${home}/${fileRoute(home, within)}`
  }
  return undefined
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
