// Markdown for pages that an author goes on to edit, so only what must be is escaped.

/** Plain text as Markdown that VitePress shows unchanged. */
export function plainText(text: string): string {
  return text
    .replace(/[\\`*[\]|]|\b_|_\b|^[-+#>]|(?<=^\d+)[.)](?= )|:(?=::|\w+:)/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replace(/\{\{+/g, '<span v-pre>$&</span>')
    .replace(/\{(?!\{*<\/span>)/g, '\\{')
}

export function fence(code: string, language = ''): string {
  const marks = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return `${marks}${language}\n${code.trimEnd()}\n${marks}`
}
