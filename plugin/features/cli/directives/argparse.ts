import { defineDirective } from '../../../core/directives/directive.ts'
import { documentTarget } from './document-program.ts'
import { programOptions } from './options.ts'

/** `::: argparse`: `autoprogram` with the defaults of sphinx-argparse. */
export const argparse = defineDirective({
  name: 'argparse',
  summary:
    'Documents the parser that its options name. It always shows groups, and heads a subcommand with its short name.',
  argumentName: 'TARGET',
  options: programOptions,
  run: (call) =>
    documentTarget(call, {
      groups: true,
      fullNames: call.project.options.programs?.fullSubcommandName ?? false,
    }),
})
