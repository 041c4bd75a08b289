import fc from 'fast-check'
import { expect, test } from 'vitest'
import { option, spellings, subcommands } from '../../fixtures/reading.ts'
import { parseHelp } from './parse-help.ts'

test('the GNU layout', () => {
  const help = parseHelp(`Usage: pack [OPTION]... FILE
  or:  pack --list
Packs files.

 Main modes:
  -c, --create, --new        make an archive, which is not the same as
                             --append or -r
      --level[=N]            how hard to try
      --a-very-long-option=WHEN say when
  -?, --help
                             this text

WHEN is one of:
  now     at once
  never   not at all

--level=3 is the default.`)
  expect(help).toMatchObject({
    usage: ['pack [OPTION]... FILE', 'pack --list'],
    description: 'Packs files.',
    options: [
      {
        names: ['-c', '--create', '--new'],
        help: 'make an archive, which is not the same as --append or -r',
      },
      { names: ['--level'], value: '[=N]', group: 'Main modes' },
      { names: ['--a-very-long-option'], value: '=WHEN', help: 'say when' },
      { names: ['-?', '--help'], help: 'this text' },
    ],
    epilog: 'WHEN is one of:\n  now     at once\n  never   not at all\n\n--level=3 is the default.',
  })
})

test('the layout of argparse', () => {
  const help = parseHelp(`usage: img [-h] [-s W H]
           --mode {a,b}
           file {crop,c,bare} ...

positional arguments:
  file                  the image
  {crop,c,bare}
    crop (c)            cut it down to
                        size

options:
  -s W H, --size W H    how big (default: 1 2)

tuning:
  For experts.

  --mode {a,b}`)
  expect(help).toMatchObject({
    usage: ['img [-h] [-s W H] --mode {a,b} file {crop,c,bare} ...'],
    arguments: [{ names: ['file'], help: 'the image' }],
    commands: [{ name: 'crop', aliases: ['c'], summary: 'cut it down to size' }, { name: 'bare' }],
    options: [
      { names: ['-s', '--size'], value: 'W H', help: 'how big', default: '1 2' },
      { names: ['--mode'], value: '{a,b}', group: 'tuning' },
    ],
    groups: [{ title: 'tuning', description: 'For experts.' }],
  })
})

test('the layout of commander', () => {
  const help = parseHelp(`Usage: pkg [options] [command]

Options:
  -l, --level <a name>        how loud (choices: "low", "high", default: "low",
                              env: LEVEL)

Commands:
  install|i [options] <name>  add one

Examples:
  --level low   is quiet`)
  expect(help.options).toMatchObject([
    { value: '<a name>', help: 'how loud', choices: ['low', 'high'], default: 'low', env: ['LEVEL'] },
  ])
  expect(help.commands).toMatchObject([
    { name: 'install', aliases: ['i'], usage: ['pkg install [options] <name>'] },
  ])
  expect(help.epilog).toBe('Examples:\n  --level low   is quiet')
})

test('the layout of cobra', () => {
  const help = parseHelp(`Runs sites.

Usage:
  site [flags]
  site [command]

Available Commands:
  completions Generate a script
  serve       Start a server

Flags:
      --config string   the file (default "site.toml")
  -p, --port int        the port (default 80)
  -v, --verbose         say more (default is quiet)

Use "site [command] --help" for more information about a command.`)
  expect(help).toMatchObject({ description: 'Runs sites.', usage: ['site [flags]', 'site [command]'] })
  expect(help.commands).toMatchObject([
    { name: 'completions', summary: 'Generate a script' },
    { name: 'serve' },
  ])
  expect(help.options).toMatchObject([
    { names: ['--config'], value: 'string', default: 'site.toml' },
    { value: 'int', default: '80' },
    { value: undefined, help: 'say more (default is quiet)' },
  ])
  expect(help.epilog).toContain('for more information')
})

test('the long layout of clap', () => {
  const help = parseHelp(`Usage: find [OPTIONS] <PATTERN>...

Commands:
  build, b  Compile
  check     Look [aliases: c]

Arguments:
  <PATTERN>...
          What to find

Options:
  -c, --color <WHEN>
          When to colour

          --color=never turns it off.

          [env: COLOR=secret]
          [default: auto]
          [possible values: auto, never]

  -v, --verbose...
          Say more`)
  expect(help.commands.map(({ aliases }) => aliases)).toEqual([['b'], ['c']])
  expect(help.arguments).toMatchObject([{ names: ['PATTERN'], required: true, repeatable: true }])
  expect(spellings(help)).toEqual(['-c, --color', '-v, --verbose'])
  expect(option(help, '-c')).toMatchObject({
    help: 'When to colour\n\n--color=never turns it off.',
    env: ['COLOR'],
    default: 'auto',
    choices: ['auto', 'never'],
  })
  expect(option(help, '-v')).toMatchObject({ repeatable: true, value: undefined })
})

