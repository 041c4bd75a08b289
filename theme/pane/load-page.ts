// The pane shows an entry as its own page does, by reading that page. So a build writes nothing more for it.

/** Calls `onLoad` with a page's document, again whenever that changes, until `signal` aborts. */
type PageLoader = (url: URL, onLoad: (page: Document) => void, signal: AbortSignal) => Promise<void>

/** A parsed page can take megabytes, so only the last few are kept. */
const MOST_PAGES = 4
const pages = new Map<string, Document>()

const fetchBuiltPage: PageLoader = async ({ pathname }, onLoad, signal) => {
  let page = pages.get(pathname)
  if (!page) {
    const response = await fetch(pathname, { signal })
    if (!response.ok) throw new Error(`${pathname} answered with ${response.status}`)
    page = new DOMParser().parseFromString(await response.text(), 'text/html')
  }
  pages.delete(pathname)
  pages.set(pathname, page)
  if (pages.size > MOST_PAGES) pages.delete(pages.keys().next().value!)
  if (!signal.aborted) onLoad(page)
}

const DEV_TIMEOUT_MS = 30_000
let frame: HTMLIFrameElement | undefined

/** The dev server sends pages empty, so there a hidden frame renders the page, and gets its hot updates. */
const renderInFrame: PageLoader = (url, onLoad, signal) =>
  new Promise((resolve, reject) => {
    const id = decodeURIComponent(url.hash.slice(1))
    const timer = setTimeout(() => reject(new Error(`${url.pathname} has no #${id}`)), DEV_TIMEOUT_MS)
    const observer = new MutationObserver(report)
    function report(): void {
      const page = frame?.contentDocument
      if (!page?.getElementById(id)) return
      clearTimeout(timer)
      onLoad(page)
      resolve()
    }
    function observe(): void {
      if (frame?.contentDocument) observer.observe(frame.contentDocument, { childList: true, subtree: true })
      report()
    }
    if (frame?.getAttribute('src') !== url.pathname) {
      releasePages()
      frame = Object.assign(document.createElement('iframe'), { src: url.pathname })
      frame.style.display = 'none'
      document.body.append(frame)
    }
    frame.addEventListener('load', observe, { signal })
    signal.addEventListener('abort', () => {
      clearTimeout(timer)
      observer.disconnect()
      resolve()
    })
    observe()
  })

export const loadPage = (isDev: boolean): PageLoader => (isDev ? renderInFrame : fetchBuiltPage)

/** Ends the dev server's frame. */
export function releasePages(): void {
  frame?.remove()
  frame = undefined
}
