import type { OptionSpecs } from '../../core/directives/directive.ts'

export const outputOptions = {
  shell: { type: 'flag', help: 'Runs the command through the system shell.' },
  prompt: { type: 'flag', help: 'Shows the command too, through `commands.promptTemplate`.' },
  nostderr: { type: 'flag', help: 'Drops stderr.' },
  extraargs: { type: 'string', value: 'ARGS', help: 'Appends arguments that the prompt does not show.' },
  ellipsis: {
    type: 'string',
    value: 'A[,B]',
    help: 'Replaces the output lines `slice(A, B)` with one line, `...`.',
  },
  returncode: {
    type: 'integer',
    value: 'N',
    help: 'The expected exit status, 0 by default. Another one is a warning.',
  },
  cwd: {
    type: 'string',
    value: 'DIR',
    help: 'Where it runs: the project root by default. A leading `/` means the docs source folder.',
  },
  caption: { type: 'string', value: 'TEXT', help: 'A title above the block.' },
  name: { type: 'string', value: 'NAME', help: 'Makes the block a target of `ref:` links.' },
  class: { type: 'string', value: 'CLASS', help: 'CSS classes for the block.' },
  language: { type: 'string', value: 'LANGUAGE', help: 'Highlights the output as this Shiki language.' },
  ansi: { type: 'flag', help: 'Asks the program for colour. Colour that arrives unasked is shown too.' },
  'no-ansi': { type: 'flag', help: 'Strips colour.' },
  env: { type: 'string', value: 'A=1 B="x y"', help: 'Extra environment variables.' },
  stdin: { type: 'flag', help: "Feeds the directive's body to the command." },
  display: { type: 'string', value: 'TEXT', help: 'What the prompt shows instead of the command.' },
  timeout: { type: 'number', value: 'SECONDS', help: 'How long it may run.' },
  sandbox: {
    type: 'flag-or-string',
    value: 'DIR',
    help: "Runs it in a temporary folder that the page's sandboxed commands share, after copying `DIR` into it.",
  },
  inputs: {
    type: 'string',
    value: 'GLOB…',
    help: 'Keeps the result on disk until these files, the command or its options change. `!GLOB` leaves files out.',
  },
} as const satisfies OptionSpecs
