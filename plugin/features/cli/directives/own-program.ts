import type { Content } from '../../../core/content/nodes.ts'
import type { DirectiveCall } from '../../../core/directives/directive.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { Program } from '../public-model.ts'
import { FieldProblem } from '../readers/json/conform.ts'
import { describedProgram } from '../readers/json/described-program.ts'
import { programContent } from './document-program.ts'
import type { ProgramCall } from './options.ts'

/**
 * Shows a program as `autoprogram` does, with its entries, links and "Used in". Return the result from a
 * directive's `run`.
 *
 * @example
 * ```ts
 * const deploy = defineDirective({
 *   name: 'deploy-reference',
 *   run: (call) => documentProgram(call, { name: 'deploy', options: [{ names: ['--dry-run'] }] }),
 * })
 * ```
 *
 * @param call - What `run` was given. A Markdown body adds text and terms, as it does to `autoprogram`.
 * @param program - It is not changed.
 * @throws A {@link Problem} that names the field, if the program is malformed.
 */
export function documentProgram<Options>(call: DirectiveCall<Options>, program: Program): Content {
  if (typeof call?.markdown !== 'function')
    throw new Problem(
      'documentProgram was given no call',
      'write run: (call) => documentProgram(call, program)',
    )
  // The directive's options mean what its author chose, even one named `path`.
  const plain = { ...call, options: {}, body: call.bodyType === 'markdown' ? call.body : '' } as ProgramCall
  try {
    return programContent(plain, describedProgram(program), { groups: false, fullNames: true })
  } catch (error) {
    throw error instanceof FieldProblem
      ? new Problem(`in documentProgram, ${error.message}`, error.hint)
      : error
  }
}
