import path from 'node:path'
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, visit } from 'jsonc-parser'
import { Problem } from '../../../../core/project/problem.ts'
import { readText } from '../../../../core/project/text-file.ts'
import type { Work } from '../../../../core/project/work.ts'
import type { Program } from '../../model.ts'
import { isManifestFile, programOfManifestFile } from '../oclif/manifest-file.ts'
import { FieldProblem, MOST_LEVELS } from './conform.ts'
import { describedProgram } from './described-program.ts'

const SYNTAX = { allowTrailingComma: true }

/** Refuses what a parser would pass over in silence, or overflow its stack with. */
function checkSyntax(text: string, file: string): void {
  const open: Set<string>[] = []
  function refuse(fault: string, hint: string, line: number, column: number): never {
    const message = `${path.basename(file)} ${fault} at column ${column + 1}`
    throw new Problem(message, hint, { file, line: line + 1 })
  }
  function begin(_offset: number, _length: number, line: number, column: number): void {
    if (open.push(new Set()) > MOST_LEVELS)
      refuse(
        `is more than ${MOST_LEVELS} levels deep`,
        'describe the deepest subcommands apart',
        line,
        column,
      )
  }
  const end = (): void => void open.pop()
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, _length, line, column) {
        if (open.at(-1)!.has(key)) refuse(`repeats the field "${key}"`, 'keep one of them', line, column)
        open.at(-1)!.add(key)
      },
      onError(code, _offset, _length, line, column) {
        const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&')
        const hint = 'fix its syntax; it holds one object, such as { "name": "tool" }'
        refuse(`is not valid JSON: ${fault.toLowerCase()}`, hint, line, column)
      },
    },
    SYNTAX,
  )
}

/** The program that a JSON file describes: in the shape of the public model, or as oclif's manifest. */
export function readJsonProgram(work: Work, file: string): Program {
  work.watch(file)
  const text = readText(file)
  checkSyntax(text, file)
  const tree = parseTree(text, [], SYNTAX)!
  try {
    const value: unknown = getNodeValue(tree)
    return isManifestFile(file) ? programOfManifestFile(work, file, value) : describedProgram(value)
  } catch (error) {
    if (!(error instanceof FieldProblem)) throw error
    // A field that is missing is reported at the object that lacks it.
    const node =
      findNodeAtLocation(tree, [...error.path]) ?? findNodeAtLocation(tree, error.path.slice(0, -1))
    const line = text.slice(0, node?.offset ?? 0).split('\n').length
    throw new Problem(`in ${path.basename(file)}, ${error.message}`, error.hint, { file, line })
  }
}
