// Markdown that shows a string exactly, for directives that return Markdown.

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
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2)
  const fence = '`'.repeat(longest + 1)
  return `\n\n::: ${EXACT_CODE} ${language.replace(/[^\w+#.-]/g, '')}\n${fence}\n${text}\n${fence}\n:::\n\n`
}
