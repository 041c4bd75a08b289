import { existsSync } from 'node:fs'
import path from 'node:path'
import { sourceFile } from '../../languages/typescript/package-entries.ts'
import { binsOf, readManifest, type Manifest } from '../../core/project/manifest.ts'
import { isFile, isInside } from '../../core/project/paths.ts'
import type { Project } from '../../core/project/project.ts'
import { repositoryOf } from '../../core/project/repository.ts'
import { readText } from '../../core/project/text-file.ts'
import { projectBins, projectTsconfig } from '../../core/process/bins.ts'
import { findRepository, git, isIgnored, matchingTags } from '../../core/git/git.ts'
import { managerOf, packagesAbove, type PackageManager } from '../../features/versions/package-manager.ts'
import { USUAL_TAGS } from '../../features/versions/tags.ts'
import { dependenciesOf } from './packages.ts'

/** One of the project's commands. */
export interface Bin {
  name: string
  /** The file that runs it. */
  file: string
  /** Whether `commands.bin` must name that file, because only a bundler knows that it is the source. */
  mapped: boolean
  /** Whether it runs only once the project has been built. */
  unbuilt: boolean
}

/** What `init` knows of the project in the current folder. */
export interface Survey {
  root: string
  name: string
  manifest: Manifest
  bins: Bin[]
  manager: PackageManager
  /** Whether a package.json names its version, for Corepack. */
  isManagerPinned: boolean
  /** The top of its repository, or its own folder if it is in none. */
  top: string
  /** The branch that the site is published from. */
  branch: string
  /** A pattern for the tags of its releases. */
  tags: string
  /** The web page of its repository. */
  homepage?: string
}

function importsBuildOutput(file: string): boolean {
  const imports = readText(file).matchAll(/['"]((?:\.\.?\/)+(?:dist|build|lib|out))['"/]/g)
  return [...imports].some(([, folder]) => !existsSync(path.resolve(file, '..', folder!)))
}

function findBins(project: Project, manifest: Manifest): Bin[] {
  const lookIn = { folder: project.root, tsconfig: projectTsconfig(project), exists: isFile }
  const own = [...projectBins(project)].filter(([name]) => Object.hasOwn(binsOf(manifest), name))
  return own.map(([name, file]) => {
    const declared = binsOf(manifest)[name]!
    const isOutput = /^(dist|build|out)\//.test(project.relative(file)) || !isFile(file)
    const source = isOutput ? sourceFile(lookIn, name, [declared]) : undefined
    if (source && source !== file && !source.endsWith('.d.ts'))
      return { name, file: source, mapped: true, unbuilt: false }
    return { name, file, mapped: false, unbuilt: isOutput ? !isFile(file) : importsBuildOutput(file) }
  })
}

/** The site's link to it needs an icon, which these two hosts have. */
export function homepageOf(manifest: Manifest): string | undefined {
  const home = repositoryOf(manifest)?.home.replace(/^https?:\/\/(?:www\.)?/, 'https://')
  return home && /^https:\/\/git(?:hub|lab)\.com\//.test(home) ? home : undefined
}

/** A repository that ignores the project, such as one of dotfiles, is not the project's. */
async function findTop(root: string): Promise<string | undefined> {
  const top = await findRepository(root).catch(() => undefined)
  if (!top || !isInside(top, root)) return undefined
  return top !== root && (await isIgnored(top, root)) ? undefined : top
}

async function findBranch(top: string): Promise<string> {
  const ask = (...args: string[]): Promise<string> => git(top, args).catch(() => '')
  const remote = await ask('symbolic-ref', '--short', 'refs/remotes/origin/HEAD')
  const usual = await ask('for-each-ref', '--format=%(refname:short)', 'refs/heads/main', 'refs/heads/master')
  return (
    remote.replace('origin/', '') || usual.split('\n')[0] || (await ask('branch', '--show-current')) || 'main'
  )
}

async function findTags(top: string, { name }: Manifest): Promise<string> {
  for (const pattern of [...(name ? [`${name}@*`] : []), USUAL_TAGS, '[0-9]*'])
    if ((await matchingTags(top, [pattern])).some((tag) => /\d/.test(tag))) return pattern
  return USUAL_TAGS
}

export async function surveyProject(project: Project): Promise<Survey> {
  const { root } = project
  const manifest = readManifest(root)
  const top = await findTop(root)
  return {
    root,
    name: manifest.name ?? path.basename(root),
    manifest,
    bins: findBins(project, manifest),
    manager: managerOf(root, top ?? root),
    isManagerPinned: packagesAbove(root, top ?? root).some(
      (folder) => 'packageManager' in readManifest(folder),
    ),
    top: top ?? root,
    branch: top ? await findBranch(top) : 'main',
    tags: top ? await findTags(top, manifest) : USUAL_TAGS,
    homepage: homepageOf(manifest),
  }
}

/** The package whose scripts run VitePress: the project, unless the site has a package of its own that holds it. */
export function toolingPackage(survey: Survey, siteRoot: string): Survey {
  const [root = survey.root] = packagesAbove(siteRoot, survey.root)
  if (root === survey.root || !('vitepress' in dependenciesOf(root))) return survey
  return { ...survey, root, manifest: readManifest(root), bins: [], manager: managerOf(root, survey.top) }
}
