// Text as Markdown that shows it exactly, with no more backslashes than that takes.

/** An underscore between letters, and a star or a `<` between spaces, start nothing. */
const INLINE =
  /[\\`[\]~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<! )\*|\*(?! )|<(?! )|&(?=#?\w+;)|\$(?=[^]*\$)|\{(?=[{@])/gu
const LINE_START =
  /^([ \t]*)(?:([>|]|[-+*](?=\s|$)|#(?=#*(?:\s|$))|[-=](?=[-=:|\s]*$)|:(?=::|-))|(\d+)([.)])(?=\s|$))/gm

export const escapeText = (text: string): string =>
  text
    .replace(INLINE, '\\$&')
    .replace(LINE_START, (_, indent: string, mark?: string, number?: string, dot?: string) =>
      mark ? `${indent}\\${mark}` : `${indent}${number}\\${dot}`,
    )

/** The address in `[text](address)`. */
export const destination = (url: string): string =>
  url.replace(/[\s()<>\\]/g, (character) =>
    '()'.includes(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  )

/** Lines with `first` before the first and `rest` before the others, and no trailing spaces on empty ones. */
export const prefixLines = (text: string, first: string, rest = first): string =>
  text
    .split('\n')
    .map((line, index) => (line ? (index ? rest : first) + line : (index ? rest : first).trimEnd()))
    .join('\n')
