import { copyFileSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import picomatch from 'picomatch'
import { readManifest } from '../project/manifest.ts'
import { isFile, isInside, relativePath } from '../project/paths.ts'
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

/** A `file:` dependency outside the repository is in no commit, so the copy gets the one that is there now. */
export function linkOutsideDependencies({ repository, top, counterpart }: Checkout, siteRoot: string): void {
  for (const folder of packagesAbove(siteRoot, top)) {
    const { dependencies, devDependencies } = readManifest(folder)
    for (const range of Object.values({ ...dependencies, ...devDependencies })) {
      const [, target] = /^(?:file:|link:|(?=\.\.\/))(.+)/.exec(range) ?? []
      const original = target && path.resolve(repository, path.relative(top, folder), target)
      if (!original || isInside(repository, original) || !existsSync(original)) continue
      const copy = counterpart(original)
      if (existsSync(copy)) continue
      mkdirSync(path.dirname(copy), { recursive: true })
      if (isFile(original)) copyFileSync(original, copy)
      else symlinkSync(original, copy, 'junction')
    }
  }
}
