import { readFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openSite } from '../testing/site.ts'
import { defineDirective } from '../core/directives/directive.ts'

const words = async (site) => (await site.page()).querySelectorAll('p').map((p) => p.textContent.trim())
const page = { 'docs/index.md': '::: own\n:::' }
const using = (run) => ({ directives: [defineDirective({ name: 'own', run })] })

test.each(['memo', 'cached'])('two directives that give %s one key get a result each', async (how) => {
  const directives = ['one', 'two'].map((name) =>
    defineDirective({ name, run: (call) => call[how]('x', (work) => work[how]('y', () => name)) }),
  )
  const site = await openSite({ 'docs/index.md': '::: one\n:::\n\n::: two\n:::' }, { directives })
  expect(await words(site)).toEqual(['one', 'two'])
})

const WAYS_TO_WATCH = {
  "the call's watch, inside": (call, how, read) =>
    call[how]('x', async () => (await null, call.watch('data/a'), read())),
  "the call's watch, before": (call, how, read) => (call.watch('data/a'), call[how]('x', read)),
  'its own watch, of a folder': (call, how, read) => call[how]('x', (work) => (work.watch('data'), read())),
  "the call's memo, inside": (call, how, read) =>
    call[how]('x', () => call.memo('y', (work) => (work.watch('data/a'), read()))),
}

test.each(Object.keys(WAYS_TO_WATCH).flatMap((way) => ['memo', 'cached'].map((how) => [how, way])))(
  '%s follows %s',
  async (how, way) => {
    let runs = 0
    const options = using((call) =>
      WAYS_TO_WATCH[way](call, how, () => (runs++, readFileSync(call.resolve('data/a'), 'utf8'))),
    )
    const site = await openSite({ ...page, 'data/a': 'one' }, options)
    await site.edit({ 'docs/index.md': '::: own\n:::\n' })
    expect(runs).toBe(1)
    await site.edit({ 'data/a': 'two' })
    expect(await words(site)).toEqual(['two'])
    expect(await words(await openSite({ 'data/a': 'three' }, options, { root: site.root }))).toEqual([
      'three',
    ])
  },
)

test('a folder can be watched before it exists', async () => {
  const site = await openSite(
    page,
    using(({ watch, resolve }) => (watch('data'), readdirSync(resolve('data')).join())),
  )
  await site.edit({ 'data/a': '' })
  expect(await words(site)).toEqual(['a'])
})

test("a cached result lasts until the directive's code is edited, wherever that lies", async () => {
  let runs = 0
  const options = using(({ cached }) => cached('x', () => `run ${++runs}`))
  const { root } = await openSite(
    { ...page, 'docs/.vitepress/config.ts': 'import "../../tools/own.ts"', 'tools/own.ts': '' },
    options,
  )
  const after = async (files, given = options) => (await words(await openSite(files, given, { root })))[0]
  expect(await after({})).toBe('run 1')
  expect(await after({ 'tools/own.ts': '// edited' })).toBe('run 2')
  expect(await after({ 'package-lock.json': '{}' })).toBe('run 3')
  const edited = using(({ cached }) => cached('x', () => 'edited'))
  expect(await after({}, edited)).toBe('edited')
})

test('a failure is tried again when a page is saved, and in the next build', async () => {
  let isDown = true
  const options = using(({ cached }) =>
    cached('x', () => (isDown ? Promise.reject(new Error('down')) : 'up')),
  )
  const site = await openSite(page, options, { mode: 'dev' })
  expect(site.diagnostics).toHaveLength(1)
  isDown = false
  expect(await words(await openSite({}, options, { root: site.root }))).toEqual(['up'])
  await site.edit({ 'docs/index.md': '::: own\n:::\n' })
  expect(site.diagnostics).toEqual([])
})
