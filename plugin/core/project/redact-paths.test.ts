import { expect, test } from 'vitest'
import { pathRedactor } from './redact-paths.ts'

test.each([
  ['/home/ann/my app (2)', '.'],
  ['in /home/ann/my app (2)/dist.', 'in ./dist.'],
  ['file:///home/ann/my%20app%20(2)/a.js', './a.js'],
  ['["/home/ann/.cache"]', '["~/.cache"]'],
  ['/home/anna /srv/home/ann /home/ann.old', '/home/anna /srv/home/ann /home/ann.old'],
  ['\x1b[1mbold\x1b[0m\r\nnext\x07', 'bold\nnext'],
])('%j becomes %j', (text, tidy) => {
  expect(pathRedactor(['/home/ann/my app (2)'], '/home/ann')(text)).toBe(tidy)
})

test('a home at the root of the file system shortens nothing', () => {
  expect(pathRedactor([], '/')('a / b /usr')).toBe('a / b /usr')
})
