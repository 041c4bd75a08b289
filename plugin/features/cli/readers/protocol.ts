// What Lockstep and a host, the child process that loads a program, tell each other. Both speak JSON in
// files, so that nothing that the program prints can be mistaken for it.
import type { Program } from '../model.ts'

/** The environment variable that holds the `HostRequest`. */
export const REQUEST_VARIABLE = 'LOCKSTEP_PROGRAM_REQUEST'

export interface HostRequest {
  file?: string
  /** In place of `file`: an npm package or a dotted Python name. */
  module?: string
  /** Evaluated among the module's names. Without it, the module is run as a program. */
  expression?: string
  /** The expression is a function that fills a new parser. */
  passParser?: boolean
  /** Only find out whether the module exists. */
  probe?: boolean
  /** For a parser that has no name of its own. */
  name: string
  root: string
  /** Where the host writes its `HostReply`. It writes none for a program that ends without parsing. */
  replyFile: string
  /** Where it lists the files that the program loads, one a line. A folder ends in a slash. */
  usedFile: string
}

export type HostReply =
  | { program: Program }
  /** There is no such module. */
  | { missing: true }
  /** The program threw this. */
  | { crash: string }
  | { problem: string; hint: string }
