import { Command } from 'commander'
import { maskCredentials } from '../core/project/credentials.ts'
import { ownVersion } from '../core/project/own-files.ts'
import { apidocCommand } from './apidoc.ts'
import { checkCommand } from './check.ts'
import { initCommand } from './init.ts'
import { renderCommand } from './render.ts'
import { syncCommand } from './sync.ts'
import { versionsCommand } from './versions.ts'

/** The `lockstep` command. It throws where commander would exit, so that its caller picks the status. */
export function createProgram(): Command {
  const program = new Command('lockstep')
    .description('Keeps VitePress docs in step with code.')
    .version(ownVersion())
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({ outputError: (text, write) => write(maskCredentials(text)) })
    .exitOverride()
  for (const command of [
    initCommand(),
    apidocCommand(),
    checkCommand(),
    renderCommand(),
    syncCommand(),
    versionsCommand(),
  ]) {
    program.addCommand(command.copyInheritedSettings(program))
  }
  return program
}
