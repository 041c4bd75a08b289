// Tests the examples in those comments of the project's modules that no page shows.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { ownModules } from '../../languages/typescript/modules.ts'
import { isCode, isDeclaration } from '../../languages/typescript/package-entries.ts'
import { isFile, isInside } from '../../core/project/paths.ts'
import { Problem, diagnose, type Diagnostic } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { readText } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import type { Snippet, TestResults } from '../../core/content/code.ts'
import { watchWithImports } from '../../core/process/imports.ts'
import { resultIn } from './example.ts'
import type { CommentCode } from './read-comments.ts'
import { fenceExample, groupScopes, type Scope } from './scopes.ts'

/** The project's files that `entries` import, directly or not. From declarations, those are declarations. */
function filesBehind(work: Work, entries: string[]): Set<string> {
  const { project } = work
  const found = new Set<string>()
  const elsewhere = entries.filter((entry) => !isInside(project.root, entry))
  const homes = [project.root, ...elsewhere.map((entry) => path.dirname(entry))]
  for (let next = entries; next.length > 0;) {
    const named = watchWithImports(work, next).filter(isCode)
    for (const file of named) if (isFile(file) && homes.some((home) => isInside(home, file))) found.add(file)
    const declared = next.some(isDeclaration)
      ? named.map((file) => file.replace(/\.([cm]?)js$/, '.d.$1ts'))
      : []
    next = declared.filter(
      (file) => isDeclaration(file) && !found.has(file) && isFile(file) && project.owns(file),
    )
    for (const file of next) found.add(file)
  }
  return found
}

/** Says so without TypeScript, which is slow to load. */
const mayHoldExample = (text: string, allExamples: boolean): boolean =>
  /(?:```|~~~).*\s(?:doctest|typecheck)\b/.test(text) || (allExamples && /@example/i.test(text))

function notTested(error: unknown, file: string): Diagnostic {
  const found = diagnose(error, { file, line: 1 })
  return {
    ...found,
    code: 'example-not-run',
    message: `not all examples in the project's comments were tested: ${found.message}`,
  }
}

/** For a project whose modules cannot be listed: whether any of its code has an example in a comment. */
function hasExamples({ root, options }: Project): boolean {
  const { examples = false } = options.doctest || {}
  const files = globSync('**/*.{,c,m}{j,t}s{,x}', { cwd: root, absolute: true, ignore: ['**/node_modules'] })
  return files.some((file) => mayHoldExample(readFileSync(file, 'latin1'), examples))
}

async function commentsIn(work: Work, file: string, allExamples: boolean): Promise<CommentCode[]> {
  let text: string
  try {
    text = readText(file)
  } catch (error) {
    // Whatever reads it for the reference, or runs it, says why it cannot.
    if (error instanceof Problem) return []
    throw error
  }
  if (!mayHoldExample(text, allExamples)) return []
  return work.cached(['comment code', work.project.relative(file)], async (own) => {
    own.watch(file)
    const { readComments } = await import('./read-comments.ts')
    return readComments(file, text)
  })
}

/** A file's module: the one that it is, else the first that leads to it. */
function moduleFinder(work: Work, modules: [string, string][]): (file: string) => string {
  const behind: Set<string>[] = []
  return (file) => {
    const leadsThere = ([, entry]: [string, string], index: number): boolean =>
      (behind[index] ??= filesBehind(work, [entry])).has(file)
    return (modules.find(([, entry]) => entry === file) ?? modules.find(leadsThere) ?? modules[0]!)[0]
  }
}

/** Adds to `results` as it goes, so that a failure loses nothing that was found before it. */
async function testComments(
  work: Work,
  shown: Snippet[],
  results: TestResults,
  notRun: Diagnostic[],
): Promise<void> {
  const { examples: allExamples = false } = work.project.options.doctest || {}
  const modules = [...ownModules(work)]
  const moduleOf = moduleFinder(work, modules)
  const inComments = shown.filter(({ place }) => place === 'comment' || place === 'example')

  const scopes: Scope[] = []
  for (const file of [
    ...filesBehind(
      work,
      modules.map(([, entry]) => entry),
    ),
  ].sort()) {
    const comments = await commentsIn(work, file, allExamples).catch((error: unknown) => {
      notRun.push(notTested(error, file))
      return []
    })
    const shownLines =
      comments.length > 0 ? inComments.filter(({ at }) => path.normalize(at.file) === file) : []
    for (const { firstLine, lastLine, locals, fences } of comments) {
      if (shownLines.some(({ at }) => at.line >= firstLine && at.line <= lastLine)) continue
      const scope = { module: moduleOf(file), name: `line ${firstLine}` }
      const own = fences.map(({ line, ...code }, order): Snippet => {
        return { ...code, at: { file, line, trusted: true }, scope, order }
      })
      // An `@example` of what nobody can import was never meant to run.
      const words = new Set(fences.flatMap(({ text }) => text.match(/[\p{ID_Continue}$]+/gu) ?? []))
      const isImplied = allExamples && !locals.some((name) => words.has(name))
      const examples = own.flatMap((snippet) => fenceExample(snippet, isImplied, results) ?? [])
      for (const snippet of own) resultIn(results, snippet)
      scopes.push(...groupScopes(examples).map((found) => ({ ...found, file })))
    }
  }
  if (scopes.length > 0) await (await import('./test-scopes.ts')).testScopes(work, scopes, results)
}

/** `shown` is the code of all pages. The dev server tests only that. */
export async function testUnshownComments(work: Work, shown: Snippet[]): Promise<Diagnostic[]> {
  const { mode, options, root } = work.project
  if (mode === 'dev' || (mode === 'build' && options.doctest === false)) return []
  const results: TestResults = new Map()
  const notRun: Diagnostic[] = []
  await testComments(work, shown, results, notRun).catch((error: unknown) => {
    const [first] = results.keys()
    if (first) notRun.push(notTested(error, first.at.file))
    // A manifest or tsconfig that cannot be read must not fail a site that has no use for it.
    else if (hasExamples(work.project)) notRun.push(notTested(error, path.join(root, 'package.json')))
  })
  return [...[...results.values()].flatMap(({ diagnostics }) => diagnostics), ...notRun]
}
