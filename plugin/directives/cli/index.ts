import type { Directive } from '../../syntax/directive.ts'
import { argparse } from './argparse.ts'
import { autoprogram } from './autoprogram.ts'
import { commandsByGroup, commandsIndex } from './commands-index.ts'

export const cliDirectives = [autoprogram, argparse, commandsIndex, commandsByGroup] as Directive[]
