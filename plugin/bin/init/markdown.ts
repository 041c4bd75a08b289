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
