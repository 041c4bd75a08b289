// In the dev server most edits touch only comments. Types cannot have changed then, so each symbol that took
// nothing from the edited files is as it was, and need not be read again.
import type { Project } from '../../../core/project/project.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol } from '../model.ts'
import type { Reader } from './reader.ts'

interface Reading {
  options: string
  files: readonly ts.SourceFile[]
  /** By first declaration, with the files whose comments and line numbers went into each. */
  symbols: Map<ts.Node, { symbol: ApiSymbol; sources: Set<ts.SourceFile> }>
  callable: WeakMap<ts.Node, boolean>
}

const lastReadings = (): Map<string, Reading> => new Map()

const printed = new WeakMap<ts.SourceFile, string>()

function withoutComments(file: ts.SourceFile): string {
  if (!printed.has(file)) printed.set(file, ts.createPrinter({ removeComments: true }).printFile(file))
  return printed.get(file)!
}

function hasSameCode(before: ts.SourceFile, after: ts.SourceFile): boolean {
  if (before === after) return true
  // In JavaScript, comments hold the types.
  const isTypeScript = before.fileName === after.fileName && /\.[cm]?tsx?$/.test(after.fileName)
  return isTypeScript && withoutComments(before) === withoutComments(after)
}

export interface Reuse extends Pick<Reader, 'isCallable'> {
  /** Reads a symbol, unless its last reading still holds. `sources` fills up while `read` runs. */
  symbol(declaration: ts.Node, name: string, sources: Reader['sources'], read: () => ApiSymbol): ApiSymbol
}

/** `key` tells one module, read in one way, from the others. */
export function startReuse(project: Project, program: ts.Program, key: string): Reuse {
  if (project.mode !== 'dev')
    return { isCallable: (_, check) => check(), symbol: (_, __, ___, read) => read() }
  const readings = project.service(lastReadings)
  const files = program.getSourceFiles()
  const options = JSON.stringify(program.getCompilerOptions())
  const earlier = readings.get(key)
  const holds =
    earlier?.options === options &&
    earlier.files.length === files.length &&
    files.every((file, index) => hasSameCode(earlier.files[index]!, file))
  const last = holds ? earlier : undefined
  const next: Reading = { options, files, symbols: new Map(), callable: last?.callable ?? new WeakMap() }
  const current = new Set(files)
  readings.set(key, next)

  return {
    isCallable(declaration, check) {
      if (!next.callable.has(declaration)) next.callable.set(declaration, check())
      return next.callable.get(declaration)!
    },
    symbol(declaration, name, sources, read) {
      let known = last?.symbols.get(declaration)
      if (known?.symbol.name !== name || [...known.sources].some((file) => !current.has(file))) {
        sources.clear()
        known = { symbol: read(), sources: new Set(sources) }
      }
      next.symbols.set(declaration, known)
      // The caller adds inherited names and a namespace's exports.
      return { ...known.symbol, members: known.symbol.members.map((member) => ({ ...member })) }
    },
  }
}
