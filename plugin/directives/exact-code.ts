import { codeBlock } from '../render/blocks.ts'
import { defineDirective } from '../syntax/directive.ts'
import { EXACT_CODE } from '../syntax/exact.ts'

/** What a directive's `code()` writes. Authors have fences. */
export const exactCodeBlock = defineDirective({
  name: EXACT_CODE,
  body: 'text',
  safe: true,
  run: ({ argument, body }) => codeBlock({ text: body, language: argument || undefined }),
})
