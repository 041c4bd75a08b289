import { createRequire } from 'node:module'
import path from 'node:path'
import type { Page } from '@playwright/test'
import { tempProject, writeFiles } from '../../plugin/testing/project.ts'
import { mustRun, serveStatic, vitepress } from './vitepress.ts'

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js')

/** The spec leaves the contrast of code to the site's Shiki theme. */
const SHIKI_COLOURED = 'pre span[style*="--shiki"], pre span[style*="--shiki"] > :is(a, mark)'

interface Finding {
  /** The scheme, the rule and the kind of element, which are alike from site to site. */
  kind: string
  html: string
}

/** The serious and critical findings of axe on the open page, in light and in dark. */
async function seriousFindings(page: Page): Promise<Finding[]> {
  await page.addScriptTag({ path: AXE })
  // A colour that is still changing would be measured halfway.
  await page.addStyleTag({ content: '*, ::before, ::after { transition: none !important }' })
  return page.evaluate(async (coloured) => {
    const { classList } = document.documentElement
    const wasDark = classList.contains('dark')
    const findings: Finding[] = []
    for (const scheme of ['light', 'dark']) {
      classList.toggle('dark', scheme === 'dark')
      // Only the rules about colour can find more in the second scheme.
      const runOnly = scheme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined
      const { violations } = await window.axe.run(document, {
        resultTypes: ['violations'],
        elementRef: true,
        runOnly,
      })
      for (const { id, nodes } of violations) {
        for (const { impact, element, html } of nodes) {
          if (!['serious', 'critical'].includes(impact)) continue
          if (id === 'color-contrast' && element.matches(coloured)) continue
          const kind = `${scheme}: ${id}: ${element.localName}.${element.closest('[class]')?.classList[0]}`
          findings.push({ kind, html: html.slice(0, 160) })
        }
      }
    }
    classList.toggle('dark', wasDark)
    return findings
  }, SHIKI_COLOURED)
}

const STOCK_SITE = {
  'stock/index.md': '# Stock\n\n## Code\n\n```ts:line-numbers\nconst a = 1\n```\n',
  'stock/.vitepress/config.ts': `export default { themeConfig: {
    search: { provider: 'local' },
    sidebar: [{ text: 'Group', link: '/', collapsed: false, items: [{ text: 'Stock', link: '/' }] }],
  } }`,
}

/** The kinds of finding of a site with no Lockstep, built by the VitePress of the project at `root`. */
async function stockKinds(beside: Page, root: string | undefined): Promise<Set<string>> {
  const project = root ? { root, remove() {} } : tempProject({})
  writeFiles(project.root, STOCK_SITE)
  await mustRun(vitepress(project.root, 'build', 'stock'), project.root)
  const server = await serveStatic(path.join(project.root, 'stock/.vitepress/dist'))
  const page = await beside.context().newPage()
  try {
    await page.setViewportSize({ width: 1400, height: 800 })
    await page.goto(server.url, { waitUntil: 'networkidle' })
    return new Set((await seriousFindings(page)).map(({ kind }) => kind))
  } finally {
    await page.close()
    await server.stop()
    project.remove()
  }
}

const stock = new Map<string | undefined, Set<string>>()

/** What axe finds on the open page and not in stock VitePress: this repository's, or that installed at `root`. */
export async function axeFindings(page: Page, root?: string): Promise<string[]> {
  const findings = await seriousFindings(page)
  if (!stock.has(root)) stock.set(root, await stockKinds(page, root))
  return findings.filter(({ kind }) => !stock.get(root).has(kind)).map(({ kind, html }) => `${kind}: ${html}`)
}
