import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { REPO, tempProject, writeFiles, type TempProject } from '../plugin/testing/project.ts'
import {
  devServer,
  lockstep,
  mustRun,
  run,
  siteConfig,
  vitepress,
  watchReloads,
} from './support/vitepress.ts'

const GUIDE = `# Guide

## First words

\`\`\`ts doctest
import { Chain } from 'wordgen'

const chain = Chain.from('marne arno')
chain.knows('arno') // => true
\`\`\`
`
const FAILURE =
  /guide\.md:9: error: the example gave another value(?: \[\S+\])?\s+- expected: true\s+\+ actual: +false/
const CHAIN = readFileSync(path.join(REPO, 'docs/example/src/chain.ts'), 'utf8')

let project: TempProject

function editChain(from = '', to = ''): void {
  expect(CHAIN).toContain(from)
  writeFiles(project.root, { 'src/chain.ts': CHAIN.replace(from, to) })
}

test.beforeEach(() => {
  project = tempProject({
    'docs/.vitepress/config.mts': `${siteConfig()}\nconsole.log('a noisy config')`,
    'docs/guide.md': GUIDE,
    'docs/api.md': '# API\n\n::: autoclass Chain\n:::\n',
  })
  cpSync(path.join(REPO, 'docs/example'), project.root, { recursive: true })
})
test.afterEach(() => project.remove())

const breakChain = (): void => editChain('return this.#words.has', 'return !this.#words.has')

test("a changed return value fails the build and the check at the guide's line", async () => {
  const { root } = project
  breakChain()
  for (const command of [vitepress(root, 'build', 'docs'), lockstep('check')]) {
    expect(await run(command, root)).toEqual({ status: 1, output: expect.stringMatching(FAILURE) })
  }
})

test('the open page shows a failing example, and recovers', async ({ page }) => {
  const server = await devServer(project.root)
  try {
    await page.goto(`${server.url}guide.html`)
    await expect(page.locator('.ls-mark')).toHaveText('Tested')
    const reloaded = await watchReloads(page)
    breakChain()
    await expect(page.locator('.ls-diagnostic')).toHaveText(FAILURE)
    expect(await page.locator('.ls-diagnostic').innerText()).toMatch(
      /\n {2}- expected: .*\n {2}\+ actual: {3}/,
    )
    await expect(page.locator('.ls-mark')).toHaveCount(0)
    editChain()
    await expect(page.locator('.ls-mark')).toBeVisible()
    await expect(page.locator('.ls-diagnostic')).toHaveCount(0)
    expect(await reloaded()).toBe(false)
  } finally {
    await server.stop()
  }
})

test('a changed signature names the guide sections that use it', async () => {
  const { root } = project
  await mustRun(vitepress(root, 'build', 'docs'), root)
  editChain('knows(word: string)', 'knows(word: string, exactly = false)')
  const output = await mustRun(lockstep('check', '--against', 'docs/.vitepress/dist/lockstep.json'), root)
  expect(output).toMatch(/Changed \(1\):\s+method Chain.knows.*exactly.*used in guide.html#first-words/s)
})

test('the JSON report is alone on stdout', () => {
  const [node, ...args] = lockstep('check', '--format', 'json', '--min-coverage', '100')
  const { status, stdout } = spawnSync(node, args, { cwd: project.root, encoding: 'utf8' })
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, errors: 0, coverage: { documented: 1 } })
})

test('a wrong call of check has status 2', async () => {
  for (const args of [
    ['gone'],
    ['--format', 'xml'],
    ['--min-coverage', '101'],
    ['--against', 'package.json'],
  ]) {
    expect(await run(lockstep('check', ...args), project.root)).toMatchObject({ status: 2 })
  }
})
