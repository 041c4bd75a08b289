const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/**
 * Braces are Vue's, and `__VP_` and `__VITE_` start markers that VitePress and Vite replace in a
 * built page. Line and paragraph separators would end the line in which VitePress looks for static HTML.
 */
const SPECIAL = /[&<>"{\u2028\u2029]|_(?=_V)/g

export function escapeHtml(text: string): string {
  if (text.search(SPECIAL) < 0) return text
  return text.replace(SPECIAL, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`)
}

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** The text of the HTML that Shiki writes. */
export function unescapeHtml(html: string): string {
  return html.replace(
    /&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi,
    (entity, hex?: string, decimal?: string, name?: string) =>
      name ? (NAMED[name] ?? entity) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  )
}
