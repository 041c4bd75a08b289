// What the rules know of one call to markdown-it.
import type Token from 'markdown-it/lib/token.mjs'
import type { PageView } from './page-view.ts'
import type { OwnParse } from './parse-page.ts'
import type { PreparedPage } from './prepare-page.ts'

export interface Env {
  path?: string
  /** Set for a page and for a content loader, but not for search. */
  realPath?: string
  lockstep?: OwnParse
  tokens?: Token[]
}

export interface Rendering {
  view?: PageView
  prepared?: PreparedPage
  search?: boolean
  /** Each adds the links of one fence, once its highlighted HTML exists. */
  overlays: ((html: string) => string)[]
}

export const renderings = new WeakMap<Env, Rendering>()
