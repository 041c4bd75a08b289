import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { taggedProject } from './support/releases.ts'
import { lockstep, mustRun } from './support/vitepress.ts'

test('a site with mpa and cleanUrls, whose pages hold no settings, has clean canonical links', async () => {
  const { root, remove } = await taggedProject({
    'v1.0.0': {
      'docs/.vitepress/config.ts': 'export default { mpa: true, cleanUrls: true }',
      'docs/.vitepress/theme/index.ts': 'export default { Layout: () => null }',
      'docs/guide.md': '# Guide',
    },
  })
  try {
    await mustRun(lockstep('versions', '--no-install', '--only', 'latest'), root)
    expect(readFileSync(path.join(root, 'site/v1.0.0/guide.html'), 'utf8')).toContain(
      'rel="canonical" href="/latest/guide"',
    )
  } finally {
    remove()
  }
})
