// vitepress-plugin-llms keeps the last source that its `transform` saw for each page, and has no other way in.
// So it is shown the page twice: as it is, for the site, and then written out, for its own files.
import type { Plugin } from 'vitepress'
import type { Session } from '../session.ts'
import { basePath } from './base-path.ts'

const COLLECTOR = 'vitepress-plugin-llms:llm-tags'
const ROUTE_PARAMETERS = /^__VP_PARAMS_START[^]*?__VP_PARAMS_END__/

type Transform = (this: unknown, source: string, id: string, ...rest: unknown[]) => unknown

/** A build resolves its config twice, with the same plugins. */
const originals = new WeakMap<Plugin, Transform>()

async function writtenOut({ site, config, pageOf }: Session, id: string): Promise<string | undefined> {
  const view = id.endsWith('.md') ? site.views.get(pageOf(id)) : undefined
  if (!view?.fingerprint) return undefined
  const { pageMarkdown } = await import('./page-markdown.ts')
  // Its copies lose their HTML, and so every anchor but a heading's. The site's own pages have them all.
  const base = basePath(config.site)
  return pageMarkdown(site.host, view, { href: (url) => base + url, target: () => '', isReparsed: true })
}

export function feedLlmsPlugin(plugins: readonly Plugin[], session: Session): void {
  const plugin = plugins.find(({ name }) => name === COLLECTOR)
  if (!plugin?.transform) return
  const hook = plugin.transform as Transform | { handler: Transform }
  if (!originals.has(plugin)) originals.set(plugin, typeof hook === 'function' ? hook : hook.handler)
  const original = originals.get(plugin)!

  const handler: Transform = async function (source, id, ...rest) {
    const forSite = await original.call(this, source, id, ...rest)
    const markdown = await writtenOut(session, id)
    if (markdown !== undefined)
      await original.call(this, (ROUTE_PARAMETERS.exec(source)?.[0] ?? '') + markdown, id, ...rest)
    return forSite
  }
  plugin.transform = (typeof hook === 'function' ? handler : { ...hook, handler }) as Plugin['transform']
}
