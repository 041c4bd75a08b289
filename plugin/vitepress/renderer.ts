// Finds the markdown-it that renders the pages. VitePress makes one for the whole process, on first use,
// and shows it to the site's `markdown.config` as it does.
import type MarkdownIt from 'markdown-it'
import type { MarkdownOptions, SiteConfig } from 'vitepress'
import type { Shiki } from './shiki-matches.ts'
import type { VitePress } from './vitepress.ts'

/** Where VitePress publishes a site's config for data loaders. */
const CURRENT_CONFIG = 'VITEPRESS_CONFIG'
const globals = globalThis as { [CURRENT_CONFIG]?: SiteConfig }

/** Has a key for each config whose `markdown.config` reports here. */
const renderers = new WeakMap<SiteConfig, MarkdownIt | undefined>()
let latest: MarkdownIt | undefined

const highlighters = new WeakMap<MarkdownIt, Shiki | undefined>()
const writtenOptions = new WeakMap<SiteConfig, MarkdownOptions>()

/** The highlighter behind a renderer, unless the site has one of its own or no hook saw it made. */
export const shikiOf = (md: MarkdownIt): Shiki | undefined => highlighters.get(md)

/** The site's `markdown` options without the hooks that are added here. */
export const writtenMarkdownOptions = (config: SiteConfig): MarkdownOptions =>
  writtenOptions.get(config) ?? config.markdown ?? {}

function addHook(config: SiteConfig): void {
  if (renderers.has(config)) return
  renderers.set(config, undefined)
  const written = config.markdown ?? {}
  writtenOptions.set(config, written)
  let shiki: Shiki | undefined
  config.markdown = {
    ...written,
    shikiSetup(highlighter) {
      shiki = highlighter as Shiki
      return written.shikiSetup?.(highlighter)
    },
    config(md) {
      // VitePress has a copy of markdown-it's types of its own.
      latest = md as unknown as MarkdownIt
      renderers.set(config, latest)
      highlighters.set(latest, shiki)
      return written.config?.(md)
    },
  }
}

/**
 * Adds the hook to a site's config as soon as VitePress has resolved it. A plugin's first hook can be too late:
 * by then local search on 1.6, or a content loader in a `.paths.js` file, has had the renderer made.
 */
export function listenForRenderer(): void {
  let current = globals[CURRENT_CONFIG]
  Object.defineProperty(globals, CURRENT_CONFIG, {
    configurable: true,
    enumerable: true,
    get: () => current,
    set(config: SiteConfig | undefined) {
      current = config
      if (config) addHook(config)
    },
  })
}

/** Has VitePress make its renderer, unless it has one. Nothing, if that was made where no hook could see it. */
export async function findRenderer(
  vitepress: VitePress,
  config: SiteConfig,
): Promise<MarkdownIt | undefined> {
  addHook(config)
  const before = globals[CURRENT_CONFIG]
  globals[CURRENT_CONFIG] = config
  const loader = vitepress.createContentLoader([])
  globals[CURRENT_CONFIG] = before
  await loader.load([])
  // The hook is not called if the renderer is older: the site's config file made it, or an earlier site did.
  return renderers.get(config) ?? (await vitepress.createMarkdownRenderer?.(config.srcDir)) ?? latest
}
