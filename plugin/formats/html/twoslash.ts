// Twoslash puts text of its own among the code: hovers, errors and completions.

const ADDITION =
  /<(template)\b[^>]*>|<(\w+) [^>]*\btwoslash-(?:popup-container|meta-line|tag-line|completion-list)\b[^>]*>/g

function endOfElement(html: string, tag: string, start: number): number {
  const tags = new RegExp(`<(/?)${tag}\\b[^>]*>`, 'g')
  tags.lastIndex = start
  for (let depth = 0, match; (match = tags.exec(html));) {
    depth += match[1] ? -1 : 1
    if (depth === 0) return tags.lastIndex
  }
  return html.length
}

/** Lets `change` see highlighted code with an empty tag in the place of each addition, and puts those back. */
export function aroundTwoslash(html: string, change: (code: string) => string): string {
  const additions: string[] = []
  let code = ''
  let from = 0
  for (const { index, 1: template, 2: tag = template! } of html.matchAll(ADDITION)) {
    if (index < from) continue
    // A `div` is a line of its own, and stands for the line break before it.
    code += `${html.slice(from, index)}<twoslash ${additions.length}${tag === 'div' ? ' line>\n' : '>'}`
    from = endOfElement(html, tag, index)
    additions.push(html.slice(index, from))
  }
  return change(code + html.slice(from)).replace(
    /<twoslash (\d+)(?: line>\n|>)/g,
    (_, at: string) => additions[Number(at)]!,
  )
}
