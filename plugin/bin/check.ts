import path from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { readIndexFile, type IndexFile } from '../core/links/index-file.ts'
import { isFolder } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import { FORMATS } from './check/formats.ts'

interface CheckOptions {
  strict?: boolean
  update?: boolean
  verbose?: boolean
  format: keyof typeof FORMATS
  coverage?: boolean
  minCoverage?: number
  against?: string
}

function percentage(text: string): number {
  if (/^\d+(\.\d+)?%?$/.test(text) && parseFloat(text) <= 100) return parseFloat(text)
  throw new InvalidArgumentError('It takes a percentage from 0 to 100.')
}

const refuse = (command: Command, { message, hint }: Problem): never =>
  command.error(`error: ${message}\n  hint: ${hint}`, { exitCode: 2 })

function readEarlier(file: string, command: Command): IndexFile {
  try {
    return readIndexFile(path.resolve(file))
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    return refuse(
      command,
      new Problem(error.message, '--against takes the lockstep.json of an earlier build'),
    )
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
    refuse(command, new Problem(`no folder "${dir}"`, 'name the folder that holds .vitepress'))
  const earlier = options.against === undefined ? undefined : readEarlier(options.against, command)
  const { checkSite } = await import('./check/check-site.ts')
  const report = await printingToStderr(() => checkSite(dir, { ...options, earlier }))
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
    .option('--against <file>', 'list what was added, changed and removed since this earlier lockstep.json')
    .action(run)
}
