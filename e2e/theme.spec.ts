import { expect, test, type Page } from '@playwright/test'
import { axeFindings } from './support/axe.ts'
import { crawl } from './support/crawl.ts'
import { installedProject } from './support/install.ts'
import { tempProject, writeFiles, type TempProject } from '../plugin/testing/project.ts'
import { THEME_SITE } from './support/theme-site.ts'
import { buildSite, devServer, serveStatic, watchConsole, watchReloads } from './support/vitepress.ts'

test.describe.configure({ mode: 'default' })

let project: TempProject
// LOCKSTEP_THEME_ON=vitepress@2.0.0-alpha.21 runs these on that release, with Lockstep installed from its tarball.
const release = process.env.LOCKSTEP_THEME_ON
test.beforeAll(async () => {
  project = release
    ? await installedProject(THEME_SITE, { packages: [release, 'commander@14'] })
    : tempProject(THEME_SITE)
})
test.afterAll(() => project.remove())

const panel = (page: Page, name: string) => page.getByRole('navigation', { name })
const usedIn = (page: Page, name: string) => page.locator(`.ls-entry[data-name="${name}"] .ls-used-in a`)

async function openGuide(page: Page, url: string): Promise<void> {
  await page.goto(`${url}guide/start`)
  await expect(panel(page, 'API on this page')).toBeVisible()
}

/** From the guide to a preview, to the pane, to the entry, and back by "Used in". */
async function walk(page: Page, url: string, by: 'mouse' | 'keyboard'): Promise<void> {
  const problems = watchConsole(page)
  await openGuide(page, url)
  const wasReloaded = await watchReloads(page)
  const [link, preview] = [page.locator('main pre a', { hasText: 'next' }), page.getByRole('tooltip')]
  async function reach(target: typeof link): Promise<void> {
    if (by === 'mouse') return target.hover()
    for (let presses = 0; presses < 100; presses++) {
      await page.keyboard.press('Tab')
      if (await target.evaluate((element) => element === document.activeElement)) return
    }
    throw new Error('Tab does not reach the link')
  }
  const follow = (target: typeof link) => (by === 'mouse' ? target.click() : page.keyboard.press('Enter'))

  await reach(link)
  await expect(preview).toContainText('next(prefix: string): string')
  await expect(preview).toContainText('Gives one word, such as <b>{{ 1 + 1 }}</b>.')
  await expect(link).toHaveAccessibleDescription(/Chain\.next/)
  await follow(link)
  await expect(page.getByRole('dialog')).toContainText('It never repeats.')
  const fullPage = page.getByRole('link', { name: 'Open full page' })
  await reach(fullPage)
  await follow(fullPage)
  await expect(page).toHaveURL(`${url}reference/#method-chain-next`)
  await expect(page.locator('#method-chain-next')).toBeInViewport()
  await expect(panel(page, 'Guides').getByRole('link')).toHaveText(['Getting started First words'])

  await reach(usedIn(page, 'Chain.next'))
  await expect(preview).toBeHidden()
  await follow(usedIn(page, 'Chain.next'))
  await expect(page).toHaveURL(`${url}guide/start#first-words`)
  expect(await wasReloaded()).toBe(false)
  expect(problems).toEqual([])
}

