import type { Work } from '../../core/project/work.ts'
import type { CodeLink, Snippet } from '../../core/content/code.ts'
import { usesOf } from './known-uses.ts'
import { SHELL_LANGUAGES, commandTable, shellLinks } from './shell.ts'
import { symbolTable, unitsOf } from './units.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'

/** Twoslash rewrites a fence and makes its names interactive itself. */
const wantsLinks = ({ flags }: Snippet): boolean => !flags.includes('no-links') && !flags.includes('twoslash')

/** The links of every snippet of the site. It runs again after each change. */
export async function linkCode(
  work: Work,
  pages: { snippets: Snippet[] }[],
  index: SiteIndex,
): Promise<Map<Snippet, CodeLink[]>> {
  const links = new Map<Snippet, CodeLink[]>()
  if (work.project.options.codeLinks === false) return links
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
    if (SHELL_LANGUAGES.has(snippet.language) && wantsLinks(snippet))
      links.set(snippet, shellLinks(snippet.text, commands))
  }
  groups.forEach(({ snippets }, unit) =>
    snippets.forEach((snippet, fence) => {
      const found = (wantsLinks(snippet) && uses[unit]![fence]) || []
      links.set(
        snippet,
        found.map(([start, end, declaration]) => ({ start, end, to: { declaration } })),
      )
    }),
  )
  return links
}
