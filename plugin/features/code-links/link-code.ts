// Runs the linkers over the site's code, and leaves out what the author has opted out of.
import { snippetLine, type CodeLink, type Snippet } from '../../core/content/code.ts'
import type { FeaturePage } from '../../core/feature.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import type { Work } from '../../core/project/work.ts'
import { codeLines, isStruck, lineAt } from '../../core/text/code-marks.ts'
import type { Findings } from './linker.ts'
import { linkers } from './linkers.ts'

function checkedOn({ outline, snippets }: FeaturePage): Snippet[] {
  if (!outline.checkFences) return []
  // A command that has run has answered for itself.
  const run = new Set(
    outline.snippets.flatMap(({ snippet, output }) => (output === undefined ? [] : snippet)),
  )
  const expectsErrors = ({ flags, text }: Snippet): boolean =>
    flags.includes('twoslash') && /^\s*\/\/ @errors:/m.test(text)
  return snippets.filter(
    (snippet) => !snippet.flags.includes('no-check') && !run.has(snippet) && !expectsErrors(snippet),
  )
}

function warningsOf({ snippet, mistakes = [] }: Findings): Diagnostic[] {
  const lines = mistakes.length > 0 ? codeLines(snippet) : []
  return mistakes.flatMap(({ start, hint, ...mistake }) => {
    const index = lineAt(lines, start)
    const { file, line, trusted } = snippetLine(snippet, index)
    // The author cannot fix a dependency's text.
    if (!trusted || isStruck(lines[index]!)) return []
    return {
      ...mistake,
      severity: 'warning',
      file,
      line,
      hint: `${hint} (if it is meant, add "no-check" to the fence)`,
    }
  })
}

/** `known` with those of the new links that are shown and overlap none of it, in order. */
function withLinks(known: CodeLink[], { snippet, links }: Findings): CodeLink[] {
  const lines = snippet.flags.includes('twoslash') ? codeLines(snippet) : undefined
  const added = links.filter(
    ({ start, end }) =>
      !lines?.[lineAt(lines, start)]!.isHidden &&
      !known.some((other) => other.start < end && start < other.end),
  )
  return [...known, ...added].sort((a, b) => a.start - b.start)
}

/** The links of every snippet of the site, and what is wrong in them. It runs again after each change. */
export async function linkCode(
  work: Work,
  pages: FeaturePage[],
  index: SiteIndex,
): Promise<{ codeLinks: Map<Snippet, CodeLink[]>; diagnostics: Diagnostic[] }> {
  const { options } = work.project
  const checked = new Set(options.checkFences === false ? [] : pages.flatMap(checkedOn))
  const isLinked = ({ flags }: Snippet): boolean => options.codeLinks !== false && !flags.includes('no-links')
  const isWanted = (snippet: Snippet): boolean => isLinked(snippet) || checked.has(snippet)
  const codeLinks = new Map<Snippet, CodeLink[]>()
  const diagnostics: Diagnostic[] = []
  const snippets = pages.map((page) => page.snippets)
  for (const linker of snippets.flat().some(isWanted) ? linkers : []) {
    for (const found of await linker.readFences(work, snippets, index.view(), isWanted)) {
      const { snippet } = found
      if (isLinked(snippet)) codeLinks.set(snippet, withLinks(codeLinks.get(snippet) ?? [], found))
      if (checked.has(snippet)) diagnostics.push(...warningsOf(found))
    }
  }
  return { codeLinks, diagnostics }
}
