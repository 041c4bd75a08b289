// The dev server while a command is still running. The command ends when the test writes a file.
import { expect, test } from '@playwright/test'
import { tempProject, useVitePress2, writeFiles } from '../plugin/testing/project.ts'
import { devServer, siteConfig, watchReloads } from './support/vitepress.ts'

const held = (file: string) => `::: program-output node hold.cjs ${file}\n:timeout: 600\n:::\n`
const SLOW = `# Slow\n\n${held('first')}\n::: automodule src/index.ts\n:::\n`
const HOME =
  '# Home\n\nSee {@link later} and {@link nowhere}.\n\n::: program-output node -p 6*7\n:::\n\n::: toctree\nslow\n:::\n'

for (const major of [1, 2]) {
  test(`VitePress ${major} serves pages while a command runs, and then fills them in`, async ({
    context,
  }) => {
    const { root, remove } = tempProject({
      'docs/.vitepress/config.ts': siteConfig('', "themeConfig: { search: { provider: 'local' } }"),
      'docs/index.md': HOME,
      'docs/slow.md': SLOW,
      'hold.cjs': `const name = process.argv[2]
const wait = () => (require('fs').existsSync(name + '.go') ? console.log(name, 'ended') : setTimeout(wait, 20))
wait()`,
      'src/index.ts': '/** Comes afterwards. */\nexport const later = 1',
    })
    if (major === 2) useVitePress2(root, 2)
    const server = await devServer(root)
    try {
      const [home, slow] = [await context.newPage(), await context.newPage()]
      await home.goto(server.url)
      await expect(home.locator('.vp-doc')).toContainText('42')
      await expect(home.locator('.vp-doc')).toContainText('See later and nowhere.')
      await expect(home.locator('.VPSidebar')).toContainText('Slow')
      await expect(home.locator('.ls-diagnostic')).toHaveCount(0)
      await slow.goto(`${server.url}slow.html`)
      await expect(slow.locator('.ls-running').first()).toContainText('node hold.cjs first')
      expect(server.printed()).not.toContain('error')
      // VitePress 2 reloads for each change to the sidebar, and one may still be on its way.
      const wasReloaded = major === 1 ? await watchReloads(home) : undefined

      for (const words of ['Typed meanwhile.', 'And more.']) {
        writeFiles(root, { 'docs/index.md': `${HOME}\n${words}\n` })
        await expect(home.locator('.vp-doc')).toContainText(new RegExp(`42.*${words}`, 's'))
      }

      writeFiles(root, { 'first.go': '' })
      await expect(slow.locator('.vp-doc')).toContainText('first ended')
      await expect(slow.locator('.ls-running')).toHaveCount(0)
      await expect(home.locator('.vp-doc a.ls-ref')).toHaveText('later')
      await expect(home.locator('.ls-diagnostic')).toContainText('nowhere')
      await expect(home.locator('.vp-doc')).toContainText('And more.')
      await expect.poll(server.printed).toMatch(/index\.md:3: error: .*nowhere/)
      if (wasReloaded) expect(await wasReloaded()).toBe(false)

      // The server may see a file while it is being saved, and so lose the page's last results.
      writeFiles(root, { 'docs/slow.md': '# Slow\n\nSaving' })
      await expect(slow.locator('.vp-doc')).toContainText('Saving')
      writeFiles(root, { 'docs/slow.md': `${SLOW}\n${held('second')}` })
      await expect(slow.locator('.ls-running')).toHaveText([/node hold.cjs second/])
      await expect(slow.locator('.vp-doc')).toContainText('first ended')
      writeFiles(root, { 'second.go': '' })
      await expect(slow.locator('.vp-doc')).toContainText('second ended')
      await expect(slow.locator('.ls-running')).toHaveCount(0)

      // Again, if a reload for the sidebar comes in between.
      await expect(async () => {
        await home.goto(server.url)
        await home.getByRole('button', { name: 'Search' }).click({ timeout: 10_000 })
        await home.locator('#localsearch-input').fill('afterwards', { timeout: 10_000 })
        const first = home.locator('.VPLocalSearchBox .result').first()
        await expect(first).toContainText('later', { timeout: 10_000 })
      }).toPass({ timeout: 60_000 })
    } finally {
      await server.stop()
      remove()
    }
  })
}