test("the layouts of yargs and of Go's flag package", () => {
  const yargs = parseHelp(`ship <command>

Commands:
  ship add <name>  add one                     [aliases: a]

Positionals:
  url, link  where

Output options
      --skip  what to leave out                   [default:
  ["a",
    "b"]]
      --fast  hurry                    [boolean] [required]`)
  expect(subcommands(yargs)).toEqual(['add'])
  expect(yargs.arguments).toMatchObject([{ names: ['url', 'link'], help: 'where' }])
  expect(yargs.options).toMatchObject([
    { default: '["a", "b"]', group: 'Output options' },
    { help: 'hurry', required: true },
  ])
  expect(
    parseHelp('Usage of run:\n  -addr string\n    \twhere (default ":80")\n  -v\tsay more').options,
  ).toMatchObject([
    { names: ['-addr'], value: 'string', help: 'where', default: ':80' },
    { names: ['-v'], help: 'say more' },
  ])
})

test.each([
  [
    'git',
    'usage: vc [-v] <command> [<args>]\n\nThese are common commands:\n\nstart work (see also: tutorial)\n   clone   Copy one\n   init    Make one\n\nshare\n   push    Send it',
    ['clone: Copy one', 'init: Make one', 'push: Send it'],
  ],
  [
    'pnpm',
    'Usage: pm [command]\n\nThe usual commands\n\nPackages:\n      add       Add one and\n                its own\n   i, install   Add all\n      unlink    Undo',
    ['add: Add one and its own', 'install: Add all', 'unlink: Undo'],
  ],
  [
    'npm',
    'pm <command>\n\nAll commands:\n\n    add, ci, dist-tag,\n    view',
    ['add: ', 'ci: ', 'dist-tag: ', 'view: '],
  ],
  [
    'apt',
    'Usage: get command\n\nMost used commands:\n  list - list all\n  full-upgrade - do all',
    ['list: list all', 'full-upgrade: do all'],
  ],
  [
    'cobra with groups',
    'Usage:\n  k [command]\n\nEveryday:\n  get   Show it\n\nAdditional Commands:\n  help  Explain\n\nAdditional help topics:\n  env   Variables\n\nUse "k [command] --help" for more.',
    ['get: Show it', 'help: Explain'],
  ],
  [
    'yargs with a long call',
    'cov [command]\n\nCommands:\n  cov merge <input-directory>  join the\n  [output-file]                reports\n  cov run                      go  [default]',
    ['merge: join the reports', 'run: go'],
  ],
  ['tsc, whose commands are examples', 'COMMON COMMANDS\n\n  tsc\n  Compiles the current project here.', []],
  ['a list of values', 'Usage: x <command>\n\nWHEN is one of:\n  now     at once', []],
])('subcommands as in %s', (_, text, listed) => {
  expect(parseHelp(text).commands.map(({ name, summary = '' }) => `${name}: ${summary}`)).toEqual(listed)
})

test.each([
  ['  -S <dir>     = Name it.', ['-S'], '<dir>', 'Name it.'],
  ['  -c cmd : run it', ['-c'], 'cmd', 'run it'],
  ['  --config file ...... use it', ['--config'], 'file', 'use it'],
  ['  -o FILE  write to it - or not', ['-o'], 'FILE', 'write to it - or not'],
  ['-r --range <range>\n        Match it.', ['-r', '--range'], '<range>', 'Match it.'],
  ['\n--help, -h\nPrint this.', ['--help', '-h'], undefined, 'Print this.'],
  ['  -d, --(no-)dry   pretend', ['-d', '--dry', '--no-dry'], undefined, 'pretend'],
  ['  --define:K=V   replace', ['--define'], ':K=V', 'replace'],
  ['  --kill   end all.[boolean]', ['--kill'], undefined, 'end all.'],
  ['  --who TEXT  Who  [env var: U;required]', ['--who'], 'TEXT', 'Who'],
  ['  --dir   either\n          $DIR or none', ['--dir'], undefined, 'either $DIR or none'],
  ['  -., --hidden   all', ['-.', '--hidden'], undefined, 'all'],
  ['--amd.aVeryLongName Use it\n--id <id>   The id', ['--amd.aVeryLongName'], undefined, 'Use it'],
  ['  --cwd   where\n  [string] [default: "."]', ['--cwd'], '<string>', 'where'],
])('the option in %j', (row, names, value, help) => {
  const [first] = parseHelp(`Options:\n${row}`).options
  expect([first.names, first.value, first.help]).toEqual([names, value, help])
})

