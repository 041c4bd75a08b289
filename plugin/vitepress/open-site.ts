// Joins the engine to a site's VitePress.
import type { Project } from '../core/project/project.ts'
import type { PageView } from '../engine/page-view.ts'
import { startEngine, type Engine, type LockstepOptions } from '../engine/site.ts'
import type { VitePressHost } from './host.ts'
import { showDisagreement } from './render/disagreements.ts'
import { connectMarkdown } from './render/markdown-plugin.ts'
import { pageFinder, type PageFinder } from './render/page-finder.ts'
import { preparedPages, type PreparedPage } from './render/prepare-page.ts'
import { isPageRender } from './render/rendering.ts'
import { scanPage } from './scan/scan-page.ts'

export interface Site extends Engine {
  readonly host: VitePressHost
  /** Highlights a page, unless Lockstep adds nothing to it. In the dev server it may be a draft. */
  prepare(pagePath: string): Promise<PreparedPage | undefined>
}

export function openSite(host: VitePressHost, options: LockstepOptions, mode: Project['mode']): Site {
  const engine = startEngine({ ...host, scan: (...page) => scanPage(host, ...page) }, options, mode)
  const prepared = preparedPages(engine.highlighter)

  let known: { views: Engine['views']; findPage: PageFinder; byRoute: Map<string, PageView> } | undefined
  /** Ways to find a page, made again after each update. */
  function pages(): NonNullable<typeof known> {
    const { views } = engine
    if (known?.views === views) return known
    prepared.keepOnly(views)
    const all = [...views.values()]
    const byRoute = new Map(all.map((view) => [view.resolved.page.route, view]))
    return (known = { views, findPage: pageFinder(all), byRoute })
  }

  connectMarkdown(host.md, {
    isDirective: engine.isDirective,
    prepared: prepared.stamped,
    viewOf: (file, text) => pages().findPage(file, text),
    context: engine.context,
    unstamped: (env) =>
      isPageRender(env, host.alpha) ? pages().byRoute.get(env.relativePath!)?.resolved : undefined,
    disagree: (diagnostic) => showDisagreement(engine.project, diagnostic, engine.context()),
  })

  return Object.assign(engine, {
    host,
    async prepare(pagePath: string) {
      const draft = await engine.settledOrDraft(pagePath)
      const drafted = await draft?.view(pagePath)
      const { views } = pages()
      const view = drafted ?? views.get(pagePath)
      return view?.fingerprint ? prepared.of(view) : undefined
    },
  })
}
