import type { Command } from 'commander'
import { withHint, type Problem } from '../core/project/problem.ts'

/** The exit status for wrong arguments, as against wrong docs. */
export const WRONG_CALL = 2

export const refuseCall = (command: Command, { message, hint }: Problem): never =>
  command.error(withHint(`error: ${message}`, hint), { exitCode: WRONG_CALL })
