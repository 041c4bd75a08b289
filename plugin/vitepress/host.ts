import type MarkdownIt from 'markdown-it'
import type { Host } from '../engine/host.ts'

/** The site's settings for includes and `<<<` snippets. VitePress has them from 2.0 alpha 19. */
export interface ImportSettings {
  includes: boolean
  /** Whether relative links in an included file start at that file. */
  rebasesLinks: boolean
  stripsMarkers: boolean | 'all'
  /** Whether a missing file or region is left out, and does not fail the build. */
  silentIncludes: boolean
  silentSnippets: boolean
}

/** A site's VitePress: what the engine needs of it, and what only the adapter may use. */
export interface VitePressHost extends Omit<Host, 'scan'> {
  /** The instance that will render the pages. */
  md: MarkdownIt
  cleanUrls: boolean
  /** Empty if the site has none. */
  publicDir: string
  /** By file, text to read in place of its own, for pages that VitePress never sees. */
  sources?: Map<string, string>
  imports: ImportSettings
  /** As in `VitePress`. The rules for includes and snippets changed with the first alphas, and again with 19. */
  alpha: number
}
