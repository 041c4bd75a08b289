// What a change to a command or a parameter is judged by.
import type { Contract } from '../../core/links/contract.ts'
import type { Command, Parameter } from './model.ts'

export function commandContract({ name, aliases = [], isDefault, parsing }: Command): Contract {
  return { spellings: [name, ...aliases], isDefault: isDefault || undefined, unlisted: parsing?.hidden }
}

export function parameterContract(parameter: Parameter, command: Command): Contract {
  const { names, otherNames = [], value } = parameter
  const position = command.arguments.indexOf(parameter)
  const written: Contract = {
    spellings: [...names, ...otherNames],
    value: value === undefined ? 'none' : /^=?\[/.test(value) ? 'optional' : 'required',
  }
  return {
    flow: 'in',
    ...(position < 0 ? written : { position }),
    required: parameter.required || undefined,
    repeatable: parameter.repeatable || value?.includes('...') || undefined,
    choices: parameter.takesOtherValues ? undefined : parameter.choices,
    default: parameter.default,
    variables: parameter.env,
  }
}
