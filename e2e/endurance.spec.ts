// What is left after a long session, an interruption or a second build.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import {
  FRESH_CONNECTION,
  buildSite,
  devServer,
  siteConfig,
  start,
  vitepress,
  watchReloads,
} from './support/vitepress.ts'

const processes = () =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }))

// Reports what the dev server holds open, from inside it.
const PROBE = `{ name: 'probe', configureServer: (server) => void server.middlewares.use('/probe', (_, response) => response.end(JSON.stringify({
  watched: Object.values(server.watcher.getWatched()).flat().length,
  listeners: server.watcher.listenerCount('change') + process.listenerCount('SIGINT'),
}))) }`

// On a busy machine, VitePress's own colours for a fence depend on Shiki's time limit.
const UNHURRIED_SHIKI =
  'markdown: { codeTransformers: [{ preprocess: (_, options) => void (options.tokenizeTimeLimit = 0) }] }'

let project
test.afterEach(() => project.remove())

test('200 quick edits end on the right content, with no more processes or watchers', async ({
  page,
  request,
}) => {
  const edition = (count) => ({
    'word.sh': `echo script ${count}`,
    'src/index.ts': `/** Comment ${count}. */\nexport function add() {}`,
    'docs/index.md': `Page ${count}.\n\n::: program-output sh word.sh\n:::\n\n::: automodule src/index.ts\n:::\n`,
  })
  project = tempProject({
    ...edition(0),
    'docs/.vitepress/config.ts': siteConfig().replace('lockstep()', `lockstep(), ${PROBE}`),
  })
  const server = await devServer(project.root)
  const held = async () => ({
    ...(await (await request.get(`${server.url}probe`, FRESH_CONNECTION)).json()),
    children: processes().filter(({ parent }) => parent === server.pid).length,
  })
  try {
    await page.goto(server.url)
    await expect(page.locator('.vp-doc')).toContainText('Comment 0.')
    const [before, reloaded] = [await held(), await watchReloads(page)]
    for (let count = 1; count <= 201; count++) {
      writeFiles(project.root, Object.fromEntries([Object.entries(edition(count))[count % 3]]))
      await pause(count % 7 === 0 ? 60 : 5)
    }
    await expect(page.locator('.vp-doc')).toContainText(/Page 200\..*script 201.*Comment 199\./s)
    await expect.poll(held).toEqual(before)
    expect(await reloaded()).toBe(false)
  } finally {
    await server.stop()
  }
})

test('an update that arrives after a later one does not have the last word', async ({ page }) => {
  project = tempProject({ 'docs/.vitepress/config.ts': siteConfig(), 'docs/index.md': 'Zero.' })
  const server = await devServer(project.root)
  const content = page.locator('.vp-doc')
  try {
    await page.goto(server.url)
    await expect(content).toHaveText('Zero.')
    let held
    await page.route(/index\.md\?/, async (route) => (held = { route, response: await route.fetch() }), {
      times: 1,
    })
    writeFiles(project.root, { 'docs/index.md': 'One.' })
    await expect.poll(() => held?.response.text()).toContain('One.')
    writeFiles(project.root, { 'docs/index.md': 'Two.' })
    await expect(content).toHaveText('Two.')

    const resent = page.waitForRequest(/index\.md\?/, { timeout: 30_000 })
    await held.route.fulfill({ response: held.response })
    await resent
    await expect(content).toHaveText('Two.')
  } finally {
    await server.stop()
  }
})

test('the open page does not wait for the commands of other pages', async ({ page }) => {
  project = tempProject({
    'docs/.vitepress/config.ts': siteConfig(),
    word: 'first',
    go: '',
    'docs/index.md': '::: program-output cat word\n:::\n\n[Slow](./slow)\n',
    'docs/slow.md':
      '::: program-output until ls | grep -qx "g[o]"; do sleep 0.1; done; cat word\n:shell:\n:::\n\n[Home](./)\n',
  })
  const server = await devServer(project.root)
  const output = page.locator('.vp-doc pre')
  try {
    await page.goto(`${server.url}slow`)
    await page.getByRole('link', { name: 'Home' }).click()
    await expect(page.getByRole('link', { name: 'Slow' })).toBeVisible()
    writeFiles(project.root, { go: null, word: 'second' })
    await expect(output).toHaveText('second')
    writeFiles(project.root, { go: '' })
    await page.getByRole('link', { name: 'Slow' }).click()
    await expect(page.getByRole('link', { name: 'Home' })).toBeVisible()
    await expect(output).toHaveText('second')
  } finally {
    await server.stop()
  }
})

for (const command of ['build', 'dev']) {
  test(`Ctrl-C in "vitepress ${command}" leaves no child process or temporary folder`, async () => {
    project = tempProject({
      'docs/.vitepress/config.ts': siteConfig(),
      'docs/index.md':
        '::: program-output sleep 600 & echo $! > "$PID_FILE"; wait\n:shell:\n:sandbox:\n:::\n',
    })
    const [temp, pidFile] = ['temp', 'pid'].map((name) => path.join(project.root, name))
    mkdirSync(temp)
    const { child, ended } = start(vitepress(project.root, command, 'docs'), project.root, {
      TMPDIR: temp,
      PID_FILE: pidFile,
    })
    await expect.poll(() => existsSync(pidFile) && readFileSync(pidFile, 'utf8')).toMatch(/\d\n/)
    expect(readdirSync(temp)).not.toEqual([])

    child.kill('SIGINT')
    await ended
    await expect
      .poll(() => processes().map(({ pid }) => pid))
      .not.toContain(Number(readFileSync(pidFile, 'utf8')))
    expect(readdirSync(temp)).toEqual([])
  })
}

test('two builds give the same files, with no path of this machine, even from a damaged cache', async () => {
  project = tempProject({
    'docs/.vitepress/config.ts': siteConfig(
      "{ source: true, modules: { 'my-lib': 'src/index.ts' } }",
      UNHURRIED_SHIKI,
    ),
    'src/index.ts':
      '/** A {@link add | sum}. */\nexport class Sum {}\n/** Adds. */\nexport const add = (a: number) => new Sum()',
    'cli.js':
      "import { Command } from 'commander'\nexport default new Command('tool').option('--in <dir>', 'Where.', process.cwd())",
    'docs/api.md': '::: automodule my-lib\n:::\n\n::: autoprogram cli.js:default\n:::\n\n::: genindex\n:::\n',
    'docs/index.md':
      "```ts doctest\nimport { add } from 'my-lib'\nadd(1) // => Sum {}\n```\n\n::: command-output echo a\n:inputs: cli.js\n:::\n",
  })
  const contents = (folder) =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && !entry.name.endsWith('.woff2'))
        .map((entry) => [
          path.join(entry.parentPath, entry.name),
          readFileSync(path.join(entry.parentPath, entry.name), 'utf8'),
        ]),
    )
  const { dist } = await buildSite(project.root)
  const first = contents(dist)
  const cache = contents(path.join(project.root, 'docs/.vitepress/cache/lockstep'))
  expect(Object.keys(cache).length).toBeGreaterThan(2)
  expect(
    Object.entries({ ...first, ...cache })
      .filter(([, text]) => text.includes('lockstep_test-'))
      .map(([name]) => name),
  ).toEqual([])

  // Every other entry is damaged, so this build mixes stored results with fresh ones.
  for (const [file, text] of Object.entries(cache).filter((_, index) => index % 2))
    writeFiles('', { [file]: text.replace(/[a-z]"/g, 'X"') })
  rmSync(dist, { recursive: true })
  await buildSite(project.root)
  expect(contents(dist)).toEqual(first)
})
