import { expect, test, type Locator, type Page } from '@playwright/test'
import { tempProject, useVitePress2, type TempProject } from '../plugin/testing/project.ts'
import { axeFindings } from './support/axe.ts'
import { THEME_SITE } from './support/theme-site.ts'
import { buildSite, serveStatic, watchConsole } from './support/vitepress.ts'

test.describe.configure({ mode: 'default' })

const pane = (page: Page) => page.getByRole('dialog', { name: /^Reference/ })
const nextLink = (page: Page) => page.locator('main pre a', { hasText: 'next' })
const boxOf = async (element: Locator) => (await element.boundingBox())!

async function tabTo(target: Locator): Promise<void> {
  for (let presses = 0; presses < 60; presses++) {
    const key = await target.evaluate((element) => {
      const order = element.compareDocumentPosition(document.activeElement)
      return order === 0 ? undefined : order & Node.DOCUMENT_POSITION_FOLLOWING ? 'Shift+Tab' : 'Tab'
    })
    if (!key) return
    await target.page().keyboard.press(key)
  }
  throw new Error('Tab does not reach the element')
}

const USE = {
  mouse: (target: Locator) => target.click(),
  keyboard: (target: Locator) => tabTo(target).then(() => target.page().keyboard.press('Enter')),
}

for (const version of ['1.6', '2.0']) {
  test.describe(`on VitePress ${version}, under a base`, () => {
    let project: TempProject
    let server: Awaited<ReturnType<typeof serveStatic>>
    test.beforeAll(async () => {
      project = tempProject(THEME_SITE)
      if (version === '2.0') useVitePress2(project.root)
      server = await serveStatic((await buildSite(project.root)).dist, '/my-lib/')
    })
    test.afterAll(async () => {
      await server.stop()
      project.remove()
    })

    async function open(page: Page, width: number, name = 'guide/start'): Promise<void> {
      await page.setViewportSize({ width, height: 700 })
      await page.goto(server.url + name)
      await expect(page.locator('.ls-panel').first()).toBeAttached()
    }

    for (const width of [1680, 1024, 390]) {
      for (const [by, use] of Object.entries(USE)) {
        test(`at ${width} px, a reader opens, moves in and closes the pane by ${by}`, async ({ page }) => {
          const problems = watchConsole(page)
          await open(page, width)
          const link = nextLink(page)
          await (by === 'mouse' ? link.hover() : tabTo(link))
          const before = await boxOf(link)
          await use(link)
          await expect(pane(page)).toContainText(
            'Gives one word, such as <b>{{ 1 + 1 }}</b>. It never repeats.',
          )
          await expect(pane(page)).not.toContainText('Forgets every sample')
          await expect(page).toHaveURL(`${server.url}guide/start`)
          expect((await boxOf(link)).y).toBeCloseTo(before.y, 0)
          expect(await pane(page).evaluate((dialog) => dialog.matches(':modal'))).toBe(width < 1280)

          await use(pane(page).getByRole('link', { name: 'Chain', exact: true }).first())
          await expect(pane(page)).toContainText('Forgets every sample')
          await use(pane(page).getByRole('link', { name: 'Options', exact: true }).first())
          await expect(pane(page)).toContainText('How many letters it looks back.')
          await use(pane(page).getByRole('button', { name: 'Back' }))
          await expect(pane(page)).toHaveAccessibleName('Reference: Chain')

          if (by === 'keyboard') await page.keyboard.press('Escape')
          else if (width < 1280) await page.mouse.click(10, 10)
          else await pane(page).getByRole('button', { name: 'Close' }).click()
          await expect(pane(page)).toBeHidden()
          await expect(link).toBeFocused()
          expect(await boxOf(link)).toEqual(before)

          await use(link)
          await use(pane(page).getByRole('link', { name: 'Open full page' }))
          await expect(page).toHaveURL(`${server.url}reference/#method-chain-next`)
          await expect(page.locator('#method-chain-next')).toBeInViewport()
          await expect(pane(page)).toBeHidden()
          expect(problems).toEqual([])
        })
      }
    }

    for (const width of [1680, 390]) {
      test(`at ${width} px, the pane fits and passes axe`, async ({ page }) => {
        await open(page, width)
        await page.locator('main pre a', { hasText: 'Chain' }).first().click()
        await expect(pane(page)).toContainText('Forgets every sample')
        await expect(pane(page)).toBeInViewport({ ratio: 0.99 })
        const body = pane(page).getByRole('region')
        expect(await body.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0)
        expect(await axeFindings(page, version === '2.0' ? project.root : undefined)).toEqual([])
      })
    }

    test('the guide stays usable beside the pane, which loads only what is asked for', async ({ page }) => {
      const fetched: string[] = []
      page.on(
        'request',
        (request) => /\/(reference\/|cli)$/.test(request.url()) && fetched.push(request.url()),
      )
      await open(page, 1680)
      expect(fetched).toEqual([])
      await nextLink(page).click()
      await expect(pane(page)).toContainText('Gives one word')
      const text = await boxOf(page.locator('main'))
      expect(text.x + text.width).toBeLessThan((await boxOf(pane(page))).x)

      await page.locator('main pre a', { hasText: '--count' }).click()
      await expect(pane(page)).toContainText('How many words.')
      await expect(pane(page).getByRole('link', { name: 'tool make', exact: true })).toBeVisible()
      expect(fetched).toEqual([`${server.url}reference/`, `${server.url}cli`])

      await pane(page).locator('.ls-used-in a', { hasText: 'Recipes' }).click()
      await expect(page.getByRole('heading', { level: 1 })).toContainText('Recipes')
      await expect(pane(page)).toContainText('How many words.')
      await page.setViewportSize({ width: 800, height: 700 })
      await expect(page.locator('.ls-pane:modal')).toContainText('How many words.')
      await page.goBack()
      await expect(pane(page)).toBeHidden()
    })

    test('a swipe down closes the sheet', async ({ browser }) => {
      const page = await browser.newPage({ hasTouch: true })
      await open(page, 390)
      await nextLink(page).tap()
      await expect(pane(page)).toContainText('Gives one word')
      await pane(page).getByRole('region').hover()
      const { y } = await boxOf(pane(page).getByRole('region'))
      const session = await page.context().newCDPSession(page)
      async function drag(distance: number): Promise<void> {
        for (const [type, share] of [
          ['touchStart', 0],
          ['touchMove', 0.5],
          ['touchMove', 1],
        ] as const)
          await session.send('Input.dispatchTouchEvent', {
            type,
            touchPoints: [{ x: 300, y: y + 8 + distance * share }],
          })
        await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
      }
      await drag(50)
      await expect(pane(page)).toBeVisible()
      await drag(160)
      await expect(pane(page)).toBeHidden()
      await page.close()
    })

    test('a modified click, a failed request and the setting lead to the entry’s own URL', async ({
      page,
    }) => {
      const entryUrl = `${server.url}reference/#method-chain-next`
      await open(page, 1680)
      const [tab] = await Promise.all([
        page.context().waitForEvent('page'),
        nextLink(page).click({ modifiers: ['ControlOrMeta'] }),
      ])
      await expect(tab).toHaveURL(entryUrl)
      await tab.close()
      await expect(pane(page)).toBeHidden()

      await page.route('**/reference/', (route) => route.abort())
      await nextLink(page).click()
      await expect(page).toHaveURL(entryUrl)
      await expect(pane(page)).toBeHidden()
      await page.unrouteAll()

      // The French locale has `pane: false`.
      await open(page, 1680, 'fr/')
      await page.locator('main a', { hasText: 'Chain' }).click()
      await expect(page).toHaveURL(`${server.url}reference/#class-chain`)
    })
  })
}
