import { GENERATED } from '../page/entries.ts'

type LinkHandler = (link: HTMLAnchorElement, event: MouseEvent) => void

let handler: LinkHandler | undefined

/** Hears of each plain click on a link before VitePress's router does, which leaves a prevented click alone. */
export const handleLinkClicks = (next: LinkHandler | undefined): void => void (handler = next)

// The router listens on the window too, and starts once the theme's modules have run.
if (typeof window !== 'undefined')
  addEventListener(
    'click',
    (event) => {
      const { target, button, ctrlKey, metaKey, shiftKey, altKey, defaultPrevented } = event
      if (defaultPrevented || button !== 0 || ctrlKey || metaKey || shiftKey || altKey) return
      const link = target instanceof Element && target.closest('a[href]:not([target], [download])')
      if (link instanceof HTMLAnchorElement) handler?.(link, event)
    },
    { capture: true },
  )

const pageOf = ({ pathname }: { pathname: string }): string => pathname.replace(/(\/index)?(\.html)?\/?$/, '')

export const isThisPage = (url: { pathname: string }): boolean => pageOf(url) === pageOf(location)

/** A module is a whole page. So is the aim of a reader who is in the reference or an index already. */
export function opensInPane(link: HTMLAnchorElement): boolean {
  if (!link.matches('.ls-ref, .ls-api-link') || link.dataset.kind === 'module' || !link.hash) return false
  return link.closest('.ls-pane') !== null || !(link.closest(GENERATED) || isThisPage(link))
}
