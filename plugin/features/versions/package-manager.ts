import path from 'node:path'
import { readManifest } from '../../core/project/manifest.ts'
import { ancestors, isFile, isInside } from '../../core/project/paths.ts'

export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn' | 'bun'
  /** The command that installs exactly what its lockfile says, if it has one. */
  install: string[]
}

type Name = PackageManager['name']

const NPM_FLAGS = ['--include=dev', '--no-audit', '--no-fund']

/** In the order in which they are believed, where a package has several lockfiles and names no manager. */
const MANAGERS: Record<Name, { lockfiles: string[]; locked: string[]; unlocked: string[] }> = {
  pnpm: {
    lockfiles: ['pnpm-lock.yaml'],
    locked: ['install', '--frozen-lockfile'],
    unlocked: ['install', '--no-frozen-lockfile'],
  },
  // Later versions of Yarn take this flag too, as a name for --immutable.
  yarn: { lockfiles: ['yarn.lock'], locked: ['install', '--frozen-lockfile'], unlocked: ['install'] },
  npm: {
    lockfiles: ['package-lock.json', 'npm-shrinkwrap.json'],
    locked: ['ci', ...NPM_FLAGS],
    unlocked: ['install', ...NPM_FLAGS],
  },
  bun: {
    lockfiles: ['bun.lock', 'bun.lockb'],
    locked: ['install', '--frozen-lockfile'],
    unlocked: ['install'],
  },
}
const NAMES = Object.keys(MANAGERS) as Name[]

const hasLockfile = (folder: string, name: Name): boolean =>
  MANAGERS[name].lockfiles.some((file) => isFile(path.join(folder, file)))

function managerIn(folder: string, name: Name): PackageManager {
  return { name, install: [name, ...MANAGERS[name][hasLockfile(folder, name) ? 'locked' : 'unlocked']] }
}

function declaredIn(folder: string): Name | undefined {
  const { packageManager, devEngines } = readManifest(folder) as {
    packageManager?: unknown
    devEngines?: { packageManager?: { name?: string } | { name?: string }[] }
  }
  const allowed =
    typeof packageManager === 'string'
      ? [packageManager.split('@')[0]]
      : [devEngines?.packageManager ?? []].flat().map(({ name }) => name)
  const known = allowed.flatMap((name) => NAMES.filter((candidate) => candidate === name))
  return known.find((name) => hasLockfile(folder, name)) ?? known[0]
}

/** For a package that has no lockfile and names no manager. */
export const UNLOCKED: PackageManager = { name: 'npm', install: ['npm', ...MANAGERS.npm.unlocked] }

export const isLocked = (folder: string): boolean => NAMES.some((name) => hasLockfile(folder, name))

/** The manager that this very folder's package.json names, else the one whose lockfile is in it. */
export function chosenIn(folder: string): PackageManager | undefined {
  const name = declaredIn(folder) ?? NAMES.find((candidate) => hasLockfile(folder, candidate))
  return name && managerIn(folder, name)
}

/** The folders from `folder` up to `top` that hold a `package.json`, nearest first. */
export function packagesAbove(folder: string, top: string): string[] {
  return ancestors(folder).filter((above) => isInside(top, above) && isFile(path.join(above, 'package.json')))
}

/** The manager of a package, whose lockfile may be that of a workspace above it. */
export function managerOf(folder: string, top: string): PackageManager {
  const packages = packagesAbove(folder, top)
  return [...packages.filter(isLocked), ...packages].map(chosenIn).find(Boolean) ?? UNLOCKED
}
