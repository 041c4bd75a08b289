// Runs the linkers over the site's code, and leaves out what the author has opted out of.
import { LONGEST_READ_FENCE, snippetLine, type CodeLink, type Snippet } from '../../core/content/code.ts'
import type { FeaturePage } from '../../core/feature.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'
import { withHint, type Diagnostic } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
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

const logged = (): { snippets: WeakSet<Snippet> } => ({ snippets: new WeakSet() })

/** It is no warning, which would fail a strict site whose page is right. */
function logUnread(project: Project, snippet: Snippet): void {
  const { snippets } = project.service(logged)
  const { file, line, trusted } = snippet.opening ?? snippet.at
  if (!trusted || snippets.has(snippet) || !linkers.some(({ languages }) => languages.has(snippet.language)))
    return
  snippets.add(snippet)
  project.log(
    withHint(
      `${project.relative(file)}:${line}: the names in this code are not linked or checked, since it has more than ${LONGEST_READ_FENCE} characters`,
      'show a part of it, or add "no-links no-check" to the fence',
    ),
  )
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
  const isTooLong = ({ text }: Snippet): boolean => text.length > LONGEST_READ_FENCE
  for (const snippet of pages.flatMap((page) => page.snippets))
    if (isTooLong(snippet) && isWanted(snippet)) logUnread(work.project, snippet)
  const snippets = pages.map((page) => page.snippets.filter((snippet) => !isTooLong(snippet)))
  for (const linker of snippets.flat().some(isWanted) ? linkers : []) {
    for (const found of await linker.readFences(work, snippets, index.view(), isWanted)) {
      const { snippet } = found
      if (isLinked(snippet)) codeLinks.set(snippet, withLinks(codeLinks.get(snippet) ?? [], found))
      if (checked.has(snippet)) diagnostics.push(...warningsOf(found))
    }
  }
  return { codeLinks, diagnostics }
}
