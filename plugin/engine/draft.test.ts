import { expect, test, vi } from 'vitest'
import { defineDirective } from '../core/directives/directive.ts'
import { openSite } from '../testing/site.ts'

/** A site that is in the middle of an update, until `release` is called. */
async function heldSite(mode) {
  let release
  const gate = new Promise((resolve) => (release = resolve))
  const held = defineDirective({ name: 'held', run: () => gate })
  const site = await openSite({ 'docs/index.md': '# Home' }, { directives: [held] }, { mode })
  const update = site.edit({
    'docs/index.md': '# Home\n\nSee {@link doc:slow#result}.',
    'docs/slow.md': '# Slow\n\n::: held\n:::\n',
  })
  return { site, release: () => (release('## Result'), update) }
}

test('the dev server shows a running directive, and no error for a link to what it will make', async () => {
  const { site, release } = await heldSite('dev')
  expect((await site.page('slow.md')).querySelector('.ls-running').textContent).toBe('Running…::: held')
  expect(await site.html()).not.toContain('ls-diagnostic')
  await release()
  expect(await site.html('slow.md')).not.toContain('Running')
  expect(await site.html()).toContain('slow.html#result')
})

test('a draft has the new results of the directives that are done, and leaves them as they are', async () => {
  let release
  const held = defineDirective({ name: 'held', run: () => new Promise((resolve) => (release = resolve)) })
  const page = '# Home\n\n::: automodule src/index.ts\n:::\n'
  const source = (comment) => `/** ${comment} */\nexport class Box { isFull = true }`
  const files = { 'docs/index.md': page, 'src/index.ts': source('Old.') }
  const site = await openSite(files, { directives: [held] }, { mode: 'dev' })
  const ids = async () => (await site.page()).querySelectorAll('[id]').map(({ id }) => id)
  const before = await ids()

  const update = site.edit({ 'docs/index.md': `${page}\n::: held\n:::\n`, 'src/index.ts': source('New.') })
  await site.html()
  await vi.waitUntil(() => release, { timeout: 60_000 })
  const draft = await site.page()
  expect(draft.querySelectorAll('.ls-running').map((notice) => notice.textContent)).toEqual([
    'Running…::: held',
  ])
  expect(draft.textContent).toContain('New.')
  release('Done.')
  await update
  expect(await ids()).toEqual(before)
})

test('a page that is edited meanwhile shows its new text, and runs nothing out of turn', async () => {
  const { site, release } = await heldSite('dev')
  await site.html()
  const edit = site.edit({ 'docs/index.md': '# Home\n\nNew words.\n\n::: program-output echo ran\n:::\n' })
  const draft = await site.page()
  expect(draft.textContent).toContain('New words.')
  expect(draft.querySelector('.ls-running').textContent).toContain('echo ran')
  await Promise.all([release(), edit])
  expect((await site.page()).querySelector('pre').textContent).toBe('ran')
})

test('a build has no page until the whole site is done', async () => {
  const [build, dev] = [await heldSite('build'), await heldSite('dev')]
  let isPrepared = false
  const prepared = build.site.engine.prepare('slow.md').finally(() => (isPrepared = true))
  // By now the dev server, which started later, has given up waiting.
  await dev.site.engine.prepare('slow.md')
  expect(isPrepared).toBe(false)
  await Promise.all([build.release(), dev.release()])
  expect((await prepared).view.resolved.outline.headings.map(({ id }) => id)).toContain('result')
})
