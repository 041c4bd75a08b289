import { truncateSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { writeFiles } from '../../testing/project.ts'
import { MAX_FILE_BYTES } from '../../core/project/text-file.ts'

describe.each([
  ['literalinclude FILE', 'pre code'],
  ['csv-table\n:file: FILE', 'td'],
])('%j', (opening, selector) => {
  const directive = (file: string, ...options: string[]): string =>
    [`::: ${opening.replace('FILE', file)}`, ...options, ':::\n'].join('\n')
  const open = (content: string | Buffer, ...options: string[]) =>
    openSite({ 'a.txt': content, 'docs/index.md': directive('a.txt', ...options) })
  const shown = async (site): Promise<string> => (await site.page()).querySelector(selector)?.textContent

  test.each([
    ['latin-1', Buffer.from('né', 'latin1'), 'né'],
    ['utf_8_sig', Buffer.from('\ufeffné'), 'né'],
    ['UTF-16', Buffer.from('\ufeffné', 'utf16le').swap16(), 'né'],
    ['shift_jis', Buffer.from([0x90, 0xec]), '川'],
    ['cp936', Buffer.from([0x6e, 0xa8, 0xa6]), 'né'],
  ])('reads :encoding: %s', async (encoding, bytes, text) => {
    const site = await open(bytes, `:encoding: ${encoding}`)
    expect([site.diagnostics, await shown(site)]).toEqual([[], text])
  })

  test.each([[[]], [[':encoding: utf-8']]])('warns of a misread encoding with %j', async (options) => {
    const site = await open(Buffer.from([0x61, 0x0a, 0x6e, 0xa8, 0xa6]), ...options)
    expect(site.diagnostics).toMatchObject([{ severity: 'warning', file: 'a.txt', line: 2 }])
  })

  test('refuses a file past the limit without reading it', async () => {
    const site = await open('a')
    // Node could not read the second of these at all.
    for (const size of [MAX_FILE_BYTES + 1, 3 * 2 ** 30]) {
      const [file] = writeFiles(site.root, { 'a.txt': '' })
      truncateSync(file, size)
      await site.engine.update([file])
      expect(site.diagnostics).toMatchObject([
        { severity: 'error', file: 'docs/index.md', message: '"a.txt" is larger than 10 MB' },
      ])
    }
  })

  test.each([
    '::: program-output node -p 1',
    '<!--@include: ./other.md-->',
    '<script>alert(1)</script>{{ 1 + 1 }} [a](javascript:b) {@link Nope} :tada:',
  ])('shows %s as text', async (text) => {
    const site = await open(text)
    expect([site.diagnostics, await shown(site)]).toEqual([[], text])
    expect(await site.html()).not.toMatch(/<script|<a |<!--|\{\{/)
  })

  test("reads no file for a dependency's text", async () => {
    const site = await openSite({
      'a.txt': 'the content',
      'node_modules/other/part.md': directive('a.txt'),
      'docs/index.md': '<!--@include: ../node_modules/other/part.md-->',
    })
    const { textContent } = await site.page()
    expect(textContent).toContain('a.txt')
    expect(textContent).not.toContain('the content')
  })
})
