// The site's settings that give examples their globals.
import path from 'node:path'
import { isFile } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import type { Work } from '../../core/project/work.ts'

/** As in Vite, a string is an expression, and anything else a value. */
export function definesOf({ define = {} }: Project): Record<string, string> {
  const asExpression = (value: unknown): string =>
    typeof value === 'string' ? value : (JSON.stringify(value) ?? 'undefined')
  return Object.fromEntries(Object.entries(define).map(([name, value]) => [name, asExpression(value)]))
}

export function setupFile(work: Work): string | undefined {
  const { root, options } = work.project
  const { setup } = options.doctest || {}
  if (setup === undefined) return undefined
  const file = path.resolve(root, setup)
  work.watch(file)
  if (isFile(file)) return file
  throw new Problem(
    `option "doctest.setup" names no file: "${setup}"`,
    "its path starts at the project's root",
  )
}
