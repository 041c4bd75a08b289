// The links in the author's own lines.
import type { InlineLink } from '../../core/links/link-target.ts'
import { toInlineMarkdown } from '../../formats/markdown/markdown.ts'
import type { MarkdownContext } from '../../formats/markdown/writer.ts'
import { LINK_SOURCE, linkNode, splitLink } from '../../languages/markdown/link-rule.ts'

/** Code, escapes and comments come first, as nothing in them is a link. */
const SKIPPED = /\\[^]|(?<ticks>`+)(?!`)[^]*?(?<!`)\k<ticks>(?!`)|<!--[^]*?-->/.source
const ADDRESS = /<[^<>\n]*>|(?:[^\s()]|\([^\s()]*\))+/.source
const TAG = /<(?:a|img|source|video|audio)\s[^<>]*>/.source
const PARTS = new RegExp(
  [
    SKIPPED,
    `(?<tag>${TAG})`,
    `(?<inLabel>\\[[^[\\]]*\\{@link[^[\\]]*)(?=\\]\\()`,
    LINK_SOURCE,
    `(?<before>\\]\\(\\s*|^ {0,3}\\[(?!\\^)[^\\]\\n]+\\]:[ \\t]*)(?<address>${ADDRESS})`,
  ].join('|'),
  'gm',
)

/** Has `address` say where the links and images in some HTML are to lead. */
export const writeHtml = (html: string, address = (written: string): string => written): string =>
  html.replace(new RegExp(TAG, 'g'), (tag) =>
    tag.replace(/(?<=\s(?:src|href)=")[^"]+/g, (url) => address(url)),
  )

/** Writes out each `{@link}`, and has `address` say where each ordinary link is to lead. */
export function writeInline(
  markdown: string,
  context: MarkdownContext,
  address?: (written: string) => string,
): string {
  return markdown.replace(PARTS, (found, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Record<string, string | undefined>
    if (groups.inLabel) return `[${writeInline(found.slice(1), { ...context, href: () => undefined })}`
    if (groups.tag) return writeHtml(found, address)
    if (groups.address) return address ? groups.before + address(groups.address) : found
    if (!groups.style) return found
    const link = { ...splitLink(groups.inside!), style: groups.style as InlineLink['style'] }
    return toInlineMarkdown(linkNode(link, { target: link.target }), context)
  })
}

/** A directive's `text()` writes every punctuation mark as an entity, which is hard to read as source. */
export const withoutEntities = (markdown: string): string =>
  markdown.replace(
    new RegExp(`${SKIPPED}|&#(?<code>\\d\\d\\d?);`, 'g'),
    (found, _ticks, code?: string, at = 0) => {
      const character = String.fromCharCode(Number(code))
      if (!code || !/[!-/:-@[-`{-~]/.test(character)) return found
      const followsLetter = /\p{L}/u.test(markdown[at - 1] ?? '')
      return /[,;/'"?@%]/.test(character) || (followsLetter && /[-.:)]/.test(character))
        ? character
        : `\\${character}`
    },
  )
