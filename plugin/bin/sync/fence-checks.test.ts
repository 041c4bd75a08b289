import path from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { syncFiles } from './sync-files.ts'
import { tempProject } from '../../testing/project.ts'
import { fence } from '../../features/code-links/fixtures/library.ts'

test('the fences of the files that sync is given are checked', async () => {
  const { root, remove } = tempProject({
    'package.json': '{ "name": "kiln", "type": "module" }',
    'cli.js': `import { program } from 'commander'\nprogram.name('kiln').command('fire')\nprogram.parse()`,
    'docs/index.md': '',
    'README.md': `# Kiln${fence('kiln fier', 'sh')}\n<!-- lockstep: autoprogram cli.js -->\n<!-- /lockstep -->\n`,
    'UPGRADE.md': `---\ntitle: Upgrade\ncheckFences: false\n---\n${fence('kiln bake', 'sh')}`,
  })
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => (printed.mockRestore(), remove()))
  const files = ['README.md', 'UPGRADE.md'].map((name) => path.join(root, name))
  expect(await syncFiles(files, { strict: true, docs: path.join(root, 'docs') })).toBe(false)
  expect(printed.mock.calls.flat()).toEqual([
    expect.stringMatching(/README\.md:3: warning: "kiln" has no command "fier"/),
  ])
})
