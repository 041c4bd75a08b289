import { existsSync, readFileSync, readdirSync, utimesSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { writeFiles } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'
import { defineDirective } from '../directives/directive.ts'

function counting() {
  const computed: string[] = []
  const echo = defineDirective({
    name: 'echo',
    argument: 'required',
    run: ({ argument, cached }) => cached(argument, () => (computed.push(argument), argument)),
  })
  return { computed, options: { directives: [echo] } }
}
const edition = (count) => ({ 'docs/index.md': `::: echo kept\n:::\n\n::: echo edit ${count}\n:::` })

test.each(['dev', 'build', 'check'])('a hundred edits leave a small cache (%s)', async (mode) => {
  const { computed, options } = counting()
  const site = await openSite(edition(0), options, { mode })
  for (let count = 1; count <= 100; count++) {
    if (mode === 'dev') await site.edit(edition(count))
    else (await openSite(edition(count), options, { mode, root: site.root })).engine.close()
  }
  expect(readdirSync(site.engine.project.cacheDir)).toHaveLength(10)
  computed.length = 0
  await openSite({}, options, { root: site.root })
  expect(computed).toEqual([])
})

test("another release's entries and abandoned drafts go, and other files stay", async () => {
  const { options } = counting()
  const site = await openSite(edition(0), options)
  const key = 'a'.repeat(24)
  const draft = (digit) => `${key}.${'00000000-0000-0000-0000-00000000000' + digit}`
  const names = [key, `00000000-${key}`, draft(1), draft(2), 'notes.txt']
  const files = writeFiles(site.engine.project.cacheDir, Object.fromEntries(names.map((name) => [name, ''])))
  utimesSync(files[2], 0, 0)
  await openSite({}, options, { root: site.root })
  expect(files.filter(existsSync).map((file) => path.basename(file))).toEqual([draft(2), 'notes.txt'])
})

test('a file that is written in the middle of a build is read again', async () => {
  const quote = defineDirective({
    name: 'quote',
    argument: 'required',
    run: ({ argument, cached, watch, resolve }) =>
      cached(argument, () => (watch('a.txt'), readFileSync(resolve('a.txt'), 'utf8'))),
  })
  const write = defineDirective({
    name: 'write',
    run: ({ project }) => void writeFiles(project.root, { 'a.txt': 'second' }),
  })
  const options = { directives: [quote, write] }
  const pageOf = (...lines) => ({ 'docs/index.md': lines.map((line) => `::: ${line}\n:::`).join('\n\n') })
  const { root } = await openSite({ ...pageOf('quote 1', 'quote 2'), 'a.txt': 'first' }, options)
  const site = await openSite(pageOf('quote 1', 'write', 'quote 2'), options, { root })
  expect((await site.page()).textContent).toMatch(/first\s+second/)
})
