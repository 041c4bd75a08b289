import { contentRoot } from '../page/content.ts'

function isInView(element: Element): boolean {
  const { top, height } = element.getBoundingClientRect()
  return height > 0 && top >= 0 && top < innerHeight
}

/** Runs a change that may rewrap the page, and keeps `link`, or else the first block in view, where it is. */
export function keepPlace(link: Element | undefined, change: () => void): void {
  const root = contentRoot()
  const blocks = root.querySelectorAll('h1, h2, h3, p, li, pre, tr')
  const mark = link && root.contains(link) && isInView(link) ? link : [...blocks].find(isInView)
  const before = mark?.getBoundingClientRect().top ?? 0
  change()
  if (mark) scrollBy({ top: mark.getBoundingClientRect().top - before, behavior: 'instant' })
}
