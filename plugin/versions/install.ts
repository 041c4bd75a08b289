import { copyFileSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { readManifest } from '../project/manifest.ts'
import { isFile, isFolder, isInside, relativePath } from '../project/paths.ts'
import type { Checkout } from './checkout.ts'
import { UNLOCKED, lockedBy, packagesAbove } from './package-manager.ts'

export interface Install {
  cwd: string
  command: string[]
}

function isWorkspaceOf(parent: string, folder: string): boolean {
  if (isFile(path.join(parent, 'pnpm-workspace.yaml'))) return true
  const { workspaces } = readManifest(parent)
  const globs = (Array.isArray(workspaces) ? workspaces : workspaces?.packages) ?? []
  return globs.some((glob) => picomatch.isMatch(relativePath(parent, folder), glob.replace(/\/$/, '')))
}

/** The installs that a site needs, outermost first: the docs may be a package of their own, or a workspace. */
export function installsFor(siteRoot: string, top: string): Install[] {
  const packages = packagesAbove(siteRoot, top).reverse()
  return packages.flatMap((cwd, depth) => {
    const covered = packages.slice(0, depth).some((parent) => isWorkspaceOf(parent, cwd))
    const manager = lockedBy(cwd) ?? (covered ? undefined : UNLOCKED)
    return manager ? [{ cwd, command: manager.install }] : []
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
