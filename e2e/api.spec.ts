import { createRequire } from 'node:module'
import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import {
  buildSite,
  devServer,
  lockstep,
  mustRun,
  serveStatic,
  siteConfig,
  watchConsole,
  watchReloads,
} from './support/vitepress.ts'

const CHAIN = `/** Picks words, as in {{ this }} and Promise<T>. */
export class Chain {
  /**
   * The next word.
   * @param prefix - What came before.
   * @deprecated Use {@link train}.
   */
  next(prefix: string, options?: { temperature: number; avoid: ReadonlySet<string> }): string {
    return prefix
  }
}

export function train(): Chain {
  return new Chain()
}
`

const FILES = {
  'docs/.vitepress/config.ts': siteConfig(
    "{ source: true, modules: { words: 'lib/main.ts' } }",
    "base: '/repo/'",
  ),
  'docs/index.md': '# Home\n',
  'lib/main.ts': "export * from './chain'\n",
  'lib/chain.ts': CHAIN,
}

test('the pages of apidoc build, link to types and source, and fit a phone', async ({ page }) => {
  const { root, remove } = tempProject(FILES)
  await mustRun(lockstep('apidoc', 'words', '-o', 'docs/api'), root)
  const server = await serveStatic((await buildSite(root)).dist, '/repo/')
  try {
    const problems = watchConsole(page)
    await page.setViewportSize({ width: 360, height: 700 })
    await page.goto(`${server.url}api/`)
    await page.locator('.ls-summary').getByRole('link', { name: 'train' }).click()
    await page.locator('[data-name="train"] .ls-signature').getByRole('link', { name: 'Chain' }).click()
    await expect(page).toHaveURL(/exports\.html#class-chain$/)
    await expect(page.locator('.ls-reference')).toContainText('as in {{ this }} and Promise<T>.')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)

    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') })
    // The colours of code are the site's.
    const { violations } = await page.evaluate(() =>
      window.axe.run({ include: '.ls-reference', exclude: '.ls-signature' }),
    )
    expect(
      violations.filter(({ impact }) => ['serious', 'critical'].includes(impact)).map(({ id }) => id),
    ).toEqual([])

    await page.locator('[data-name="Chain.next"]').getByRole('link', { name: 'Source' }).click()
    await expect(page.locator(':target')).toContainText('next(prefix: string')
    await page.getByTitle('Chain.next').click()
    await expect(page).toHaveURL(/\/repo\/api\/exports\.html#method-chain-next$/)
    expect(problems).toEqual([])
  } finally {
    await server.stop()
    remove()
  }
})

test('the open page follows comments, new exports and syntax errors with no reload', async ({ page }) => {
  const { root, remove } = tempProject({ ...FILES, 'docs/index.md': '# API\n\n::: automodule words\n:::\n' })
  const server = await devServer(root)
  try {
    await page.goto(server.url)
    const content = page.locator('.vp-doc')
    await expect(content).toContainText('The next word.')
    const wasReloaded = await watchReloads(page)
    const otherEntry = await page.locator('#function-train').elementHandle()

    writeFiles(root, { 'lib/chain.ts': CHAIN.replace('The next word.', 'Another word.') })
    await expect(content).toContainText('Another word.')
    expect(await otherEntry.evaluate((heading) => heading.isConnected)).toBe(true)
    writeFiles(root, { 'lib/chain.ts': `${CHAIN}export const = {` })
    await expect(page.locator('.ls-diagnostic')).toContainText('chain.ts:16: error: syntax error')
    writeFiles(root, { 'lib/chain.ts': `${CHAIN}export const added = 1` })
    await expect(page.locator('#variable-added')).toBeVisible()
    expect(await wasReloaded()).toBe(false)
  } finally {
    await server.stop()
    remove()
  }
})
