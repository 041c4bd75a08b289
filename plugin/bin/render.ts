import path from 'node:path'
import { Command } from 'commander'

async function run(dir: string, { out, verbose }: { out: string; verbose?: boolean }): Promise<void> {
  const { renderSite } = await import('./render/render-site.ts')
  if (!(await renderSite(dir, path.resolve(out), verbose))) process.exitCode = 1
}

export function renderCommand(): Command {
  return new Command('render')
    .summary('write the docs as plain Markdown')
    .description(
      'Write a site as Markdown files with relative links, to ship in a package or to give to another site generator.',
    )
    .argument('[dir]', 'the VitePress root', 'docs')
    .requiredOption(
      '-o, --out <dir>',
      'where to write; only files that an earlier run wrote are replaced or deleted',
    )
    .option('--verbose', 'list every diagnostic, however many of one kind there are')
    .action(run)
}
