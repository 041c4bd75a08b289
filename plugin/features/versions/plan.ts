import path from 'node:path'
import pLimit from 'p-limit'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { Problem } from '../../core/project/problem.ts'
import { commitOf, git, matchingTags } from '../../core/git/git.ts'
import { DEV, LATEST, USUAL_TAGS, compareTags, folderOf, isStable, otherPackagesTags } from './tags.ts'

/** A commit to publish. */
export interface Version {
  /** Its folder. */
  name: string
  /** `HEAD` has none. */
  tag?: string
  commit: string
  /** Its own folder, then `latest` if it is the highest stable tag. */
  folders: string[]
  /** Set if it is to get a reference from today's Lockstep: whether it has a site of its own to put that in. */
  backfill?: { hasGuides: boolean }
}

export interface PlanRequest {
  repository: string
  /** The VitePress root, from the top of the repository and with forward slashes. */
  docs: string
  patterns: string[]
  /** Whether tags from before Lockstep get a reference. */
  backfill?: boolean
  log(message: string): void
}

const GIT_CALLS_AT_ONCE = 8
const FETCH_TAGS = 'run "git fetch --unshallow --tags", or give actions/checkout "fetch-depth: 0"'

/** `v*` means "v and a version", though git also matches it to any name that starts with a v. */
async function releaseTags({ repository, patterns, log }: PlanRequest): Promise<string[]> {
  const tags = await matchingTags(repository, patterns)
  if (!patterns.includes(USUAL_TAGS)) return tags
  const named = await matchingTags(
    repository,
    patterns.filter((pattern) => pattern !== USUAL_TAGS),
  )
  const others = otherPackagesTags(tags.filter((tag) => !named.includes(tag)))
  if (others.length > 0) {
    const more = others.length > 1 ? ` and ${others.length - 1} more` : ''
    log(
      `${others[0]}${more}: skipped, as tags of other packages; a pattern of their own in --tags builds them`,
    )
  }
  return tags.filter((tag) => !others.includes(tag))
}

async function findTags(request: PlanRequest): Promise<string[]> {
  const { repository, patterns, log } = request
  const tags = await releaseTags(request)
  const none = `no tag matches ${patterns.map((pattern) => `"${pattern}"`).join(' ')}`
  if ((await git(repository, ['rev-parse', '--is-shallow-repository'])) === 'true') {
    // Going on would publish a site that has lost all its releases.
    if (tags.length === 0) throw new Problem(`${none}, and this is a shallow clone`, FETCH_TAGS)
    log(`warning: this is a shallow clone, so tags may be missing\n  hint: ${FETCH_TAGS}`)
  } else if (tags.length === 0) {
    const others = (await matchingTags(repository, ['*'])).sort(compareTags)
    const hint =
      others.length > 0 ? `give --tags a pattern for tags such as "${others.at(-1)}"` : 'tag a release'
    log(`warning: ${none}, so only ${DEV} is built\n  hint: ${hint}`)
  }
  return tags.sort(compareTags).reverse()
}

/** A `docs` folder may be older than the site, and hold loose notes or another tool's output. */
async function holdsSite({ repository, docs }: PlanRequest, commit: string): Promise<boolean> {
  const signs = ['.vitepress', 'index.md'].map((name) => path.posix.join(docs, name))
  return (await git(repository, ['--literal-pathspecs', 'ls-tree', commit, '--', ...signs])) !== ''
}

async function usesLockstep({ repository, docs }: PlanRequest, commit: string): Promise<boolean> {
  const scripts = ['js', 'ts', 'mjs', 'mts'].map((end) => path.posix.join(docs, `*.${end}`))
  const search = ['grep', '--quiet', '-F', '-e', OWN_PACKAGE, '-e', 'lockstep(', commit, '--', ...scripts]
  return git(repository, search).then(
    () => true,
    () => false,
  )
}

function refuseSharedFolders(versions: Version[]): void {
  // Some file systems ignore letter case.
  const owners = new Map<string, Version>()
  for (const version of versions) {
    const other = owners.get(version.name.toLowerCase())
    if (other) {
      throw new Problem(
        `the tags "${other.tag}" and "${version.tag}" would share the folder "${version.name}"`,
        `leave one out: --tags '!${version.tag}'`,
      )
    }
    owners.set(version.name.toLowerCase(), version)
  }
}

/** `HEAD` and each matching tag that holds a site, newest first. */
export async function planVersions(request: PlanRequest): Promise<Version[]> {
  const { repository, log } = request
  const docs = request.docs || '.'
  if (!(await commitOf(repository, 'HEAD')))
    throw new Problem(
      'the repository has no commit',
      'versions are built from commits: commit the project first',
    )

  /** The version, or why there is none. */
  async function examine(tag: string | undefined): Promise<Version | string> {
    const name = tag ? folderOf(tag) : DEV
    if (tag && [DEV, LATEST].includes(name.toLowerCase())) return `${tag}: skipped, as its name is reserved`
    const commit = await commitOf(repository, tag ? `refs/tags/${tag}` : 'HEAD')
    if (!commit) return `${tag}: skipped, as it names no commit`
    const version = { name, tag, commit, folders: [name] }
    const hasGuides = await holdsSite(request, commit)
    if (tag && request.backfill && !(hasGuides && (await usesLockstep(request, commit))))
      return { ...version, backfill: { hasGuides } }
    if (hasGuides) return version
    return `${tag ?? DEV}: skipped, as it has no site in "${docs}"${tag ? '; --backfill gives it a reference' : ''}`
  }

  const examined = await pLimit(GIT_CALLS_AT_ONCE).map([undefined, ...(await findTags(request))], examine)
  const versions = examined.filter((outcome) => typeof outcome !== 'string')
  if (versions.length === 0) {
    throw new Problem(
      `neither HEAD nor a matching tag has a site in "${docs}"`,
      'name the folder that holds .vitepress or index.md, and commit it: uncommitted files are not built',
    )
  }
  for (const outcome of examined) if (typeof outcome === 'string') log(outcome)
  refuseSharedFolders(versions)
  versions.find(({ tag }) => tag && isStable(tag))?.folders.push(LATEST)
  return versions
}
