import { facts, node, usedIn } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { spellingOf } from '../../../core/content/walk.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import type { Parameter } from '../model.ts'

export const deprecationReason = (deprecated: boolean | string | undefined): Content =>
  typeof deprecated === 'string' && node('deprecation', { isPlain: true }, deprecated)

/** One argument or option. `help` is its help as it is to be shown. */
export function parameterItem(parameter: Parameter, object: DocObject, help: Content): Content {
  const isArgument = object.kind === 'argument'
  const flags = isArgument ? [] : parameter.names
  const value = isArgument ? (parameter.value ?? parameter.names[0]) : parameter.value
  const defines = { ...object, signature: spellingOf({ flags, value }) }
  const traits = (['required', 'repeatable', 'deprecated'] as const).filter((name) => parameter[name])
  return node(
    'option',
    { defines, flags, value, traits },
    help,
    deprecationReason(parameter.deprecated),
    facts({
      Choices: parameter.choices,
      Default: [parameter.default],
      'If given alone': [parameter.preset],
      Environment: parameter.env,
    }),
    usedIn(defines),
  )
}
