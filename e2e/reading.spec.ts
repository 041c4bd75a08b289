import { expect, test, type Locator, type Page } from '@playwright/test'
import { tempProject, useVitePress2, type TempProject } from '../plugin/testing/project.ts'
import { buildSite, serveStatic, siteConfig, watchConsole } from './support/vitepress.ts'

test.describe.configure({ mode: 'default' })

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n')

const SITE = {
  'package.json': '{ "name": "my-lib", "type": "module", "exports": "./src/index.ts" }',
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es2015"] } }',
  'src/index.ts': `/** How to build. */
export interface Config {
${lines(30, (at) => `  /** What field ${at} is for. */\n  field${at}?: number`)}
}
export interface Report {
  /** How long it took. */
  seconds: number
}
/** Builds it. */
export function build(config: Config, onProgress: (done: number, total: number, file: string) => void): void {}
`,
  'src/cli.js': `import { Command } from 'commander'
export const program = new Command('tool')
${lines(41, (at) => `program.option('--flag${at} <value>', 'Sets thing ${at}.', 'x')`)}
`,
  'docs/index.md': '# Building\n\n{@link build} takes {@link Config.field20}.\n\n```sh\ntool --flag0 1\n```',
  'docs/timing.md': '# Timing\n\nSee {@link Config.field3}.',
  'docs/api.md': '# API\n\n::: automodule my-lib\n:::',
  'docs/cli.md': '# CLI\n\n::: autoprogram src/cli.js:program\n:::',
  'docs/.vitepress/config.ts': siteConfig('', "themeConfig: { search: { provider: 'local' } }"),
  'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
}

/** The interface takes 4,211 px with release 0.1.0. */
const MOST_HEIGHT = 0.6 * 4211

const panel = (page: Page, name: string) => page.getByRole('navigation', { name })
const entry = (page: Page, name: string) => page.locator(`:is(.ls-entry, .ls-item)[data-name="${name}"]`)
const boxOf = async (element: Locator) => (await element.boundingBox())!

for (const version of ['1.6', '2.0']) {
  test.describe(`on VitePress ${version}`, () => {
    let project: TempProject
    let server: Awaited<ReturnType<typeof serveStatic>>
    test.beforeAll(async () => {
      project = tempProject(SITE)
      if (version === '2.0') useVitePress2(project.root)
      server = await serveStatic((await buildSite(project.root)).dist)
    })
    test.afterAll(async () => {
      await server.stop()
      project.remove()
    })

    test('members are rows, and the outline, the owner and the guides follow the one in view', async ({
      page,
    }) => {
      const problems = watchConsole(page)
      await page.setViewportSize({ width: 1440, height: 900 })
      await page.goto(`${server.url}api.html`)
      await expect(page.locator('h1 + * .ls-filter')).toBeVisible()
      expect((await boxOf(entry(page, 'Config'))).height).toBeLessThan(MOST_HEIGHT)
      await expect(entry(page, 'Config.field7')).toHaveText(/^field7\s*\?: number\s+What field 7 is for\.$/, {
        useInnerText: true,
      })

      const outline = panel(page, 'On this page')
      await expect(outline.getByRole('link')).toHaveText(['build', 'Config', 'Report'])
      await outline.getByRole('link', { name: 'Config' }).click()
      for (const [name, guide] of [
        ['field20', 'Building'],
        ['field3', 'Timing'],
      ]) {
        await outline.getByRole('link', { name, exact: true }).click()
        await expect(outline.locator('[aria-current]')).toHaveText(name)
        await expect(outline.locator('[aria-current]')).toBeInViewport()
        await expect(page.locator('.ls-owner a')).toHaveText('interface Config')
        await expect(panel(page, 'Guides').getByRole('link')).toHaveText([guide])
        await expect(panel(page, 'Guides')).toBeInViewport({ ratio: 1 })
        const bar = await boxOf(page.locator('.ls-owner a'))
        expect(bar.y).toBe(64)
        expect((await boxOf(page.locator(`#property-config-${name}`))).y).toBeGreaterThan(bar.y + bar.height)
      }
      expect((await boxOf(outline)).y).toBeLessThan((await boxOf(panel(page, 'Guides'))).y)
      expect(problems).toEqual([])
    })

    test('each option is in the outline and in search', async ({ page }) => {
      await page.setViewportSize({ width: 1440, height: 900 })
      await page.goto(`${server.url}cli.html`)
      await expect(panel(page, 'On this page').getByRole('link', { name: '--flag' })).toHaveCount(41)
      await page.getByRole('button', { name: 'Search' }).click()
      await page.locator('#localsearch-input').fill('--flag37')
      const result = page.locator('.VPLocalSearchBox .result').first()
      await expect(result).toHaveText(/CLI\s*tool\s*(Options)?\s*--flag37 <value>/)
      await result.click()
      await expect(entry(page, 'tool --flag37')).toBeInViewport()
      await expect(page.locator('.ls-owner a')).toHaveText('command tool')
    })

    test('on a phone, options come first, labels line up and signatures keep their indentation', async ({
      page,
    }) => {
      await page.setViewportSize({ width: 390, height: 844 })
      await page.goto(`${server.url}cli.html`)
      await expect(page.getByRole('searchbox')).toBeVisible()
      const first = entry(page, 'tool --flag0')
      await expect(first).toBeInViewport()
      expect((await boxOf(first.locator('.ls-facts code'))).x).toBeCloseTo(
        (await boxOf(first.locator('.ls-used-in a'))).x,
        0,
      )
      await page.getByRole('button', { name: 'On this page' }).click()
      await page.locator('.VPLocalNavOutlineDropdown').getByRole('link', { name: '--flag30' }).click()
      await expect(entry(page, 'tool --flag30')).toBeInViewport()
      await expect(page.locator('.VPLocalNavOutlineDropdown .items')).toBeHidden()

      await page.goto(`${server.url}api.html`)
      const leftOf = async (word: string) =>
        (await boxOf(entry(page, 'build').locator('.ls-signature').getByText(word, { exact: true }))).x
      const line = entry(page, 'build').locator('.line', { hasText: 'onProgress' })
      const starts = await line.evaluate((element) => {
        const range = new Range()
        range.selectNodeContents(element)
        const rects = [...range.getClientRects()]
        return rects.filter(({ top }) => top > rects[0].bottom - 2).map(({ left }) => left)
      })
      expect(starts).not.toEqual([])
      expect(Math.min(...starts)).toBeGreaterThan((await leftOf('function')) + 20)
    })
  })
}
