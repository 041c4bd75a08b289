import type MarkdownIt from 'markdown-it'
import type { PageInfo } from '../render/site-view.ts'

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

/** What the engine needs from the site generator. */
export interface Host {
  /** The instance that will render the pages. */
  md: MarkdownIt
  siteRoot: string
  srcDir: string
  cacheDir: string
  base: string
  /** The site's `vite.define`. */
  define: Record<string, unknown>
  ignoreDeadLinks: boolean
  /** Whether a link that names no page is fine all the same: it names a public file, or the site ignores it. */
  allowsLink(href: string, pathFromRoot: string, file: string): boolean
  /** VitePress 2 reads includes and link fragments by rules of its own. */
  major: number
  pages(): HostPage[]
  /** English label → the locale's own. */
  labels(locale: string): Record<string, string>
  highlight: Highlight
  /** Starts a thread that highlights in the same way, if the site's settings and the machine allow one. */
  highlightThread(): HighlightThread | undefined
  /** Changes whenever `highlight` might give another result. */
  highlightKey: unknown
  log(message: string): void
}
