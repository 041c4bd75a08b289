import { componentLinks } from './component-links.ts'
import { usesOf } from './known-uses.ts'
import type { Linker } from './linker.ts'
import { symbolSpans } from './spans/symbol-spans.ts'
import { EXTENSIONS, symbolTable, unitsOf } from './units.ts'

/** TypeScript, JavaScript and Vue components. */
export const scriptLinker: Linker = {
  languages: EXTENSIONS,
  async readFences(work, pages, site, isWanted) {
    const table = symbolTable(site.entries())
    if (table.modules.size + table.words.size === 0) return []
    const groups = pages.flatMap((snippets) => unitsOf(work.project, snippets, table, isWanted))
    const uses =
      groups.length > 0
        ? await usesOf(
            work,
            groups.map(({ unit }) => unit),
          )
        : []
    const found = groups.flatMap(({ snippets }, unit) =>
      uses[unit]!.map(({ names, mistakes }, fence) => ({
        snippet: snippets[fence]!,
        links: names.map(([start, end, declaration]) => ({ start, end, to: { declaration } })),
        mistakes,
      })),
    )
    return [...found, ...(await componentLinks(pages.flat().filter(isWanted), site, found))]
  },
  spanReader: symbolSpans,
}
