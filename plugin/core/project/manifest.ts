import { createRequire } from 'node:module'
import path from 'node:path'
import type * as Yaml from 'yaml'
import { isFile } from './paths.ts'
import { Problem, messageOf } from './problem.ts'
import { readText } from './text-file.ts'

/** The parts of a `package.json` that Lockstep reads. */
export interface Manifest {
  name?: string
  private?: boolean
  version?: string
  description?: string
  type?: string
  main?: string
  module?: string
  source?: string
  types?: string
  typings?: string
  exports?: unknown
  bin?: string | Record<string, string>
  scripts?: Record<string, string>
  workspaces?: string[] | { packages?: string[] }
  repository?: string | { url?: string; directory?: string }
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

/** The `package.json` in `folder`, or an empty one. */
export function readManifest(folder: string): Manifest {
  const file = path.join(folder, 'package.json')
  if (!isFile(file)) return {}
  const text = readText(file)
  try {
    return { ...(JSON.parse(text) as Manifest) }
  } catch (error) {
    const position = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? 0)
    const at = { file, line: text.slice(0, position).split('\n').length }
    // Node quotes the text around the fault, which may be part of a password.
    const cause = messageOf(error).replace(/, (?:\.{3})?".* is not valid JSON$/s, '')
    throw new Problem(`package.json is not valid JSON: ${cause}`, 'fix its syntax', at)
  }
}

/** The folder patterns in a `pnpm-workspace.yaml`. */
export function pnpmWorkspaces(file: string): string[] {
  // Most projects have no such file, and need not load the parser.
  const { parseDocument } = createRequire(import.meta.url)('yaml') as typeof Yaml
  const document = parseDocument(readText(file))
  const [error] = document.errors
  if (error) {
    const at = { file, line: error.linePos?.[0].line ?? 1 }
    // The lines after the first quote the file, which may hold a token.
    const cause = error.message.split('\n')[0]!.replace(/:$/, '')
    throw new Problem(`pnpm-workspace.yaml is not valid YAML: ${cause}`, 'fix its syntax', at)
  }
  const { packages } = (document.toJS() ?? {}) as { packages?: unknown }
  return Array.isArray(packages) ? packages.map(String) : []
}

/** Command name → path, whichever way the manifest writes its `bin`. */
export function binsOf({ name, bin }: Manifest): Record<string, string> {
  if (typeof bin !== 'string') return bin ?? {}
  return name ? { [name.replace(/^@[^/]+\//, '')]: bin } : {}
}
