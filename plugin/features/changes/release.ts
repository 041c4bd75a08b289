// An earlier release: the files of a git ref in a temporary folder, as a project with today's settings.
import { copyFileSync, mkdirSync } from 'node:fs'
import path from 'node:path'
import { tempFolder } from '../../core/process/temp-folder.ts'
import { readManifest } from '../../core/project/manifest.ts'
import { documentsWorkspace } from '../../core/project/monorepo.ts'
import type { ProjectOptions } from '../../core/project/options.ts'
import { findUp, isFile, isFolder, isInside } from '../../core/project/paths.ts'
import { Problem, didYouMean } from '../../core/project/problem.ts'
import { openProject, type OpenProject, type Project } from '../../core/project/project.ts'
import { startWork } from '../../core/project/work.ts'
import { projectModules, projectPackages } from '../../languages/typescript/modules.ts'
import { entriesOf, entryFor, filesAt, stemOf } from '../../languages/typescript/package-entries.ts'
import { checkOut } from '../../core/git/checkout.ts'
import { commitOf, findRepository, git, realPath } from '../../core/git/git.ts'
import { pythonVariables, shareVirtualEnvironments } from '../../languages/python/checkout-environment.ts'
import { enableOwnBins, shareModules } from '../../core/git/shared-modules.ts'
import type { Gap } from './model.ts'

/** A ref that a repository has. */
export interface Revision {
  ref: string
  repository: string
  commit: string
}

export interface Release extends Revision {
  /** It runs no examples. */
  project: Project
  /** The same files as a project that does. */
  testedProject(): Project
  /** Today's modules that could not be found in it. */
  gaps: Gap[]
  /** Holds all its files. */
  folder: string
  /** Where a file of the working tree lies in the release, and the reverse. */
  inRelease(file: string): string
  inWorkingTree(file: string): string
  close(): void
}

async function missingRef(repository: string, ref: string): Promise<Problem> {
  const refs = await git(repository, ['for-each-ref', '--format=%(refname:short)'])
  const names = refs.split('\n').filter(Boolean)
  const remote = (await git(repository, ['remote'])).split('\n')[0] || 'origin'
  const near = names.includes(`${remote}/${ref}`)
    ? `did you mean "${remote}/${ref}"?`
    : didYouMean(ref, names)
  if ((await git(repository, ['rev-parse', '--is-shallow-repository'])) === 'true') {
    return new Problem(
      `this clone is shallow, and has no tag, branch or commit "${ref}"`,
      `fetch it with "git fetch --unshallow --tags ${remote} '+refs/heads/*:refs/remotes/${remote}/*'"; on GitHub, give actions/checkout "fetch-depth: 0"`,
    )
  }
  const fetch = `if it is on the remote, fetch it with "git fetch --tags ${remote}"`
  return new Problem(`git has no tag, branch or commit "${ref}"`, near ? `${near} Or, ${fetch}` : fetch)
}

/** Finds `ref` in the repository that holds `folder`, or throws a `Problem` that says how to fetch it. */
export async function findRevision(folder: string, ref: string): Promise<Revision> {
  const repository = await findRepository(folder).catch((error: unknown) => {
    if (!(error instanceof Problem && error.message.endsWith('not in a git repository'))) throw error
    throw new Problem(`cannot look up "${ref}": ${error.message}`, 'run this in a clone of the project')
  })
  const commit = ref.startsWith('-') ? undefined : await commitOf(repository, ref)
  if (!commit) throw await missingRef(repository, ref)
  return { ref, repository, commit }
}

/** Whether the manifests of a project offer an import name, even if its source cannot be found. */
function offers(project: Project, module: string): boolean {
  return [...projectPackages(startWork(project))].some(
    ([name, folder]) =>
      `${module}/`.startsWith(`${name}/`) &&
      !!entryFor(entriesOf(readManifest(folder)), `.${module.slice(name.length)}`),
  )
}

