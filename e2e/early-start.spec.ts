// A build with no cache starts to bundle while the compiler reads on its thread.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, run, siteConfig, vitepress } from './support/vitepress.ts'

const FILES = {
  'docs/.vitepress/config.ts': siteConfig("{ modules: { words: 'lib.ts' } }"),
  'docs/.vitepress/theme/index.ts': `import Theme from 'vitepress/theme'
import made from '../../../made.json'
export default { ...Theme, Layout: { setup: () => () => [made.word, h(Theme.Layout)] } }
import { h } from 'vue'`,
  'docs/index.md': '# Home\n\n::: toctree\napi\n:::\n',
  'docs/api.md': '# The API\n\n::: automodule words\n:::\n\n::: program-output node make.cjs\n:::\n',
  'make.cjs': `require('fs').writeFileSync('made.json', '{ "word": "written late" }')`,
  'made.json': '{ "word": "stale" }',
  'lib.ts': '/** Trains it. */\nexport function train() {}\nexport const = {',
}

for (const major of [1, 2])
  test(`on VitePress ${major}, nothing that depends on the docs is bundled before they are done`, async () => {
    const { root, remove } = tempProject(FILES)
    try {
      if (major === 2) useVitePress2(root)
      const failed = await run(vitepress(root, 'build', 'docs'), root)
      expect(failed.status).toBe(1)
      expect(failed.output).toMatch(/lib\.ts:3: error: syntax error.*\n\s+hint: fix it/)
      expect(failed.output).toContain('the docs have 1 error')
      expect(failed.output).not.toMatch(/^file: /m)
      expect(existsSync(path.join(root, 'docs/.vitepress/dist/api.html'))).toBe(false)

      const mended = FILES['lib.ts'].replace('export const = {', '')
      writeFiles(root, { 'lib.ts': mended, 'made.json': FILES['made.json'] })
      const { dist } = await buildSite(root)
      const read = (name) => readFileSync(path.join(dist, name), 'utf8')
      expect(read('api.html')).toContain('Trains it.')
      expect(read('index.html')).toMatch(/VPSidebarItem.*The API/s)
      const theme = /assets\/chunks\/theme\.[\w-]+\.js/.exec(read('index.html'))[0]
      expect(read(theme)).toContain('written late')
    } finally {
      remove()
    }
  })
