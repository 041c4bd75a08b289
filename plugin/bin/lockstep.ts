#!/usr/bin/env node
import { CommanderError } from 'commander'
import { relativePath } from '../core/project/paths.ts'
import { Problem, messageOf } from '../core/project/problem.ts'
import { createProgram } from './program.ts'

const WRONG_CALL = 2

try {
  await createProgram().parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL
  } else {
    const { at, hint } = error instanceof Problem ? error : { at: undefined, hint: undefined }
    const place = at ? `${relativePath(process.cwd(), at.file)}:${at.line}: ` : ''
    console.error(`${place}error: ${messageOf(error)}${hint ? `\n  hint: ${hint}` : ''}`)
    process.exitCode = 1
  }
}
