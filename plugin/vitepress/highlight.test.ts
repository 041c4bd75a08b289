import { expect, onTestFinished, test, vi } from 'vitest'
import { coloursIn } from '../formats/html/shiki-html.ts'
import { openSite } from '../testing/site.ts'
import { highlight } from './highlight.ts'
import { shikiOf } from './renderer.ts'

test.each([1, 2])(
  'on VitePress %i, a line is matched once, and coloured by where it stands',
  async (vitepress) => {
    // Any `markdown` setting makes a new renderer, as a build does.
    const { host } = await openSite({ 'docs/index.md': '' }, {}, { vitepress, config: { markdown: {} } })
    const colours = async (code) => coloursIn(await host.highlight(code, 'ts'), code)
    await colours('1')
    const scanner = shikiOf(host.md).getLanguage('ts').createOnigScanner([])
    const search = vi.spyOn(Object.getPrototypeOf(scanner), '_findNextMatchSync')
    onTestFinished(() => search.mockRestore())

    const line = 'const matchedOnce = "é" + 1'
    const first = await colours(line)
    expect(first.length).toBeGreaterThan(4)
    expect(search).toHaveBeenCalled()
    search.mockClear()
    expect(await colours(line)).toEqual(first)
    expect(search).not.toHaveBeenCalled()
    expect(await colours(`/*\n${line}\n*/`)).toHaveLength(1)
  },
)

test('a Python transcript is coloured as Python', async () => {
  const md = { options: { highlight: (_, language) => language } }
  expect(await highlight(md, '>>> 1', 'pycon')).toBe('python')
})
