// In the dev server most edits touch only comments. Types cannot have changed then, so each symbol that took
// nothing from the edited files is as it was, and need not be read again.
import { ts } from 'ts-morph'
import type { ApiSymbol } from '../render/api/model.ts'
import type { Reader } from './reader.ts'

interface Reading {
  options: string
  files: readonly ts.SourceFile[]
  /** By first declaration, with the files whose comments and line numbers went into each. */
  symbols: Map<ts.Node, { symbol: ApiSymbol; sources: Set<ts.SourceFile> }>
}

const lastReadings = (): Map<string, Reading> => new Map()

const withoutComments = (file: ts.SourceFile): string =>
  ts.createPrinter({ removeComments: true }).printFile(file)

function hasSameCode(before: ts.SourceFile, after: ts.SourceFile): boolean {
  if (before === after) return true
  // In JavaScript, comments hold the types.
  const isTypeScript = before.fileName === after.fileName && /\.[cm]?tsx?$/.test(after.fileName)
  return isTypeScript && withoutComments(before) === withoutComments(after)
}

export type Reuse = (declaration: ts.Node, name: string, read: () => ApiSymbol) => ApiSymbol

/** Returns a function that reads a symbol of `module`, unless its last reading still holds. */
export function startReuse(reader: Reader, module: string): Reuse {
  const { project, program, sources } = reader
  if (project.mode !== 'dev') return (_, __, read) => read()
  const readings = project.service(lastReadings)
  const key = `${module}\n${reader.withInherited}`
  const last = readings.get(key)
  const files = program.getSourceFiles()
  const next: Reading = { options: JSON.stringify(program.getCompilerOptions()), files, symbols: new Map() }
  const holds =
    last?.options === next.options &&
    last.files.length === files.length &&
    files.every((file, index) => hasSameCode(last.files[index]!, file))
  const current = new Set(files)
  readings.set(key, next)

  return (declaration, name, read) => {
    let known = holds ? last.symbols.get(declaration) : undefined
    if (known?.symbol.name !== name || [...known.sources].some((file) => !current.has(file))) {
      sources.clear()
      known = { symbol: read(), sources: new Set(sources) }
    }
    next.symbols.set(declaration, known)
    // The caller adds relations and a namespace's exports.
    return { ...known.symbol, members: known.symbol.members.map((member) => ({ ...member })) }
  }
}
