import { expect, test } from 'vitest'
import { spellings } from '../../fixtures/reading.ts'
import { parseHelp } from './parse-help.ts'

test.each([
  [
    'a description under its term',
    'Options:\n  -l, --link\n      Link them. On another disk,\n      --deep takes over instead.\n\n  -q\n      Hush.',
    ['-l, --link', '-q'],
  ],
  [
    'a description that starts with one',
    'Options:\n  -l, --link\n      --deep without the copying.',
    ['-l, --link'],
  ],
  [
    'a description beside its term',
    'Options:\n  -l, --link      Link them, unless\n      --deep is on too',
    ['-l, --link'],
  ],
  [
    'a manual page',
    `DESCRIPTION
       Copies files. Links are kept, except in the
       --deep case, and with
       --follow.

       --bare copies may be moved
       at any time.

OPTIONS
       -l, --link
           Link them. This is the opposite of
           --deep

           --link can also take a folder.

       --min=<n>, --max=<n>,
       --no-max
           Limits.`,
    ['-l, --link', '--min, --max, --no-max'],
  ],
  ['justified text', 'NOTES\n       It is  slow  when  given\n       --deep  and  a  big folder.', []],
  ['a wrapped usage', 'usage: cp [-a]\n    --into <dir> [--force]\n    -n <count>\n\n    -a    all', ['-a']],
  ['a usage under its label', 'Usage:\n  cp <file>\n    --into <dir>\n\nOptions:\n  -a  all', ['-a']],
  ['a list in a sentence', 'Use it with -b, --build,\n  -f, --field\non archives.', []],
  ['a line of several options', 'Tests:\n      -amin N -anewer FILE -empty\n      -true -false', []],
  ['two columns', 'Modes:\n  -p  to a pipe      -l  list them\n  -f  freshen        -t  test them', []],
  ['a table', 'NOTES\n   A    B               --soft   A    B\n                        --hard   D    D', []],
  ['a list of ranges', 'A range is one of:\n  N     that one\n  N-    from it\n  -M    up to it', []],
  ['a sentence above a block', 'Options:\n  -t  terse\n\n-t is the same as:\n    %n %s', ['-t']],
  [
    'long options under short ones',
    'Options:\n  -a\n      --bare\n  -c, --cut   cut\n      --deep  all',
    ['-a', '--bare', '-c, --cut', '--deep'],
  ],
  ['options right after the usage', 'usage: cp\n    -a\n      all of them', ['-a']],
])('a dash in %s', (_, text, options) => {
  const help = parseHelp(text)
  expect(spellings(help)).toEqual(options)
  const kept = JSON.stringify(help)
  expect(text.match(/--\w+/g)?.filter((flag) => !kept.includes(flag)) ?? []).toEqual([])
})

test.each([
  ['--out <file/-s>  Where', ['--out'], '<file/-s>', 'Where'],
  ['--in <path|->    What', ['--in'], '<path|->', 'What'],
  ['-i,--in [a,-b]   What', ['-i', '--in'], '[a,-b]', 'What'],
  ['-a  --text    As text', ['-a', '--text'], undefined, 'As text'],
  ['-p NUM  --strip=NUM  Drop', ['-p', '--strip'], '=NUM', 'Drop'],
  ['-s  --quiet  --silent  Hush', ['-s', '--quiet', '--silent'], undefined, 'Hush'],
  ['-r<dir> --root=<dir> A start', ['-r', '--root'], '=<dir>', 'A start'],
  ['-h, --[all-]heads  Show', ['-h', '--heads', '--all-heads'], undefined, 'Show'],
  ['--size <size>How big', ['--size'], '<size>', 'How big'],
  ['-1 .. -9   How hard', ['-1'], '.. -9', 'How hard'],
  ['--null   -T reads names', ['--null'], undefined, '-T reads names'],
])('the row %j', (row, names, value, help) => {
  expect(parseHelp(`Options:\n  ${row}`).options).toMatchObject([{ names, value, help }])
})

test("clap's defaults, aliases and choices are facts", () => {
  const { options } = parseHelp(`Options:
  -k, --kind <KIND>
          What to bake

          [default: bun]
          [aliases: --sort, --type]
          [short aliases: t]

          Possible values:
          - bun:  Round and
            soft
          - loaf: Long

      --heat <HEAT>
          How hot

          Possible values:
          - low
          - high

          [env: HEAT=] [default: low]

      --dry
          Pretend

          [aliases: -n, --fake]`)
  expect(options).toMatchObject([
    {
      names: ['-k', '--kind', '--sort', '--type', '-t'],
      default: 'bun',
      choices: ['bun', 'loaf'],
      help: 'What to bake\n\nPossible values:\n- bun:  Round and\n  soft\n- loaf: Long',
    },
    { help: 'How hot', default: 'low', choices: ['low', 'high'], env: ['HEAT'] },
    { names: ['--dry', '-n', '--fake'], help: 'Pretend' },
  ])
})
