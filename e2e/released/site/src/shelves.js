import { test } from 'node:test'

// start
export function stack(count) {
  return count + 1
}
// end

test('stacks one more', () => {
  stack(1)
})
