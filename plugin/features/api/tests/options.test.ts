import { afterAll, beforeAll, expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'
import { TSCONFIG, directive, document, wordsIn } from '../fixtures/document.ts'

const SOURCE = `/** The module. @module */
/** Last. More.
 * @category Text */
export function zip() {}
/** A chain of \`a | b\`, e.g. words. More. */
export class Chain extends Base {
  /** Steps. */
  next() {}
  bare() {}
  private secret = 1
}
export class Base { old() {} }
/** @group Text */
export const _apple = 1
export const $ = 1
/** @hidden */
export const inner = 1`

let site: Awaited<ReturnType<typeof openSite>>
beforeAll(async () => {
  const files = {
    'tsconfig.json': TSCONFIG,
    'src/index.ts': SOURCE,
    'src/b.ts': 'export const zip = 1',
    'docs/index.md': '',
  }
  site = await openSite(files, { modules: { 'my-lib': 'src/index.ts', b: 'src/b.ts' } }, { shared: true })
})
afterAll(() => site.close())

async function show(markdown: string) {
  await site.edit({ 'docs/index.md': markdown })
  return site.page('index.md')
}

test.each([
  ['automodule my-lib', [], 'Base Base.old Chain Chain.bare Chain.next zip $ _apple'],
  ['automodule src/index.ts', [':no-members:'], ''],
  ['automodule my-lib', [':members: zip, inner'], 'zip inner'],
  ['automodule my-lib', [':members: Chain.next'], 'Chain Chain.next'],
  ['automodule my-lib', [':exclude-members: Base, Chain.next, $'], 'Chain Chain.bare zip _apple'],
  ['automodule my-lib', [':no-undoc-members:'], 'Chain Chain.next zip'],
  ['automodule my-lib', [':kinds: function, variable'], 'zip $ _apple'],
  ['automodule my-lib', [':category: text'], 'zip _apple'],
  ['automodule my-lib', [':names: a-b'], 'Base Base.old _apple'],
  ['automodule my-lib', [':names: -a, ci-'], 'zip $ _apple'],
  [
    'automodule my-lib',
    [':member-order: bysource'],
    'zip Chain Chain.next Chain.bare Base Base.old _apple $',
  ],
  [
    'automodule my-lib',
    [':member-order: alphabetical', ':exclude-members: Base'],
    '$ _apple Chain Chain.bare Chain.next zip',
  ],
  ['autoclass Chain', [':private-members:'], 'Chain Chain.secret Chain.bare Chain.next'],
  ['autoclass my-lib:Chain', [':members: next'], 'Chain Chain.next'],
  ['automethod Chain.next', [], 'Chain.next'],
  ['autodoc Chain#next', [], 'Chain.next'],
  ['autodata b:zip', [], 'zip'],
])('%s %j shows %j', async (opening, options, expected) => {
  const page = await show(directive(opening, ...options))
  expect(site.diagnostics).toEqual([])
  expect(
    page
      .querySelectorAll('.ls-entry')
      .map(({ attributes }) => attributes['data-name'])
      .join(' '),
  ).toBe(expected)
})

test.each([
  [directive('autoclass Chian'), 1, 'no symbol "Chian"', 'did you mean "Chain"?'],
  [directive('automethod my-lib:next'), 1, 'no symbol "next"', 'did you mean "Chain.next"?'],
  [directive('automethod Chain.old'), 1, 'no symbol "Chain.old"', 'inherited from "Base"'],
  [directive('autodoc zip'), 1, '"zip" is ambiguous', 'write "my-lib:zip" or "b:zip"'],
  [directive('autofunction Chain'), 1, '"Chain" is a class, not a function', 'use autoclass'],
  [directive('automodule my-lob'), 1, 'no module "my-lob"', 'did you mean "my-lib"?'],
  [directive('autoclass Chain', ':members: nxt'), 2, 'no member "nxt" in "Chain"', 'did you mean "next"?'],
  [directive('automodule my-lib', ':kinds: clas'), 2, 'unknown kind "clas"', 'did you mean "class"?'],
  [directive('automodule my-lib', ':names: f-a'), 2, '"f-a" is not a range of names', 'a-f'],
  [directive('autoclass Chain', '', 'nxt : @skip'), 3, 'no member "nxt"', 'did you mean "next"?'],
  [directive('autosummary', 'Chain', 'Bass'), 3, 'no symbol "Bass"', 'did you mean "Base"?'],
])('%j is an error at line %i', async (markdown, line, message, hint) => {
  await show(markdown)
  expect(site.diagnostics).toEqual([
    {
      severity: 'error',
      file: 'docs/index.md',
      line,
      message: expect.stringContaining(message),
      hint: expect.stringContaining(hint),
    },
  ])
})

test('curated text goes after the comment, and terms reach members', async () => {
  const body = ['', 'Intro.', '', 'next : @before', 'Early.', '', 'next', '    Late.', '', 'bare : @skip']
  expect(wordsIn(await show(directive('autoclass Chain', ...body)))).toMatch(
    /More\. class Chain extends Base Intro\..*void Early\. Steps\. Late\.$/,
  )
  const replaced = wordsIn(
    await show(directive('automodule my-lib', '', 'Intro.', '', 'Chain.next : @replace', 'Mine.')),
  )
  expect(replaced).toMatch(/^The module\. Intro\..*next\(\): void Mine\. function zip/)
})

test(':no-show-inheritance: leaves out bases', async () => {
  expect(wordsIn(await show(directive('autoclass Chain')))).toMatch(/extends Base.*Inherited from Base old/)
  expect(wordsIn(await show(directive('autoclass Chain', ':no-show-inheritance:')))).not.toContain('Base')
})

test('the most specific directive is the link target, and :no-index: never is', async () => {
  const parts = [
    directive('autoclass Chain', ':no-index:'),
    directive('automodule my-lib'),
    directive('autoclass Chain'),
  ]
  const page = await show(`## Title\n\n${parts.join('\n')}`)
  const headings = page.querySelectorAll('.ls-entry[data-name="Chain"] > h3')
  expect(headings.map(({ id }) => id === 'class-chain')).toEqual([false, false, true])
})

test('autosummary is a table of links and first sentences', async () => {
  const page = await show(
    directive('autosummary my-lib', ':kinds: class, function') +
      directive('autosummary', 'Chain.next') +
      directive('autoclass Chain'),
  )
  const rows = page.querySelectorAll('tbody tr').map((row) => row.querySelectorAll('td').map(wordsIn))
  expect(rows).toEqual([
    ['Base', ''],
    ['Chain', 'A chain of a | b, e.g. words.'],
    ['zip', 'Last.'],
    ['Chain.next', 'Steps.'],
  ])
  expect(page.querySelectorAll('tbody a').map(({ attributes }) => attributes.href)).toEqual([
    '/#class-chain',
    '/#method-chain-next',
  ])
})

test('autosummary lists a module by its name', async () => {
  const { page } = await document(
    '/** Cuts words. Well.\n * @module */\nexport const a = 1',
    directive('autosummary', 'my-lib', 'a') + directive('automodule my-lib'),
  )
  expect(wordsIn(page.querySelector('.ls-summary tbody'))).toBe('my-lib Cuts words. a')
  expect(page.querySelectorAll('.ls-summary a')).toHaveLength(2)
})
