import path from 'node:path'
import type { PageView } from '../../engine/page-view.ts'

/** Finds the page that is being rendered. A content loader on VitePress 1.6 gives only its text, or an excerpt. */
export type PageFinder = (file: string | undefined, text: string) => PageView | undefined

export function pageFinder(views: PageView[]): PageFinder {
  const byFile = new Map(views.map((view) => [path.normalize(view.resolved.page.file), view]))
  const withDirectives = views.filter(({ resolved }) => resolved.document.results.size > 0)
  return (file, text) => {
    if (file) return byFile.get(path.normalize(file))
    if (!text.includes(':::')) return undefined
    const holding = withDirectives.filter(({ resolved }) => resolved.text.includes(text.trim()))
    return holding.length === 1 ? holding[0] : undefined
  }
}
