import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

test('a described thing is indexed, linked to and given backlinks', async () => {
  const site = await openSite({
    'docs/index.md':
      '# Guide\n\n## Colour\n\n{@link NO_COLOR}, {@link envvar:NO_COLOR} and {@link cli:tool -j}',
    'docs/ref.md': `::: describe envvar NO_COLOR\nTurns *colour* off. Always.\n:::\n\n::: describe option tool -j, --jobs N\n:::`,
  })
  expect(site.diagnostics).toEqual([])
  expect(site.objects()).toMatchObject([
    { kind: 'envvar', name: 'NO_COLOR', summary: 'Turns colour off.', usedIn: ['#colour'] },
    { kind: 'option', name: 'tool --jobs', url: 'ref.html#option-tool-jobs', usedIn: ['#colour'] },
  ])
  expect((await site.page('ref.md')).querySelector('.ls-used-in a')?.textContent).toBe('Guide › Colour')

  await site.edit({ 'docs/index.md': '::: describe NO_COLOR\n:::' })
  expect(site.diagnostics).toMatchObject([{ line: 1, message: '"describe" needs a kind and a name' }])
})

test.each([
  ['command tool sync [FILE...]', 'tool sync', 'cli:tool sync'],
  ['option tool --color[=WHEN]', 'tool --color', 'cli:tool --color'],
  ['option tool --[no-]cache', 'tool --cache', 'cli:tool --no-cache'],
  ['option my-tool -o <file>, --out=<file>', 'my-tool --out', 'cli:my-tool -o'],
  ['route GET /users/{id}', 'GET /users/{id}', 'GET /users/{id} | it'],
  ['macro wrap(text)', 'wrap', 'wrap()'],
])('describe %s is named %s', async (argument, name, target) => {
  const site = await openSite({ 'docs/index.md': `::: describe ${argument}\n:::\n\n{@link ${target}}` })
  expect([site.diagnostics, site.objects()]).toMatchObject([[], [{ name, usedIn: [''] }]])
})

test('notes are labelled around their body', async () => {
  const notes = [
    'versionadded 1.1',
    'versionchanged 2.0 Now *async*.',
    'deprecated 3\nUse `b`.',
    'seealso\n- more',
  ]
  const site = await openSite({ 'docs/index.md': notes.map((text) => `::: ${text}\n:::\n`).join('\n') })
  const shown = (await site.page()).querySelectorAll('.ls-note').map((box) => box.structuredText.split('\n'))
  expect(shown).toEqual([
    ['Added in 1.1'],
    ['Changed in 2.0', 'Now async.'],
    ['Deprecated since 3', 'Use b.'],
    ['See also', 'more'],
  ])
})

test('todos show and are listed in the dev server, or on request', async () => {
  const files = {
    'docs/index.md': '::: todolist\n:::',
    'docs/a.md': '# A\n\n## B\n\n::: todo\nSay **why**.\n:::',
  }
  for (const mode of ['dev', 'build'] as const) {
    const site = await openSite(files, mode === 'build' ? { todos: true } : {}, { mode })
    const item = (await site.page()).querySelector('.ls-todolist li')!
    expect(item.textContent).toBe('A › B: Say why.')
    expect(item.querySelector('a')?.getAttribute('href')).toBe('/a.html#ls-todo-1')
    expect((await site.page('a.md')).querySelector('#ls-todo-1 strong')?.textContent).toBe('why')
  }
  const built = await openSite(files)
  expect((await built.html()) + (await built.html('a.md'))).not.toContain('why')
})
