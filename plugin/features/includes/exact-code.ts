import { codeBlock } from '../../core/content/build.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { EXACT_CODE } from '../../core/directives/exact.ts'

/** Shows the code that a site's own directive made with `call.code()`. It is not meant for pages. */
export const exactCodeBlock = defineDirective({
  name: EXACT_CODE,
  body: 'text',
  safe: true,
  run: ({ argument, body }) => codeBlock({ text: body, language: argument || undefined }),
})
