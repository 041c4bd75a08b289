import type { Preview, Previews } from '../../plugin/features/navigation/previews.ts'

export type { Preview }

const files = new Map<string, Promise<Previews>>()

async function fetchPreviews(url: string): Promise<Previews> {
  try {
    const response = await fetch(url)
    if (response.ok) return (await response.json()) as Previews
  } catch {
    // The link works without its preview, and the next hover tries again.
  }
  files.delete(url)
  return {}
}

/** The preview of a link's target, from the file beside the target's page. `fresh` fetches that file again. */
export async function loadPreview(link: HTMLAnchorElement, fresh: boolean): Promise<Preview | undefined> {
  const url = `${link.pathname.replace(/\/$/, '/index').replace(/\.html$/, '')}.previews.json`
  if (fresh || !files.has(url)) files.set(url, fetchPreviews(url))
  return (await files.get(url)!)[decodeURIComponent(link.hash.slice(1))]
}

const GAP = 6
const MARGIN = 12

/** Where a box of this size goes in the window: under the link, or over it if only there it fits. */
export function placeBeside(link: Element, box: DOMRect): { left: string; top: string } {
  const { left, top, bottom } = link.getBoundingClientRect()
  const { clientWidth } = document.documentElement
  // Under a link in the aside, it would cover the rest of that list.
  if (link.closest('.VPDocAside') && left > box.width + 2 * MARGIN) {
    const lowest = innerHeight - box.height - MARGIN
    return { left: `${left - GAP - box.width}px`, top: `${Math.min(top - GAP, lowest)}px` }
  }
  const isAbove = bottom + GAP + box.height > innerHeight - MARGIN && top > innerHeight - bottom
  return {
    left: `${Math.max(MARGIN, Math.min(left - MARGIN, clientWidth - box.width - MARGIN))}px`,
    top: `${isAbove ? top - GAP - box.height : bottom + GAP}px`,
  }
}
