import type { Work } from '../../core/project/work.ts'
import type { Snippet } from '../../core/content/content.ts'
import { usesOf } from './known-uses.ts'
import { SHELL_LANGUAGES, commandTable, shellLinks } from './shell.ts'
import { symbolTable, unitsOf } from './units.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'

/** Twoslash rewrites a fence and makes its names interactive itself. */
const wantsLinks = ({ flags }: Snippet): boolean => !flags.includes('no-links') && !flags.includes('twoslash')

/** Sets the `links` of every snippet of the site. It runs again after each change, with unchanged pages as they were. */
export async function linkCode(
  work: Work,
  pages: { snippets: Snippet[] }[],
  index: SiteIndex,
): Promise<void> {
  if (work.project.options.codeLinks === false) return
  const entries = index.view().entries()
  const [commands, symbols] = [commandTable(entries), symbolTable(entries)]
  const groups =
    symbols.modules.size + symbols.words.size === 0
      ? []
      : pages.flatMap(({ snippets }) => unitsOf(work.project, snippets, symbols, wantsLinks))
  const uses =
    groups.length === 0
      ? []
      : await usesOf(
          work,
          groups.map(({ unit }) => unit),
        )

  for (const snippet of pages.flatMap(({ snippets }) => snippets)) {
    const isShell = SHELL_LANGUAGES.has(snippet.language) && wantsLinks(snippet)
    snippet.links = isShell ? shellLinks(snippet.text, commands) : []
  }
  groups.forEach(({ snippets }, unit) =>
    snippets.forEach((snippet, fence) => {
      const found = (wantsLinks(snippet) && uses[unit]![fence]) || []
      snippet.links = found.map(([start, end, declaration]) => ({ start, end, to: { declaration } }))
    }),
  )
}
