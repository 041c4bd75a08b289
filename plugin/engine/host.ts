import type MarkdownIt from 'markdown-it'
import type { PageInfo } from '../core/links/site-view.ts'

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

/** The site's settings for includes and `<<<` snippets. Only VitePress 2 has any. */
export interface ImportSettings {
  includes: boolean
  /** Whether relative links in an included file start at that file. */
  rebasesLinks: boolean
  stripsMarkers: boolean | 'all'
  /** Whether a missing file or region is left out, and does not fail the build. */
  silentIncludes: boolean
  silentSnippets: boolean
}

/** For a link that fails the build: the path that it names, and the page's new path if that was rewritten. */
export type DeadLinkTest = (link: string, from: PageInfo) => { name: string; movedTo?: string } | undefined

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
  deadLinkTest(): DeadLinkTest
  cleanUrls: boolean
  imports: ImportSettings
  /** Each major version of VitePress reads includes and snippets by rules of its own. */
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
