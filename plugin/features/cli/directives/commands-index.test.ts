import { expect, test } from 'vitest'
import { autoprogram, headings, texts, toolSite } from '../fixtures/tool.ts'

test('the indices list commands by full name and by group', async () => {
  const site = await toolSite({
    'docs/all.md': autoprogram(':maxdepth: 2', ':index-groups: Everyday'),
    'docs/remote.md': autoprogram(':path: remote', ':index-groups: Network, Admin'),
    'docs/hidden.md': autoprogram(':prog: other', ':no-index:', ':index-groups: Unseen'),
    'docs/index.md': '# Commands\n\n::: commands-index\n:::',
    'docs/groups.md': '# Groups\n\n::: commands-by-group\n:::',
  })
  const index = await site.page()
  expect(texts(index, 'td')).toEqual([
    ...['tool', 'Does things.', 'tool install', 'Adds a package.'],
    ...['tool remote', 'Manages remotes.', 'tool remote add', 'Adds a remote.'],
  ])
  expect(index.querySelectorAll('td a')[2].getAttribute('href')).toMatch(/remote.html#command-tool-remote$/)

  const groups = await site.page('groups.md')
  expect(headings(groups)).toEqual(['h2 Admin', 'h2 Everyday', 'h2 Network'])
  expect(groups.querySelectorAll('table').map((table) => texts(table, 'a'))).toEqual([
    ['tool remote', 'tool remote add'],
    ['tool', 'tool install', 'tool remote'],
    ['tool remote', 'tool remote add'],
  ])
})
