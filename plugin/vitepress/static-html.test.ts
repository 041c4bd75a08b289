import { expect, test } from 'vitest'
import { withStaticNodes } from './static-html.ts'

test('only a page with generated HTML imports createStaticVNode, since bundlers warn of unused imports', () => {
  expect(withStaticNodes('export default {}')).not.toContain('createStaticVNode')
  expect(withStaticNodes(`h("lockstep:${'0'.repeat(24)}")`)).toContain(
    'import { createStaticVNode } from "vue"',
  )
})
