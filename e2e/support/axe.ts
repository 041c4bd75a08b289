import { createRequire } from 'node:module'
import type { Page } from '@playwright/test'

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js')

/** What a stock VitePress site fails too: a rule, and the elements that it fails on there. */
const STOCK: Record<string, string> = {
  // The colours of Shiki's themes, the name of a fence's language, and line numbers.
  'color-contrast': 'pre span[style*="--shiki"], pre span[style*="--shiki"] > a, span.lang, .line-number',
  'label-content-name-mismatch': '.VPNavBarSearch button',
  'nested-interactive': '.VPSidebarItem > .item',
}

/** The serious and critical findings of axe on the open page, in light and in dark, beyond stock VitePress's. */
export async function axeFindings(page: Page): Promise<string[]> {
  await page.addScriptTag({ path: AXE })
  // A colour that is still changing would be measured halfway.
  await page.addStyleTag({ content: '*, ::before, ::after { transition: none !important }' })
  return page.evaluate(async (stock) => {
    const { classList } = document.documentElement
    const wasDark = classList.contains('dark')
    const findings: string[] = []
    for (const scheme of ['light', 'dark']) {
      classList.toggle('dark', scheme === 'dark')
      const { violations } = await window.axe.run(document, { resultTypes: ['violations'], elementRef: true })
      for (const { id, nodes } of violations) {
        for (const { impact, element, html } of nodes) {
          const isStock = stock[id] && element.matches(stock[id])
          if (!isStock && ['serious', 'critical'].includes(impact))
            findings.push(`${scheme}: ${id}: ${html.slice(0, 160)}`)
        }
      }
    }
    classList.toggle('dark', wasDark)
    return findings
  }, STOCK)
}