test.describe('from a static file server', () => {
  let dist: string
  let server: Awaited<ReturnType<typeof serveStatic>>
  test.beforeAll(async () => {
    ;({ dist } = await buildSite(project.root))
    server = await serveStatic(dist, '/my-lib/')
  })
  test.afterAll(() => server.stop())

  test('a reader walks there and back by mouse', ({ page }) => walk(page, server.url, 'mouse'))
  test('a reader walks there and back by keyboard', ({ page }) => walk(page, server.url, 'keyboard'))
  test('no link is dead', () => expect(crawl(dist, '/my-lib/')).toEqual([]))

  test('a guide lists its API, and loads previews only when asked', async ({ page }) => {
    const fetched: string[] = []
    page.on('request', (request) => request.url().endsWith('.json') && fetched.push(request.url()))
    await openGuide(page, server.url)
    const links = panel(page, 'API on this page').getByRole('link')
    await expect(links).toHaveText([
      'Chain',
      'Chain.next',
      'Options.order',
      'shuffle',
      'tool',
      'tool make',
      'tool make --count',
    ])
    await expect(page.getByText(/^A slot/)).toHaveCount(2)
    await expect(page.getByRole('searchbox')).toBeHidden()
    expect(fetched.filter((url) => url.includes('previews') || url.includes('lockstep'))).toEqual([])

    const preview = page.getByRole('tooltip')
    await links.last().hover()
    await expect(preview).toContainText('How many words.')
    await preview.hover()
    await expect(preview).toBeInViewport({ ratio: 1 })
    await page.keyboard.press('Escape')
    await expect(preview).toBeHidden()
    expect(fetched.filter((url) => url.includes('previews'))).toEqual([`${server.url}cli.previews.json`])
  })

  test('the filter narrows a reference page and an index', async ({ page }) => {
    await page.goto(`${server.url}reference/`)
    const [box, names] = [page.getByRole('searchbox'), page.locator('.ls-name:visible')]
    await box.fill('NEXT')
    await expect(names).toHaveText(['Chain', 'next', 'nextWord'].map((name) => new RegExp(`${name}$`)))
    await expect(page.getByRole('status').filter({ hasText: '2 of 9' })).toBeVisible()
    await expect(page.getByText('Gives one word')).toBeVisible()
    await expect(page.getByText('Makes words')).toBeHidden()

    await box.fill('nothing')
    await expect(page.getByText('No matches')).toBeVisible()
    await expect(names).toHaveCount(0)
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
    await panel(page, 'On this page').getByRole('link', { name: 'shuffle' }).click()
    await expect(page.locator('#function-shuffle')).toBeInViewport()
    await expect(box).toHaveValue('')

    await page.goto(`${server.url}names`)
    await box.fill('make too')
    await expect(page.locator('.ls-item:visible a')).toHaveText([
      'tool make',
      'tool make --count',
      'tool make --help',
    ])
    await box.press('Escape')
    await expect(page.locator('.ls-item').filter({ visible: false })).toHaveCount(0)
  })

  test('a link from outside lands on its entry, and the outline marks that one', async ({ page }) => {
    await page.goto(`${server.url}settings#config-setting150`)
    await expect(page.getByRole('searchbox')).toBeVisible()
    await expect(page.locator('.ls-outline [aria-current]')).toHaveText('setting150')
    await expect(page.locator('#config-setting150')).toBeInViewport()
  })

  test('a link lands on its entry after the filter of a huge page is cleared', async ({ page }) => {
    await page.goto(`${server.url}settings`)
    await page.getByRole('searchbox').fill('setting299')
    await expect(page.locator('.ls-name:visible')).toHaveText(['setting299'])
    await panel(page, 'On this page').getByRole('link', { name: 'setting150' }).click()
    await expect(page.locator('#config-setting150')).toBeInViewport()
  })

  test('a long name wraps between its words', async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 800 })
    await page.goto(`${server.url}settings`)
    const linesOfEachWord = await page
      .locator('.ls-name')
      .first()
      .evaluate((name) =>
        [...name.childNodes]
          .filter((node) => node instanceof Text)
          .map((word) => {
            const range = new Range()
            range.selectNode(word)
            return range.getClientRects().length
          }),
      )
    expect(linesOfEachWord).toEqual(Array(7).fill(1))
  })

  test('a locale has its own labels', async ({ page }) => {
    await page.goto(`${server.url}fr/`)
    await panel(page, 'API de cette page').getByRole('link').hover()
    await expect(page.getByRole('tooltip')).toContainText('classe Chain')
  })

  for (const width of [1400, 360]) {
    test(`pages fit ${width} px and pass axe`, async ({ page }) => {
      await page.setViewportSize({ width, height: 800 })
      await openGuide(page, server.url)
      await page.keyboard.press('Tab')
      await page.locator('pre a', { hasText: 'next' }).focus()
      await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 1 })
      expect(await axeFindings(page, release && project.root)).toEqual([])
      for (const name of ['reference/', 'names']) {
        await page.goto(server.url + name)
        await expect(page.getByRole('searchbox')).toBeVisible()
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width)
        expect(await axeFindings(page, release && project.root)).toEqual([])
      }
    })
  }

  test('links work without JavaScript, and keep the colour of their token', async ({ browser }) => {
    const page = await browser.newPage({ javaScriptEnabled: false })
    await page.goto(`${server.url}guide/start`)
    const link = page.locator('pre a', { hasText: 'next' })
    await expect(link).toHaveCSS('color', 'rgb(111, 66, 193)')
    await link.click()
    await usedIn(page, 'Chain.next').click()
    await expect(page).toHaveURL(`${server.url}guide/start#first-words`)
    await page.close()
  })
})

test.describe('in the dev server', () => {
  let server: Awaited<ReturnType<typeof devServer>>
  test.beforeAll(async () => void (server = await devServer(project.root)))
  test.afterAll(() => server.stop())

  test('a reader walks there and back by mouse', ({ page }) => walk(page, server.url, 'mouse'))
  test('a reader walks there and back by keyboard', ({ page }) => walk(page, server.url, 'keyboard'))

  test('an edit to a comment updates the open pane', async ({ page }) => {
    await openGuide(page, server.url)
    await page.getByRole('main').getByRole('link', { name: 'shuffle' }).click()
    await expect(page.getByRole('dialog')).toContainText('Puts a list in random order.')
    const wasReloaded = await watchReloads(page)
    writeFiles(project.root, {
      'src/index.ts': THEME_SITE['src/index.ts'].replace('random order', 'any order'),
    })
    await expect(page.getByRole('dialog')).toContainText('Puts a list in any order.')
    expect(await wasReloaded()).toBe(false)
  })

  test('adding a use to a guide updates the open reference page', async ({ page }) => {
    const problems = watchConsole(page)
    await page.goto(`${server.url}reference/`)
    await page.getByRole('searchbox').fill('reset')
    const recipes = panel(page, 'Guides').getByRole('link', { name: 'Recipes' })
    await expect(recipes).toBeHidden()
    const wasReloaded = await watchReloads(page)
    writeFiles(project.root, {
      'docs/recipes.md': '# Recipes\n\n## Again\n\n```ts\nnew Chain().reset()\n```\n',
    })

    await expect(usedIn(page, 'Chain.reset')).toHaveText('Recipes › Again')
    await expect(recipes).toBeVisible()
    await expect(page.locator('#function-shuffle')).toBeHidden()
    expect(await wasReloaded()).toBe(false)
    expect(problems).toEqual([])
  })
})
