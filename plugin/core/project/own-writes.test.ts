import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

const COUNT = 'echo >> runs\n'
const STAMP = `${COUNT}echo $$ > "$1"; echo wrote`

/** A page with a command, and a watcher that tells the site of `told` for as long as commands keep running. */
async function serve(files, told, block = '::: program-output sh gen.sh out.json\n:::') {
  const site = await openSite({ 'docs/index.md': block, ...files }, {}, { mode: 'dev' })
  const runs = () => readFileSync(path.join(site.root, 'runs')).length
  async function runsAfter(changes) {
    const before = runs()
    await site.edit(changes)
    for (let round = 0, seen = -1; round < 6 && seen !== runs(); round++) {
      seen = runs()
      await site.engine.update([path.join(site.root, told)])
    }
    return runs() - before
  }
  return { site, runsAfter }
}

test.each([[{}], [{ 'out.json': 'from before' }]])(
  'a command that is mended, and then writes the file that it names, runs once more: %j',
  async (files) => {
    const { site, runsAfter } = await serve({ 'gen.sh': `${COUNT}exit 1`, ...files }, 'out.json')
    expect(await runsAfter({ 'gen.sh': STAMP })).toBe(1)
    expect(site.diagnostics).toEqual([])
    expect(await runsAfter({ 'gen.sh': `${STAMP} again` })).toBe(1)
    expect(await runsAfter({ 'out.json': "the author's" })).toBe(1)
  },
)

test('a command that begins to write a file that it used to read comes to rest', async () => {
  const { runsAfter } = await serve({ 'gen.sh': COUNT, 'out.json': '' }, 'out.json')
  expect(await runsAfter({ 'gen.sh': STAMP })).toBe(3)
})

test.each([
  ['an output', 'echo $$ > data/made'],
  ['a temporary file', 'echo > data/made; rm data/made'],
])('%s among its :inputs: does not start a command again', async (_, script) => {
  const block = '::: program-output sh gen.sh\n:inputs: data/**\n:::'
  const { runsAfter } = await serve({ 'gen.sh': COUNT + script, 'data/a': '' }, 'data/made', block)
  expect(await runsAfter({})).toBe(0)
  expect(await runsAfter({ 'data/a': 'edited' })).toBe(1)
})

test('an edit that is made while the command runs is not taken for its own', async () => {
  const script = 'cat "$1"; if [ -e hold ]; then touch held; while [ -e hold ]; do sleep 0.02; done; fi'
  const { site } = await serve({ 'gen.sh': script, 'out.json': 'first' }, 'out.json')
  const running = site.edit({ hold: '', 'out.json': 'second' })
  await expect.poll(() => existsSync(path.join(site.root, 'held')), { timeout: 60_000 }).toBe(true)
  await Promise.all([running, site.edit({ 'out.json': 'the third', hold: null })])
  expect((await site.page()).textContent).toContain('the third')
})
