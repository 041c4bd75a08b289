import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { updateClaims } from './update.ts'

test('taking an update back does not undo what the author wrote meanwhile', async () => {
  // The second run of the example, which tests the update, stands in for the author.
  const page = `\`\`\`js doctest
const fs = await import('node:fs')
if (fs.existsSync('ran') && !fs.existsSync('edited')) for (const file of ['docs/index.md', 'edited']) fs.appendFileSync(file, 'Mine.')
fs.writeFileSync('ran', '')
Math.random() // => 2
\`\`\`
`
  const site = await openSite({ 'docs/index.md': page }, {}, { mode: 'check' })
  const { diagnostics } = await updateClaims(site.engine)
  expect(readFileSync(path.join(site.root, 'docs/index.md'), 'utf8')).toMatch(/\nMine\.$/)
  expect(diagnostics).toMatchObject([
    { code: 'update-failed', message: expect.stringContaining('was changed') },
  ])
})
