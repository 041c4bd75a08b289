// Which examples a page has, and which of them share their names.
import { isFile } from '../../core/project/paths.ts'
import { nearest, type Diagnostic, type Location } from '../../core/project/problem.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import type { Snippet, TestResults } from '../../core/content/code.ts'
import { DEFAULT_SCOPE, resultIn, testedLanguage, type Example } from './example.ts'
import { isTranscript } from './transcript.ts'

export interface Scope {
  /** The same for a comment on whichever page it is shown. */
  key: string
  /** In the order that they run. */
  examples: Example[]
  /** The module that a comment belongs to. */
  module?: string
  /** The comment's own file, if it may be about what the module does not export. */
  file?: string
}

const FLAGS = ['doctest', 'typecheck']

/** The example that a fence is by its flags, if any. */
export function fenceExample(
  snippet: Snippet,
  allExamples: boolean,
  results: TestResults,
): Example | undefined {
  const { flags, at, place, text } = snippet
  const language = testedLanguage(snippet.language)
  const written = flags.map((word) => /^(doctest|typecheck)(?:=(.*))?$/.exec(word))
  // With both, it is run and its types are checked.
  const [, flag, name] = written.find((match) => match?.[1] === 'doctest') ?? written.find(Boolean) ?? []
  const isImplied = allExamples && place === 'example' && language && !flags.includes('no-doctest')
  if (!at.trusted) return undefined
  const { file, line } = snippet.opening ?? { file: at.file, line: at.line - 1 }
  const refuse = (severity: Diagnostic['severity'], message: string, hint: string): undefined =>
    void resultIn(results, snippet).diagnostics.push({
      severity,
      code: severity === 'error' ? 'example-not-run' : 'misspelt-fence-flag',
      file,
      line,
      message,
      hint,
    })

  if (!flag && !isImplied) {
    // A slip here would leave the example untested, and nobody would know.
    for (const word of language ? flags.map((each) => each.replace(/=.*/, '')) : []) {
      const [meant] = word.startsWith('no') ? [] : nearest(word, FLAGS)
      if (meant) refuse('warning', `"${word}" does not make this fence a test`, `did you mean "${meant}"?`)
    }
    return undefined
  }
  if (!language || (flag === 'typecheck' && language === 'python')) {
    return refuse(
      'error',
      `"${flag}" cannot test a fence in the language "${snippet.language}"`,
      `it takes ts, js, tsx or jsx${flag === 'doctest' ? ', and python' : ''}`,
    )
  }
  const role = flag === 'typecheck' ? flag : flag ? 'test' : 'untyped'
  const transcript =
    role !== 'typecheck' && isTranscript(language === 'python' ? text : text.trimStart().split('\n', 1)[0]!)
  return { snippet, role, scopes: [name || DEFAULT_SCOPE], transcript }
}

const RANKS = { setup: 0, test: 1, untyped: 1, typecheck: 1, cleanup: 2 }

/** The number of comments that end above a line. Overloads have one name, and a comment each. */
function commentNumber({ file, line }: Location): number {
  const above = isFile(file) ? decodeText(readBytes(file, Infinity)).split('\n', line - 1) : []
  return above.filter((text) => text.includes('*/')).length
}

/** A page's own examples are apart from each comment's, and Python's from JavaScript's. */
function homeOf({ snippet: { place, at, scope, language } }: Example, page: string): string {
  const owner = place === 'page' ? [page] : [at.file, scope?.name, place !== 'excerpt' && commentNumber(at)]
  return JSON.stringify([...owner, testedLanguage(language) === 'python'])
}

export function groupScopes(examples: Example[], page = ''): Scope[] {
  const homes = new Map<string, Example[]>()
  for (const example of examples.toSorted(
    (a, b) => RANKS[a.role] - RANKS[b.role] || a.snippet.order - b.snippet.order,
  )) {
    // A comment that the page shows again makes an equal scope, whose results are then shared.
    const { place, at } = example.snippet
    let home = homeOf(example, page)
    while (place !== 'page' && homes.get(home)?.some(({ snippet }) => snippet.at.line === at.line))
      home += '+'
    homes.set(home, [...(homes.get(home) ?? []), example])
  }
  return [...homes.values()].flatMap((members) => {
    const names = new Set(members.flatMap(({ scopes }) => scopes).filter((name) => name !== '*'))
    return [...(names.size > 0 ? names : [DEFAULT_SCOPE])].map((name) => ({
      key: homeOf(members[0]!, page) + name,
      examples: members.filter(({ scopes }) => scopes.includes(name) || scopes.includes('*')),
      module: members[0]!.snippet.scope?.module,
    }))
  })
}
