// The components read the page that is on screen, as VitePress's outline does. So they need no request,
// add nothing to a page's script, and follow hot updates.
import { onContentUpdated } from 'vitepress'
import { onMounted, shallowRef, type ShallowRef } from 'vue'

/** The element that holds the page's Markdown, under the default theme or another. */
export const contentRoot = (): Element =>
  document.querySelector('.VPDoc .vp-doc') ?? document.querySelector('main') ?? document.body

/** What `read` finds in the current page. It is empty on the server, and until the page is mounted. */
export function useFromPage<T>(read: (root: Element) => T[]): ShallowRef<T[]> {
  const found = shallowRef<T[]>([])
  const update = (): void => void (found.value = read(contentRoot()))
  onMounted(update)
  onContentUpdated(update)
  return found
}
