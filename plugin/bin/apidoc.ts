import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { Command, Option } from 'commander'
import { withTempFolder } from '../core/process/temp-folder.ts'
import type { ProjectOptions } from '../core/project/options.ts'
import { findUp, isFile, isFolder, isInside, relativePath } from '../core/project/paths.ts'
import { Problem, didYouMean, listOf } from '../core/project/problem.ts'
import { openProject } from '../core/project/project.ts'
import { readText } from '../core/project/text-file.ts'
import { startWork, type Work } from '../core/project/work.ts'
import type { PlannedPage } from '../features/api/pages/page-text.ts'
import { publicModules } from '../features/api/pages/public-modules.ts'
import { packagesOf, readPackage } from '../features/api/python/reader.ts'
import { UnknownName } from '../features/api/reader.ts'
import { projectModules, resolveModule, type Module } from '../languages/typescript/modules.ts'
import { planApiPages } from '../features/api/pages/kind-pages.ts'
import { planPythonPages, withPythonPages } from '../features/api/pages/python-pages.ts'
import { settingsName, startReference } from './apidoc-settings.ts'

interface ApidocOptions {
  out: string
  pages: 'kind' | 'symbol' | 'subject'
  language?: 'typescript' | 'python'
  flatten?: boolean
  locale?: string[]
  force?: boolean
  dryRun?: boolean
}

interface Site {
  siteRoot: string
  srcDir: string
  options: ProjectOptions
  /** Absent if there is no site. */
  locales?: string[]
}

const shown = (file: string): string => relativePath(process.cwd(), file)

/** The site that the pages are for, whose options say what the modules are. With none, the defaults apply. */
async function siteAround(folder: string): Promise<Site> {
  const settings = findUp('.vitepress', folder)
  if (!settings) return { siteRoot: process.cwd(), srcDir: process.cwd(), options: {} }
  const { readSiteSettings } = await import('../vitepress/find-site.ts')
  const siteRoot = path.dirname(settings)
  const { config, options = {} } = await readSiteSettings(siteRoot)
  const locales = Object.keys(config.site.locales ?? {}).filter((key) => key !== 'root')
  return { siteRoot, srcDir: path.resolve(config.srcDir), options, locales }
}

function checkPlace({ srcDir, locales }: Site, folder: string, options: ApidocOptions): void {
  const { out, pages, flatten, locale = [] } = options
  if (flatten && pages !== 'symbol')
    throw new Problem('--flatten names the pages of symbols', 'add --pages symbol')
  if (pages === 'kind' && locale.length === 0) return
  if (!locales) throw new Problem(`"${out}" is in no VitePress site`, 'run "lockstep init" first, or fix -o')
  if (!isInside(srcDir, folder))
    throw new Problem(`"${out}" is outside the site's pages`, `name a folder in "${shown(srcDir)}"`)
  for (const name of locale.filter((it) => !locales.includes(it))) {
    const hint = locales.length > 0 ? `it has ${listOf(locales, 'and')}` : 'add it to "locales" in the config'
    throw new Problem(`the site has no locale "${name}"`, didYouMean(name, locales) ?? hint)
  }
}

/** A name that is no JavaScript module or file is tried as Python. */
async function modulesNamed(
  work: Work,
  names: string[],
  language: ApidocOptions['language'],
): Promise<{ modules: Module[]; packages: string[] }> {
  const modules = names.length === 0 && language !== 'python' ? publicModules(work) : []
  const packages = names.length === 0 && language !== 'typescript' ? packagesOf(work) : []
  for (const name of names) {
    const isPath = !projectModules(work).has(name) && isFile(name)
    try {
      if (language === 'python') packages.push(name)
      else modules.push(resolveModule(work, isPath ? path.resolve(name) : name, path.resolve('_')))
    } catch (error) {
      if (language || !(error instanceof Problem)) throw error
      await readPackage(work, name).catch((other: unknown) => {
        throw other instanceof UnknownName && !other.isLikely ? error : other
      })
      packages.push(name)
    }
  }
  if (modules.length + packages.length > 0) return { modules, packages }
  throw new Problem('package.json leads to no module', 'name one: lockstep apidoc src/index.ts')
}

async function pythonPages(work: Work, packages: string[]): Promise<PlannedPage[]> {
  if (packages.length === 0) return []
  const { pages, problems } = await planPythonPages(work, packages)
  for (const { message, hint } of problems) console.error(`no page, since ${message}\n  ${hint}`)
  if (problems.length > 0) process.exitCode = 1
  return pages
}

