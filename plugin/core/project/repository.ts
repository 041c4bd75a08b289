// The `repository` of a package.json, as a place on the web.
import { withoutCredentials } from './credentials.ts'
import type { Manifest } from './manifest.ts'

export interface Repository {
  /** Its web page, with no credentials. */
  home: string
  /** The software that serves it, which decides the address of a file. */
  forge: 'github' | 'gitlab' | 'bitbucket' | 'gitea'
  /** The package's folder, as `directory` gives it. */
  directory?: string
  /** For a URL that leads into the repository: a branch, whose name may hold slashes, and then a folder. */
  branchAndFolder?: string
}

const SHORTHANDS: Record<string, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
}

/** What each forge puts between a repository and a branch in the address of a folder. */
const FOLDER_ROUTES = {
  github: 'tree|blob',
  gitlab: '(?:-/)?(?:tree|blob)',
  bitbucket: 'src',
  gitea: 'src/(?:branch|tag|commit)',
}

function webAddress(written: string): string | undefined {
  const address = withoutCredentials(written.trim())
    .replace(/^[^/]*@/, '')
    .replace(/[?#].*$/, '')
    .replace(/\/+$/, '')
  const [, service = 'github', name] =
    /^(?:(github|gitlab|bitbucket):)?([\w.-]+\/[\w./-]+)$/.exec(address) ?? []
  if (name)
    return /^[\w-]+\.[\w.-]+\/.+\//.test(name) ? `https://${name}` : `https://${SHORTHANDS[service]}/${name}`
  const [, scheme, host, port, rest] = /^(?:([\w+]+):\/\/)?([\w.-]+)(:\d+)?[:/](.+)$/.exec(address) ?? []
  if (!host) return undefined
  const web = scheme?.match(/https?$/)?.[0]
  return `${web ?? 'https'}://${host}${web ? (port ?? '') : ''}/${rest}`
}

function forgeOf({ hostname, pathname }: URL): Repository['forge'] {
  if (hostname === 'github.com') return 'github'
  if (hostname.includes('bitbucket')) return 'bitbucket'
  if (hostname.includes('gitlab') || pathname.includes('/-/')) return 'gitlab'
  const isGitea = /codeberg|gitea|forgejo/.test(hostname) || pathname.includes('/src/branch/')
  return isGitea ? 'gitea' : 'github'
}

/** Reads npm's shorthands, git's addresses, and the address of a folder as a browser shows it. */
export function repositoryOf({ repository }: Manifest): Repository | undefined {
  const { url, directory } =
    typeof repository === 'string' ? { url: repository, directory: undefined } : (repository ?? {})
  const address = typeof url === 'string' && webAddress(url)
  if (!address || !URL.canParse(address)) return undefined
  const parsed = new URL(address)
  const forge = forgeOf(parsed)
  const route = parsed.pathname.includes('/-/') ? '-/[^/]+' : FOLDER_ROUTES[forge]
  const [, name = parsed.pathname, branchAndFolder] =
    new RegExp(`^((?:/[^/]+){2,}?)/(?:${route})/(.+)$`).exec(parsed.pathname) ?? []
  return { home: parsed.origin + name.replace(/\.git$/, ''), forge, directory, branchAndFolder }
}
