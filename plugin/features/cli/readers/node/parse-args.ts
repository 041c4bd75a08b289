import { PROG } from '../../model.ts'
import { words } from '../text.ts'
import type { Library, Members } from './library.ts'
import { showValue } from '../show-value.ts'

interface Option {
  type: 'string' | 'boolean'
  short?: string
  multiple?: boolean
  default?: unknown
  /** Node ignores these three, and programs use them to write their own help. */
  description?: unknown
  help?: unknown
  hidden?: unknown
}

interface Config {
  options: Record<string, Option>
  allowPositionals?: boolean
  allowNegative?: boolean
  strict?: boolean
  args?: string[]
}

function isOptionTable(value: unknown): value is Config['options'] {
  const options = Object.values((value ?? {}) as Record<string, Members | undefined>)
  return (
    options.length > 0 && options.every((option) => ['string', 'boolean'].includes(option?.type as string))
  )
}

/** A program that hands over other words than it was given may parse the rest in another way. */
const isPart = ({ args }: Config): boolean =>
  args !== undefined && String(args) !== String(process.argv.slice(2))

/** The configuration of `util.parseArgs`, or its `options` alone. */
export const parseArgsLibrary: Library<Config | Config['options']> = {
  name: 'util.parseArgs',
  recognises: (value) => isOptionTable(value.options) || isOptionTable(value),
  // A strict one would fail on `--help`.
  bareOptions: ({ options, strict }) => (strict === false && !isOptionTable(options) ? [] : undefined),
  read(given, { name }) {
    const config = (isOptionTable(given) ? { options: given } : given) as Config
    const { options, allowNegative, allowPositionals = config.strict === false } = config
    return {
      name,
      usage: [
        words(PROG, Object.keys(options).length > 0 && '[options]', allowPositionals && '[arguments...]'),
      ],
      arguments: [],
      options: Object.entries(options)
        .filter(([, { hidden }]) => !hidden)
        .flatMap(([long, option]) => [
          {
            names: [...(option.short ? [`-${option.short}`] : []), `--${long}`],
            value: option.type === 'string' ? '<value>' : undefined,
            help: [option.description, option.help].find((text) => typeof text === 'string'),
            default: showValue(option.default),
            repeatable: option.multiple,
          },
          ...(allowNegative && option.default === true ? [{ names: [`--no-${long}`] }] : []),
        ]),
      commands: [],
      parsing: {
        // A table of options alone does not say how it is parsed.
        refusesUnknownOptions: config === given && config.strict !== false && !isPart(config),
        hidden: Object.entries(options).flatMap(([long, { short }]) => [
          `--${long}`,
          ...(short ? [`-${short}`] : []),
        ]),
      },
    }
  },
}
