// Changes that reach the dev server by no edit of the author's.
import { readFileSync, renameSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import { devServer, siteConfig } from './support/vitepress.ts'

test("an install reaches the open page, and a command's own output does not start it again", async ({
  page,
}) => {
  const { root, remove } = tempProject({
    'docs/.vitepress/config.ts': siteConfig(),
    'docs/index.md': '::: program-output node gen.cjs out.json\n:::\n\n::: automodule src/index.ts\n:::\n',
    'gen.cjs': 'throw new Error("not yet")',
    'src/index.ts': 'import { value } from "dep"\nexport const fromDep = value',
    'node_modules/dep/index.js': 'exports.value = 1',
  })
  const server = await devServer(root)
  try {
    await page.goto(server.url)
    const doc = page.locator('.vp-doc')
    await expect(doc).toContainText('fromDep: any')

    writeFiles(root, { 'node_modules/@types/dep/index.d.ts': 'export const value: bigint' })
    await expect(doc).toContainText('fromDep: bigint')

    const script = "for (const file of ['runs', process.argv[2]]) require('fs').appendFileSync(file, '.')"
    // In one step: a file that is emptied and then filled may count as two edits, and so as two runs.
    const [saved] = writeFiles(root, { '../saved': `${script}\nconsole.log('written')` })
    renameSync(saved, path.join(root, 'gen.cjs'))
    await expect(doc).toContainText('written')
    // The watcher has told of out.json by the time that these have come through.
    for (const name of ['second', 'third']) {
      writeFiles(root, { 'src/index.ts': `export const ${name} = 1` })
      await expect(doc).toContainText(name)
    }
    expect(readFileSync(path.join(root, 'runs'), 'utf8')).toBe('.')
  } finally {
    await server.stop()
    remove()
  }
})
