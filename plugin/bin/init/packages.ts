// What a package.json depends on, and what of that is installed.
import path from 'node:path'
import { readManifest } from '../../core/project/manifest.ts'
import { findUp } from '../../core/project/paths.ts'

export function dependenciesOf(folder: string): Record<string, string> {
  const { dependencies, devDependencies } = readManifest(folder)
  return { ...dependencies, ...devDependencies }
}

/** The version of a package that code in `folder` would import. */
export function installedVersion(name: string, folder: string): string | undefined {
  const installed = findUp(path.join('node_modules', name), folder)
  return installed && readManifest(installed).version
}
