// The file that holds the types of an installed package. Nothing here loads TypeScript.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { readManifest, type Manifest } from '../../core/project/manifest.ts'
import { ancestors, packageFolder } from '../../core/project/paths.ts'
import { entriesOf, entryFor, publishedFile, type Probe } from './package-entries.ts'
import { pnpFolder } from './plug-and-play.ts'

/** Where `typesVersions` sends a subpath, which is how packages with no `exports` place their types. */
function versionedTargets(manifest: Manifest, subpath: string): string[] {
  const { typesVersions = {} } = manifest as { typesVersions?: Record<string, Record<string, string[]>> }
  const [, paths = {}] = Object.entries(typesVersions).find(([range]) => /^[*>]/.test(range)) ?? []
  return subpath === '.' ? [] : (entryFor(new Map(Object.entries(paths)), subpath.slice(2))?.targets ?? [])
}

function fileIn(folder: string, subpath: string, exists: Probe): string | undefined {
  const manifest = readManifest(folder)
  const exported = entryFor(entriesOf(manifest), subpath)?.targets ?? []
  // Before `exports`, a subpath was a folder with a package.json of its own.
  const inner = path.join(folder, subpath)
  if (exported.length === 0 && subpath !== '.' && exists(path.join(inner, 'package.json')))
    return fileIn(inner, '.', exists)
  const targets = [...exported, ...versionedTargets(manifest, subpath), ...(subpath === '.' ? [] : [subpath])]
  return publishedFile(folder, targets, exists)
}

/** `from` are the folders to search upward from. */
export function installedFile(name: string, from: string[], exists: Probe): string | undefined {
  const find = (pack: string, subpath: string): string | undefined => {
    const folder = [
      ...from.flatMap((start) => pnpFolder(pack, path.join(start, 'package.json'), exists) ?? []),
      ...from.flatMap(ancestors).map((above) => path.join(above, 'node_modules', pack)),
    ].find((candidate) => exists(path.join(candidate, 'package.json')))
    return folder && fileIn(folder, subpath, exists)
  }
  if (name.startsWith('node:') && isBuiltin(name))
    return find('@types/node', `./${name.slice('node:'.length)}`)
  const [, pack, rest = ''] = /^((?:@[^/]+\/)?[^./@][^/]*)(\/.*)?$/.exec(name) ?? []
  if (!pack) return undefined
  const files = [pack, `@types/${pack.replace(/^@(.*)\//, '$1__')}`].map((it) => find(it, `.${rest}`))
  return files.find((file) => file && /\.[cm]?tsx?$/.test(file)) ?? files[0]
}

/** Import name → file, for each subpath that the installed package which holds `file` exports by name. */
export function modulesBeside(file: string, exists: Probe): Map<string, string> {
  const folder = packageFolder(file)
  const manifest = folder ? readManifest(folder) : {}
  return new Map(
    [...entriesOf(manifest)].flatMap(([subpath, targets]) => {
      const found = folder && !subpath.includes('*') && publishedFile(folder, targets, exists)
      return found ? [[path.posix.join(manifest.name ?? '', subpath), found] as const] : []
    }),
  )
}
