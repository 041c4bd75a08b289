import { mkdir, writeFile } from 'node:fs/promises'
import path from 'node:path'
import type { Plugin, SiteConfig } from 'vitepress'
import { validateOptions } from '../core/project/options.ts'
import { OWN_PACKAGE, ownFile } from '../core/project/own-files.ts'
import { isInside } from '../core/project/paths.ts'
import { Problem, messageOf } from '../core/project/problem.ts'
import { fails, tally } from '../engine/diagnostics.ts'
import { hasRenderedStampedPage } from './render/markdown-plugin.ts'
import type { PreparedPage } from './render/prepare-page.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { followChanges, type Follower } from './follow-changes.ts'
import { feedLlmsPlugin } from './markdown/llms.ts'
import { hmrClientCode, sidebarClientCode } from './open-pages.ts'
import { listenForRenderer } from './renderer.ts'
import { updatePageInputs } from './page-inputs.ts'
import { serveSiteFiles } from './serve-files.ts'
import { plainError, startSession, type Session } from './session.ts'
import { htmlFiller, withStaticNodes } from './static-html.ts'
import { CONTENT_LOADER, SITE_DATA_MODULE, THEME_MODULE, delaySearchIndex, unsupported } from './vitepress.ts'

export const PLUGIN_NAME = 'lockstep'

/** A build makes a client and a server bundle from one site config, and nothing may run twice for that. */
const sessions = new WeakMap<SiteConfig, Promise<Session>>()

async function resolveSite(
  config: SiteConfig,
  options: LockstepOptions,
  building: boolean,
): Promise<Session> {
  const session = await startSession(config, options, building ? 'build' : 'dev')
  const { site } = session
  const update = site.update()
  const draft = await Promise.race([update.then(() => undefined), site.settledOrDraft()])
  if (draft) {
    update.catch((error: unknown) => config.logger.error(`lockstep: ${messageOf(error)}`))
    session.updateSidebar(await draft.index())
    return session
  }
  await update
  session.report()
  session.updateSidebar()
  if (building) site.release()
  if (building && fails(site.diagnostics, options.strict)) {
    site.close()
    throw new Problem(
      `the docs have ${tally(site.diagnostics)}${options.strict ? ', and "strict" is on' : ''}`,
    )
  }
  return session
}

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
  let building = false
  let isServerBundle = false
  let follower: Follower | undefined
  /** By module id: what the page was stamped with on its way into VitePress. */
  const inFlight = new Map<string, PreparedPage>()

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
        if (!sessions.has(config)) sessions.set(config, resolveSite(config, options, building))
        session = await sessions.get(config)!.catch((error) => Promise.reject(plainError(error)))
        if (building) updatePageInputs(viteConfig.build, config)
        return {
          // The theme is shipped as source, and imports VitePress's own.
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

    // VitePress keeps what a content loader renders, so that must not be a draft.
    async load(id) {
      if (!building && CONTENT_LOADER.test(id)) await session.site.settled()
    },

    async transform(source, id) {
      if (follower && id === SITE_DATA_MODULE)
        return { code: source + sidebarClientCode(follower.sidebarEdition()), map: null }
      if (!id.endsWith('.md')) return
      // The content of a dynamic route may have changed with no edit to any page.
      if (source.startsWith('__VP_PARAMS_START')) await follower?.updateAll()
      const code = await stamped(source, id)
      return code === source ? undefined : { code, map: null }
    },

    // The server bundle is written last, and the client bundle empties the output folder.
    async writeBundle() {
      if (isServerBundle) await writeSiteFiles(session)
    },

    closeBundle() {
      if (building && !isServerBundle) return
      sessions.delete(session.config)
      session.site.close()
    },
  }

  const afterVue: Plugin = {
    name: `${PLUGIN_NAME}:static-html`,
    enforce: 'post',
    async transform(compiled, id) {
      if (!id.endsWith('.md')) return
      const page = inFlight.get(id)
      if (!page) return building ? undefined : { code: compiled + hmrClientCode(id, ''), map: null }
      if (!hasRenderedStampedPage()) throw plainError(unsupported(session.vitepress))
      const code = withStaticNodes(compiled)
      return {
        code: building ? code : (await htmlFiller([page]))(code) + hmrClientCode(id, page.stamp),
        map: null,
      }
    },

    // After VitePress has made its first-load scripts.
    generateBundle: {
      order: 'post',
      async handler(_, bundle) {
        const fill = await htmlFiller(inFlight.values())
        for (const file of Object.values(bundle)) if (file.type === 'chunk') file.code = fill(file.code)
      },
    },
  }

  return [beforeVitePress, afterVue]
}
