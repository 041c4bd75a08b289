// The HTML that a comment may hold. Tags are lower case, so the `<B>` of a generic type is never one.
import type { Attributes } from '../../core/content/nodes.ts'

const words = (list: string): Set<string> => new Set(list.split(' '))

const BLOCK_TAGS = words(
  'address article aside blockquote caption center col colgroup dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre section summary table tbody td tfoot th thead tr ul',
)
const INLINE_TAGS = words(
  'a abbr b bdi big br cite code del dfn em i img ins kbd mark q rp rt ruby s samp small span strike strong sub sup time tt u var wbr',
)
const VOID_TAGS = words('br col hr img wbr')
const KEPT_ATTRIBUTES = words(
  'align alt colspan datetime dir height href open rowspan scope span src start title valign width',
)
/** Harmless, but they could break the page's layout or repeat one of its ids. */
const DROPPED_ATTRIBUTES =
  /^(?:border|cell\w+|cite|class|id|lang|loading|name|rel|role|style|target|type|(?:aria|data)-[\w-]+)$/

export interface HtmlTag {
  name: string
  role: 'open' | 'close' | 'void'
  block: boolean
  attributes: Attributes
}

/** Reads one tag that markdown-it has recognised, unless it is unknown or could do harm. */
export function readHtmlTag(source: string, unescape: (text: string) => string): HtmlTag | undefined {
  const [opening, slash, name = ''] = /^<(\/?)([a-z][a-z0-9]*)(?=[\s/>])/.exec(source) ?? []
  if (!opening || !(BLOCK_TAGS.has(name) || INLINE_TAGS.has(name))) return undefined

  const attributes: Attributes = {}
  const written = source
    .slice(opening.length)
    .matchAll(/([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g)
  for (const [, attribute = '', ...values] of written) {
    const key = attribute.toLowerCase()
    if (KEPT_ATTRIBUTES.has(key))
      attributes[key] = unescape(values.find((value) => value !== undefined) ?? '')
    else if (!DROPPED_ATTRIBUTES.test(key)) return undefined
  }
  // "Use an <img> tag" is about the tag.
  if (name === 'img' && !attributes.src) return undefined
  const role = slash ? 'close' : VOID_TAGS.has(name) ? 'void' : 'open'
  return { name, role, block: BLOCK_TAGS.has(name), attributes }
}

export const isBlockTag = (tag: string): boolean => BLOCK_TAGS.has(tag)
