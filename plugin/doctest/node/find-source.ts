// Which of the project's files an import names, where Node and tsx would not know or would be wrong.
import path from 'node:path'
import { createPathsMatcher } from 'get-tsconfig'
import { filesAt, isCode, isDeclaration, stemOf } from '../../api/package-entries.ts'
import { isFile } from '../../project/paths.ts'
import type { Request } from '../protocol.ts'
import { tsconfigFor } from '../tsconfig-for.ts'

export type SourceSettings = Pick<Request, 'modules' | 'hasOneTsconfig'>

const matchers = new Map<string, ReturnType<typeof createPathsMatcher>>()

/** tsx knows one tsconfig, but each package of a workspace has `paths` of its own. */
function aliasedFile(name: string, importer: string): string | undefined {
  if (/^[./]|^\w+:/.test(name) || !isCode(importer) || importer.includes('node_modules')) return undefined
  const folder = path.dirname(importer)
  if (!matchers.has(folder)) {
    const tsconfig = tsconfigFor(importer)
    const isKnown = !tsconfig || tsconfig.path === process.env.TSX_TSCONFIG_PATH
    matchers.set(folder, isKnown ? null : createPathsMatcher(tsconfig))
  }
  return (matchers.get(folder)?.(name) ?? [])
    .flatMap((file) => [file, ...filesAt(stemOf(file))])
    .find((file) => !isDeclaration(file) && isFile(file))
}

export function findSource(settings: SourceSettings, name: string, importer?: string): string | undefined {
  if (Object.hasOwn(settings.modules, name)) return settings.modules[name]
  return importer && !settings.hasOneTsconfig ? aliasedFile(name, importer) : undefined
}
