import type { Feature } from '../../core/feature.ts'
import { outputDirectives } from './directives.ts'

export const output: Feature = { directives: outputDirectives }
