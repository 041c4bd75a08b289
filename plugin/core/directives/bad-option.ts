import { Problem } from '../project/problem.ts'
import type { DirectiveCall } from './directive.ts'

/** The error for a value that a directive cannot use, at the line of its option. */
export const badOption = <Options>(
  { options, optionAt }: Pick<DirectiveCall<Options>, 'options' | 'optionAt'>,
  name: keyof Options & string,
  hint: string,
): Problem => new Problem(`option :${name}: cannot be "${String(options[name])}"`, hint, optionAt(name))
