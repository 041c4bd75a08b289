// Tests the transcripts in those docstrings of the project's Python packages that no page shows.
import path from 'node:path'
import type { Snippet, TestResults } from '../../core/content/code.ts'
import type { FeaturePage } from '../../core/feature.ts'
import { expandGlob } from '../../core/project/dependencies.ts'
import { relativePath } from '../../core/project/paths.ts'
import type { Diagnostic } from '../../core/project/problem.ts'
import { decodeText, readBytes } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import { pythonFolders } from '../../languages/python/find-program.ts'
import { PYTHON } from '../../languages/python/keys.ts'
import { moduleFile } from '../../languages/python/pyproject.ts'
import { fenceExample, groupScopes } from './scopes.ts'

/** A docstring is a string that starts a statement. Comments and other strings are matched to step over them. */
const STRING =
  /(?<start>(?:^|(?<=:)[ \t]*(?:#.*)?\n)(?:\s*#.*\n)*\s*)?(?<prefix>[rRuU]?)(?<quotes>"""|''')(?<text>(?:\\[^]|[^\\])*?)\k<quotes>|(["'])(?:\\[^]|[^\\\n])*?\5|#.*/g
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\\': '\\', '"': '"', "'": "'", '\n': '' }

function transcriptsIn(source: string): { text: string; line: number }[] {
  return [...source.matchAll(STRING)].flatMap(({ groups, index }) => {
    const { start, prefix, text = '' } = groups!
    if (start === undefined || !/^\s*>>> /m.test(text)) return []
    const value = /r/i.test(prefix!)
      ? text
      : text.replace(/\\([^])/g, (whole, next: string) => ESCAPES[next] ?? whole)
    const line = source.slice(0, index + start.length).split('\n').length + Number(text.startsWith('\\\n'))
    // A fence's last line is no part of the answer above it.
    return {
      text: value.replace(/^\s*```.*\bno-doctest\b[^]*?```|^ *```.*/gm, (found) => found.replace(/.+/g, '')),
      line,
    }
  })
}

/** Each file of a package, with its module's name. */
function filesOf(work: Work, name: string): [file: string, module: string][] {
  const entry = moduleFile(pythonFolders(work.project), name)
  if (!entry) return []
  if (path.basename(entry) !== '__init__.py') return [[entry, name]]
  const glob = {
    folder: path.dirname(entry),
    patterns: ['**/*.py', '!**/__main__.py', '!**/{test,tests}/**'],
  }
  return expandGlob(glob).map((file) => {
    const parts = relativePath(glob.folder, file)
      .replace(/(?:^|\/)__init__\.py$|\.py$/, '')
      .split('/')
    return [file, [name, ...parts].filter(Boolean).join('.')]
  })
}

/** Only of packages that the site documents. The dev server tests only what it shows. */
export async function testUnshownDocstrings(work: Work, pages: FeaturePage[]): Promise<Diagnostic[]> {
  const { mode, options } = work.project
  if (mode === 'dev' || !options.doctest || !options.doctest.examples) return []
  const packages = pages.flatMap(({ outline }) =>
    outline.definitions.flatMap(({ object }) =>
      object.language === PYTHON ? object.module!.split('.')[0]! : [],
    ),
  )
  const shown = pages.flatMap(({ snippets }) => snippets).filter(({ flags }) => flags.includes('doctest'))
  const results: TestResults = new Map()
  const examples = [...new Set(packages)]
    .flatMap((name) => filesOf(work, name))
    .flatMap(([file, module]) => {
      const lines = shown.flatMap(({ at }) => (path.normalize(at.file) === file ? at.line : []))
      const source = decodeText(readBytes(file, Infinity))
      return transcriptsIn(source).flatMap(({ text, line }) => {
        if (lines.some((each) => each >= line && each < line + text.split('\n').length)) return []
        const snippet: Snippet = {
          ...{ text, language: 'pycon', flags: ['doctest'], place: 'comment', order: 0 },
          at: { file, line, trusted: true },
          scope: { module, name: `line ${line}` },
        }
        return fenceExample(snippet, true, results) ?? []
      })
    })
  if (examples.length > 0)
    await (await import('./test-scopes.ts')).testScopes(work, groupScopes(examples), results)
  return [...results.values()].flatMap(({ diagnostics }) => diagnostics)
}
