import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { readManifest } from './manifest.ts'
import { findUp, isFile } from './paths.ts'
import { readText } from './text-file.ts'

const self = fileURLToPath(import.meta.url)

/** A file of Lockstep itself, by its path in the source tree, such as `plugin/bin/lockstep.ts`. */
export function ownFile(name: string): string {
  // The built package mirrors the source, with .js in place of .ts.
  return path.resolve(self, '../../../..', name.replace(/\.ts$/, path.extname(self)))
}

export const OWN_PACKAGE = 'vitepress-plugin-lockstep'

export const ownVersion = (): string => readManifest(path.dirname(findUp('package.json', self)!)).version!

/** The file in which the package's build leaves a digest of its source. */
export const BUILD_MARK = 'build-mark.txt'

/** Differs between any two builds of Lockstep that might give different results. */
export const ownBuild = (): string =>
  isFile(ownFile(BUILD_MARK)) ? readText(ownFile(BUILD_MARK)) : ownVersion()
