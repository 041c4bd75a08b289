// What the browsers of the dev server hold. Pages are named by their module ids.
import type { DevServer } from './vitepress.ts'

const LOADED_EVENT = 'lockstep:loaded'
const SHOWN_EVENT = 'lockstep:shown'

/** How long a browser may take to fetch an update before other work goes ahead. */
const FETCH_MS = 500

/**
 * Code for the end of a compiled page, which tells the server what it loaded, and when it is on screen. Vite 5
 * applies updates as they arrive, so the page also says if it has just replaced a later edition of itself.
 */
export function hmrClientCode(id: string, stamp: string): string {
  const isShown = `import.meta.hot.send("${SHOWN_EVENT}", page)`
  return `
if (import.meta.hot) {
  const page = ${JSON.stringify({ id, stamp })}, { data } = import.meta.hot;
  const asked = Number(/[?&]t=(\\d+)/.exec(import.meta.url)?.[1]);
  import.meta.hot.send("${LOADED_EVENT}", { ...page, isLate: asked < data.lockstepAsked });
  data.lockstepAsked = asked;
  if (page.stamp && typeof _sfc_main === "object") (_sfc_main.mixins ??= []).push({ mounted: () => ${isShown} });
}`
}

const NO_SCRIPT = /^const _sfc_main = \{\s*name:\s*"[^\n]*"\s*\};?$/m

/**
 * Code that has Vue patch a page, and not mount it anew and lay all of it out. Its plugin sees to that only after an
 * edit to the page's own file. It is safe between two stamped editions that have no script and no style.
 */
export function patchInPlaceCode(compiled: string, stamp: string): string {
  const isPlain = stamp !== '' && NO_SCRIPT.test(compiled) && !compiled.includes('?vue&type=')
  const isDecided = compiled.includes('export const _rerender_only')
  return `
const __lockstepWasPlain = import.meta.hot?.data.lockstepIsPlain === true;
if (import.meta.hot) import.meta.hot.data.lockstepIsPlain = ${isPlain};
${isDecided ? '' : `export const _rerender_only = ${isPlain} && __lockstepWasPlain;`}`
}

export const SIDEBAR_EVENT = 'lockstep:sidebar'

/** Code for the end of the site's data, which tells the server which edition of the sidebar a browser has. */
export const sidebarClientCode = (edition: number): string =>
  `\n;if (import.meta.hot) import.meta.hot.send("${SIDEBAR_EVENT}", ${JSON.stringify({ edition })})`

export interface Loaded {
  id: string
  /** Empty if Lockstep added nothing to the page. */
  stamp: string
  isLate: boolean
}

export interface OpenPages {
  /** The last page of Lockstep's that each browser showed. */
  shown(): string[]
  /** Waits, for a short time at most, until a browser next loads this page. */
  fetched(id: string): Promise<void>
}

export function openPages({ ws }: DevServer, onLoad: (page: Loaded) => void): OpenPages {
  type Message = Partial<Record<keyof Loaded, unknown>> | undefined
  const shownBy = new WeakMap<object, string>()
  const waiting = new Set<{ id: string; done(): void }>()

  ws.on(SHOWN_EVENT, (message: Message, client) => void shownBy.set(client, String(message?.id)))
  ws.on(LOADED_EVENT, (message: Message) => {
    for (const { id, done } of waiting) if (id === message?.id) done()
    onLoad({ id: String(message?.id), stamp: String(message?.stamp), isLate: message?.isLate === true })
  })

  return {
    shown: () => [...ws.clients].flatMap((client) => shownBy.get(client) ?? []),
    fetched(id) {
      let wait: { id: string; done(): void }
      return new Promise<void>((done) => {
        waiting.add((wait = { id, done }))
        setTimeout(done, FETCH_MS).unref()
      }).finally(() => waiting.delete(wait))
    },
  }
}
