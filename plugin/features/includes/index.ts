import type { Feature } from '../../core/feature.ts'
import { csvTable } from './csv-table.ts'
import { exactCodeBlock } from './exact-code.ts'
import { literalinclude } from './literalinclude.ts'

export const includes: Feature = { directives: [csvTable, literalinclude, exactCodeBlock] }
