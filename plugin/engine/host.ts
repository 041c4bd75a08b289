import type { Directive } from '../core/directives/directive.ts'
import type { PageInfo, SiteView } from '../core/links/site-view.ts'
import type { Work } from '../core/project/work.ts'
import type { ScannedPage } from './scanned.ts'

export interface HostPage extends PageInfo {
  /** For a dynamic route, whose `file` is its template: the text that fills `<!-- @content -->`. */
  content?: string
}

/** Code as the site's highlighter writes it. */
export type Highlight = (code: string, language: string) => Promise<string>

export interface HighlightThread {
  highlight: Highlight
  close(): void
}

/** For a link that fails the build: the path that it names, and the page's new path if that was rewritten. */
export type DeadLinkTest = (link: string, from: PageInfo) => { name: string; movedTo?: string } | undefined

/** What the engine needs from the site generator. */
export interface Host {
  siteRoot: string
  srcDir: string
  cacheDir: string
  base: string
  /** The site's `vite.define`. */
  define: Record<string, unknown>
  ignoreDeadLinks: boolean
  deadLinkTest(): DeadLinkTest
  pages(): HostPage[]
  /** Has `pages` see the files that were just written or removed. */
  findPages(): Promise<void>
  /** The id that the site gives a heading, if it has a rule of its own. */
  slugify?(heading: string): string
  scan(page: HostPage, work: Work, directives: Map<string, Directive>): ScannedPage
  /** The routes in the sidebar of a view's locale, in order. */
  sidebarOrder: (site: SiteView) => string[]
  /** English label → the locale's own. */
  labels(locale: string): Record<string, string>
  highlight: Highlight
  /** Starts a thread that highlights in the same way, if the site's settings and the machine allow one. */
  highlightThread(): HighlightThread | undefined
  /** Changes whenever `highlight` might give another result. */
  highlightKey: unknown
  log(message: string): void
}
