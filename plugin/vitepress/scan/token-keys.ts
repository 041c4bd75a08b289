import type Token from 'markdown-it/lib/token.mjs'
import { DIRECTIVE_TOKEN, blockOf } from '../../languages/markdown/block-rule.ts'
import { isIncludeMarker } from './includes.ts'
import { importOf } from './snippet-imports.ts'

const keys = new WeakMap<Token, string>()

function writtenText(token: Token): string {
  const text = token.type === DIRECTIVE_TOKEN ? blockOf(token).source : token.content
  const lines = text.split('\n').filter((line) => !isIncludeMarker(line))
  return `${JSON.stringify(importOf(token))} ${lines.join('\n').trimEnd()}`
}

/**
 * Names each directive and fence by its whole text and how many like it came before, so that a result is never
 * shown for other text than it was made from. Line numbers would not do: a plugin may move the lines of a page.
 * A token keeps its first name, whatever later rules do to it.
 */
export function tokenKeys(): (token: Token) => string {
  const seen = new Map<string, number>()
  return (token) => {
    if (!keys.has(token)) {
      const text = writtenText(token)
      const count = seen.get(text) ?? 0
      seen.set(text, count + 1)
      keys.set(token, `${count} ${text}`)
    }
    return keys.get(token)!
  }
}
