// The oldest VitePress 2 that the peer range admits. includes.test.ts and dead-links.test.ts compare its rules.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { REPO, tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import {
  buildSite,
  devServer,
  serveStatic,
  siteConfig,
  watchConsole,
  watchReloads,
} from './support/vitepress.ts'

const library = (comment: string) => `/** ${comment} */\nexport const twice = (n: number) => n * 2\n`
const FILES = {
  'package.json': '{ "name": "lib", "type": "module", "exports": "./index.ts" }',
  'index.ts': library('Doubles.'),
  'docs/.vitepress/config.ts': siteConfig('', "srcExclude: ['_*']"),
  'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
  'docs/_part.md': "```ts doctest\nimport { twice } from 'lib'\ntwice(2) // => 4\n```\n",
  'docs/index.md': '# Lib\n\n<!--@include: ./_part.md-->\n\n::: automodule lib\n:::\n',
}

test('the alpha under test is the first of the peer range', () => {
  const { peerDependencies, devDependencies } = JSON.parse(
    readFileSync(path.join(REPO, 'package.json'), 'utf8'),
  )
  expect(peerDependencies.vitepress.split('^').at(-1)).toBe(
    devDependencies['vitepress-2-oldest'].split('@')[1],
  )
})

test('it builds a site, and follows edits in the dev server', async ({ page }) => {
  const { root, remove } = tempProject(FILES)
  useVitePress2(root, '2-oldest')
  const built = await serveStatic((await buildSite(root)).dist)
  const dev = await devServer(root)
  try {
    const problems = watchConsole(page)
    for (const { url } of [built, dev]) {
      await page.goto(url)
      await expect(page.locator('.ls-mark')).toHaveText('Tested')
      await expect(page.locator('pre a[href$="#function-twice"]').first()).toBeVisible()
    }
    const reloaded = await watchReloads(page)
    writeFiles(root, { 'index.ts': library('Multiplies by two.') })
    await expect(page.locator('.vp-doc')).toContainText('Multiplies by two.')
    expect([await reloaded(), problems]).toEqual([false, []])
  } finally {
    await Promise.all([built.stop(), dev.stop()])
    remove()
  }
})
