import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

const FILES = {
  'src/box.ts': `export const SIZE = 3
export class Box {
  /** Opens it. */
  open(): void
  open(wide?: boolean) {
    // start
    const html = '</pre>{{ a }}' // [!code ++]
    // end
  }
}
`,
  'box.test.js': `describe('a box', () => {
  it('opens', async () => {
    // Gently.
    new Box().open()
  })
  it.each([1])('shuts', () => shut())
  it.skip('flies', () => { fly() })
  it('sinks', { skip: 'later' }, () => sink())
  it('fills', () => fill([
    1,
  ]))
})
describe('a jar', () => test('opens', { retry: 1 }, function () { twist() }))
`,
  'box.cjs': `module.exports = { Box }
exports.size = 3
function Box() {}
Box.prototype.open = function () {}
`,
  'box.py': `class Box:
    @staticmethod
    def open(
    wide,
    ):
        """Opens it.
def not_code():
        """
        return 1

    def shut(self): ...
    width: int
`,
}

const include = (file: string, ...options: string[]) =>
  openSite({ ...FILES, 'docs/index.md': [`::: literalinclude ${file}`, ...options, ':::'].join('\n') })

test.each([
  ['src/box.ts', [], FILES['src/box.ts'].trimEnd()],
  ['src/box.ts', [':lines: 2,9-'], 'export class Box {\n  }\n}'],
  [
    'src/box.ts',
    [':start-after: // start', ':end-before: // end'],
    `const html = '</pre>{{ a }}' // [!code ++]`,
  ],
  ['src/box.ts', [':symbol: SIZE'], 'export const SIZE = 3'],
  ['src/box.ts', [':symbol: Box.open', ':lines: 1-2,6'], 'open(): void\nopen(wide?: boolean) {\n}'],
  ['box.test.js', [':test: "a box > opens"'], '// Gently.\nnew Box().open()'],
  ['box.test.js', [':test: a jar > opens'], 'twist()'],
  ['box.test.js', [':test: "shuts"'], 'shut()'],
  ['box.py', [':symbol: Box.open'], FILES['box.py'].split('\n').slice(1, 9).join('\n')],
  ['box.test.js', [':test: fills'], 'fill([\n  1,\n])'],
  ['box.cjs', [':symbol: size'], 'exports.size = 3'],
  ['box.cjs', [':symbol: Box'], 'function Box() {}'],
  ['box.cjs', [':symbol: Box#open'], 'Box.prototype.open = function () {}'],
  ['box.py', [':symbol: Box.width'], 'width: int'],
  ['box.py', [':symbol: Box.shut'], 'def shut(self): ...'],
])('%s with %j', async (file, options, text) => {
  const site = await include(file, ...options)
  expect(site.diagnostics).toEqual([])
  expect((await site.page()).querySelector('pre code')?.textContent).toBe(text)
})

test.each([
  ['src/box.ts', ':lines: 4-99', 'there is no line 99', 'numbers'],
  ['src/box.ts', ':lines: 3-1', 'is not a line number or a range', '1,4-6'],
  ['src/box.ts', ':emphasize-lines: x', 'is not a line number or a range', '1,4-6'],
  ['src/box.ts', ':start-after: // stort', 'no line of "src/box.ts" holds', '// start'],
  ['src/box.ts', ':symbol: Box.opne', 'no symbol "Box.opne"', 'Box.open'],
  ['box.test.js', ':test: "shut"', 'no test "shut"', 'shuts'],
  ['box.test.js', ':test: "opens"', 'has 2 tests', 'a jar > opens'],
  ['box.test.js', ':test: "sinks"', 'is skipped', 'runs'],
  ['box.py', ':encoding: klingon', 'unknown encoding', 'utf-8'],
  ['box.test.js', ':test: "flies"', 'is skipped', 'runs'],
])('%s with %s is reported at the option', async (file, option, message, hint) => {
  expect((await include(file, option)).diagnostics).toMatchObject([
    { line: 2, message: expect.stringContaining(message), hint: expect.stringContaining(hint) },
  ])
})

test('it has a caption and stressed lines, and follows its file', async () => {
  const site = await include('src/box.ts', ':caption: The `Box`', ':emphasize-lines: 1')
  await site.edit({ 'src/box.ts': '\ufefflet a\r\nlet b\r\n' })
  const page = await site.page()
  expect(page.querySelector('.ls-caption')?.textContent).toBe('The Box')
  expect(page.querySelectorAll('.language-ts .highlighted').map((line) => line.textContent)).toEqual([
    'let a',
  ])
})
