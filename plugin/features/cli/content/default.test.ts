import { expect, test } from 'vitest'
import { withDefaultOnce } from './default.ts'

test.each([
  ['How hot (default: 6)', '6', 'How hot', '6'],
  ["Where (or how) [default: 'out']", 'out', 'Where (or how)', 'out'],
  ['How wet (defaults to 0.50).', '0.5', 'How wet.', '0.5'],
  ['Size (default: [1, 2])', '[1, 2]', 'Size', '[1, 2]'],
  ['(default: 6)', '6', '', '6'],
  ['How hot, by default 6.', '6', 'How hot, by default 6.', undefined],
  ['How hot (default: 6) at the top', '6', 'How hot (default: 6) at the top', undefined],
  ['The key (default: $KEY)', 'hunter2', 'The key (default: $KEY)', undefined],
  ['Overrides the default 60 seconds', '6', 'Overrides the default 60 seconds', '6'],
  ['The default branch', 'main', 'The default branch', 'main'],
])('%j with the default %j', (help, value, shownHelp, shownDefault) => {
  const shown = withDefaultOnce({ names: ['--x'], help, default: value }, true)
  expect([shown.help, shown.default]).toEqual([shownHelp, shownDefault])
})

test('a default that only a replaced help states is kept', () => {
  expect(withDefaultOnce({ names: ['--x'], help: '6 by default', default: '6' }, false).default).toBe('6')
})
