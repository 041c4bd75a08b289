import { ENTRY } from './entries.ts'

export interface OutlineItem {
  /** A heading, or the row of an option. */
  element: Element
  title: string
  isCode: boolean
  depth: number
  parent?: OutlineItem
}

/** VitePress's `outline` setting. */
type Levels = number | [number, number] | 'deep'
export type OutlineSetting = false | Levels | { level?: Levels; label?: string } | undefined

function levelsOf(setting: OutlineSetting): [number, number] {
  const levels = (typeof setting === 'object' && !Array.isArray(setting) ? setting.level : setting) || 2
  return levels === 'deep' ? [2, 6] : typeof levels === 'number' ? [levels, levels] : levels
}

const NOT_IN_TITLE = '.VPBadge, .header-anchor, .footnote-ref, .ignore-header'

function titleOf(element: Element): string {
  if (element.matches('.ls-item')) {
    const flags = [...element.querySelectorAll(':scope > dt .ls-flag')].map((flag) => flag.textContent)
    return flags.join(', ') || (element.querySelector('dt code')?.textContent ?? '')
  }
  const shown = [...element.childNodes].filter(
    (node) => !(node instanceof Element && node.matches(NOT_IN_TITLE)),
  )
  return shown.map((node) => (node instanceof Comment ? '' : node.textContent)).join('')
}

const entryOf = (element: Element): Element | null =>
  element.matches('.ls-entry > .ls-heading:first-child') ? element.parentElement : null

/**
 * The headings that VitePress would list, with every entry, member and option under them, in order.
 * Empty for a page with no entries, which keeps VitePress's own outline.
 */
export function readOutline(root: Element, setting: OutlineSetting): OutlineItem[] {
  if (setting === false || !root.querySelector(ENTRY)) return []
  const [highest, lowest] = levelsOf(setting)
  const items: OutlineItem[] = []
  let open: { item: OutlineItem; level: number; entry: Element | null }[] = []
  for (const element of root.querySelectorAll(':is(h1, h2, h3, h4, h5, h6, .ls-item[data-name])[id]')) {
    const isRow = element.matches('.ls-item')
    const level = isRow ? Infinity : Number(element.tagName[1])
    open = open.filter((above) => above.level < level && (above.entry?.contains(element) ?? true))

    const entry = entryOf(element)
    const isListed = element.matches('.ls-item, .ls-entry .ls-heading')
      ? level > 1
      : level >= highest && level <= lowest
    if (!isListed || element.matches('.ignore-header')) continue
    const item = {
      element,
      title: titleOf(element).trim(),
      isCode: isRow || entry !== null,
      depth: open.length,
      parent: open.at(-1)?.item,
    }
    items.push(item)
    open.push({ item, level, entry: entry ?? element.closest('.ls-entry') })
  }
  return items
}

/** An outline of up to this many items shows them all. */
const SHORT = 24

/** The items to show: the top ones, and all that is under the top one that the reader is in. */
export function unfolded(items: OutlineItem[], active: OutlineItem | undefined): Set<OutlineItem> {
  if (items.length <= SHORT) return new Set(items)
  const path = new Set<OutlineItem>()
  for (let item = active ?? items[0]; item; item = item.parent) path.add(item)
  // A heading such as "Options" says nothing by itself, so it is open whenever it shows.
  const isOpen = (item: OutlineItem): boolean =>
    path.has(item) || (!item.isCode && !!item.parent && isShown(item))
  const isShown = ({ parent }: OutlineItem): boolean => !parent || isOpen(parent)
  return new Set(items.filter(isShown))
}
