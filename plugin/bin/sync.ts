import { Command, InvalidArgumentError } from 'commander'
import type { SyncOptions } from './sync/sync-files.ts'

function siteUrl(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text
  throw new InvalidArgumentError('It takes a URL such as https://example.com/docs/.')
}

async function run(files: string[], options: SyncOptions): Promise<void> {
  const { syncFiles } = await import('./sync/sync-files.ts')
  if (!(await syncFiles(files.length > 0 ? files : ['README.md'], options))) process.exitCode = 1
}

export function syncCommand(): Command {
  return new Command('sync')
    .summary('fill the marked regions of a README')
    .description(
      'Fill each region from <!-- lockstep: DIRECTIVE --> to <!-- /lockstep --> with what the directive shows, and test the fences.',
    )
    .argument('[files...]', 'Markdown files; README.md if none is named')
    .option('--check', 'write nothing, print the difference, and exit with 1 if a file is stale')
    .option('--docs <dir>', 'the VitePress root whose options and entries to use; docs if there is one')
    .option('--site-url <url>', 'where that site is published, for links to it', siteUrl)
    .option('--strict', 'fail on warnings too')
    .action(run)
}
