import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { tempProject } from '../testing/project.ts'
import { openSite } from '../testing/site.ts'
import { apidocCommand } from './apidoc.ts'
import { initSite } from './init.ts'

const PACKAGE = {
  'pyproject.toml': `[project]
name = "my-kit"
description = "Pots & pans."
scripts = { kit = "my_kit._cli:main" }
urls = { Source = "https://github.com/a/kit" }
`,
  'src/my_kit/__init__.py': '"""A kit."""\nfrom .pots import Pot\n',
  'src/my_kit/pots.py': 'class Pot:\n    """A pot."""\ndef spare():\n    """A spare."""\n',
  'src/my_kit/empty.py': '',
  'src/my_kit/extra.py': 'import absent_package\n',
  'src/my_kit/tests/__init__.py': 'def helper(): ...\n',
  'src/my_kit/_cli.py':
    'import argparse\ndef main():\n    argparse.ArgumentParser(description="Kit.").parse_args()\n',
}

function project(files = {}) {
  const { root, remove } = tempProject({ ...PACKAGE, ...files })
  onTestFinished(remove)
  return { root, read: (name: string) => readFileSync(path.join(root, name), 'utf8') }
}

test('init makes a site of pyproject.toml, and says which module it could not import', async () => {
  const { root, read } = project({ 'package.json': '{ "private": true }' })
  expect(await initSite(root, path.join(root, 'docs'))).toMatch(
    /"my_kit.extra" failed[^]*:mock: absent_package/,
  )
  expect(read('docs/.vitepress/config.mts')).toMatch(/title: 'my-kit'[^]*Pots & pans[^]*github.com\/a\/kit/)
  expect(read('docs/guide/getting-started.md')).toMatch(/pip install my-kit[^]*from my_kit import Pot/)
  expect(read('.github/workflows/docs.yml')).toContain('pip install')
  const site = await openSite({}, {}, { root })
  expect(site.diagnostics).toEqual([])
  expect(
    site
      .objects()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['Pot', 'kit', 'kit --help', 'my_kit', 'my_kit.pots', 'spare'])
})

test.each([
  ['is what npm init made up', {}, 'my-kit', 'Pots & pans.', 'pip install my-kit'],
  ['has code', { 'index.js': 'exports.a = 1' }, 'repo', 'Made up.', 'npm install repo\npip install my-kit'],
])('init names the site when package.json %s', async (_, files, title, description, install) => {
  const manifest = '{ "name": "repo", "description": "Made up.", "main": "index.js" }'
  const { root, read } = project({ 'package.json': manifest, ...files })
  await initSite(root, path.join(root, 'docs'))
  expect(read('docs/.vitepress/config.mts')).toContain(`title: '${title}',\n  description: '${description}'`)
  expect(read('docs/guide/getting-started.md')).toContain(`sh\n${install}\n`)
})

test('apidoc writes one reference for TypeScript and Python', async () => {
  const { root } = project({
    'package.json': '{ "name": "my-lib", "exports": "./src/index.ts" }',
    'src/index.ts': 'export class Pot {}',
    'src/my_kit/extra.py': '',
  })
  vi.spyOn(process, 'cwd').mockReturnValue(root)
  vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => void vi.restoreAllMocks())
  await apidocCommand().parseAsync(['my-lib', 'my_kit', '-o', 'docs/api'], { from: 'user' })
  vi.restoreAllMocks()
  const site = await openSite({}, {}, { root })
  expect(site.diagnostics).toEqual([])
  expect(site.objects().flatMap(({ name, url }) => (name === 'Pot' ? url.split('#')[0] : []))).toEqual([
    'api/exports.html',
    'api/python-api/my_kit.html',
  ])
})
