// Runs the engine on a temporary project with VitePress's Markdown renderer and no bundler. For Vitest.
import { readFileSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'node-html-parser'
import { onTestFinished } from 'vitest'
import { indexFile } from '../core/links/index-file.ts'
import { validateOptions } from '../core/project/options.ts'
import { relativePath, toPosix } from '../core/project/paths.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { openSite as openEngine } from '../vitepress/open-site.ts'
import { createHost, loadVitePress } from '../vitepress/vitepress.ts'
import { REPO, tempProject, useVitePress2, writeFiles, type Files } from './project.ts'

export interface Setup {
  mode?: 'dev' | 'build' | 'check'
  /** Merged over the resolved VitePress config, such as `{ cleanUrls: true, markdown: { … } }`. */
  config?: Record<string, unknown>
  /** Leaves closing to the caller, for a site that several tests share. */
  shared?: boolean
  /** An earlier site's root, to open it again with its cache. */
  root?: string
  /** The major version of VitePress, or the oldest alpha of 2.0 that the peer range admits. */
  vitepress?: 1 | 2 | '2-oldest'
}

/** The versions whose one renderer has some test's settings. */
const customRenderers = new Set<string>()

/** The pages are the Markdown files under `docs/`, except those whose names start with `_`. */
export async function openSite(files: Files, options: LockstepOptions = {}, setup: Setup = {}) {
  validateOptions(options)
  const project = setup.root ? { root: setup.root, remove() {} } : tempProject({})
  const { root } = project
  writeFiles(root, files)
  const srcDir = path.join(root, 'docs')
  const { vitepress: which = 1 } = setup
  if (which !== 1) useVitePress2(root, which)
  const vitepress = await loadVitePress(which === 1 ? REPO : root)
  // VitePress keeps one renderer, and making one is slow.
  if (customRenderers.delete(vitepress.version) || setup.config?.markdown) vitepress.disposeMdItInstance()
  if (setup.config?.markdown) customRenderers.add(vitepress.version)

  const log: string[] = []
  const config = {
    root: srcDir,
    srcDir,
    cacheDir: path.join(srcDir, '.vitepress/cache'),
    site: { base: '/', locales: {}, themeConfig: {} },
    dynamicRoutes: { routes: [] },
    rewrites: { map: {}, inv: {} },
    logger: { info: (line) => log.push(line), warn: (line) => log.push(line) },
    get pages() {
      const names = readdirSync(srcDir, { recursive: true }).map((name) => toPosix(name))
      return names.filter((name) => name.endsWith('.md') && !/(^|\/)(_|node_modules|\[)/.test(name)).sort()
    },
  }
  const host = await createHost(
    vitepress,
    Object.defineProperties(config, Object.getOwnPropertyDescriptors(setup.config ?? {})),
  )
  // `pages` above reads the folder each time.
  host.findPages = async () => {}
  let engine: ReturnType<typeof openEngine> | undefined = undefined
  function close() {
    engine?.close()
    project.remove()
  }
  if (!setup.shared) onTestFinished(close)
  engine = openEngine(host, options, setup.mode ?? 'build')
  await engine.update()

  /** The page as VitePress hands it to Vue, with the static HTML put in. */
  async function html(name = 'index.md') {
    const prepared = await engine.prepare(name)
    const page = host.pages().find((candidate) => candidate.path === name)
    const env = { path: page.file, relativePath: page.route, includes: [] }
    const written = readFileSync(page.file, 'utf8')
    // VitePress 2 expands includes in its renderer, and 1.6 before that.
    const rendered = host.md.renderAsync
      ? await host.md.renderAsync(written + (prepared?.stamp ?? ''), env)
      : host.md.render(prepared ? prepared.view.resolved.text + prepared.stamp : written, env)
    const byName = await prepared?.opaque()
    return rendered.replace(/<component is="(lockstep:\w+)"\/>/g, (_, opaque) => byName.get(opaque)())
  }

  return {
    root,
    engine,
    host,
    log,
    close,
    html,
    /** Its DOM. Read text with `.textContent`. */
    page: async (name?: string) => parse(await html(name), { blockTextElements: {} }),
    /** With each file named from the project's root. */
    get diagnostics() {
      return engine.diagnostics.map((found) => ({
        ...found,
        code: undefined,
        file: relativePath(root, found.file),
      }))
    },
    /** The code of each diagnostic. */
    get codes() {
      return engine.diagnostics.map(({ code }) => code)
    },
    /** The objects of `lockstep.json`. */
    objects: () => JSON.parse(JSON.stringify(indexFile(engine.index.view()).objects)),
    /** A file that a build would write beside the pages. */
    file: (name: string) => engine.files().get(name)(),
    /** Changes files as in the dev server, and returns the pages that changed. */
    edit: (changes: Files) => engine.update(writeFiles(root, changes)),
  }
}
