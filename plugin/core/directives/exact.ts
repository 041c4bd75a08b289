// Markdown that shows a string exactly, for directives that return Markdown.
import { fence } from '../text/fence.ts'

/** The directive behind `exactCode`, which a fence cannot replace: VitePress reads marks inside fences. */
export const EXACT_CODE = 'lockstep-code'

/** Entities, since markdown-it's plugins and Vue act on the characters that a backslash would leave. */
export function exactText(value: string): string {
  return String(value)
    .replace(/\r\n?/g, '\n')
    .replace(/[!-/:-@[-`{-~\t]|^ | $| (?= )/gm, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll('\n', '<br>')
}

export function exactCode(value: string, language = ''): string {
  const text = String(value).replace(/\r\n?/g, '\n').replace(/\n$/, '')
  return `\n\n::: ${EXACT_CODE} ${language.replace(/[^\w+#.-]/g, '')}\n${fence(text, '')}\n:::\n\n`
}
