// What VitePress makes of a page's Markdown links. Its own rules say, so that includes, attributes, file types
// and the site's plugins all count as they do in a build.
import path from 'node:path'
import type Token from 'markdown-it/lib/token.mjs'
import type { PlainLink } from '../../core/links/outline.ts'
import type { HostPage } from '../../engine/host.ts'
import type { VitePressHost } from '../host.ts'
import { isIncludeMarker } from './includes.ts'

export interface RenderedLinks {
  /** By `link_open` token. */
  links: Map<Token, Omit<PlainLink, 'at'>>
  /** The ids of footnotes, which tokens do not hold. */
  ids: string[]
}

/** The rules change the tokens, which must not be rendered afterwards. */
export function renderLinks(
  { md, srcDir, cleanUrls }: VitePressHost,
  page: HostPage,
  tokens: Token[],
): RenderedLinks {
  const { file, route, locale } = page
  const place = { path: path.join(srcDir, route), realPath: file, relativePath: route, localeIndex: locale }
  const env = { ...place, cleanUrls, includes: [], links: [] as string[] }
  const result: RenderedLinks = { links: new Map(), ids: [] }

  function render(siblings: Token[], index: number): string {
    try {
      return md.renderer.rules[siblings[index]!.type]?.(siblings, index, md.options, env, md.renderer) ?? ''
    } catch (error) {
      // A build fails on an address that cannot be decoded, whatever it names.
      if (error instanceof URIError) env.links = [siblings[index]!.attrGet('href') ?? '']
      // A plugin's rule may need more of a real render. If it fails there too, the build says so.
      return ''
    }
  }

  function visit(token: Token, index: number, siblings: Token[]): void {
    if (token.type === 'inline') token.children?.forEach(visit)
    else if (token.type === 'link_open') {
      const href = token.attrGet('href') ?? ''
      render(siblings, index)
      const [checked] = env.links.splice(0)
      if (!checked && token.attrGet('class') === 'header-anchor') return
      const target = checked ?? (href.startsWith('#') ? (token.attrGet('href') ?? href) : href)
      result.links.set(token, { href, target, isChecked: checked !== undefined })
    } else if (token.type.startsWith('footnote')) {
      for (const [, id] of render(siblings, index).matchAll(/\sid="([^"]+)"/g)) result.ids.push(id!)
    } else if (token.type === 'link_close' || (token.type === 'html_block' && isIncludeMarker(token.content)))
      render(siblings, index)
  }
  tokens.forEach(visit)
  return result
}
