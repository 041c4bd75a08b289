import { codeBlock } from '../../core/content/build.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { EXACT_CODE } from '../../core/directives/exact.ts'

/** What a directive's `code()` writes. Authors have fences. */
export const exactCodeBlock = defineDirective({
  name: EXACT_CODE,
  body: 'text',
  safe: true,
  run: ({ argument, body }) => codeBlock({ text: body, language: argument || undefined }),
})
