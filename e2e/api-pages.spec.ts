// Pages that follow the code, in real builds and dev servers.
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, devServer } from './support/vitepress.ts'

const CHAIN = 'export class Chain {\n  /** Gives a follower. */\n  next(): void {}\n}\n'
const FILES = {
  'src/index.ts': CHAIN,
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  'docs/index.md': '# Home\n\n[next](./api/classes/Chain.md#next)\n',
  'docs/.vitepress/apidoc.json': '{ "api": { "pages": "symbol" } }',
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
    } finally {
      await server.stop()
      remove()
    }
  })
}
