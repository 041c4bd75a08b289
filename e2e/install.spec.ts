// The main job, in a plain site with only the plugin line, installed as users install it.
import { readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { VITEPRESS_1, VITEPRESS_2, installedProject } from './support/install.ts'
import { writeFiles } from '../plugin/testing/project.ts'
import {
  buildSite,
  devServer,
  run,
  serveStatic,
  siteConfig,
  vitepress,
  watchConsole,
  watchReloads,
} from './support/vitepress.ts'

const cli = (description) => `import { Command } from 'commander'
import { help } from './help.js'
export const program = new Command('tool').option('--fast', help)
program.command('go').description('${description}')
`
const library = (comment) =>
  `/** ${comment} */\nexport function add(a: number, b: number): number {\n  return a + b\n}\n`

const FILES = {
  'docs/.vitepress/config.ts': siteConfig(
    '',
    "themeConfig: { outline: 'deep', search: { provider: 'local' } }",
  ),
  'src/index.ts': "export * from './add.js'",
  'src/add.ts': library('Adds up.'),
  'src/cli.ts': cli('Sets off.'),
  'src/help.ts': "export const help = 'Hurry.'",
  'scripts/greet.js': "import { word } from './word.js'\nconsole.log(word)",
  'scripts/word.js': "export const word = 'hello'",
  'docs/_part.md': 'Included words.\n\n::: program-output echo one\n:::\n',
  'docs/sum.js': '1 + 1 // => 2',
  'docs/index.md': `# Own

::: command-output node scripts/greet.js
:::

::: autoprogram src/cli.ts:program
:::

::: automodule src/index.ts
:::

<!--@include: ./_part.md-->

<<< ./sum.js{js doctest}
`,
}

const REAL_PAGES = {
  'docs/help.md': `# Help

::: command-output markdownlint --help
:::

::: program-output echo x >> runs.txt; echo '{{ 1 + 1 }} </pre><b> createStaticVNode("a", 1) __VP_STATIC_END__'
:shell:
:::
`,
  'docs/cli.md': '# CLI\n\n::: autoprogram markdownlint\n:::\n',
  'docs/rxjs.md': '# RxJS\n\n::: automodule node_modules/rxjs/src/index.ts\n:::\n',
  'docs/examples.md': `# Examples

\`\`\`ts doctest
import { firstValueFrom, map, of, toArray } from 'rxjs'

await firstValueFrom(of(1, 2).pipe(map((n) => n * 2), toArray())) // => [2, 4]
\`\`\`

<<< ./subject.ts#demo{ts doctest}
`,
  'docs/subject.ts': `// #region demo
import { BehaviorSubject } from 'rxjs'

new BehaviorSubject(1).getValue() // => 1
// #endregion demo
throw new Error('not shown, so not run')
`,
  'docs/links.md': '# Links\n\nSee {@link BehaviorSubject} and [the examples](./examples.md#examples).\n',
}

// LOCKSTEP_ALL_INSTALLS=1 installs from git as well.
const PAIRS = ['tarball', ...(process.env.LOCKSTEP_ALL_INSTALLS ? ['git'] : [])].flatMap((from) => [
  [from, VITEPRESS_1],
  [from, VITEPRESS_2],
])
// LOCKSTEP_ALPHAS=12,19 runs all of this on those alphas as well. oldest-alpha.spec.ts always runs a part.
for (const alpha of process.env.LOCKSTEP_ALPHAS?.split(',') ?? [])
  PAIRS.push(['tarball', `vitepress@2.0.0-alpha.${alpha}`])

for (const [from, version] of PAIRS) {
  test.describe.serial(`${version}, Lockstep from a ${from}`, () => {
    let project
    test.beforeAll(async () => {
      test.setTimeout(600_000)
      project = await installedProject(FILES, {
        from,
        packages: [version, 'markdownlint-cli@0.45', 'rxjs@7.8.2', 'commander@14', 'typescript@7'],
      })
    })
    test.afterAll(() => project?.remove())

    // It has no compiler for a library to call, so each test below shows that Lockstep needs none of the project's.
    test('the only TypeScript in the project is version 7', () => {
      const { packages } = JSON.parse(readFileSync(path.join(project.root, 'package-lock.json'), 'utf8'))
      const copies = Object.keys(packages).filter((name) => name.endsWith('node_modules/typescript'))
      expect(copies.map((name) => parseInt(packages[name].version))).toEqual([7])
    })

    test('the open page follows edits with no reload, and a fault shows and clears', async ({ page }) => {
      const server = await devServer(project.root)
      const edit = (files) => writeFiles(project.root, files)
      const content = page.locator('.vp-doc')
      try {
        await page.goto(server.url)
        await expect(content).toContainText('Adds up.')
        const reloaded = await watchReloads(page)
        const problems = watchConsole(page)

        for (const [files, text] of [
          [{ 'scripts/word.js': "export const word = 'bonjour'" }, 'bonjour'],
          [{ 'src/cli.ts': cli('Leaves at once.') }, 'Leaves at once.'],
          [{ 'src/help.ts': "export const help = 'Be quick.'" }, 'Be quick.'],
          [{ 'src/add.ts': library('Sums two numbers.') }, 'Sums two numbers.'],
          [{ 'docs/_part.md': '::: program-output echo included again\n:::\n' }, 'included again'],
          [{ 'src/help.ts': 'export const = ' }, 'index.md:6: error:'],
          [{ 'src/help.ts': "export const help = 'Mended.'" }, 'Mended.'],
          [
            { 'docs/index.md': `${FILES['docs/index.md']}\n::: command-output echo a\n:promt:\n:::\n` },
            'did you mean "prompt"?',
          ],
          [
            { 'docs/index.md': `${FILES['docs/index.md']}\n::: command-output echo last\n:::\n` },
            '$ echo last',
          ],
          [
            { 'docs/index.md': `${FILES['docs/index.md']}\n::: literalinclude new/folder/a.txt\n:::\n` },
            'no file',
          ],
          [{ 'new/folder/a.txt': 'Written later.' }, 'Written later.'],
          [{ 'new/folder/a.txt': null }, 'no file'],
          [{ 'new/folder/a.txt': 'Written again.' }, 'Written again.'],
          [{ 'docs/sum.js': '2 + 2 // => 4' }, '2 + 2 // => 4'],
        ]) {
          edit(files)
          await expect(content).toContainText(text)
        }
        await expect(page.locator('.ls-diagnostic')).toHaveCount(0)
        await expect(page.locator('.ls-mark')).toHaveText('Tested')
        expect([await reloaded(), problems]).toEqual([false, []])
      } finally {
        await server.stop()
      }
    })

    // VitePress 1.6 never replaces what its dev search has indexed.
    if (version !== VITEPRESS_1) {
      test('search in the dev server follows an edit to a comment', async ({ page }) => {
        const server = await devServer(project.root)
        const results = page.locator('.VPLocalSearchBox a[href*="#function-add"]')
        try {
          await page.goto(server.url)
          await expect(page.locator('#function-add')).toBeVisible()
          writeFiles(project.root, { 'src/add.ts': library('Counts quokkas.') })
          await expect(page.locator('.vp-doc')).toContainText('Counts quokkas.')
          await expect(async () => {
            // A browser keeps the index that it first loaded.
            await page.reload()
            await page.getByRole('button', { name: 'Search' }).first().click({ timeout: 10_000 })
            await page.locator('#localsearch-input').fill('quokkas', { timeout: 10_000 })
            await expect(results).toBeVisible({ timeout: 3000 })
          }).toPass({ timeout: 90_000 })
        } finally {
          await server.stop()
        }
      })
    }

    test('a build shows a real command, CLI and library, in the outline and in search', async ({
      page,
      context,
    }) => {
      writeFiles(project.root, REAL_PAGES)
      const { dist, output } = await buildSite(project.root)
      expect(output).not.toContain('createStaticVNode')
      expect(readFileSync(path.join(project.root, 'runs.txt'), 'utf8')).toBe('x\n')
      const lean = readdirSync(path.join(dist, 'assets')).find((name) => /^rxjs\.md\..*lean\.js$/.test(name))
      expect(readFileSync(path.join(dist, 'assets', lean)).length).toBeLessThan(10_000)

      const server = await serveStatic(dist)
      const problems = watchConsole(page)
      try {
        await page.goto(`${server.url}help.html`)
        await expect(page.locator('.vp-doc pre').first()).toContainText(
          /^\$ markdownlint --help\s+Usage: markdownlint/,
        )
        await context.grantPermissions(['clipboard-read', 'clipboard-write'])
        await expect(async () => {
          await page.locator('button.copy').first().click({ force: true })
          expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('markdownlint --help')
        }).toPass()

        await page.goto(`${server.url}examples.html`)
        await expect(page.locator('.ls-mark')).toHaveText(['Tested', 'Tested'])

        await page.goto(`${server.url}cli.html`)
        await expect(page.locator('#option-markdownlint-fix')).toContainText('--fix')
        await page.locator('.VPNavBarSearch button').click()
        await page.locator('#localsearch-input').fill('BehaviorSubject')
        await page.locator('.VPLocalSearchBox a[href*="#class-behavior-subject"]').first().click()
        await expect(page.locator('.VPDocAsideOutline a[href^="#class-behavior-subject"]')).toHaveText(
          'BehaviorSubject',
        )

        // Reached by the router, the text comes from the page's script rather than from its HTML.
        await page.evaluate(() =>
          Object.assign(document.body.appendChild(document.createElement('a')), {
            href: '/help.html',
          }).click(),
        )
        await expect(page.locator('.vp-doc pre').last()).toHaveText(
          '{{ 1 + 1 }} </pre><b> createStaticVNode("a", 1) __VP_STATIC_END__',
        )
        expect(problems).toEqual([])
      } finally {
        await server.stop()
      }
    })

    test('the same site passes a check, until an example is false', async () => {
      const check = () =>
        run([path.join(project.root, 'node_modules/.bin/lockstep'), 'check', 'docs'], project.root)
      const passed = await check()
      expect(passed.status, passed.output).toBe(0)

      const wrong = REAL_PAGES['docs/subject.ts'].replace('=> 1', '=> 2')
      // Without the pages that are slow to check.
      const others = { 'docs/rxjs.md': '', 'docs/links.md': '', 'docs/cli.md': '' }
      writeFiles(project.root, { ...others, 'docs/subject.ts': wrong })
      const failed = await check()
      expect(failed.status).toBe(1)
      expect(failed.output.match(/^\S+(?=: error: )/gm)).toEqual(['docs/subject.ts:4'])
    })

    test('three mistakes are all reported, once each and with no stack trace', async () => {
      writeFiles(project.root, {
        ...Object.fromEntries(Object.keys(REAL_PAGES).map((name) => [name, null])),
        'docs/bad.md':
          '::: program-output no-such-program\n:::\n\n::: autoprogram src/cli.ts:program\n:path: goo\n:::\n\n{@link ad}\n',
      })
      const { status, output } = await run(vitepress(project.root, 'build', 'docs'), project.root)
      expect(status).not.toBe(0)
      expect(output.match(/^bad\.md:\d+(?=: error: .*\n {2}hint: )/gm)).toEqual([
        'bad.md:1',
        expect.stringMatching(/:[45]$/),
        'bad.md:8',
      ])
      expect(output).not.toMatch(/^\s+at .*lockstep/m)
    })
  })
}
