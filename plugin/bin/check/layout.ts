// Parts of a printed report.

export const indented = (text: string, indent = '  '): string => text.replace(/^(?=.)/gm, indent)

export const list = (title: string, items: string[]): string[] =>
  items.length === 0
    ? []
    : [[`${title} (${items.length}):`, ...items.map((item) => indented(item))].join('\n')]
