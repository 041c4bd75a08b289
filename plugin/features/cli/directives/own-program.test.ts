import { expect, test } from 'vitest'
import { defineDirective, documentProgram } from '../../../index.ts'
import { openSite } from '../../../testing/site.ts'
import { oclifCommand, oclifKiln } from '../fixtures/kilns.ts'
import { texts } from '../fixtures/tool.ts'

const SHIP = {
  name: 'ship',
  usage: [],
  arguments: [],
  options: [{ names: ['-x', '--express'], help: 'Be <b>quick</b> {{ 1 }}.', group: 'Speed' }],
  commands: [{ name: 'send', usage: ['ship send <box>'], arguments: [{ names: ['box'] }] }],
}
const GUIDE = '# Guide\n\n## Sending\n\n```sh\nship --express send a\n```\n\n{@link cli:ship -x}'
const BODY = 'Ships things.\n\n--express : @after\nIt costs more.\n:::'

const withOwn = (page, directive) =>
  openSite(
    { 'docs/index.md': page, 'docs/guide.md': GUIDE },
    { directives: [defineDirective({ name: 'own', ...directive })] },
  )

test('a directive gets the page that autoprogram makes of the same model in JSON', async () => {
  const before = structuredClone(SHIP)
  const own = await withOwn(`::: own\n:path: not/a/subcommand\n\n${BODY}`, {
    options: { path: 'string' },
    run: (call) => documentProgram(call, SHIP),
  })
  const page = await own.page()
  expect([own.diagnostics, SHIP]).toEqual([[], before])
  expect(page.querySelector('#option-ship-express').textContent).toMatch(
    /Be <b>quick<\/b> {{ 1 }}\.\s*It costs more\..*Used in.*Sending/s,
  )
  expect(texts(page, '.ls-rubric')).toContain('Speed')
  expect((await own.html('guide.md')).match(/#option-ship-express/g)).toHaveLength(2)
  const html = await own.html()

  const json = await openSite({
    'ship.json': JSON.stringify(SHIP),
    'docs/index.md': `::: autoprogram ship.json\n${BODY}`,
    'docs/guide.md': GUIDE,
  })
  expect(await json.html()).toBe(html)
})

test('a text body is left to the directive', async () => {
  const site = await withOwn(`::: own\n${JSON.stringify(SHIP)}\n:::`, {
    body: 'text',
    run: (call) => documentProgram(call, JSON.parse(call.body)),
  })
  expect([site.diagnostics, (await site.page()).textContent.includes('names')]).toEqual([[], false])
})

test.each([
  [undefined, 'the program is missing'],
  [{ ...SHIP, name: '' }, '"name" cannot be ""'],
  [{ ...SHIP, usage: 'ship' }, '"usage" cannot be "ship"'],
  [
    { ...SHIP, commands: [{ name: 'a', options: [{ names: '--x' }] }] },
    '"commands[0].options[0].names" cannot be',
  ],
  [{ ...SHIP, options: [{ names: ['--x'], help: () => 'x' }] }, '"options[0].help" cannot be a function'],
])('a malformed model is an error that names the field (%#)', async (program, message) => {
  const site = await withOwn('\n::: own\n:::', { run: (call) => documentProgram(call, program) })
  expect(site.diagnostics.filter(({ file }) => file === 'docs/index.md')).toMatchObject([
    { severity: 'error', line: 2, message: expect.stringContaining(message), hint: expect.any(String) },
  ])
})

test('the dev server follows a JSON file through a fault, and a new oclif command', async () => {
  const site = await openSite(
    {
      ...oclifKiln(),
      'docs/index.md': '::: autoprogram ship.json\n:prog: post\n:path: send\n:::',
      'docs/kiln.md': '::: autoprogram run.js\n:::',
    },
    {},
    { mode: 'dev' },
  )
  expect(site.diagnostics).toMatchObject([{ message: 'no file "ship.json"' }])
  await site.edit({ 'ship.json': '{\n"name": 5 }' })
  expect(site.diagnostics).toMatchObject([{ file: 'ship.json', line: 2 }])
  await site.edit({ 'ship.json': JSON.stringify(SHIP), 'commands/shelf/dust.js': oclifCommand('') })
  expect((await site.page()).textContent).toContain('post send <box>')
  expect(await site.html('kiln.md')).toContain('kiln shelf:dust')
})
