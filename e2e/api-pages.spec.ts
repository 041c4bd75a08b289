// Pages that follow the code, in real builds and dev servers.
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, devServer, serveStatic } from './support/vitepress.ts'

// Enough members for the filter's box, which pushes them down, and for the page to scroll.
const STEPS = Array.from({ length: 30 }, (_, at) => `step${at}(): void {}\n`).join('')
const CHAIN = `export class Chain {\n  /** Gives a follower. */\n  next(): void {}\n${STEPS}}\n`
const FILES = {
  'src/index.ts': CHAIN,
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  'docs/index.md': '# Home\n\n[next](./api/classes/Chain.md#next)\n',
  'docs/.vitepress/apidoc.json': '{ "api": { "pages": "symbol" } }',
  'docs/.vitepress/theme/index.js': "export { default } from 'vitepress-plugin-lockstep/theme'",
  'docs/.vitepress/config.ts': `import { apiSidebar, lockstep } from 'vitepress-plugin-lockstep'
export default {
  vite: { plugins: [lockstep({ modules: { 'my-lib': 'src/index.ts' } })] },
  themeConfig: {
    search: { provider: 'local' },
    editLink: { pattern: 'https://example.com/:path' },
    sidebar: [{ text: 'Reference', base: '/other/', items: apiSidebar('/api/') }],
  },
}`,
}

for (const major of [1, 2]) {
  test(`on VitePress ${major}, an export gets its page and loses it with nothing run`, async ({ page }) => {
    const { root, remove } = tempProject(FILES)
    if (major === 2) useVitePress2(root)
    const server = await devServer(root)
    try {
      await page.goto(server.url)
      await page.locator('.vp-doc').getByRole('link', { name: 'next' }).click()
      await expect(page.locator('.ls-entry[data-name="Chain.next"] #next')).toBeAttached()
      await expect(page.locator('.edit-link')).toHaveCount(0)

      writeFiles(root, { 'src/index.ts': `${CHAIN}/** Makes a word. */\nexport function invent() {}` })
      const item = page.locator('.VPSidebar a[href="/api/functions/invent.html"]')
      await item.dispatchEvent('click')
      await expect(page.locator('.vp-doc')).toContainText('Makes a word.')
      await server.stop()

      // The page of `invent` is on disk when the build starts, and that of `later` is not.
      writeFiles(root, {
        'src/index.ts': `${CHAIN}/** Comes afterwards. */\nexport function later() {}`,
        'docs/index.md': '[later](./api/functions/later.md)',
      })
      const { dist } = await buildSite(root)
      const read = (file: string) => readFileSync(path.join(dist, file), 'utf8')
      expect(read('api/functions/later.html')).toContain('Comes afterwards.')
      expect(read('api/classes/Chain.html')).toContain('href="/api/functions/later.html"')
      expect(existsSync(path.join(dist, 'api/functions/invent.html'))).toBe(false)
      const search = readdirSync(dist, { recursive: true }).find((file) => /localSearchIndexroot/.test(file))
      expect(read(search)).toContain('/api/functions/later.html')

      const built = await serveStatic(dist)
      for (const id of ['method-chain-step12', 'step12']) {
        await page.goto('about:blank')
        await page.goto(`${built.url}api/classes/Chain.html#${id}`)
        await expect(page.getByRole('searchbox')).toBeAttached()
        const offset = async () =>
          Math.abs((await page.locator('#method-chain-step12').boundingBox()).y - 140)
        await expect.poll(offset, id).toBeLessThan(8)
      }
      await built.stop()
    } finally {
      await server.stop()
      remove()
    }
  })
}
