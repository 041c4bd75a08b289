// The test that each VitePress puts a link to in a build. dead-links.test.ts compares the two.
import { existsSync } from 'node:fs'
import path from 'node:path'
import type MarkdownIt from 'markdown-it'
import type { SiteConfig } from 'vitepress'
import { toPosix } from '../core/project/paths.ts'
import type { DeadLinkTest } from '../engine/host.ts'

type IgnoreRule = string | RegExp | ((url: string, file?: string) => boolean)

function isIgnored({ ignoreDeadLinks }: SiteConfig, url: string, file: string | undefined): boolean {
  if (ignoreDeadLinks === 'localhostLinks') return /^[a-zA-Z]+:\/\/localhost/.test(url)
  if (!Array.isArray(ignoreDeadLinks)) return ignoreDeadLinks === true
  return (ignoreDeadLinks as IgnoreRule[]).some((rule) =>
    typeof rule === 'function' ? rule(url, file) : rule instanceof RegExp ? rule.test(url) : rule === url,
  )
}

/** VitePress has a list of the file types that are not pages. Its renderer collects no link to one of them. */
function mayBePage(md: MarkdownIt, link: string): boolean {
  const extension = /\.(\w+)$/.exec(new URL(link, 'http://site.invalid').pathname)?.[1]
  if (!extension) return true
  const env: { links?: string[] } = {}
  md.renderInline(`[a](/a.${extension})`, env)
  return env.links !== undefined
}

function canDecode(link: string): boolean {
  try {
    decodeURI(link)
    return true
  } catch {
    return false
  }
}

/** For the pages that the site has now. */
export function deadLinkTest(
  alpha: number,
  config: SiteConfig,
  md: MarkdownIt,
  publicDir: string,
): DeadLinkTest {
  const { srcDir, rewrites } = config
  const pages = new Set(config.pages)
  return (link, { route, file }) => {
    if (!canDecode(link)) return { name: link }
    if (!mayBePage(md, link)) return undefined
    const url = link
      .replace(/[?#].*$/, '')
      .replace(/\.(html|md)$/, '')
      .replace(/\/$/, '/index')
    const folder = path.dirname(path.join(srcDir, route))
    const name = decodeURIComponent(
      toPosix(url.startsWith('/') ? url.slice(1) : path.relative(srcDir, path.resolve(folder, url))),
    )
    const rewrittenFrom = rewrites.inv[`${name}.md`]
    const source = rewrittenFrom ?? `${name}.md`
    // Before 2.0 alpha 19, VitePress accepts the path that a page had before it was rewritten.
    const movedTo = alpha >= 19 && !rewrittenFrom ? rewrites.map[source] : undefined
    if (pages.has(source) && (movedTo ?? source) === source) return undefined
    if (publicDir && existsSync(path.join(publicDir, source.replace(/\.md$/, '.html')))) return undefined
    return isIgnored(config, url, alpha === 0 ? undefined : file) ? undefined : { name, movedTo }
  }
}
