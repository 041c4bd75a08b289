import { mkdir, writeFile } from 'node:fs/promises'
import path from 'node:path'
import type { Plugin, SiteConfig } from 'vitepress'
import { validateOptions } from '../core/project/options.ts'
import { OWN_PACKAGE, ownFile } from '../core/project/own-files.ts'
import { isInside } from '../core/project/paths.ts'
import { Problem } from '../core/project/problem.ts'
import { hasRenderedStampedPage } from './render/markdown-plugin.ts'
import type { PreparedPage } from './render/prepare-page.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { leavesTheme, mayStartEarly } from './early-start.ts'
import { followChanges, type Follower } from './follow-changes.ts'
import { SEARCH_INDEX_MODULE, delaySearchIndex } from './local-search.ts'
import { feedLlmsPlugin } from './markdown/llms.ts'
import { hmrClientCode, patchInPlaceCode, sidebarClientCode } from './open-pages.ts'
import { listenForRenderer } from './renderer.ts'
import { updatePageInputs } from './page-inputs.ts'
import { serveSiteFiles } from './serve-files.ts'
import { plainError, type Session } from './session.ts'
import { startBuild, startDevServer, type Start } from './start.ts'
import { htmlWriter, saveHtml, withHtml, withStaticNodes } from './static-html.ts'
import { CONTENT_LOADER, SITE_DATA_MODULE, THEME_MODULE, unsupported } from './vitepress.ts'

export const PLUGIN_NAME = 'lockstep'

/** A build makes a client and a server bundle from one site config, and nothing may run twice for that. */
const starts = new WeakMap<SiteConfig, Promise<Start>>()

async function writeSiteFiles({ site, config }: Session): Promise<void> {
  for (const [name, build] of site.files()) {
    const file = path.join(config.outDir, name)
    await mkdir(path.dirname(file), { recursive: true })
    await writeFile(file, await build())
  }
}

/**
 * Adds Lockstep to a VitePress site.
 *
 * @example
 * ```ts
 * // docs/.vitepress/config.ts
 * import { lockstep } from 'vitepress-plugin-lockstep'
 *
 * export default { vite: { plugins: [lockstep()] } }
 * ```
 */
export function lockstep(options: LockstepOptions = {}): Plugin[] {
  try {
    validateOptions(options)
  } catch (error) {
    throw plainError(error)
  }
  listenForRenderer()

  let session: Session
  let failure: Start['failure']
  let building = false
  let isServerBundle = false
  let follower: Follower | undefined
  /** By module id: what the page was stamped with on its way into VitePress. */
  const inFlight = new Map<string, PreparedPage>()
  const htmlOf = htmlWriter()

  async function stamped(source: string, id: string): Promise<string> {
    const page = await session.site.prepare(session.pageOf(id))
    follower?.watchDependencies()
    if (page) inFlight.set(id, page)
    else inFlight.delete(id)
    return source + (page?.stamp ?? '')
  }

  const beforeVitePress: Plugin = {
    name: PLUGIN_NAME,
    enforce: 'pre',
    api: { options },

    // The last `config` hook is the first moment that has the site's config, and the last before it renders.
    config: {
      order: 'post',
      async handler(viteConfig, { command }) {
        const config = (viteConfig as { vitepress?: SiteConfig }).vitepress
        if (!config)
          throw plainError(new Problem('this is not a VitePress site', 'add the plugin in .vitepress/config'))
        building = command === 'build'
        isServerBundle = Boolean(viteConfig.build?.ssr)
        if (!starts.has(config)) {
          const isEarly = mayStartEarly(viteConfig.plugins)
          starts.set(
            config,
            building ? startBuild(config, options, isEarly) : startDevServer(config, options),
          )
        }
        ;({ session, failure } = await starts
          .get(config)!
          .catch((error) => Promise.reject(plainError(error))))
        if (building) updatePageInputs(viteConfig.build, config)
        return {
          // The theme imports a style sheet, and VitePress's own theme.
          ssr: { noExternal: [OWN_PACKAGE] },
          optimizeDeps: { exclude: [OWN_PACKAGE, THEME_MODULE] },
          server: {
            fs: { allow: [ownFile('theme')] },
            // Vite's own pattern for the cache misses it under a path with brackets, and then reloads pages.
            ...(viteConfig.server?.watch !== null && {
              watch: { ignored: [(file: string) => isInside(config.cacheDir, file)] },
            }),
          },
        }
      },
    },

    configResolved({ plugins }) {
      if (building) feedLlmsPlugin(plugins, session)
      else delaySearchIndex(plugins, session.site.settled, session.config.logger)
    },

    configureServer(server) {
      serveSiteFiles(server, session.site)
      follower = followChanges(server, session)
    },

    async handleHotUpdate(context) {
      if (!context.file.endsWith('.md')) return
      await follower?.caughtUp()
      const { read } = context
      // VitePress 1.6 renders what this returns, without the transform below.
      if (session.vitepress.major < 2) context.read = async () => stamped(await read(), context.file)
    },

    async resolveId(source, importer) {
      if (building && leavesTheme(source, importer, session.config)) await failure
    },

    async load(id) {
      if (isServerBundle && id === SEARCH_INDEX_MODULE) return 'export default {}'
      // VitePress keeps what a content loader renders, so that must not be a draft.
      if (!building && CONTENT_LOADER.test(id)) await session.site.settled()
      else if (CONTENT_LOADER.test(id) || id === SITE_DATA_MODULE || id === SEARCH_INDEX_MODULE) await failure
      return undefined
    },

    async transform(source, id) {
      if (follower && id === SITE_DATA_MODULE)
        return { code: source + sidebarClientCode(follower.sidebarEdition()), map: null }
      if (!id.endsWith('.md')) return
      // An error thrown here would be laid at this page's door.
      if (await failure) return { code: '', map: null }
      // The content of a dynamic route may have changed with no edit to any page.
      if (source.startsWith('__VP_PARAMS_START')) await follower?.updateAll()
      const code = await stamped(source, id)
      return code === source ? undefined : { code, map: null }
    },

    async buildEnd() {
      const error = await failure
      if (error) throw error
    },

    // The server bundle is written last, and the client bundle empties the output folder.
    async writeBundle() {
      if (isServerBundle) await writeSiteFiles(session)
    },

    closeBundle() {
      if (building && !isServerBundle) return
      starts.delete(session.config)
      session.site.close()
    },
  }

  const afterVue: Plugin = {
    name: `${PLUGIN_NAME}:static-html`,
    enforce: 'post',
    async transform(compiled, id) {
      if (!id.endsWith('.md')) return
      const page = inFlight.get(id)
      if (page && !hasRenderedStampedPage()) throw plainError(unsupported(session.vitepress))
      const folder = isServerBundle ? session.config.tempDir : undefined
      if (building) return page && { code: withStaticNodes(compiled, folder), map: null }
      const code = page ? withHtml(withStaticNodes(compiled), await htmlOf([page])) : compiled
      const stamp = page?.stamp ?? ''
      return { code: code + hmrClientCode(id, stamp) + patchInPlaceCode(compiled, stamp), map: null }
    },

    // After VitePress has made its first-load scripts.
    generateBundle: {
      order: 'post',
      async handler(_, bundle) {
        const html = await htmlOf(inFlight.values())
        if (isServerBundle) return saveHtml(session.config.tempDir, html)
        for (const file of Object.values(bundle))
          if (file.type === 'chunk') file.code = withHtml(file.code, html)
      },
    },
  }

  return [beforeVitePress, afterVue]
}
