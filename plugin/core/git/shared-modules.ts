// `--no-install`. One link to the whole of node_modules would be wrong twice: tools would write their caches
// into the working tree, and a workspace's link would lead to today's source instead of the version's.
import { chmodSync, copyFileSync, existsSync, mkdirSync } from 'node:fs'
import { readdirSync, readlinkSync, realpathSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { ancestors, isFile, isFolder, isInside, relativePath } from '../project/paths.ts'
import type { Checkout } from './checkout.ts'

const CACHES = /^\.(cache|tmp|temp|vite.*)$/

/** The version's own copy of a package that lives in the repository; any other stays where it is. */
function packageFor({ repository, counterpart }: Checkout, installed: string): string {
  const real = realpathSync.native(installed)
  const isOwn =
    isInside(repository, real) && !relativePath(repository, real).split('/').includes('node_modules')
  return isOwn && isFile(path.join(counterpart(real), 'package.json')) ? counterpart(real) : real
}

function shareFolder(checkout: Checkout, from: string): void {
  const to = checkout.counterpart(from)
  mkdirSync(to, { recursive: true })
  const taken = new Set(readdirSync(to))
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)]
    if (CACHES.test(entry.name) || taken.has(entry.name)) continue
    if (isFolder(source) && (entry.name === '.bin' || entry.name.startsWith('@')))
      shareFolder(checkout, source)
    else if (isFolder(source)) symlinkSync(packageFor(checkout, source), target, 'junction')
    // A bin's link is relative, so the same text leads through the links made here.
    else if (entry.isSymbolicLink() && path.basename(from) === '.bin')
      symlinkSync(readlinkSync(source), target)
    else if (isFile(source)) copyFileSync(source, target)
  }
}

function moduleFolders({ repository, top }: Checkout): string[] {
  const packages = globSync('**/package.json', { cwd: top, ignore: ['**/node_modules/**'] })
  const folders = [...ancestors(repository), ...packages.map((file) => path.join(repository, file, '..'))]
  return [...new Set(folders)].map((folder) => path.join(folder, 'node_modules')).filter(isFolder)
}

/** Gives the copy a `node_modules` of links wherever the working tree has one. */
export function shareModules(checkout: Checkout): void {
  for (const folder of moduleFolders(checkout)) shareFolder(checkout, folder)
}

/** Makes the bins of the version's own workspaces executable, as an install would have. */
export function enableOwnBins(checkout: Checkout): void {
  const folders = moduleFolders(checkout).map((folder) => path.join(checkout.counterpart(folder), '.bin'))
  for (const folder of folders.filter(isFolder)) {
    const bins = readdirSync(folder).map((name) => path.join(folder, name))
    for (const bin of bins.filter((file) => existsSync(file)))
      if (isInside(checkout.top, realpathSync(bin))) chmodSync(bin, 0o755)
  }
}
