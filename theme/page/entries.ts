/** An object's part of a page: a section under a heading, or a row such as an option's. */
export const ENTRY = '.ls-entry[data-name], .ls-item[data-name][id]'

/** What directives write, as against the page's own text and code. */
export const GENERATED = '.ls-entry, .ls-item, .ls-module, .ls-index, .ls-summary, .ls-commands'

/** The element that a link to the entry leads to. */
export const anchorOf = (entry: Element): Element | null =>
  entry.id ? entry : entry.querySelector(':scope > .ls-heading')

/** The parts of a name between which a line may break: after a space, before a dot or a capital. */
export const wordsOf = (name: string): string[] =>
  name.split(/(?<=[^._/])(?=[._/])|(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u)
