// What may run, and where Lockstep may write. The limits are tested beside the code that keeps them.
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { toPosix } from '../plugin/core/project/paths.ts'
import { tempProject } from '../plugin/testing/project.ts'
import { FRESH_CONNECTION, devServer, lockstep, mustRun, siteConfig, vitepress } from './support/vitepress.ts'

let project
test.afterEach(() => project.remove())

const marking = (name) =>
  `::: program-output touch ${name}\n:::\n\n\`\`\`js doctest\n(await import('node:fs')).writeFileSync('${name}', '')\n\`\`\`\n`

test('no request to the dev server runs a command that no page holds', async ({ page, request }) => {
  const strangers = ['README.md', 'docs/drafts/a.md', 'docs/public/a.md', 'node_modules/dep/README.md']
  project = tempProject({
    'docs/.vitepress/config.ts': siteConfig('', "srcExclude: ['drafts/**', 'public/**']"),
    'docs/index.md': '::: program-output echo x >> runs; echo held\n:shell:\n:::\n',
    ...Object.fromEntries(strangers.map((name) => [name, marking('ran')])),
  })
  const server = await devServer(project.root)
  try {
    const files = strangers.map((name) => toPosix(path.join(project.root, name)))
    const targets = ['index.md', 'drafts/a.md', 'a.md', 'lockstep.json', ...files.map((file) => `@fs${file}`)]
    const queries = [
      '',
      '?import',
      '?raw',
      '?t=1&x=.md',
      `?import&command=${encodeURIComponent(marking('ran'))}.md`,
    ]
    for (const target of targets)
      for (const query of queries) await request.get(server.url + target + query, FRESH_CONNECTION)
    await request.post(`${server.url}index.md`, { ...FRESH_CONNECTION, data: marking('ran') })

    // The excluded page is compiled on request, so Lockstep has met it and left it alone.
    await page.goto(`${server.url}drafts/a`)
    await expect(page.locator('.ls-as-written')).toContainText('touch ran')
    expect(server.printed()).not.toContain('optimized dependencies changed')
    await page.goto(server.url)
    await expect(page.locator('.vp-doc pre')).toHaveText('held')
    expect(existsSync(path.join(project.root, 'ran'))).toBe(false)
    expect(readFileSync(path.join(project.root, 'runs'), 'utf8')).toBe('x\n')
  } finally {
    await server.stop()
  }
})

test('a build and a check write only to the output, the cache and the temporary folder', async () => {
  project = tempProject({
    'package.json':
      '{ "name": "my-lib", "type": "module", "exports": "./src/index.ts", "bin": "src/cli.ts" }',
    'docs/.vitepress/config.ts': siteConfig('{ source: true }'),
    'src/index.ts': '/** Adds. */\nexport const add = (a: number) => a + 1',
    'src/cli.ts': "import { program } from 'commander'\nprogram.name('my-lib').option('--fast').parse()",
    'pkg/__init__.py': '',
    'pkg/cli.py': "import argparse\nparser = argparse.ArgumentParser(prog='py')",
    'docs/index.md': [
      '::: command-output my-lib --help\n:inputs: src\n:::',
      '::: program-output touch made\n:sandbox: pkg\n:::',
      '::: autoprogram my-lib\n:::',
      '::: autoprogram pkg.cli:parser\n:::',
      '::: automodule my-lib\n:::',
      "```ts doctest\nimport { add } from 'my-lib'\nadd(1) // => 2\n```",
      '::: doctest\n:language: python\n\n```\n>>> import pkg.cli\n```\n\n:::',
    ].join('\n\n'),
  })
  const home = path.join(project.root, 'home')
  mkdirSync(home)
  const state = () =>
    readdirSync(project.root, { recursive: true })
      .map((name) => ({ name: toPosix(name), stats: statSync(path.join(project.root, name)) }))
      .filter(({ name, stats }) => stats.isFile() && !/^docs\/\.vitepress\/(dist|cache)\//.test(name))
      .map(({ name, stats }) => `${name} ${stats.mtimeMs}`)
  const before = state()

  // A version manager finds its Python through the real home folder.
  const python = await mustRun(['python3', '-c', 'import sys; print(sys.executable)'], project.root)
  const env = { HOME: home, PATH: path.dirname(python.trim()) + path.delimiter + process.env.PATH }
  await mustRun(lockstep('check', 'docs', '--strict'), project.root, env)
  await mustRun(vitepress(project.root, 'build', 'docs'), project.root, env)
  expect(readdirSync(path.join(project.root, 'docs/.vitepress/cache/lockstep'))).not.toEqual([])
  expect(state()).toEqual(before)
})
