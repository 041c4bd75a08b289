import { lstatSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { isFile, isFolder } from '../../core/project/paths.ts'
import { readText } from '../../core/project/text-file.ts'

/** What the VitePress root holds before `init`. It is read as text: VitePress may not be installed yet. */
export interface ExistingSite {
  root: string
  srcDir: string
  config?: string
  hasPlugin: boolean
  theme: 'none' | 'lockstep' | 'other'
  /** Path from `srcDir` → Markdown. */
  pages: Map<string, string>
  /** The pages that are symbolic links, as MkDocs sites have to a README. VitePress cannot build them. */
  links: string[]
  /** With no config and no home page, Markdown files are notes that were not written for VitePress. */
  isSite: boolean
}

/** In the order in which VitePress looks. */
const CONFIG_FILES = ['js', 'ts', 'mjs', 'mts'].flatMap((end) => [`config/index.${end}`, `config.${end}`])

function readAll(folder: string, pattern: string, ignore: string[] = []): Map<string, string> {
  const files = isFolder(folder)
    ? globSync(pattern, { cwd: folder, ignore: ['**/node_modules', ...ignore] })
    : []
  return new Map(files.sort().map((file) => [file, readText(path.join(folder, file))]))
}

export function readExistingSite(root: string): ExistingSite {
  const own = path.join(root, '.vitepress')
  const scripts = '**/*.{js,ts,mjs,mts}'
  const settings = [...readAll(own, scripts, ['cache', 'dist', 'theme']).values()]
    .join('\n')
    .replace(/^\s*\/\/.*/gm, '')
  const theme = [...readAll(path.join(own, 'theme'), scripts).values()].join('\n')
  const config = CONFIG_FILES.map((name) => path.join(own, name)).find(isFile)
  const srcDir = path.resolve(root, /\bsrcDir['"]?\s*:\s*(['"`])(.+?)\1/.exec(settings)?.[2] ?? '.')
  const pages = readAll(srcDir, '**/*.md', ['**/dist'])
  return {
    root,
    srcDir,
    config,
    hasPlugin: settings.includes(OWN_PACKAGE) || /\blockstep\(/.test(settings),
    theme: !isFolder(path.join(own, 'theme')) ? 'none' : theme.includes(OWN_PACKAGE) ? 'lockstep' : 'other',
    pages,
    links: [...pages.keys()].filter((page) => lstatSync(path.join(srcDir, page)).isSymbolicLink()),
    isSite: config !== undefined || pages.has('index.md'),
  }
}
