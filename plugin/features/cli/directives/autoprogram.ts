import { defineDirective } from '../../../core/directives/directive.ts'
import { documentTarget } from './document-program.ts'
import { programOptions } from './options.ts'

/** `::: autoprogram`: a program's reference, from its parser. */
export const autoprogram = defineDirective({
  name: 'autoprogram',
  summary:
    'Documents a program from its parser: a `FILE:EXPR`, a `MODULE:EXPR`, or an unmodified program; or from a `.json` file.',
  argumentName: 'TARGET',
  options: programOptions,
  run: (call) => documentTarget(call, { groups: false, fullNames: true }),
})
