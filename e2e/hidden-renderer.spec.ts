// VitePress means to stop exporting its Markdown renderer. These sites have copies that export none of it.
import { cpSync, mkdirSync, readFileSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { REPO, tempProject, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, devServer, lockstep, run, siteConfig } from './support/vitepress.ts'

const HIDDEN = ['createMarkdownRenderer', 'disposeMdItInstance', 'mergeMarkdownLocales']

async function installWithoutRenderer(root, name) {
  const [real, copy] = [path.join(REPO, 'node_modules', name), path.join(root, '../node_modules/vitepress')]
  mkdirSync(copy)
  for (const part of readdirSync(real)) {
    if (part === 'node_modules') symlinkSync(path.join(real, part), path.join(copy, part), 'junction')
    else cpSync(path.join(real, part), path.join(copy, part), { recursive: true })
  }
  const entry = path.join(copy, 'dist/node/index.js')
  const names = Object.keys(await import(pathToFileURL(path.join(real, 'dist/node/index.js')).href))
  renameSync(entry, path.join(entry, '../whole.js'))
  writeFileSync(entry, `export { ${names.filter((name) => !HIDDEN.includes(name))} } from './whole.js'`)
}

const page = (word) =>
  `# Home\n\n::: program-output echo ${word} | tr a-z A-Z\n:shell:\n:::\n\n[a](./a.md) (c)\n`
const config = (title) =>
  siteConfig(
    '',
    `title: '${title}', themeConfig: { search: { provider: 'local' } },
    markdown: { config: (md) => void md.set({ typographer: true }) }`,
  )

// Local search on 1.6, and a content loader, each have the renderer made before any hook of a plugin runs.
const LOADER = `import { createContentLoader } from 'vitepress'
await createContentLoader('index.md').load()`

for (const [name, beforePaths] of [
  ['vitepress', ''],
  ['vitepress-2', LOADER],
]) {
  test.describe.serial(`${name} with no createMarkdownRenderer`, () => {
    let project
    test.beforeAll(async () => {
      project = tempProject({
        'docs/.vitepress/config.js': config('First'),
        'docs/index.md': page('quokka'),
        'docs/[name].md': '# Dynamic',
        'docs/[name].paths.js': `${beforePaths}\nexport default { paths: [{ params: { name: 'a' } }] }`,
      })
      await installWithoutRenderer(project.root, name)
    })
    test.afterAll(() => project?.remove())

    test("a build has the output in the page and in search, and keeps the site's markdown.config", async () => {
      const { dist } = await buildSite(project.root)
      expect(readFileSync(path.join(dist, 'index.html'), 'utf8')).toMatch(/QUOKKA.*©/s)
      const chunks = path.join(dist, 'assets/chunks')
      const index = readdirSync(chunks).find((file) => file.includes('localSearchIndex'))
      expect(readFileSync(path.join(chunks, index), 'utf8')).not.toContain('"program"')
      expect(readFileSync(path.join(chunks, index), 'utf8')).toContain('"quokka"')
    })

    test('the dev server follows an edit, and a restart', async ({ page: tab }) => {
      const server = await devServer(project.root)
      try {
        await tab.goto(server.url)
        await expect(tab.locator('.vp-doc')).toContainText('QUOKKA')
        writeFiles(project.root, { 'docs/index.md': page('wombat') })
        await expect(tab.locator('.vp-doc')).toContainText('WOMBAT')
        writeFiles(project.root, { 'docs/.vitepress/config.js': config('Second') })
        await expect(tab).toHaveTitle(/Second/, { timeout: 90_000 })
        await expect(tab.locator('.vp-doc')).toContainText('WOMBAT')
      } finally {
        await server.stop()
      }
    })

    test('a check finds a fault', async () => {
      writeFiles(project.root, { 'docs/bad.md': '# Bad\n\n{@link nothing}\n' })
      const { status, output } = await run(lockstep('check', 'docs'), project.root)
      expect([status, output.match(/^\S+(?=: error: )/gm)]).toEqual([1, ['bad.md:3']])
    })
  })
}
