import path from 'node:path'
import { ancestors, isFile, isInside } from '../project/paths.ts'

export interface PackageManager {
  name: 'npm' | 'pnpm' | 'yarn' | 'bun'
  /** The command that installs exactly what the lockfile says. */
  install: string[]
}

const LOCKFILES: [file: string, manager: PackageManager][] = [
  ['pnpm-lock.yaml', { name: 'pnpm', install: ['pnpm', 'install', '--frozen-lockfile'] }],
  // Later versions of Yarn take this flag too, as a name for --immutable.
  ['yarn.lock', { name: 'yarn', install: ['yarn', 'install', '--frozen-lockfile'] }],
  ...['package-lock.json', 'npm-shrinkwrap.json'].map((file): [string, PackageManager] => [
    file,
    { name: 'npm', install: ['npm', 'ci', '--include=dev', '--no-audit', '--no-fund'] },
  ]),
  ...['bun.lock', 'bun.lockb'].map((file): [string, PackageManager] => [
    file,
    { name: 'bun', install: ['bun', 'install', '--frozen-lockfile'] },
  ]),
]

/** For a package with no lockfile. */
export const UNLOCKED: PackageManager = {
  name: 'npm',
  install: ['npm', 'install', '--include=dev', '--no-audit', '--no-fund'],
}

/** The manager whose lockfile is in this very folder. */
export function lockedBy(folder: string): PackageManager | undefined {
  return LOCKFILES.find(([file]) => isFile(path.join(folder, file)))?.[1]
}

/** The folders from `folder` up to `top` that hold a `package.json`, nearest first. */
export function packagesAbove(folder: string, top: string): string[] {
  return ancestors(folder).filter((above) => isInside(top, above) && isFile(path.join(above, 'package.json')))
}

/** The manager of a package, whose lockfile may be that of a workspace above it. */
export function managerOf(folder: string, top: string): PackageManager {
  return packagesAbove(folder, top).map(lockedBy).find(Boolean) ?? UNLOCKED
}
