// The Markdown of the pages that `apidoc` plans.
import { posix } from 'node:path'

export interface PlannedPage {
  /** From the reference's folder. */
  file: string
  content: string
}

/** Backticks keep a formatter and the Markdown parser away from `_` and `*`. */
export const guarded = (text: string): string => (/[^\w@/:., -]|_/.test(text) ? `\`${text}\`` : text)

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

type Options = (string | false | undefined)[]

export const directive = (opening: string, ...options: Options): string =>
  [`::: ${opening}`, ...options.filter(Boolean), ':::'].join('\n')

/** A fence keeps a formatter from joining the lines of the body. */
export const listDirective = (opening: string, options: Options, lines: string[]): string =>
  directive(opening, ...options, `\n\`\`\`\n${lines.join('\n')}\n\`\`\`\n`)

const pathFrom = (page: string, file: string): string =>
  posix.relative(posix.dirname(page), file).replace(/^(?!\.\.\/)/, './')

export const linkFrom = (page: string, title: string, file: string): string =>
  `[${guarded(title)}](${encodeURI(pathFrom(page, file)).replace(/[()]/g, '\\$&')})`

/** A toctree on `page`, which gives the sidebar its items. */
export const toctree = (
  page: string,
  items: { title: string; file: string }[],
  ...options: Options
): string =>
  listDirective(
    'toctree',
    options,
    items.map(({ title, file }) => `${title} <${pathFrom(page, file)}>`),
  )

/** An edit link would lead to a directive, and not to the text that a reader wants to fix. */
export function pageText(frontMatter: Record<string, unknown>, ...blocks: Options): string {
  const settings = Object.entries({ ...frontMatter, editLink: false }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${JSON.stringify(value)}`,
  )
  return `---\n${settings.join('\n')}\n---\n\n${blocks.filter(Boolean).join('\n\n')}\n`
}
