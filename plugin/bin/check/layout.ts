// Parts of a printed report.

export const indented = (text: string, indent = '  '): string => text.replace(/^(?=.)/gm, indent)

export const list = (title: string, items: string[]): string[] =>
  items.length === 0
    ? []
    : [[`${title} (${items.length}):`, ...items.map((item) => indented(item))].join('\n')]

/** A fence that no text can close. */
export function fenced(text: string, language = 'text'): string {
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return `${fence}${language}\n${text}\n${fence}`
}
