// {@link TARGET}, {@link TARGET | label} and {@link TARGET label}, with {@linkcode} and {@linkplain}.
import type MarkdownIt from 'markdown-it'
import type StateCore from 'markdown-it/lib/rules_core/state_core.mjs'
import type Token from 'markdown-it/lib/token.mjs'
import { inlineCode, node } from '../../core/content/build.ts'
import type { Content, LinkNode, Node } from '../../core/content/nodes.ts'
import type { Reference } from '../../core/links/objects.ts'
import type { Destination, SiteView } from '../../core/links/site-view.ts'
import { hasSelectorSyntax, isUrl, parseLinkTarget, type InlineLink } from '../../core/links/link-target.ts'

/** A label or a name may hold a pair of braces, as `GET /users/{id}` does. */
const LINK =
  /\{@(?<style>link|linkcode|linkplain)(?=[\s}])(?<inside>(?:[^{}]|\{(?!@)[^{}]{0,200}\}){0,1000})\}/y
export const LINK_SOURCE = LINK.source

/** The target and the label in the text between `{@link` and `}`. */
export function splitLink(text: string): Pick<InlineLink, 'target' | 'label'> {
  const tidy = text.replace(/\s+/g, ' ').trim()
  // A command's name holds spaces, so only a bar can start its label. So may a name in quotes or a call.
  const name = /^(?:(?<=[.#[])(["']).*?\1|\([^()]*\)|\S)*/.exec(tidy)![0]
  const bar = /\\?\|/.exec(tidy)
  const end = bar?.index ?? (tidy.startsWith('cli:') ? tidy.length : name.length)
  const label = tidy.slice(end + (bar?.[0].length ?? 0)).trim()
  return { target: unescaped(tidy.slice(0, end).trim()), ...(label && { label }) }
}

/** Formatters escape the punctuation in a name, and authors wrap names in backticks to stop them. */
const unescaped = (text: string): string => text.replace(/\\([^\w\s]|_)/g, '$1').replace(/^`(.+)`$/, '$1')

/** The target as a reader should see it. */
export function defaultLabel(target: string): string {
  if (isUrl(target)) return target
  const prefixes = /^(?:[^:\s]+:(?!:))+/
  // The colons that are left in a name with selectors or quotes are its own.
  const name = hasSelectorSyntax(target)
    ? parseLinkTarget(target.replace(/^[\w@/-]+:(?=[\w$]+[.#[])/, '')).name
    : target.replace(prefixes, '')
  return name.replace(/^#/, '').replace(/(?<!\.)#/, '.')
}

export const inlineLinkOf = (token: Token): InlineLink | undefined => token.meta?.lockstepLink

export const isTitleCopy = (token: Token): boolean => Boolean(token.meta?.lockstepTitle)

/** A container parses its title only as it renders it, so the links there are found in a copy that is not shown. */
function copyTitles(state: StateCore): void {
  state.tokens = state.tokens.flatMap((token) => {
    if (!token.type.startsWith('container_') || !token.info.includes('{@link')) return [token]
    // Braces that end a line would be taken for attributes.
    token.info = token.info.replace(/\{@link[^{}]*\}\s*$/, '$&&#32;')
    const copy = { content: `${token.info}.`, map: token.map, meta: { ...token.meta, lockstepTitle: true } }
    return [token, Object.assign(new state.Token('inline', '', 0), { ...copy, children: [] })]
  })
}

/** Adds the links to `md`. Each is a `code_inline` token, whose text counts in a heading's id and title. */
export function addLinkRule(md: MarkdownIt): void {
  md.core.ruler.before('inline', 'lockstep_titles', copyTitles)
  md.inline.ruler.before('emphasis', 'lockstep_link', (state, silent) => {
    if (state.src[state.pos] !== '{') return false
    LINK.lastIndex = state.pos
    const match = LINK.exec(state.src)
    if (!match || LINK.lastIndex > state.posMax) return false
    if (!silent) {
      const { target, label } = splitLink(match[2]!)
      const link: InlineLink = {
        target,
        label,
        style: match[1] as InlineLink['style'],
        line: state.src.slice(0, state.pos).split('\n').length - 1,
        nested: (state as { linkLevel?: number }).linkLevel! > 0,
      }
      const token = state.push('code_inline', 'code', 0)
      token.content = label ?? defaultLabel(link.target)
      token.meta = { lockstepLink: link }
    }
    state.pos += match[0].length
    return true
  })
}

/** Only the index can tell a prefix from a colon in the name itself, as in `config:server:port`. */
function nameAsCode(target: string, to: Reference): Node {
  const code = inlineCode(defaultLabel(target))
  if (!target.includes(':')) return code
  const instead = (site: SiteView): Content => {
    const { entry, title } = site.resolve(to) as Partial<Destination>
    const name = entry?.object.name ?? title
    if (name?.includes(':') && target.endsWith(name)) return inlineCode(name)
    // In `blend:0` the name comes first.
    const selected = defaultLabel(parseLinkTarget(target).name)
    const isMeant = entry
      ? name!.split('.').at(-1) === selected.split('.').at(-1)
      : 'meaning' in to && !!to.meaning
    return isMeant && !hasSelectorSyntax(target) && inlineCode(selected)
  }
  return node('replaceable', { instead }, code)
}

/** The link as content. Names are set as code and titles as text, unless the author chose. */
export function linkNode(
  link: Pick<InlineLink, 'target' | 'label' | 'style'>,
  to: Reference,
  report?: LinkNode['report'],
): LinkNode {
  const { target, label, style } = link
  const titled = /^(doc|ref):|^[^:]+:(std:)?(doc|ref|label):/.test(target)
  const asCode = style === 'linkcode' || (style === 'link' && !label && !titled && !isUrl(target))
  if (asCode && !label && !titled && !isUrl(target))
    return { type: 'link', to, children: [nameAsCode(target, to)], report }
  // Backticks in a label still mark code.
  const parts = label
    ?.split(/`([^`]+)`/)
    .map((part, index) => (index % 2 && !asCode ? inlineCode(part) : part))
  const text = parts?.filter(Boolean) ?? (titled && !asCode ? [] : [defaultLabel(target)])
  return { type: 'link', to, children: asCode ? [inlineCode(text)] : text, report }
}
