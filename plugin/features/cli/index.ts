import type { Directive } from '../../core/directives/directive.ts'
import { argparse } from './directives/argparse.ts'
import { autoprogram } from './directives/autoprogram.ts'
import { commandsByGroup, commandsIndex } from './directives/commands-index.ts'

export const cliDirectives = [autoprogram, argparse, commandsIndex, commandsByGroup] as Directive[]
