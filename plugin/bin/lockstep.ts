#!/usr/bin/env node
import { CommanderError } from 'commander'
import { relativePath } from '../core/project/paths.ts'
import { Problem, messageOf, withHint } from '../core/project/problem.ts'
import { createProgram } from './program.ts'
import { WRONG_CALL } from './wrong-call.ts'

try {
  await createProgram().parseAsync()
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL
  } else {
    const { at, hint } = error instanceof Problem ? error : { at: undefined, hint: undefined }
    const place = at ? `${relativePath(process.cwd(), at.file)}:${at.line}: ` : ''
    console.error(withHint(`${place}error: ${messageOf(error)}`, hint))
    process.exitCode = 1
  }
}