/** Pages that an earlier run wrote for the same module, when it was split in another way. */
function leftovers(folder: string, pages: PlannedPage[]): string[] {
  const modules = pages.flatMap(({ content }) => /^::: automodule `?(.*?)`?$/m.exec(content)?.[1] ?? [])
  const isEarlier = (file: string): boolean => {
    const target = /^(?:---\n(?:.+\n)+?---\n\n)?# .*\n\n::: auto(?:module|doc) `?(.*?)`?\n(?::.+\n)*$/.exec(
      readText(file),
    )?.[1]
    return modules.some((module) => target === module || target?.startsWith(`${module}:`))
  }
  const planned = new Set(pages.map(({ file }) => path.join(folder, file)))
  return [...new Set([folder, ...[...planned].map((file) => path.dirname(file))])]
    .flatMap((each) => (isFolder(each) ? readdirSync(each) : []).map((name) => path.join(each, name)))
    .filter((file) => file.endsWith('.md') && !planned.has(file) && isFile(file) && isEarlier(file))
}

function writeByKind(folder: string, pages: PlannedPage[], { force, dryRun }: ApidocOptions): void {
  let kept = 0
  for (const { file, content } of pages) {
    const target = path.join(folder, file)
    if (existsSync(target) && !force) {
      kept++
      console.log(`kept ${shown(target)}`)
      continue
    }
    if (!dryRun) {
      mkdirSync(path.dirname(target), { recursive: true })
      writeFileSync(target, content)
    }
    console.log(`${dryRun ? 'would write' : 'wrote'} ${shown(target)}`)
  }
  if (kept > 0) console.log('add --force to overwrite the pages that exist')
  for (const file of leftovers(folder, pages))
    console.log(`${shown(file)} repeats these pages; you can remove it`)
}

async function run(names: string[], options: ApidocOptions): Promise<void> {
  const { out, pages, flatten, locale: locales } = options
  const folder = path.resolve(out)
  if (isFile(folder)) throw new Problem(`"${out}" is a file`, 'name a folder for the pages with -o')
  const site = await siteAround(folder)
  checkPlace(site, folder, options)
  const inDocs = relativePath(site.srcDir, folder) || '.'

  // A temporary cache, so that a dry run leaves nothing behind.
  await withTempFolder(async (cacheDir) => {
    const work = startWork(openProject({ ...site, cacheDir, mode: 'check', log() {} }))
    // Python's modules are laid out by kind alone, so another layout takes them only if they are named.
    const language = options.language ?? (pages !== 'kind' && names.length === 0 ? 'typescript' : undefined)
    const { modules, packages } = await modulesNamed(work, names, language)
    if (pages !== 'kind' && packages.length > 0)
      throw new Problem(
        `--pages ${pages} cannot lay out the Python module "${packages[0]}"`,
        'leave out --pages',
      )
    if (pages === 'kind') {
      const python = await pythonPages(work, packages)
      for (const each of [folder, ...(locales ?? []).map((locale) => path.join(site.srcDir, locale, inDocs))])
        writeByKind(
          each,
          withPythonPages(modules.length > 0 ? await planApiPages(work, modules, each) : [], python),
          options,
        )
      return
    }
    const settings = {
      pages,
      modules: names.length > 0 ? modules.map((module) => settingsName(work, module)) : undefined,
      locales,
      typedoc: flatten ? { flattenOutputFiles: true } : undefined,
    }
    console.log((await startReference(work, inDocs, settings, options)).join('\n'))
  })
}

export function apidocCommand(): Command {
  const layout = new Option(
    '-p, --pages <layout>',
    'a page for each kind of export, each symbol or each subject',
  )
  return new Command('apidoc')
    .summary('write the pages of an API reference')
    .description(
      "Write the reference of the project's modules, and an index. " +
        'A new export appears without running this again.',
    )
    .argument(
      '[modules...]',
      'import names, installed packages, files or Python packages; by default, all public modules',
    )
    .requiredOption('-o, --out <dir>', 'the folder to write, such as docs/api')
    .addOption(layout.choices(['kind', 'symbol', 'subject']).default('kind'))
    .addOption(
      new Option('--language <name>', 'take the modules of one language only').choices([
        'typescript',
        'python',
      ]),
    )
    .option(
      '--flatten',
      "with --pages symbol, names such as Interface.Options, as TypeDoc's flattenOutputFiles",
    )
    .option(
      '--locale <key>',
      'also write the pages for this locale; can be repeated',
      (key, keys: string[] = []) => [...keys, key],
    )
    .option('-f, --force', 'overwrite pages or settings that exist')
    .option('-n, --dry-run', 'list the pages and write nothing')
    .action(run)
}
