import { mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject } from '../plugin/testing/project.ts'
import { lockstep, mustRun, serveStatic, vitepress, watchConsole } from './support/vitepress.ts'

const FILES = {
  'package.json': JSON.stringify({
    name: 'greeter',
    description: "Greets <anyone> by {{ name }}: it's polite",
    main: 'dist/index.js',
    bin: { greet: 'dist/cli.js' },
    dependencies: { commander: '*' },
  }),
  'README.md': `# greeter

## Usage

See the [changelog](./CHANGELOG.md) for \`{{ news }}\` on Promise<T>.

\`\`\`js
import { greet } from 'greeter'
greet('Ada')
\`\`\`
`,
  'docs/notes.md': '[A dead link](./nowhere.md)',
  'src/index.ts': '/** Makes a greeting. */\nexport const greet = (name: string) => `Hello, ${name}`',
  'src/cli.ts': `import { program } from 'commander'
program.command('hello <name>').description('say hello').option('--loud', 'shout it')
program.parse()`,
}

test('init and the command that it prints give a library with a CLI a whole site', async ({ page }) => {
  const project = tempProject(FILES)
  // This repository has three releases of VitePress, and npm gives the command to any of them.
  const bins = path.join(project.root, 'node_modules/.bin')
  mkdirSync(bins, { recursive: true })
  symlinkSync(vitepress(project.root)[1], path.join(bins, 'vitepress'))
  const printed = await mustRun(lockstep('init'), project.root)
  expect(printed).toContain('it:\n  npm run docs:build\n  npm run docs:dev')
  expect(await mustRun(['npm', 'run', 'docs:build'], project.root)).not.toContain(': warning:')

  const server = await serveStatic(path.join(project.root, 'docs/.vitepress/dist'))
  const problems = watchConsole(page)
  try {
    await page.goto(server.url)
    await expect(page.getByText("Greets <anyone> by {{ name }}: it's polite")).toBeVisible()
    await page.getByRole('link', { name: 'Get started' }).click()
    const content = page.locator('.vp-doc')
    await expect(content).toContainText('See the changelog for {{ news }} on Promise')
    await expect(content).toContainText('say hello')

    await content.locator('.language-js a', { hasText: 'greet' }).first().click()
    await expect(page.locator('.ls-entry[data-name=greet]')).toContainText('Makes a greeting.')
    await page.locator('.VPSidebar').getByRole('link', { name: 'The greet command' }).click()
    await expect(page.locator('[data-name="greet hello --loud"]')).toContainText('shout it')
    expect(problems).toEqual([])
  } finally {
    await server.stop()
    project.remove()
  }
})