test('the layout of citty, with its terms aligned at their ends', () => {
  expect(
    parseHelp(
      'USAGE `get [OPTIONS] <SOURCE> [DIR]`\n\nARGUMENTS\n\n   `SOURCE`    What (Required)\n  `DIR="."`    Where\n\nOPTIONS\n\n  `--force`    Anyway',
    ),
  ).toMatchObject({
    usage: ['get [OPTIONS] <SOURCE> [DIR]'],
    arguments: [
      { names: ['SOURCE'], required: true },
      { names: ['DIR'], default: '.' },
    ],
    options: [{ names: ['--force'] }],
  })
  expect(parseHelp('ARGUMENTS\n\n  SOURCE    What\n     DIR    Where').arguments).toHaveLength(2)
})

test('usage with no label or no indentation, and the aliases of cobra', () => {
  expect(parseHelp('lint [options] a.js\n\nBasics:\n  -x  y').usage).toEqual(['lint [options] a.js'])
  expect(parseHelp('Adds one\n\nUsage:\npm ci\n\nMore').usage).toEqual(['pm ci'])
  expect(parseHelp('mail it to <a@b.c>\n\nMore').usage).toEqual([])
  expect(parseHelp('Usage:\n  site server\n\nAliases:\n  server, serve')).toMatchObject({
    aliases: ['serve'],
    description: undefined,
  })
})

test('capitals between blank lines are a heading in a help that is indented as a whole', () => {
  const help = parseHelp(
    '  Serves.\n\n  USAGE\n\n    up [dir]\n\n  OPTIONS\n\n    --open  now\n\n  NETWORK\n\n    --port  where\n\n  PATH\n    is read',
  )
  expect(help).toMatchObject({
    description: 'Serves.',
    options: [
      { names: ['--open'], group: undefined },
      { names: ['--port'], group: 'NETWORK' },
    ],
    epilog: expect.stringMatching(/^PATH\s+is read$/),
  })
})

test('no text makes it fail or loses a word', () => {
  const pieces = fc.constantFrom(
    ...['W', 'W', 'W', '--W', '--W', '-x', '--W=W', '<W>', '[W]', '{W,W}', 'W:', '(W)', 'W|W', 'W,', '...'],
    ...[
      '(default: W)',
      '[default:',
      '[aliases: W]',
      '[env: W]',
      '[boolean]',
      '[',
      ')',
      '"',
      '|',
      'or',
      '$',
      '```',
      '=',
      '-',
      '[default]',
      'commands',
      'Usage: x <command>',
    ],
    ...[
      'Usage:',
      'Options:',
      'Commands:',
      'Arguments:',
      'Examples:',
      'Available Commands:',
      '{a,b}',
      '{a,b} ...',
    ],
  )
  const gaps = fc.constantFrom(
    ' ',
    ' ',
    ' ',
    ', ',
    '   ',
    '\t',
    '\n',
    '\n\n',
    '\n  ',
    '\n  ',
    '\n    ',
    '\n          ',
  )
  const texts = fc.array(fc.tuple(pieces, gaps), { maxLength: 40, size: 'max' }).map((parts) => {
    let count = 0
    return parts
      .flat()
      .join('')
      .replaceAll('W', () => `w${count++}w`)
  })
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: texts, weight: 9 }, fc.string({ unit: 'binary', size: 'large' })),
      (text) => {
        const kept = JSON.stringify(parseHelp(text))
        expect(text.match(/w\d+w/g)?.filter((word) => !kept.includes(word)) ?? []).toEqual([])
      },
    ),
    { seed: 3, numRuns: 4000 },
  )
})

test.each([' ', '\n', '-', '[', '(a) ', ', -a', ' a\n', '  -a  b\n', 'a:\n', '\t', 'a|'])(
  'a long run of %j ends',
  (unit) => {
    const text = `Usage: x\n\nCommands:\n  x${unit.repeat(10_000)}y\n\nOptions:\n  -x${unit.repeat(10_000)}z`
    expect(parseHelp(text).usage).toEqual(['x'])
  },
)

test('a comma inside a quoted choice parts nothing', () => {
  const { options } = parseHelp(
    `Options:\n  --by <x>  how (choices: ",", "a, b", "c")\n  --as <x>  how (choices: it's, that's)`,
  )
  expect(options.map(({ choices }) => choices)).toEqual([
    [',', 'a, b', 'c'],
    ["it's", "that's"],
  ])
})

test('a help of over a million characters is refused', () => {
  expect(() => parseHelp(' a\n'.repeat(400_000))).toThrow('more than 1,000,000 characters')
})

test('text that steps further in with each line is kept as it is', () => {
  const stairs = Array.from({ length: 1000 }, (_, depth) => `${' '.repeat(depth)}Some words.`).join('\n')
  expect(parseHelp(stairs).description).toBe(stairs)
})

test.each([
  ['kiln fire', 'Fires it.'],
  ['kiln', 'kiln\n\nFires it.'],
])(
  "a first line %j is left out of the description only if it is the command's name",
  (first, description) => {
    const help = parseHelp(`${first}\n\nFires it.\n\nUSAGE:\n  kiln fire [flags...] <pot>\n`)
    expect(help.description).toBe(description)
  },
)
