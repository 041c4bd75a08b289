// Puts the pages of a reference into a sidebar that the site writes itself.
import type { DefaultTheme, SiteConfig } from 'vitepress'
import type { SidebarItem } from './sidebar.ts'

interface Placeholder extends DefaultTheme.SidebarItem {
  lockstepPages?: string
}

/**
 * The sidebar items of the API reference in a folder. The plugin fills them in and keeps them in step with the code,
 * so the config cannot read or filter them.
 *
 * @param folder - From the docs source folder, such as `/api/` or `/zh/api/`. Any page with a toctree works too.
 * @example
 * ```ts
 * import { apiSidebar } from 'vitepress-plugin-lockstep'
 *
 * export default { themeConfig: { sidebar: { '/api/': apiSidebar('/api/') } } }
 * ```
 */
export function apiSidebar(folder: string): DefaultTheme.SidebarItem[] {
  const placeholder: Placeholder = { lockstepPages: String(folder) }
  return [placeholder]
}

/** A list in a sidebar, and what the config wrote in it. */
interface Slot {
  list: Placeholder[]
  written: Placeholder[]
  /** VitePress puts the `base` of an item before every link under it. */
  hasBase: boolean
}

/** A config may outlive a session, with its placeholders long replaced. */
const writtenItems = new WeakMap<Placeholder[], Placeholder[]>()

function slotsIn(value: unknown, hasBase: boolean): Slot[] {
  if (typeof value !== 'object' || value === null) return []
  if (!Array.isArray(value))
    return Object.values(value).flatMap((it) => slotsIn(it, hasBase || 'base' in value))
  const list = value as Placeholder[]
  const written = writtenItems.get(list) ?? [...list]
  const below = written.flatMap((item) => slotsIn(item, hasBase))
  if (!written.some((item) => item?.lockstepPages !== undefined)) return below
  writtenItems.set(list, written)
  return [{ list, written, hasBase }, ...below]
}

const fromRoot = ({ link, items, ...rest }: SidebarItem): DefaultTheme.SidebarItem => ({
  ...rest,
  base: '/',
  ...(link && { link: link.replace(/^\//, '') }),
  ...(items && { items: items.map(fromRoot) }),
})

/** Returns a function that fills in each `apiSidebar` of the site, and says if that changed anything. */
export function apiSidebarFiller({
  site,
}: SiteConfig): (itemsOf: (folder: string) => SidebarItem[]) => boolean {
  type Part = { themeConfig?: { sidebar?: unknown } }
  // VitePress 2 also reads a config file in any folder.
  const { additionalConfig = {} } = site as { additionalConfig?: Record<string, Part> }
  const parts: Part[] = [site, ...Object.values(site.locales ?? {}), ...Object.values(additionalConfig)]
  const slots = parts.flatMap(({ themeConfig }) => slotsIn(themeConfig?.sidebar, false))
  return (itemsOf) => {
    const before = JSON.stringify(slots)
    for (const { list, written, hasBase } of slots) {
      const items = written.flatMap((item) => {
        if (item.lockstepPages === undefined) return item
        return hasBase ? itemsOf(item.lockstepPages).map(fromRoot) : itemsOf(item.lockstepPages)
      })
      list.splice(0, list.length, ...items)
    }
    return JSON.stringify(slots) !== before
  }
}
