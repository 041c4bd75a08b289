import { expect, test } from 'vitest'
import { headings, texts, toolSite } from '../fixtures/tool.ts'

const argparse = (...lines: string[]) => ({ 'docs/index.md': ['::: argparse', ...lines, ':::'].join('\n') })

test.each([
  [[':module: tool', ':func: make']],
  [[':ref: tool.parser']],
  [[':filename: ../tool.py', ':func: make']],
])('%j shows groups, and short names', async (lines) => {
  const page = await (await toolSite(argparse(...lines, ':maxdepth: 2'))).page()
  expect(headings(page)).toEqual([
    ...['h2 tool', 'h3 Options', 'h3 Network'],
    ...['h3 install', 'h4 Arguments', 'h4 Options', 'h3 remote', 'h4 Options'],
  ])
  expect(page.textContent).toContain('How to connect.')
})

test('programs.fullSubcommandName gives full names', async () => {
  const site = await toolSite(argparse(':ref: tool.make', ':path: remote add'), {
    programs: { fullSubcommandName: true },
  })
  expect(headings(await site.page())[0]).toBe('h2 tool remote add')
})

test(':passparser: hands the function a new parser', async () => {
  const site = await toolSite(argparse(':module: tool', ':func: fill', ':passparser:', ':prog: new'))
  expect(texts(await site.page(), '.ls-usage code')).toEqual(['new [-h] [-d] [-D N N]'])
})

test.each([
  [[], 1, 'no program is named'],
  [[':module: tool'], 2, ':module: needs :func:'],
  [[':ref: tool'], 2, ':ref: "tool" names no parser in its module'],
  [[':ref: tool.make', ':func: make'], 3, ':func: names the parser a second time'],
  [[':module: tool', ':filename: tool.py'], 3, ':filename: names the program a second time'],
])('%j is an error at line %i', async (lines, line, message) => {
  expect((await toolSite(argparse(...lines))).diagnostics).toMatchObject([{ line, message }])
})
