import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import type { Files, TempProject } from '../plugin/testing/project.ts'
import { source, switchTo, switcher, taggedProject } from './support/releases.ts'
import { lockstep, mustRun, serveStatic, siteConfig, watchConsole } from './support/vitepress.ts'

test.describe.configure({ mode: 'serial' })

const cli = (text: string) => `console.log('greeter says ${text}')`

const RELEASES: Record<string, Files> = {
  'v1.9.0': {
    'package.json': '{ "name": "greeter", "type": "module", "exports": "./src/index.ts" }',
    'src/index.ts': source('greet(name: string)', 'shout(text: string)'),
    'cli.js': cli('nine'),
    'docs/.vitepress/config.ts': siteConfig('', "title: 'Greeter'"),
    'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
    'docs/index.md': '# Greeter\n\n[Reference](./api.md)\n\n::: command-output node cli.js\n:::\n',
    'docs/api.md': '# API\n\n::: automodule greeter\n:::\n',
  },
  'v1.10.0': {
    'src/index.ts': source('greet(name: string, loud: boolean)', 'shout(text: string)', 'wave()'),
    'cli.js': cli('ten'),
    'docs/api.md': '# API\n\n::: automodule greeter\n:exclude-members: shout\n:::\n',
    'docs/text.md': '# Text\n\n::: autofunction shout\n:::\n',
  },
  'v2.0.0-rc.1': { 'cli.js': cli('two') },
}

let project: TempProject
let server: Awaited<ReturnType<typeof serveStatic>>
let problems: string[]

test.beforeAll(async () => {
  test.setTimeout(900_000)
  project = await taggedProject(RELEASES)
  await mustRun(lockstep('versions', 'docs', '--base', '/repo/', '--no-install'), project.root)
  server = await serveStatic(path.join(project.root, 'site'), '/repo/')
})

test.afterAll(async () => {
  await server?.stop()
  project.remove()
})

test.beforeEach(({ page }) => void (problems = watchConsole(page)))
test.afterEach(() => expect(problems).toEqual([]))

const badges = (page: Page, name: string) => page.locator(`#function-${name} .ls-version-badge`)

test('the root leads to latest, which hydrates and is the highest stable tag', async ({ page }) => {
  await page.goto(server.url)
  await expect(page).toHaveURL(`${server.url}latest/`)
  await expect(page.getByText('greeter says ten')).toBeVisible()
  await switcher(page).getByRole('button').click()
  await expect(switcher(page).getByRole('link')).toHaveText([
    'dev',
    'v2.0.0-rc.1',
    'v1.10.0 latest',
    'v1.9.0',
  ])
  await expect(page.locator('.ls-version-bar')).toHaveCount(0)

  await page.getByRole('link', { name: 'Reference' }).click()
  await expect(badges(page, 'wave')).toHaveText(['Added in v1.10.0'])
  await expect(badges(page, 'greet')).toHaveText(['Changed in v1.10.0'])
  await expect(page.locator('link[rel=canonical]')).toHaveAttribute('href', '/repo/latest/api.html')
})

test('an old version has its own output and API, no badges, and a way to the latest', async ({ page }) => {
  const html = readFileSync(path.join(project.root, 'site/v1.9.0/api.html'), 'utf8')
  expect(html).toContain('<link rel="canonical" href="/repo/latest/api.html"')

  await page.goto(`${server.url}v1.9.0/`)
  await expect(page.getByText('greeter says nine')).toBeVisible()
  await page.goto(`${server.url}v1.9.0/api.html#function-shout`)
  await expect(page.locator('.ls-version-banner')).toContainText('v1.9.0, an old version')
  await expect(page.locator('.vp-doc')).not.toContainText(/loud|wave|Added in|Changed in/)
  await page.getByRole('link', { name: 'Go to the latest version' }).click()
  await expect(page).toHaveURL(`${server.url}latest/text.html#function-shout`)
})

test('the switcher follows a symbol that moved, by keyboard too', async ({ page }) => {
  await page.goto(`${server.url}latest/text.html#function-shout`)
  await switchTo(page, 'v1.9.0')
  await expect(page).toHaveURL(`${server.url}v1.9.0/api.html#function-shout`)

  await switcher(page).getByRole('button').focus()
  for (const key of ['Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
  await expect(page).toHaveURL(`${server.url}v2.0.0-rc.1/text.html#function-shout`)
  await expect(page.locator('.ls-version-banner')).toContainText('not a stable release')
  await expect(page.locator('.ls-version-notice, .ls-version-badge')).toHaveCount(0)
})

test('a symbol or page that did not exist yet gets a notice, on a narrow screen too', async ({ page }) => {
  await page.goto(`${server.url}latest/api.html#function-wave`)
  await switchTo(page, 'v1.9.0')
  await expect(page).toHaveURL(`${server.url}v1.9.0/api.html`)
  await expect(page.getByRole('alert')).toContainText('wave does not exist in v1.9.0.')
  await page.getByRole('button', { name: 'Dismiss' }).click()
  await expect(page.getByRole('alert')).toHaveCount(0)

  await page.setViewportSize({ width: 360, height: 640 })
  await page.goto(`${server.url}dev/text.html`)
  await expect(page.locator('.ls-version-banner')).toBeVisible()
  await page.locator('.VPNavBarHamburger').click()
  await switchTo(page, 'v1.9.0')
  await expect(page).toHaveURL(`${server.url}v1.9.0/`)
  await expect(page.getByRole('alert')).toContainText('“Text” does not exist in v1.9.0.')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})

test('a page without the mark of a versioned site asks for no list of versions', async ({ page }) => {
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  const html = readFileSync(path.join(project.root, 'site/dev/index.html'), 'utf8')
  const body = html.replace(/<meta name="lockstep-version"[^>]*>/, '')
  await page.route(`${server.url}dev/`, (route) => route.fulfill({ body, contentType: 'text/html' }))
  await page.goto(`${server.url}dev/`, { waitUntil: 'networkidle' })
  await page.getByRole('link', { name: 'Reference' }).click()
  await expect(page.locator('#function-wave')).toBeVisible()
  expect(requests.filter((url) => /(versions|history)\.json/.test(url))).toEqual([])
  await expect(switcher(page)).toHaveCount(0)
})
