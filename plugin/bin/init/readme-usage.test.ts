import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { readmeUsage } from './readme-usage.ts'

function usageOf(...lines: string[]) {
  const { root, remove } = tempProject({ 'Readme.md': lines.join('\n') }, { linked: false })
  onTestFinished(remove)
  return readmeUsage(root)
}

const example = ['```js', 'run()', '```']

test('takes the usage section, with its lists, tables and headings', () => {
  const body = [
    '- one\n- two\n  1. deep',
    '> Note',
    '| a | b |\n| --- | --- |\n| `x \\| y` | z |',
    example.join('\n'),
  ]
  const readme = [
    '# Tool',
    '## Getting started',
    '```sh\nnpm install tool\n```',
    '# Usage',
    '## More',
    ...body,
    '# License',
  ]
  expect(usageOf(readme.join('\n\n'))).toBe(['### More', ...body].join('\n\n'))
})

test('leaves out what would fail a build', () => {
  const text =
    'See [a](./a.md), [b][b], [![c](c.svg)](https://c.example) `{{ x }}` {{ y }} {@link z} a < b <T>.'
  const rest = [
    '<div align="center">',
    '',
    '::: tip',
    '',
    '```js doctest',
    'run()',
    '```',
    '',
    '[b]: https://b.example',
  ]
  expect(usageOf('# Tool', '## Usage', text, '', ...rest)).toBe(
    'See a, [b](<https://b.example>),  <span v-pre>`{{ x }}`</span> <span v-pre>{{</span> y }} \\{@link z} a &lt; b .' +
      `\n\n\\::: tip\n\n${example.join('\n')}`,
  )
})

test('writes a local address as code, and keeps an emoji', () => {
  const text = 'Visit http://localhost:8080/a, or <http://localhost>. :tada:'
  expect(usageOf('# Tool', '## Usage', text, ...example)).toContain(
    'Visit `http://localhost:8080/a`, or `http://localhost`. :tada:',
  )
})

test('falls back to the first example', () => {
  expect(usageOf('# Tool', 'Text', ...example)).toBe(example.join('\n'))
  expect(usageOf('# Tool', 'Text')).toBeUndefined()
})
