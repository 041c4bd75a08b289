import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { readManifest } from './manifest.ts'
import { findUp, isFile } from './paths.ts'
import { readText } from './text-file.ts'

const self = fileURLToPath(import.meta.url)

const packageRoot = path.dirname(findUp('package.json', self)!)
export const isBuilt = path.extname(self) === '.js'

/**
 * A file of Lockstep itself, by its path in the source tree. Name a script by one whole string in single quotes:
 * that is how the package's build knows to keep it.
 */
export const ownFile = (name: string): string =>
  isBuilt ? path.join(packageRoot, 'dist', name.replace(/\.ts$/, '.js')) : path.join(packageRoot, name)

export const OWN_PACKAGE = 'vitepress-plugin-lockstep'

export const ownVersion = (): string => readManifest(packageRoot).version!

/** The file in which the package's build leaves a digest of its source. */
export const BUILD_MARK = 'build-mark.txt'

/** Differs between any two builds of Lockstep that might give different results. */
export const ownBuild = (): string =>
  isFile(ownFile(BUILD_MARK)) ? readText(ownFile(BUILD_MARK)) : ownVersion()
