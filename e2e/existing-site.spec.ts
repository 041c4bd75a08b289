// A site that uses much of VitePress already, before and after Lockstep is added.
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { parse } from 'node-html-parser'
import { VITEPRESS_1, VITEPRESS_2, installedProject } from './support/install.ts'
import { REPO, writeFiles } from '../plugin/testing/project.ts'
import { buildSite, serveStatic, watchConsole } from './support/vitepress.ts'

const config = (plugin) => `import { writeFileSync } from 'node:fs'
import { transformerTwoslash } from '@shikijs/vitepress-twoslash'
import container from 'markdown-it-container'
${plugin ? "import lockstep from 'vitepress-plugin-lockstep'" : ''}

export default {
  srcDir: 'pages',
  srcExclude: ['**/parts/**'],
  base: '/docs/',
  cleanUrls: true,
  rewrites: { 'en/:rest*': ':rest*' },
  locales: {
    root: { label: 'English', lang: 'en' },
    fr: { label: 'Français', lang: 'fr', themeConfig: { lockstep: { labels: { 'Used in': 'Utilisé dans' } } } },
  },
  themeConfig: { search: { provider: 'local' } },
  markdown: {
    headers: true,
    lineNumbers: true,
    codeTransformers: [transformerTwoslash()],
    config: (md) => void md.use(container, 'deprecated'),
  },
  transformPageData: (page) => void (page.frontmatter.headings = page.headers.map(({ title }) => title).join()),
  buildEnd: ({ outDir }) => writeFileSync(outDir + '/built.txt', 'done'),
  vite: { plugins: [${plugin ? 'lockstep()' : ''}] },
}
`

const CODE = "```ts{2}\nimport { add } from 'my-lib'\nadd(1, 2) // [!code focus]\n```"

const SITE = {
  // CommonJS, and one package of a workspace.
  'package.json': '{ "name": "workspace", "private": true, "workspaces": ["packages/*"] }',
  'pnpm-workspace.yaml': "packages: ['packages/*']",
  'packages/lib/package.json': '{ "name": "my-lib", "version": "1.0.0", "main": "dist/index.js" }',
  'packages/lib/tsconfig.json': '{ "compilerOptions": { "outDir": "dist", "rootDir": "src" } }',
  'packages/lib/src/index.ts': '/** Adds up. */\nexport const add = (a: number, b: number) => a + b\n',
  'docs/.vitepress/config.mts': config(false),
  'docs/.vitepress/theme/index.ts': `import Twoslash from '@shikijs/vitepress-twoslash/client'
import { h } from 'vue'
import { Content, useData } from 'vitepress'
const Layout = { setup: () => { const { frontmatter } = useData(); return () => [h('nav', frontmatter.value.headings), h('main', h(Content))] } }
const Shout = (_, { slots }) => h('strong', { class: 'shout' }, slots.default())
export default { Layout, enhanceApp: ({ app }) => void app.use(Twoslash).component('Shout', Shout) }`,
  'docs/pages/en/index.md': `# Plain {#top-of-page}

::: deprecated
The site's own container. {{ 1 + 1 }}
:::

:::: tip
::: details
<Shout>Loud</Shout> :tada:
:::
::::

\`\`\`ts twoslash
const answer = 42
//    ^?
\`\`\`

::: code-group
${CODE}
\`\`\`sh [shell]
npm test
\`\`\`
:::

<!--@include: ../parts/plain.md#intro-->
`,
  'docs/pages/parts/plain.md':
    '<!-- #region intro -->\n## Included\n<!-- #endregion intro -->\nNot included.',
  'docs/pages/fr/index.md': '# Accueil',
}

