// A real library, with only the plugin line and the default theme.
import { cpSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { axeFindings } from './support/axe.ts'
import { crawl } from './support/crawl.ts'
import { REPO, tempProject, type TempProject } from '../plugin/testing/project.ts'
import { buildSite, lockstep, mustRun, serveStatic, siteConfig, watchConsole } from './support/vitepress.ts'

const FILES = {
  'package.json': '{ "name": "rxjs", "type": "module", "exports": "./src/index.ts" }',
  'docs/.vitepress/config.ts': siteConfig(),
  'docs/index.md': '# RxJS\n\n::: toctree\n:maxdepth: 1\n\nguide\napi/index\nnames\n:::',
  'docs/names.md': '# Index\n\n::: genindex\n:::',
  'docs/guide.md': `# Guide

## Doubling

\`\`\`ts
new Subject<number>().pipe(map(...)).subscribe(...)
\`\`\`
`,
}

test.describe.configure({ mode: 'serial' })

let project: TempProject
let dist: string
let server: Awaited<ReturnType<typeof serveStatic>>

test.beforeAll(async () => {
  project = tempProject(FILES)
  cpSync(path.join(REPO, 'node_modules/rxjs/src'), path.join(project.root, 'src'), { recursive: true })
  await mustRun(lockstep('apidoc', 'rxjs', '-o', 'docs/api'), project.root)
  ;({ dist } = await buildSite(project.root))
  server = await serveStatic(dist)
})
test.afterAll(async () => {
  await server?.stop()
  project.remove()
})

test('an unmarked RxJS fence links to four entries, and each leads back', async ({ page }) => {
  const problems = watchConsole(page)
  const entries = {
    Subject: 'Subject',
    pipe: 'Observable.pipe',
    map: 'map',
    subscribe: 'Observable.subscribe',
  }
  await page.goto(`${server.url}guide.html`)
  await expect(page.locator('pre a')).toHaveText(Object.keys(entries))
  for (const [text, name] of Object.entries(entries)) {
    await page.locator('pre').getByRole('link', { name: text, exact: true }).click()
    const entry = page.locator(`.ls-entry[data-name="${name}"]`)
    await expect(entry.getByRole('heading').first()).toBeInViewport()
    await entry.locator('.ls-used-in').first().getByRole('link', { name: 'Guide › Doubling' }).click()
    await expect(page).toHaveURL(`${server.url}guide.html#doubling`)
  }
  expect(problems).toEqual([])
})

test('the RxJS site has no dead link, dead fragment or duplicate id', () => {
  expect(crawl(dist)).toEqual([])
})

test('axe finds nothing serious in the RxJS guide, reference and index', async ({ page }) => {
  await page.goto(`${server.url}guide.html`)
  const reference = await page.locator('pre a').first().getAttribute('href')
  for (const url of ['guide.html', reference, 'names.html']) {
    await page.goto(new URL(url, server.url).href)
    expect(await axeFindings(page)).toEqual([])
  }
})
