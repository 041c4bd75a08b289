import { copyFileSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { pnpmWorkspaces, readManifest } from '../../core/project/manifest.ts'
import { isFile, isFolder, isInside, relativePath } from '../../core/project/paths.ts'
import type { Checkout } from '../../core/git/checkout.ts'
import { UNLOCKED, chosenIn, isLocked, packagesAbove } from './package-manager.ts'

export interface Install {
  cwd: string
  command: string[]
}

const hasPnpmWorkspace = (folder: string): boolean => isFile(path.join(folder, 'pnpm-workspace.yaml'))

function workspacePatterns(folder: string): string[] {
  // pnpm reads its own file alone, which may hold nothing but settings.
  if (hasPnpmWorkspace(folder) && (chosenIn(folder)?.name ?? 'pnpm') === 'pnpm')
    return pnpmWorkspaces(path.join(folder, 'pnpm-workspace.yaml'))
  const { workspaces } = readManifest(folder)
  return (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? []
}

function isWorkspaceOf(parent: string, folder: string): boolean {
  // Matched as the managers do, by the manifest, so that `docs/**` takes in `docs` itself.
  const matches = (glob: string): boolean =>
    picomatch.isMatch(`${relativePath(parent, folder)}/package.json`, path.posix.join(glob, 'package.json'))
  const globs = workspacePatterns(parent)
  return (
    globs.some((glob) => !glob.startsWith('!') && matches(glob)) &&
    !globs.some((glob) => glob.startsWith('!') && matches(glob.slice(1)))
  )
}

/** The installs that a site needs, outermost first: the docs may be a package of their own, or a workspace. */
export function installsFor(siteRoot: string, top: string): Install[] {
  const packages = packagesAbove(siteRoot, top).reverse()
  return packages.flatMap((cwd, depth) => {
    const parents = packages.slice(0, depth)
    const covered = parents.some((parent) => isWorkspaceOf(parent, cwd))
    if (covered && !isLocked(cwd)) return []
    const { name, install } = chosenIn(cwd) ?? UNLOCKED
    // Anywhere below a workspace file, pnpm would install that workspace and not the folder that it is run in.
    const standsApart =
      name === 'pnpm' && !covered && !hasPnpmWorkspace(cwd) && parents.some(hasPnpmWorkspace)
    return [{ cwd, command: standsApart ? [...install, '--ignore-workspace'] : install }]
  })
}

/** A `file:` dependency that is in no commit, such as a packed tarball, is taken as it is now. */
export function supplyLocalDependencies({ repository, top, counterpart }: Checkout, siteRoot: string): void {
  for (const folder of packagesAbove(siteRoot, top)) {
    const { dependencies, devDependencies } = readManifest(folder)
    for (const range of Object.values({ ...dependencies, ...devDependencies })) {
      const [, target] = /^(?:file:|link:|(?=\.\.\/))(.+)/.exec(range) ?? []
      const original = target && path.resolve(repository, path.relative(top, folder), target)
      // An install would write into a linked folder, which must not be one of the working tree's.
      if (!original || !(isFile(original) || (isFolder(original) && !isInside(repository, original))))
        continue
      const copy = counterpart(original)
      if (existsSync(copy)) continue
      mkdirSync(path.dirname(copy), { recursive: true })
      if (isFile(original)) copyFileSync(original, copy)
      else symlinkSync(original, copy, 'junction')
    }
  }
}
