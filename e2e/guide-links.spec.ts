// What a guide gets with no markup, in a browser.
import { expect, test } from '@playwright/test'
import { LIBRARY, fence } from '../plugin/features/code-links/fixtures/library.ts'
import { tempProject } from '../plugin/testing/project.ts'
import { buildSite, serveStatic, watchConsole } from './support/vitepress.ts'

const FILES = {
  ...LIBRARY,
  'docs/.vitepress/config.ts': `import { transformerTwoslash } from '@shikijs/vitepress-twoslash'
    import { lockstep } from 'vitepress-plugin-lockstep'
    export default { base: '/lib/', vite: { plugins: [lockstep()] }, markdown: { codeTransformers: [transformerTwoslash()] } }`,
  'docs/.vitepress/theme/index.ts': `import Twoslash from '@shikijs/vitepress-twoslash/client'
    import '@shikijs/vitepress-twoslash/style.css'
    import theme from 'vitepress-plugin-lockstep/theme'
    export default { extends: theme, enhanceApp: ({ app }) => void app.use(Twoslash) }`,
  'docs/index.md': [
    '# Making a chain\n\nCall `Chain.next()`.',
    fence(
      "import { Chain } from 'my-lib'\n// ---cut---\nconst chain = new Chain({ order: 2 })",
      'ts twoslash',
    ),
    fence('<template>{{ chain.size }}</template>', 'vue'),
  ].join('\n'),
}

test('spans, vue and twoslash fences link, and the entry shows the guide', async ({ page }) => {
  const project = tempProject(FILES)
  const server = await serveStatic((await buildSite(project.root)).dist, '/lib/')
  try {
    const problems = watchConsole(page)
    await page.goto(server.url, { waitUntil: 'networkidle' })
    await expect(page.locator('.vp-doc a.ls-ref')).toHaveText(['Chain.next()', 'Chain', 'order', 'size'])
    const link = page.locator('.twoslash a.ls-ref').first()
    await link.hover()
    await expect(page.locator('.twoslash-popup-container:visible')).toContainText('Makes words.')

    await page.goto(new URL(await link.getAttribute('href'), server.url).href)
    const example = page.locator('.ls-entry[data-name="Chain"] .ls-guide-example').first()
    await expect(example.locator('pre')).toHaveText('const chain = new Chain({ order: 2 })')
    await expect(example.locator('mark')).toBeVisible()
    await example.getByRole('link', { name: 'Making a chain' }).click()
    await expect(page).toHaveURL(`${server.url}#making-a-chain`)
    expect(problems).toEqual([])
  } finally {
    await server.stop()
    project.remove()
  }
})
