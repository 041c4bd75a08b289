import { defineDirective } from '../../../core/directives/directive.ts'
import { documentProgram } from './document-program.ts'
import { programOptions } from './options.ts'

/** `::: autoprogram`: a program's reference, from its parser. */
export const autoprogram = defineDirective({
  name: 'autoprogram',
  summary: 'Documents a program from its parser: a `FILE:EXPR`, a `MODULE:EXPR`, or an unmodified program.',
  argumentName: 'TARGET',
  options: programOptions,
  run: (call) => documentProgram(call, { groups: false, fullNames: true }),
})
