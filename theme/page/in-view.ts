import { onMounted, onUnmounted, shallowRef, watch, type Ref, type ShallowRef } from 'vue'

/** A jump leaves its target above this line, under the fixed bars. */
const READING_LINE_PX = 170

function lastAboveLine<T extends { element: Element }>(items: T[]): T | undefined {
  if (scrollY < 1) return undefined
  // The end of a page cannot scroll up to the line, so there the target of the URL counts while it is in view.
  const isAtEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 1
  let found: T | undefined
  for (const item of items) {
    const { top, height } = item.element.getBoundingClientRect()
    if (height === 0) continue
    if (top > (isAtEnd ? innerHeight : READING_LINE_PX)) break
    found = item
    if (`#${encodeURI(item.element.id)}` === location.hash && top > (isAtEnd ? 0 : READING_LINE_PX / 2)) break
  }
  return found
}

/** The last of these items, which are in the page's order, that the reader has scrolled to. */
export function useInView<T extends { element: Element }>(items: Ref<T[]>): ShallowRef<T | undefined> {
  const inView = shallowRef<T>()
  let timer: ReturnType<typeof setTimeout> | undefined
  function updateSoon(): void {
    timer ??= setTimeout(() => {
      timer = undefined
      inView.value = lastAboveLine(items.value)
    }, 80)
  }
  watch(items, updateSoon)
  onMounted(() => {
    addEventListener('scroll', updateSoon, { passive: true })
    addEventListener('hashchange', updateSoon)
  })
  onUnmounted(() => {
    removeEventListener('scroll', updateSoon)
    removeEventListener('hashchange', updateSoon)
    clearTimeout(timer)
  })
  return inView
}
