import fc from 'fast-check'
import { expect, test } from 'vitest'
import { wrapCode } from './wrap-code.ts'

const LONG = 'AVeryLongNameOfSomeTypeOrOther'

test.each([
  [`type A = ${LONG}1 | ${LONG}2 | 'a | b'`, `type A =\n    ${LONG}1\n  | ${LONG}2\n  | 'a | b'`],
  [
    `class A<T> extends ${LONG}<T> implements ${LONG}`,
    `class A<T>\n  extends ${LONG}<T>\n  implements ${LONG}`,
  ],
  [`f(a: ${LONG}): Promise<${LONG}, 1>`, `f(\n  a: ${LONG}\n): Promise<${LONG}, 1>`],
  [
    `type A = T extends 1 ? U extends 2 ? ${LONG}1 : ${LONG}2 : never`,
    `type A = T extends 1\n  ? U extends 2\n    ? ${LONG}1\n    : ${LONG}2\n  : never`,
  ],
  [
    `type A<T extends ${LONG}, K extends 1> = T extends string | symbol ? T : K`,
    `type A<T extends ${LONG}, K extends 1> =\n  T extends string | symbol\n  ? T\n  : K`,
  ],
])('%s', (text, expected) => {
  expect(wrapCode({ text, links: [] }).text).toBe(expected)
})

test('whatever the code, only white space changes and links stay on their names', () => {
  const token = fc.constantFrom(
    LONG,
    ...'( ) < > [ ] { } , ; : = => | & ? extends class'.split(' '),
    ' ',
    ' | ',
    ': ',
    ' = ',
    ' ? ',
    ' : ',
    ', ',
  )
  fc.assert(
    fc.property(fc.array(token, { maxLength: 60, size: 'max' }), (tokens) => {
      const text = tokens.join('')
      const links = [...text.matchAll(new RegExp(LONG, 'g'))].map(({ index }) => ({
        start: index,
        end: index + LONG.length,
        keys: [],
      }))
      const wrapped = wrapCode({ text, links })
      expect(wrapped.text.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''))
      for (const { start, end } of wrapped.links) expect(wrapped.text.slice(start, end)).toBe(LONG)
    }),
    { numRuns: 2000, seed: 1 },
  )
})