/** A release's modules are those of its own manifests, or else lie where today's do. */
function findModules(
  today: Project,
  bare: Project,
  ref: string,
): { modules?: Record<string, string>; gaps: Gap[] } {
  const own = projectModules(startWork(bare))
  const isConfigured = today.options.modules !== undefined
  const modules = new Map(isConfigured ? [] : own)
  const gaps: Gap[] = []
  for (const [name, file] of projectModules(startWork(today))) {
    if (modules.has(name) || !(isConfigured || own.size === 0 || offers(bare, name))) continue
    const same = path.resolve(bare.root, today.relative(file))
    const found = [same, ...filesAt(stemOf(same))].find(isFile) ?? own.get(name)
    if (found) modules.set(name, found)
    else gaps.push({ place: today.relative(file), message: `${ref} has no source for the module "${name}"` })
  }
  const isOwn = !isConfigured && modules.size === own.size
  return { modules: isOwn ? undefined : Object.fromEntries(modules), gaps }
}

/** Nothing is installed or built: the release uses the working tree's dependencies, and changes nothing there. */
export async function openRelease(today: Project, revision: Revision): Promise<Release> {
  const { ref, repository, commit } = revision
  const temp = tempFolder()
  const opened: OpenProject[] = []
  function close(): void {
    for (const project of opened) project.close()
    temp.remove()
  }
  try {
    const checkout = await checkOut(repository, commit, path.join(temp.path, 'source'))
    const inRelease = (file: string): string =>
      isInside(repository, file) ? checkout.counterpart(file) : file
    const inWorkingTree = (file: string): string =>
      isInside(checkout.top, file) ? path.join(repository, path.relative(checkout.top, file)) : file
    const root = inRelease(today.root)
    const [siteRoot, srcDir] = [inRelease(today.siteRoot), inRelease(today.srcDir)]
    // A package that only holds the site may be younger than the release.
    if (documentsWorkspace(today) && !isFile(path.join(root, 'package.json'))) {
      mkdirSync(root, { recursive: true })
      copyFileSync(path.join(today.root, 'package.json'), path.join(root, 'package.json'))
    }
    // A project that git does not hold would be compared with itself.
    if (!isFolder(root) || !isInside(checkout.top, realPath(root))) {
      const hint = 'name a ref that has it, or compare with the lockstep.json of that release'
      throw new Problem(
        `${ref} has no folder "${path.relative(repository, today.root)}", where the project is`,
        hint,
      )
    }
    mkdirSync(srcDir, { recursive: true })
    // To name the root would keep the workspace around it out.
    const isRootFound =
      today.options.root === undefined && findUp('package.json', siteRoot) === path.join(root, 'package.json')
    shareModules(checkout)
    enableOwnBins(checkout)
    shareVirtualEnvironments(checkout, siteRoot)
    const python = (await pythonVariables(checkout, siteRoot, path.join(temp.path, 'python'))) as Record<
      string,
      string
    >

    const { commands, tsconfig, doctest } = today.options
    const ifThere = (file?: string): string | undefined =>
      file && isFile(path.resolve(root, file)) ? file : undefined
    const common: ProjectOptions = {
      ...today.options,
      root: isRootFound ? undefined : root,
      tsconfig: ifThere(tsconfig),
      commands: { ...commands, env: { ...python, ...commands?.env } },
      source: false,
    }
    function open(options: ProjectOptions): Project {
      const setup = { ...today, siteRoot, srcDir, cacheDir: path.join(temp.path, 'cache'), log() {} }
      opened.push(
        openProject({ ...setup, mode: 'build', options: { ...common, doctest: false, ...options } }),
      )
      return opened.at(-1)!
    }
    const { modules, gaps } = findModules(today, open({ modules: undefined }), ref)
    const testedProject = (): Project =>
      open({ modules, doctest: { ...doctest, setup: ifThere((doctest || {}).setup) } })
    return {
      ...revision,
      project: open({ modules }),
      testedProject,
      gaps,
      folder: temp.path,
      inRelease,
      inWorkingTree,
      close,
    }
  } catch (error) {
    close()
    throw error
  }
}
