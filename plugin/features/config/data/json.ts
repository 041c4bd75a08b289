import { printParseErrorCode, visit } from 'jsonc-parser'
import type { Scalar } from '../model.ts'
import { MOST_LEVELS, SyntaxFault, scalar, tooDeep, type Value } from './tree.ts'

/** It takes comments and trailing commas. */
export function parseJson(text: string): Value[] {
  const top: Value = { is: 'array', start: 0, items: [] }
  const open: Value[] = [top]
  function add(value: Value): void {
    const parent = open.at(-1)!
    if (parent.is === 'array') parent.items.push(value)
    else if (parent.is === 'object') parent.pairs.at(-1)!.value = value
  }
  function begin(value: Value): void {
    add(value)
    if (open.push(value) > MOST_LEVELS) throw tooDeep(value.start)
  }
  const end = (): void => void open.pop()
  visit(
    text,
    {
      onObjectBegin: (start) => begin({ is: 'object', start, pairs: [] }),
      onArrayBegin: (start) => begin({ is: 'array', start, items: [] }),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: (value: Scalar, start, length) =>
        add(scalar(start, value, text.slice(start, start + length))),
      onObjectProperty(key, start, length) {
        const parent = open.at(-1)!
        if (parent.is === 'object')
          parent.pairs.push({ key, start: start + 1, end: start + length - 1, value: { is: 'other', start } })
      },
      onError(code, offset) {
        const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&')
        throw new SyntaxFault(fault.toLowerCase(), offset)
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  )
  return top.items
}
