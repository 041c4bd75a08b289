import path from 'node:path'
import type { SiteConfig } from 'vitepress'

type Inputs = Record<string, string>
type BuildOptions = Partial<Record<'rollupOptions' | 'rolldownOptions', { input?: unknown }>>

/** VitePress names the pages to bundle before any plugin runs, so before pages are generated or removed. */
export function updatePageInputs(
  build: BuildOptions | undefined,
  { pages, rewrites, srcDir }: SiteConfig,
): void {
  const input = (build?.rolldownOptions ?? build?.rollupOptions)?.input as Inputs | undefined
  if (!input || typeof input !== 'object' || Array.isArray(input)) return
  // All are put in again, so that their order, and so the output, is that of a build that generated none.
  for (const [name, file] of Object.entries(input)) if (file.endsWith('.md')) delete input[name]
  for (const page of pages)
    input[(rewrites.map[page] ?? page).replaceAll('/', '_')] = path.resolve(srcDir, page)
}
