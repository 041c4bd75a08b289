import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { Command } from 'commander'
import { projectModules, resolveModule } from '../languages/typescript/modules.ts'
import type { ProjectOptions } from '../core/project/options.ts'
import { findUp, isFile, isFolder, relativePath } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import { openProject } from '../core/project/project.ts'
import { readText } from '../core/project/text-file.ts'
import { startWork } from '../core/project/work.ts'
import { withTempFolder } from '../core/process/temp-folder.ts'
import { planApiPages, type PlannedPage } from './apidoc-plan.ts'

interface ApidocOptions {
  out: string
  force?: boolean
  dryRun?: boolean
}

/** The site that the pages are for, whose options say what the modules are. With none, the defaults apply. */
async function siteAround(folder: string): Promise<{ siteRoot: string; options: ProjectOptions }> {
  const settings = findUp('.vitepress', folder)
  if (!settings) return { siteRoot: process.cwd(), options: {} }
  const { readSiteSettings } = await import('../vitepress/find-site.ts')
  const siteRoot = path.dirname(settings)
  return { siteRoot, options: (await readSiteSettings(siteRoot)).options ?? {} }
}

async function plan(name: string, folder: string): Promise<PlannedPage[]> {
  const site = await siteAround(folder)
  // A temporary cache, so that a dry run leaves nothing behind.
  return withTempFolder((cacheDir) => {
    const work = startWork(openProject({ ...site, srcDir: site.siteRoot, cacheDir, mode: 'check', log() {} }))
    const isPath = !projectModules(work).has(name) && isFile(name)
    const module = resolveModule(work, isPath ? path.resolve(name) : name, path.resolve('_'))
    // In a page, `../` starts at the page and not at the project's root.
    const written = module.name.startsWith('../') ? relativePath(folder, module.file) : module.name
    return planApiPages(work, module, written)
  })
}

/** Pages that an earlier run wrote for the same module, when it was split in another way. */
function leftovers(folder: string, pages: PlannedPage[]): string[] {
  const module = /^::: automodule `?(.*?)`?$/m.exec(pages[0]!.content)![1]
  const isEarlier = (file: string): boolean => {
    const target = /^(?:---\n.*\n---\n\n)?# .*\n\n::: auto(?:module|doc) `?(.*?)`?\n(?::.+\n)*$/.exec(
      readText(file),
    )?.[1]
    return target === module || !!target?.startsWith(`${module}:`)
  }
  return (isFolder(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.md') && !pages.some(({ file }) => file === name))
    .map((name) => path.join(folder, name))
    .filter((file) => isFile(file) && isEarlier(file))
}

async function run(name: string, { out, force, dryRun }: ApidocOptions): Promise<void> {
  const folder = path.resolve(out)
  if (isFile(folder)) throw new Problem(`"${out}" is a file`, 'name a folder for the pages with -o')
  const pages = await plan(name, folder)
  const shown = (file: string): string => relativePath(process.cwd(), file)
  let kept = 0

  for (const { file, content } of pages) {
    const target = path.join(folder, file)
    if (existsSync(target) && !force) {
      kept++
      console.log(`kept ${shown(target)}`)
      continue
    }
    if (!dryRun) {
      mkdirSync(folder, { recursive: true })
      writeFileSync(target, content)
    }
    console.log(`${dryRun ? 'would write' : 'wrote'} ${shown(target)}`)
  }
  if (kept > 0) console.log('add --force to overwrite the pages that exist')
  for (const file of leftovers(folder, pages))
    console.log(`${shown(file)} repeats these pages; you can remove it`)
}

export function apidocCommand(): Command {
  return new Command('apidoc')
    .summary('write the pages of an API reference')
    .description(
      'Write thin pages of directives for a module, and an index. ' +
        'They select by rule, so a new export appears without running this again.',
    )
    .argument('<module>', 'an import name, an installed package or a file')
    .requiredOption('-o, --out <dir>', 'the folder to write, such as docs/api')
    .option('-f, --force', 'overwrite pages that exist')
    .option('-n, --dry-run', 'list the pages and write nothing')
    .action(run)
}
