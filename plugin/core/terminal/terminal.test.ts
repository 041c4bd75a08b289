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
  ['\x1b7step 1\x1b8step 2', 'step 2'],
  ['a\n\x1b[sone\ntwo\x1b[u\x1b[Jthree', 'a\nthree'],
  ['a\x1b[sb\x1b[?uc\x1b[>1ud\x1b[2 qe', 'abcde'],
  ['frame 1\n\x1b[2Jframe 2\n\x1b[2Jframe 3\n', 'frame 3'],
  ['old\n\x1b[H\x1b[2J\x1b[3Jnew', 'new'],
  ['old\n\x1b[31m\x1bcnew', 'new'],
  [`${'old\n'.repeat(40)}\x1b[1;1H\x1b[0Jnew`, 'new'],
  ['one\ntwo\x1b[Hsix\x1b[2;2fe\x1b[4d\x1b[2`x', 'six\nteo\n\n x'],
  [`\x1b[H${'a\n'.repeat(30)}\x1b[H${'b\n'.repeat(30)}`, 'b\n'.repeat(30).trim()],
  [`${'a\n'.repeat(30)}\x1b[30A${'b\n'.repeat(30)}`, 'b\n'.repeat(30).trim()],
  ['a\x1b[3Bb', 'a\n\n\n b'],
  ['one\ntwo\x1b[2D\x1b[1J', '\n  o'],
  ['before\n\x1b[?1049hmenu\x1b[2J\x1b[?1049lafter', 'before\nafter'],
  ['before\n\x1b[?1049hstill open', 'still open'],
  ['abcdef\x1b[2G\x1b[2P', 'adef'],
  ['abcdef\x1b[2G\x1b[2X', 'a  def'],
  ['ad\x1b[2G\x1b[2@bc', 'abcd'],
  ['ad\x1b[2G\x1b[4hbc\x1b[4lD', 'abcD'],
  ['a\nc\x1b[Lb', 'a\nb\nc'],
  ['a\nb\nc\x1b[A\x1b[M', 'a\nc'],
  ['a\nb\x1bMc\x1bDd\x1bEe', 'ac\nb d\ne'],
  ['a\x1b[Sb\x1b[T', 'a\n\n b'],
  ['-\x1b[4b', '-----'],
  ['\x1b(0lqk\x1b(Bq\x1b)0\x0ex\x0fx', '┌─┐q│x'],
  ['a\tb\x1b[9Gc\x1b[1G\t\x1b[Cd', 'a\tcd'],
  ['日本語 1\x1b[8G2', '日本語 2'],
  ['🚀 e\u0301a\x1b[5Gb\x1b[1G✅', '✅ e\u0301b'],
  ['key: \x1b[8msecret\x1b[28m.', 'key:       .'],
  ['a\x1bPq#0\n~~\x1b\\b\x1b]0;title\x9cc', 'abc'],
  [
    `\x1b7\x1b[0;23r\x1b8${'line\n\x1b7\x1b[24;0f50%\x1b8'.repeat(30)}\x1b7\x1b[r\x1b8\x1b[Jdone`,
    `${'line\n'.repeat(30)}done`,
  ],
  ['head\x1b[2;3r\x1b[2Ha\nb\nc', 'head\nb\nc'],
])('%j shows as %j', (output, shown) => expect(plainOutput(output)).toBe(shown))

test('colours and effects are kept', () => {
  const [line] = terminalLines('\x1b[1;31ma\x1b[22mb\x1b[39;48;5;196mc\x1b[0;38;2;1;2;3md\x1b[me')
  expect(line).toEqual([
    { text: 'a', ansi: { foreground: 'red', effects: ['bold'] } },
    { text: 'b', ansi: { foreground: 'red', effects: [] } },
    { text: 'c', ansi: { background: '#ff0000', effects: [] } },
    { text: 'd', ansi: { foreground: '#010203', effects: [] } },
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
    ...'23780HLMPSTX@rbdsu\t日',
    '\x1b[',
    '\x1b[?1049h',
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
