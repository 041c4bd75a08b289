import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { objectId } from '../plugin/core/links/ids.ts'
import type { Files, TempProject } from '../plugin/testing/project.ts'
import { source, switchTo, taggedProject } from './support/releases.ts'
import { lockstep, run, serveStatic, siteConfig, watchConsole } from './support/vitepress.ts'

test.describe.configure({ mode: 'serial' })

const cli = (flag: string) =>
  `import { program } from 'commander'\nprogram.name('greeter').option('--name').option('${flag}').parse()\n`

const HISTORY: Record<string, Files> = {
  // Nothing to document.
  'v0.1.0': { 'package.json': '{ "name": "greeter", "type": "module" }' },
  // A site that no longer builds, and a build script that fails.
  'v1.0.0': {
    'package.json':
      '{ "name": "greeter", "type": "module", "exports": "./dist/index.js", "scripts": { "build": "exit 1" } }',
    'src/index.ts': source('greet(name: string)', 'whisper()', 'toURL()'),
    'docs/index.md': '# The first guide\n',
    'docs/.vitepress/config.ts': "export { default } from './made-by-typedoc.json'",
  },
  // A plain VitePress site with a component of its own.
  'v1.1.0-rc.1': {
    'package.json': '{ "name": "greeter", "type": "module", "exports": "./dist/index.js" }',
    'src/index.ts': source('greet(name: string, loud: boolean)', 'wave()', 'toURL()'),
    'cli.js': cli('--old'),
    'docs/index.md': '# The second guide\n\n<Hello />\n',
    'docs/.vitepress/config.ts': "export default { themeConfig: { nav: [{ text: 'Start', link: '/' }] } }",
    'docs/.vitepress/theme/index.ts': `import Theme from 'vitepress/theme'
export default { extends: Theme, enhanceApp({ app }) { app.component('Hello', () => 'from a component') } }`,
  },
  today: {
    'src/index.ts': source('greet(name: string, loud: boolean)', 'wave()', 'bow()', 'toURL()'),
    'cli.js': cli('--new'),
    'docs/.vitepress/config.ts': siteConfig('', "title: 'Greeter'"),
    'docs/.vitepress/theme/index.ts': "export { default } from 'vitepress-plugin-lockstep/theme'",
    'docs/index.md':
      '# Guide of today\n\n::: automodule greeter\n:::\n\n::: autoprogram ../cli.js\n\nWritten today.\n\n:::\n',
  },
}

let project: TempProject
let server: Awaited<ReturnType<typeof serveStatic>>
let result: { status: number; output: string }

const versions = (...args: string[]) => run(lockstep('versions', '--no-install', ...args), project.root)

test.beforeAll(async () => {
  test.setTimeout(900_000)
  project = await taggedProject(HISTORY)
  result = await versions('--backfill')
  server = await serveStatic(path.join(project.root, 'site'))
})

test.afterAll(async () => {
  await server?.stop()
  project.remove()
})

test('a tag that cannot be read is reported, and the others are built once', async () => {
  expect(result.output).toMatch(/v0\.1\.0: error: [^]*found no exports and no program/)
  expect(result.output).toMatch(/v1\.0\.0: warning: "npm run build" failed/)
  expect(result.output).toMatch(/v1\.0\.0: warning: it has the reference alone[^]*made-by-typedoc/)
  expect(result.output).toContain('v1.0.0: "cli.js" has no page')
  expect(result).toMatchObject({ status: 1, output: expect.stringContaining('3 built, 0 kept') })
  expect((await versions('--backfill', '--tags', '!v0*')).output).toContain('0 built, 3 kept')
})

test('badges and the switcher reach back to before Lockstep, and each tag shows its own source', async ({
  page,
}) => {
  const problems = watchConsole(page)
  await page.goto(`${server.url}dev/#function-greet`)
  await expect(page.locator('.ls-version-badge')).toHaveText([
    'Added in dev',
    'Changed in v1.1.0-rc.1',
    'Added in v1.1.0-rc.1',
    'Added in dev',
  ])
  await switchTo(page, 'v1.0.0')
  await expect(page).toHaveURL(/v1\.0\.0\/api\/.*#function-greet$/)
  await expect(page.locator('.vp-doc')).toContainText('whisper')
  await expect(page.locator('.vp-doc')).not.toContainText(/loud|wave/)
  expect(problems).toEqual([])
})

test('the switcher follows an id with a mark, as earlier releases published it', async ({ page }) => {
  await page.goto(`${server.url}dev/#${objectId({ kind: 'function', name: 'toURL', module: 'greeter' })}`)
  await expect(page.locator('#function-to-url')).toBeInViewport()
  await switchTo(page, 'v1.0.0')
  await expect(page).toHaveURL(/v1\.0\.0\/api\/.*#function-to-url$/)
})

test('a tag keeps its own guides, and has none of another version', async ({ page }) => {
  await page.goto(server.url)
  await expect(page.locator('.vp-doc')).toContainText('This version has a reference')
  await switchTo(page, 'v1.1.0-rc.1')
  await expect(page.locator('.vp-doc')).toContainText(/The second guide.*from a component/s)
  await page.getByRole('link', { name: 'API reference' }).click()
  await page.locator('.VPSidebar').getByRole('link', { name: 'cli.js' }).click()
  await expect(page.locator('.vp-doc')).toContainText('--old')
  await expect(page.locator('.vp-doc')).not.toContainText(/--new|today/)
  const record = JSON.parse(
    readFileSync(path.join(project.root, 'site/v1.0.0/lockstep-version.json'), 'utf8'),
  )
  expect(record).toMatchObject({ format: 1, backfilled: true })
})
