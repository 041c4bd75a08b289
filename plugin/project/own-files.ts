import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { readManifest } from './manifest.ts'
import { findUp } from './paths.ts'

const self = fileURLToPath(import.meta.url)

/** A file of Lockstep itself, by its path in the source tree, such as `plugin/programs/read.py`. */
export function ownFile(name: string): string {
  // The built package mirrors the source, with .js in place of .ts.
  return path.resolve(self, '../../..', name.replace(/\.ts$/, path.extname(self)))
}

export const OWN_PACKAGE = 'vitepress-plugin-lockstep'

export const ownVersion = (): string => readManifest(path.dirname(findUp('package.json', self)!)).version!
