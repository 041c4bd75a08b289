import type { Feature } from '../../core/feature.ts'
import { argparse } from './directives/argparse.ts'
import { autoprogram } from './directives/autoprogram.ts'
import { commandsByGroup, commandsIndex } from './directives/commands-index.ts'

export const cli: Feature = { directives: [autoprogram, argparse, commandsIndex, commandsByGroup] }
