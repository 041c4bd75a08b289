import type { DirectiveCall, OptionSpecs, OptionsOf } from '../../../core/directives/directive.ts'

/** The options that `autoprogram` and `argparse` share. */
export const programOptions = {
  prog: { type: 'string', value: 'NAME', help: "The program's name, wherever it is shown." },
  path: { type: 'string', value: 'A B', help: 'Documents only this subcommand and those below it.' },
  start_command: { type: 'string', value: 'A B', help: 'The same as `:path:`.' },
  maxdepth: {
    type: 'integer',
    value: 'N',
    help: '1 shows the starting command and only lists its children, and 2 shows them too. 0, the default, shows all.',
  },
  nosubcommands: { type: 'flag', help: 'The same as `:maxdepth: 1`.' },
  groups: { type: 'flag', help: 'Shows argument groups as subsections.' },
  strip_usage: { type: 'flag', help: 'Shortens `tool remote add [-h]` to `... add [-h]`.' },
  no_usage_codeblock: { type: 'flag', help: 'Shows usage as plain text.' },
  nodefault: { type: 'flag', help: 'Hides default values.' },
  nodefaultconst: { type: 'flag', help: 'Hides the defaults of flags that take no value.' },
  nodescription: { type: 'flag', help: 'Leaves out descriptions.' },
  noepilog: { type: 'flag', help: 'Leaves out epilogs.' },
  markdownhelp: { type: 'flag', help: 'Reads help text as Markdown.' },
  'index-groups': {
    type: 'list',
    value: 'A, B',
    help: 'The groups that `commands-by-group` lists it under.',
  },
  'no-index': { type: 'flag', help: 'Shows it without making it the link target.' },
  'from-help': {
    type: 'flag',
    help: 'Reads the `--help` of the program and of each subcommand, in place of its parser.',
  },
  cwd: {
    type: 'string',
    value: 'DIR',
    help: 'The folder that the program starts in. A leading `/` means the docs source folder.',
  },
  language: {
    type: 'string',
    choices: ['js', 'python'],
    value: 'js|python',
    help: 'The language of a target whose name does not tell.',
  },
  module: { type: 'string', value: 'MODULE', help: 'The Python module or npm package that holds `:func:`.' },
  filename: { type: 'string', value: 'FILE', help: 'The file that holds `:func:`.' },
  func: { type: 'string', value: 'NAME', help: 'A parser, or a function that returns one.' },
  ref: { type: 'string', value: 'MODULE.NAME', help: '`:module:` and `:func:` in one.' },
  passparser: { type: 'flag', help: 'The function fills a new parser that it is given.' },
} as const satisfies OptionSpecs

export type ProgramCall = DirectiveCall<OptionsOf<typeof programOptions>>
