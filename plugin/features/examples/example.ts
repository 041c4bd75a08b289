import type { Snippet, TestResult, TestResults } from '../../core/content/code.ts'

export const DEFAULT_SCOPE = 'default'

/** Code to test, and how. */
export interface Example {
  snippet: Snippet
  /** A `typecheck` is never run. An `untyped` test is only run. */
  role: 'setup' | 'test' | 'untyped' | 'typecheck' | 'cleanup'
  /** The names of the scopes that it runs in. `*` is all of the page's. */
  scopes: string[]
  transcript?: boolean
  /** The page shows it as an ordinary fence, whose snippet is made later and then takes this one's place. */
  fenced?: boolean
  /** What it must print. */
  output?: Snippet
  showsOutput?: boolean
  /** What it printed, once it has run. */
  printed?: string
}

const LANGUAGES = {
  ts: ['ts', 'typescript', 'mts', 'cts'],
  tsx: ['tsx'],
  js: ['js', 'javascript', 'mjs', 'cjs'],
  jsx: ['jsx'],
  python: ['python', 'py', 'python3', 'pycon'],
}

/** The one name of a language that can be tested; nothing for any other. */
export const testedLanguage = (language: string): string | undefined =>
  Object.entries(LANGUAGES).find(([, names]) => names.includes(language.toLowerCase()))?.[0]

/** A snippet's result so far, to add to. */
export const resultIn = (results: TestResults, snippet: Snippet): TestResult =>
  results.get(snippet) ?? results.set(snippet, { diagnostics: [] }).get(snippet)!
