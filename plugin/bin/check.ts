import path from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { readIndexFile } from '../core/links/index-file.ts'
import { isFile, isFolder } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import type { CheckRequest } from './check/check-site.ts'
import { FORMATS } from './check/formats.ts'
import { GATES, type Gate } from './check/gate.ts'
import { refuseCall } from './wrong-call.ts'

interface CheckOptions {
  strict?: boolean
  update?: boolean
  verbose?: boolean
  format: keyof typeof FORMATS
  coverage?: boolean
  minCoverage?: number
  against?: string
  failOn?: Gate
  examples?: boolean
}

function percentage(text: string): number {
  if (/^\d+(\.\d+)?%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text)
  throw new InvalidArgumentError('It takes a percentage from 0 to 100.')
}

/** What `--against` names. A file comes before a ref of the same name. */
async function findEarlier(
  dir: string,
  options: CheckOptions,
): Promise<Pick<CheckRequest, 'earlier' | 'revision'>> {
  const { against, failOn, examples } = options
  if (against === undefined) {
    if (!failOn && !examples) return {}
    const hint = 'name the release to compare with, as in "--against v1.0.0"'
    throw new Problem(`${failOn ? '--fail-on' : '--examples'} needs --against`, hint)
  }
  if (!isFile(against) && !against.endsWith('.json')) {
    const { findRevision } = await import('../features/changes/release.ts')
    return { revision: await findRevision(path.resolve(dir), against) }
  }
  if (examples)
    throw new Problem('a lockstep.json holds no examples', 'give --against a git tag, branch or commit')
  try {
    return { earlier: readIndexFile(path.resolve(against)) }
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    throw new Problem(error.message, '--against takes a git ref, or the lockstep.json of an earlier build')
  }
}

/** Stdout is for the report alone, whatever the site's config and directives print. */
async function printingToStderr<T>(task: () => Promise<T>): Promise<T> {
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  try {
    return await task()
  } finally {
    process.stdout.write = write
  }
}

async function run(dir: string, options: CheckOptions, command: Command): Promise<void> {
  if (!isFolder(dir))
    refuseCall(command, new Problem(`no folder "${dir}"`, 'name the folder that holds .vitepress'))
  const earlier = await findEarlier(dir, options).catch((error: unknown) => {
    if (error instanceof Problem) return refuseCall(command, error)
    throw error
  })
  const { checkSite } = await import('./check/check-site.ts')
  const report = await printingToStderr(() => checkSite(dir, { ...options, ...earlier }))
  console.log(FORMATS[options.format](report, options.verbose))
  if (!report.ok) process.exitCode = 1
}

export function checkCommand(): Command {
  return new Command('check')
    .summary('test the docs without building them')
    .description(
      'Run every directive, link and example of a site with no bundling, and exit with 1 on errors.',
    )
    .argument('[dir]', 'the VitePress root', 'docs')
    .option('--strict', 'fail on warnings too')
    .option('--verbose', 'list every diagnostic, however many of one kind there are')
    .option('--update', 'write the actual results into the examples whose claims do not hold')
    .addOption(
      new Option('--format <format>', 'how to print the report')
        .choices(Object.keys(FORMATS))
        .default('text'),
    )
    .option('--coverage', 'list the exports that no page shows, that have no comment, and that no guide uses')
    .option(
      '--min-coverage <percent>',
      'fail if a smaller share of the exports is shown with a comment',
      percentage,
    )
    .option(
      '--against <ref>',
      'judge what has changed since this git tag, branch or commit, or this earlier lockstep.json',
    )
    .addOption(new Option('--fail-on <level>', 'with --against, fail on such changes').choices(GATES))
    .option('--examples', "with --against a ref, run that release's tested examples against today's code")
    .action(run)
}
