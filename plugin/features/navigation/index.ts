import type { Feature } from '../../core/feature.ts'
import { indexDirectives } from './indexes.ts'
import { previewsFile, previewsOf } from './previews.ts'
import { toctree } from './toctree-directive.ts'

export const navigation: Feature = {
  directives: [toctree, ...indexDirectives],
  files: (_project, { pages }) =>
    pages
      .filter(({ definitions }) => definitions.length > 0)
      .map((page) => [previewsFile(page), () => JSON.stringify(previewsOf(page))]),
}
