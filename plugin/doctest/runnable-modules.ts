// What the project's import names lead to when code runs. Declarations, which suit the reference, cannot run.
import { createRequire } from 'node:module'
import path from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import { projectModules } from '../api/modules.ts'
import { isDeclaration } from '../api/package-entries.ts'
import { readManifest } from '../project/manifest.ts'
import { findUp, isFile } from '../project/paths.ts'
import type { Tsconfig } from '../project/source-of.ts'
import type { Work } from '../project/work.ts'
import type { Step } from './protocol.ts'

/** The file that `name` would be if the package in `folder` were installed. Node itself follows `exports`. */
function asInstalled(name: string, folder: string): string | undefined {
  const { name: own, exports } = readManifest(folder)
  if (exports || !`${name}/`.startsWith(`${own}/`)) return undefined
  try {
    return createRequire(path.join(folder, 'package.json')).resolve(`./${name.slice(own!.length + 1)}`)
  } catch {
    return undefined
  }
}

function codeOf(name: string, declarations: string): string | undefined {
  const folder = path.dirname(findUp('package.json', declarations) ?? declarations)
  const { name: own, exports } = readManifest(folder)
  if (exports && `${name}/`.startsWith(`${own}/`)) return undefined
  return asInstalled(name, folder) ?? [declarations.replace(/\.d\.([cm]?)ts$/, '.$1js')].find(isFile)
}

/** Import name → file, for the modules and for the paths into the package, such as `my-lib/fp/map`, in `steps`. */
export function runnableModules(work: Work, steps: Step[], tsconfig?: Tsconfig): Record<string, string> {
  const aliases = tsconfig?.config.compilerOptions?.paths && createPathsMatcher(tsconfig)
  const paths = steps
    .flatMap(({ text }) => [...text.matchAll(/\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)/g)])
    .filter(([, name]) => !aliases || aliases(name!).length === 0)
    .map(([, name]) => [name!, asInstalled(name!, work.project.root)])
  const modules = [...projectModules(work)].map(([name, file]) => [
    name,
    isDeclaration(file) ? codeOf(name, file) : file,
  ])
  return Object.fromEntries([...paths, ...modules].filter(([, file]) => file))
}
