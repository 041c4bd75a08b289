import path from 'node:path'
import { Command, InvalidArgumentError } from 'commander'
import { relativePath } from '../core/project/paths.ts'
import { Problem, didYouMean, listOf } from '../core/project/problem.ts'
import { parseAddress, type Address } from '../features/versions/address.ts'
import { PREPARING } from '../features/versions/build-version.ts'
import { findRepository, hasUncommittedChanges, realPath } from '../core/git/git.ts'
import { planVersions, type Version } from '../features/versions/plan.ts'
import { publishVersions } from '../features/versions/publish.ts'
import { DEV, USUAL_TAGS } from '../features/versions/tags.ts'
import { startProgress } from './progress.ts'
import { refuseCall } from './wrong-call.ts'

interface VersionsOptions {
  tags?: string[]
  out: string
  base?: Address
  install: boolean
  prepare?: string
  only?: string
  jobs?: number
  list?: boolean
  backfill?: boolean
}

function address(text: string): Address {
  const parsed = parseAddress(text)
  if (parsed) return parsed
  throw new InvalidArgumentError(
    'It takes a path such as /repo/, or a URL such as https://example.com/repo/.',
  )
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It takes a whole number above 0.')
}

function pick(name: string, versions: Version[], command: Command): Version {
  const found = versions.find(({ tag, folders }) => tag === name || folders.includes(name))
  if (found) return found
  const names = versions.flatMap(({ folders }) => folders)
  const hint = didYouMean(name, names) ?? `the versions are ${listOf(names, 'and')}`
  return refuseCall(command, new Problem(`--only names no version: "${name}"`, hint))
}

async function run(dir: string, options: VersionsOptions, command: Command): Promise<void> {
  // The "build" script may well end with this command, and would then start itself for ever.
  if (process.env[PREPARING])
    return console.error('"lockstep versions" is already running, so this call does nothing')
  const siteRoot = realPath(dir)
  const repository = await findRepository(siteRoot)
  const { tags = [] } = options
  const patterns = tags.every((pattern) => pattern.startsWith('!')) ? [USUAL_TAGS, ...tags] : tags
  const progress = startProgress(options.list ? process.stderr : process.stdout)
  const source = { ...progress, repository, docs: relativePath(repository, siteRoot) }

  const versions = await planVersions({ ...source, patterns, backfill: options.backfill })
  if (options.list) return console.log(JSON.stringify(versions.map(({ name }) => name)))

  const only = options.only === undefined ? undefined : pick(options.only, versions, command)
  if (!only?.tag && (await hasUncommittedChanges(repository, siteRoot)))
    progress.log(`${DEV}: the uncommitted changes in "${dir}" are left out, as only commits are built`)

  const backfiller = (only ? [only] : versions).some(({ backfill }) => backfill)
    ? await (await import('./backfill/todays-site.ts')).backfillerFor(siteRoot)
    : undefined

  const { built, kept, failed } = await publishVersions({
    ...source,
    versions,
    only,
    backfiller,
    cwd: realPath('.'),
    out: path.resolve(options.out),
    address: options.base ?? { origin: '', base: '/' },
    install: options.install,
    prepare: options.prepare,
    jobs: options.jobs,
  }).finally(progress.stop)

  console.log(`${options.out}: ${built.length} built, ${kept.length} kept`)
  if (failed.length > 0) {
    throw new Problem(
      `could not build ${listOf(failed.sort(), 'and')}`,
      'the cause is printed above; other versions and earlier output are unharmed',
    )
  }
}

export function versionsCommand(): Command {
  return new Command('versions')
    .summary('build the site of each git tag')
    .description('Build each matching git tag, and HEAD, from its own source into one static site.')
    .argument('[dir]', 'the VitePress root', 'docs')
    .option(
      '--tags <pattern>',
      `the tags to build, "${USUAL_TAGS}" by default; repeat it to add more, or to leave some out with "!"`,
      (pattern: string, earlier: string[] = []) => [...earlier, pattern],
    )
    .option('--out <dir>', 'the folder to write', 'site')
    .option('--base <path>', 'the path or URL at which that folder is served, "/" by default', address)
    .option('--no-install', "reuse the current node_modules instead of installing by each version's lockfile")
    .option(
      '--prepare <command>',
      'run this in each version first; by default its "build" script, if it has one',
    )
    .option('--backfill', 'give tags from before Lockstep a reference, read from their own source')
    .option('--only <name>', 'build one version: a tag, "dev" or "latest"')
    .option(
      '--jobs <count>',
      'versions to build at once; by default as many as cores and memory allow',
      count,
    )
    .option('--list', 'print the names of the versions as JSON, for a CI matrix, and build nothing')
    .action(run)
}
