import { PROG, type Command, type Parameter } from '../../model.ts'
import { examplesOf, programName, words } from '../text.ts'
import { printedBy, withoutUnlisted } from './hidden.ts'
import { hasMethods, type Library } from './library.ts'
import { showValue } from '../show-value.ts'

type Option = [flags: string, help: string, initial?: unknown]

interface Declared {
  usage: string
  /** Its sentences. */
  describe?: string[]
  /** Its aliases. */
  alibi?: string[]
  options: Option[]
  examples: string[]
}

interface Parser {
  /** `name` before 1.5. */
  bin?: string
  name?: string
  single?: boolean
  default: string
  /** By name, which may be several words. An alias has the name that it stands for. */
  tree: Record<string, Declared | string>
  help(command?: string): void
}

const VERSION: Option = ['-v, --version', 'Displays current version']
const HELP: Option = ['-h, --help', 'Displays this message']

function readOption([flags, help, initial]: Option): Parameter {
  // sade declares no values, but its parser gives an option the type of its default.
  const value = ['string', 'number'].includes(typeof initial) ? '<value>' : undefined
  // It prints a lone `-g` as `--g`, and takes both.
  const otherNames = /^--.$/.test(flags) ? [flags.slice(1)] : undefined
  return { names: flags.split(', '), otherNames, value, help, default: showValue(initial) }
}

function readCommand(name: string, { usage, describe = [], alibi, options, examples }: Declared): Command {
  const placeholders = usage.split(/\s+/).filter((word) => /^[[<]/.test(word))
  return {
    name,
    aliases: alibi,
    summary: describe[0],
    description: describe.join('\n').replace(/(?<=[.?!])\n(?=[A-Z])/g, ' '),
    usage: [words(PROG, usage, '[options]')],
    arguments: placeholders.map((value) => ({
      names: [value.replace(/[[\]<>]|\.\.\./g, '') || value],
      value,
      required: value.startsWith('<'),
    })),
    options: options.map(readOption),
    commands: [],
    epilog: examplesOf(examples.map((example) => `$ ${PROG} ${example}`)),
  }
}

export const sadeLibrary: Library<Parser> = {
  name: 'sade',
  // It exports only a function that makes a parser.
  prototypeIn(exports) {
    const create: unknown = exports.default ?? exports
    return typeof create === 'function' ? (Object.getPrototypeOf(create('sade')) as object) : undefined
  },
  parseMethods: ['parse'],
  recognises: (value) => hasMethods(value, 'parse', 'example') && '__all__' in Object(value.tree),
  read(parser, context) {
    const { __all__: global, __default__: top, ...named } = parser.tree as Record<string, Declared>
    const commands = Object.entries(named)
      // An alias is a string, and the help leaves out a name that starts like those two.
      .filter(([name, declared]) => typeof declared !== 'string' && !name.startsWith('__'))
      .map(([name, declared]) => ({ ...readCommand(name, declared), isDefault: name === parser.default }))
    const options = [...top!.options, ...global!.options]
    // Before 1.5, `--version` is declared like any other.
    if (!options.some(([flags]) => flags === VERSION[0])) options.push(VERSION)
    const own = readCommand(programName(parser.bin ?? parser.name, context), {
      ...top!,
      options: [...options, HELP],
    })
    const program = {
      ...own,
      summary: undefined,
      arguments: parser.single ? own.arguments : [],
      commands,
      // Whether it refuses options is said in the call of `parse`, which comes too late.
      parsing: { refusesUnknownCommands: !parser.single && !parser.default, hidden: Object.keys(named) },
    }
    if (!Object.hasOwn(parser, 'help')) return program
    return printedBy(() => parser.help()).then((help) => withoutUnlisted(program, help))
  },
}
