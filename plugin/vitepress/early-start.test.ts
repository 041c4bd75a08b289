import path from 'node:path'
import { expect, test } from 'vitest'
import { leavesTheme, mayStartEarly } from './early-start.ts'

test('a build starts early only with the plugins of Vite, VitePress and Lockstep', () => {
  const own = [{ name: 'vitepress' }, [{ name: 'vite:vue' }, false], [[{ name: 'lockstep:static-html' }]]]
  expect(mayStartEarly(own)).toBe(true)
  for (const other of [{ name: 'vitepress-plugin-llms' }, {}, Promise.resolve({ name: 'vitepress' })])
    expect(mayStartEarly([own, [other]])).toBe(false)
})

test.each([
  ['./Layout.vue', false],
  ['vitepress/theme', false],
  ['vitepress-plugin-lockstep/theme', false],
  ['vue', false],
  ['../../made.json', true],
  ['@data/made.json', true],
  ['/made.json', true],
])('the theme waits for %s: %s', (source, waits) => {
  const themeDir = path.resolve('docs/.vitepress/theme')
  expect(leavesTheme(source, path.join(themeDir, 'index.ts'), { themeDir })).toBe(waits)
})
