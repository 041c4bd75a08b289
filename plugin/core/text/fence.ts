/** A run of at least `least` backticks that is longer than any in `text`. */
export function backticks(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}

/** A Markdown fence that holds `text` exactly. */
export function fence(text: string, info = 'text'): string {
  const mark = backticks(text, 3)
  return `${mark}${info.replace(/[`\n]/g, '').trim()}\n${text}${text && '\n'}${mark}`
}

/** A Markdown code span that holds `text` exactly, on one line. */
export function codeSpan(text: string): string {
  if (text === '') return ''
  const line = text.replace(/\r\n?|\n/g, ' ')
  // A parser takes one space off each end if both have one.
  const padding = /^`|`$|^ .*\S.* $/.test(line) ? ' ' : ''
  return backticks(line, 1) + padding + line + padding + backticks(line, 1)
}
