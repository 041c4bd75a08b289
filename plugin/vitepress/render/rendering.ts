// What the rules know of one call to markdown-it.
import type Token from 'markdown-it/lib/token.mjs'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { PageView } from '../../engine/page-view.ts'
import type { OwnParse } from '../scan/parse-page.ts'
import type { PreparedPage } from './prepare-page.ts'
import type { ResolvedPage } from '../../engine/resolve-page.ts'

export interface Env {
  path?: string
  /** Set for a page and for a content loader, but not for search. */
  realPath?: string
  relativePath?: string
  /** VitePress sets this for a page alone, from 2.0 alpha 20. */
  relativizeUrls?: boolean
  /** Before that, this key is what a content loader lacks. */
  localeIndex?: string
  lockstep?: OwnParse
  tokens?: Token[]
}

/** A content loader on VitePress 1.6 gives no path at all. */
export function isPageRender(env: Env, alpha: number): boolean {
  if (!env.realPath) return false
  return alpha === 0 || Boolean(env.relativizeUrls) || (alpha < 20 && 'localeIndex' in env)
}

export interface Rendering {
  view?: PageView
  prepared?: PreparedPage
  search?: boolean
  /** Set when this is the page itself, not its text for search or a content loader. */
  page?: ResolvedPage
  /** Throws in a build. In the dev server it returns the HTML that shows the error. */
  disagree?(diagnostic: Diagnostic): string
  /** Each adds the links of one fence, once its highlighted HTML exists. */
  overlays: ((html: string) => string)[]
}

export const renderings = new WeakMap<Env, Rendering>()
