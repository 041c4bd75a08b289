import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { TSCONFIG } from '../../features/api/fixtures/document.ts'
import { tempProject } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'
import { initSite } from '../init.ts'

const DIAL = '<script setup lang="ts">\ndefineProps<{ tone: string }>()\n</script>'

async function initialised(files) {
  const { root, remove } = tempProject({ 'tsconfig.json': TSCONFIG, ...files })
  onTestFinished(remove)
  const init = () => initSite(root, path.join(root, 'docs'))
  await init()
  return { root, init, read: (page) => readFileSync(path.join(root, 'docs', page), 'utf8') }
}

test('an exported component gets a page, and is shown there alone', async () => {
  const { root, read, init } = await initialised({
    'src/ToneDial.vue': DIAL,
    'src/components/Inner.vue': DIAL,
    'src/index.ts': "export { default as ToneDial } from './ToneDial.vue'\nexport const limit = 1",
  })
  expect(read('index.md')).toContain('link: /components/')
  expect(read('components/index.md')).not.toContain('Inner')
  const site = await openSite({}, {}, { root })
  expect(site.diagnostics).toEqual([])
  expect(site.objects().find(({ name }) => name === 'ToneDial.tone').url).toMatch(/^components\/tone-dial/)
  const others = (await site.page('api/exports.md')).querySelectorAll('.ls-entry')
  expect(others.map(({ attributes }) => attributes['data-name'])).toEqual(['limit'])
  expect(await init()).toContain('nothing was changed')
})

test.each([
  ['package.json exports', { exports: { './*': './lib/*.vue' } }, 'lib/tone-dial.vue'],
  ['lies in the components folder', {}, 'src/components/ToneDial.vue'],
])('a .vue file that %s gets a page', async (_, fields, file) => {
  const { read } = await initialised({
    'package.json': JSON.stringify({ name: 'ui', ...fields }),
    [file]: DIAL,
  })
  expect(read('components/tone-dial.md')).toContain(`::: autodoc ${file}\n`)
  expect(read('index.md')).toContain('link: /components/')
})