const USING_LOCKSTEP = {
  'docs/.vitepress/config.mts': config(true),
  'docs/pages/parts/api.md': `<!-- #region entry -->
::: autofunction my-lib:add
<Shout>Curated</Shout>
:::
<!-- #endregion entry -->

::: program-output echo ranged
:::

::: program-output no-such-program
:::
`,
  'docs/pages/en/api.md':
    '# API\n\n<!--@include: ../parts/api.md#entry-->\n\n<!--@include: @/parts/api.md{7,8}-->',
  'docs/pages/fr/api.md': '# API\n\n<!--@include: ../parts/api.md#entry-->',
  'docs/pages/fr/guide.md': `# Le guide\n\nVoir {@link add}.\n\n::: v-pre\n::: program-output echo brut\n:::\n:::`,
  'docs/pages/en/posts/[id].md':
    '# {{ $params.id }}\n\n{@link add}\n\n::: program-output echo template\n:::\n\n<!-- @content -->',
  'docs/pages/en/posts/[id].paths.mjs': `export default { paths: () => [{ params: { id: 'one' }, content: '::: program-output touch ran\\n:::' }] }`,
}

const PNPM = [
  process.execPath,
  path.join(REPO, 'node_modules/pnpm/bin/pnpm.cjs'),
  'add',
  '--workspace-root',
  '--save-dev',
]
// An install from git builds Lockstep twice, with all its dev dependencies, which takes minutes.
const SOURCE = process.env.LOCKSTEP_ALL_INSTALLS ? 'git' : 'tarball'
const EXTRAS = ['markdown-it-container@4', 'typescript@5', 'vue@3']

for (const [name, from, installer, packages] of [
  ['VitePress 1.6 under pnpm', 'tarball', PNPM, [VITEPRESS_1, '@shikijs/vitepress-twoslash@2']],
  [
    `VitePress 2.0 under npm, from a ${SOURCE}`,
    SOURCE,
    undefined,
    [VITEPRESS_2, '@shikijs/vitepress-twoslash@4'],
  ],
]) {
  test(`an existing site keeps its pages and gains Lockstep: ${name}`, async ({ page }) => {
    test.setTimeout(600_000)
    const project = await installedProject(SITE, { from, installer, packages: [...packages, ...EXTRAS] })
    const { dist } = await buildSite(project.root)
    const main = (file) =>
      parse(readFileSync(path.join(dist, file), 'utf8'), { blockTextElements: {} }).querySelector('main')
    // Tabs and popups get random ids in each build.
    const stable = (html) => html.replace(/(group|tab|popper)[-_][\w-]+/g, '$1')
    const before = stable(main('index.html').toString())

    writeFiles(project.root, USING_LOCKSTEP)
    const { output } = await buildSite(project.root)
    expect(output.match(/(?<=: )(warning|error): .*/g)).toEqual([
      'warning: "program-output" stays text, since it comes from the content of a dynamic route [directive-left-as-text]',
    ])
    const after = main('index.html')
    expect(after.querySelectorAll('.ls-ref').map((link) => link.getAttribute('href'))).toEqual(
      Array(2).fill('/docs/api#function-add'),
    )
    expect(stable(after.toString().replace(/<a [^>]*ls-ref[^>]*>(.*?)<\/a>/g, '$1'))).toBe(before)
    expect([existsSync(path.join(dist, 'built.txt')), existsSync(path.join(project.root, 'ran'))]).toEqual([
      true,
      false,
    ])

    const server = await serveStatic(dist, '/docs/')
    const problems = watchConsole(page)
    await page.goto(`${server.url}posts/one`)
    await expect(page.locator('main')).toContainText(/template\s*::: program-output touch ran/)
    await page.locator('a.ls-ref').click()
    await expect(page).toHaveURL(/\/docs\/api#function-add$/)
    await expect(page.locator('nav').first()).toHaveText('add')
    await expect(page.locator('.ls-entry .shout')).toHaveText('Curated')
    await expect(page.locator('.ls-terminal pre')).toHaveText('ranged')

    await page.goto(`${server.url}fr/guide`)
    await expect(page.locator('.ls-terminal pre')).toHaveText('brut')
    await page.locator('a.ls-ref').click()
    await expect(page).toHaveURL(/\/docs\/fr\/api#function-add$/)
    await expect(page.locator('.ls-used-in')).toHaveText(/^Utilisé dans\s*Le guide$/)
    expect(problems).toEqual([])
    await server.stop()
    project.remove()
  })
}
