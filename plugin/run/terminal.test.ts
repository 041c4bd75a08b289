import fc from 'fast-check'
import { expect, test } from 'vitest'
import { outputEnd, plainOutput, terminalLines } from './terminal.ts'

test.each([
  ['10%\r50%\r100%\n', '100%'],
  ['working hard\rdone\n', 'done'],
  ['a\r\nb\r\r\nc\r', 'a\nb\nc'],
  ['a  \n\n  b\t\n\n\n', 'a\n\n  b'],
  ['one\ntwo\n\x1b[1A\x1b[2Kthree\n', 'one\nthree'],
  ['spin\x1b[2K\x1b[1Gdone', 'done'],
  ['\x1b[?25l\x1b]8;;https://example.com\x07link\x1b]8;;\x1b\\\x1b[?25h\x1b(B\x07', 'link'],
  ['N\bNA\bA_\bx', 'NAx'],
  ['a\x1b[3Cb', 'a   b'],
  ['cut off\x1b[3', 'cut off'],
])('%j shows as %j', (output, shown) => expect(plainOutput(output)).toBe(shown))

test('colours and effects become classes', () => {
  const [line] = terminalLines('\x1b[1;31ma\x1b[22mb\x1b[39;48;5;196mc\x1b[0;38;2;1;2;3md\x1b[me')
  expect(line).toEqual([
    { text: 'a', class: 'ls-ansi-bold ls-ansi-fg', style: '--ls-fg:var(--ls-ansi-red)' },
    { text: 'b', class: 'ls-ansi-fg', style: '--ls-fg:var(--ls-ansi-red)' },
    { text: 'c', class: 'ls-ansi-bg', style: '--ls-bg:#ff0000' },
    { text: 'd', class: 'ls-ansi-exact', style: '--ls-fg:#010203' },
    { text: 'e' },
  ])
})

test('no control character survives, and other text does', () => {
  const piece = fc.constantFrom(
    '\x1b',
    '[',
    ']',
    '\r',
    '\n',
    '\b',
    '\x07',
    '\x9b',
    '999999999',
    ';',
    '38',
    '5',
    'm',
    'A',
    'C',
    'K',
    'J',
    'a',
  )
  const noControls = fc.property(
    fc.array(piece, { maxLength: 40 }),
    (pieces) => !/[\x00-\x08\x0b-\x1f\x7f-\x9f]/.test(plainOutput(pieces.join(''))),
  )
  fc.assert(noControls, { seed: 1, numRuns: 2000 })
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => plainOutput(`${text}.`) === `${text}.`),
    { seed: 1 },
  )
})

test("the end of a crash keeps its message, and one frame of the project's", () => {
  const inNode = Array(9).fill('    at load (node:internal/modules/esm/loader:640:38)').join('\n')
  const crash = (frames) => `Error: no package\n${frames} {\n  code: 'GONE'\n}\n\nNode.js v20`
  const quoted = (frames) => outputEnd(crash(frames)).replace(/^ {4}/gm, '')
  expect(quoted(inNode)).toBe(crash(inNode.split('\n')[0]))
  const own = '    at file:///app/cli.js:3:1'
  expect(
    quoted(`    at f (/app/node_modules/x/a.js:1:1)\n    at Array.map (<anonymous>)\n${own}\n${inNode}`),
  ).toBe(crash(own))
})
