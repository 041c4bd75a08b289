import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, lockstep, mustRun } from './support/vitepress.ts'

const config = (plugins: string): string => `import { lockstep } from 'vitepress-plugin-lockstep'
import llms from 'vitepress-plugin-llms'
export default { base: '/lib/', sitemap: { hostname: 'https://example.com' }, vite: { plugins: [${plugins}] } }`

const SITE = {
  'package.json': '{ "name": "my-lib", "type": "module", "exports": "./src/index.js" }',
  'src/index.js': '/** Adds `a | b`. */\nexport const add = (a, b) => a + b',
  'rows.csv': 'x | y,<b>',
  // The default theme is most of the time that a small build takes.
  'docs/.vitepress/theme/index.js': "import { Content } from 'vitepress'\nexport default { Layout: Content }",
  'docs/index.md': '# Home\n\n::: program-output echo home\n:::\n',
  'docs/api.md': '# API\n\n::: automodule my-lib\n:::\n',
  'docs/guide.md':
    '# Guide\n\nUse {@link add}.\n\n<llm-only>\n\n::: program-output echo machines\n:::\n\n</llm-only>\n\n::: csv-table\n:file: rows.csv\n:::\n',
}

for (const major of [1, 2]) {
  test(`llms.txt has the resolved content on VitePress ${major}, in either order`, async () => {
    const { root, remove } = tempProject(SITE)
    if (major === 2) useVitePress2(root)
    try {
      for (const plugins of ['lockstep(), llms()', 'llms(), lockstep()']) {
        writeFiles(root, { 'docs/.vitepress/config.js': config(plugins) })
        const { dist } = await buildSite(root)
        const read = (name) => readFileSync(path.join(dist, name), 'utf8')
        expect(read('llms.txt')).toContain('[API](/lib/api.md)')
        expect(read('api.md')).toContain('Adds `a | b`.')
        expect(read('guide.md')).toContain('Use [`add`](/lib/api.html#function-add).')
        expect(read('guide.md')).toContain('| x `\\|` y | \\<b> |')
        expect(read('llms-full.txt')).toMatch(/## function `add`[^]*```text\nmachines\n```/)
        expect(read('llms-full.txt')).not.toMatch(/:::|\{@link|lockstep/)
        expect(read('index.html')).toContain('>home<')
        expect(read('guide.html')).not.toContain('machines')
      }
    } finally {
      remove()
    }
  })
}

test('render writes a tree, and sync links to the published site', async () => {
  const { root, remove } = tempProject({
    ...SITE,
    'docs/.vitepress/config.js': config('lockstep()'),
    'README.md': '<!-- lockstep: autosummary my-lib -->\n<!-- /lockstep -->\n',
  })
  const read = (name) => readFileSync(path.join(root, name), 'utf8')
  try {
    await mustRun(lockstep('render', 'docs', '-o', 'manual'), root)
    expect(read('manual/guide.md')).toContain('Use [`add`](api.md#function-add).')
    await mustRun(lockstep('sync'), root)
    expect(read('README.md')).toContain(
      '| [`add`](https://example.com/lib/api.html#function-add) | Adds `a \\| b`. |',
    )
  } finally {
    remove()
  }
})
