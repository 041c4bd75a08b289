import type Token from 'markdown-it/lib/token.mjs'
import { isFolder } from '../core/project/paths.ts'
import { Problem, diagnose } from '../core/project/problem.ts'
import { readText } from '../core/project/text-file.ts'
import type { Snippet } from '../core/content/content.ts'
import type { Origin } from '../core/links/objects.ts'
import { readFenceInfo } from '../core/text/fence-info.ts'
import type { Document } from './document.ts'
import { addSnippet, type PageState } from './page-state.ts'
import { importOf, importedLines } from './snippet-imports.ts'
import { linesOf, textOf } from './source-lines.ts'

type Code = Pick<Snippet, 'text' | 'at' | 'origins' | 'place'>

/** The code of a `<<<` line. If there is none, it is empty and not trusted, so that nothing marks it. */
function importedCode(state: PageState, file: string, region: string, opening: Origin): Code {
  const { run, host } = state
  run.watch(file)
  try {
    const whole = linesOf(readText(file), file, run.project.owns(file))
    const lines = importedLines(host, whole, region)
    const origins = lines.map(({ origin }) => origin)
    return { text: textOf(lines).trimEnd(), at: origins[0] ?? whole[0]!.origin, origins, place: 'excerpt' }
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    // In a build, VitePress reports these itself. Version 1.6 lets a folder pass.
    const failsBuild = host.major < 2 ? !isFolder(file) : !host.imports.silentSnippets
    const isUnreadable = !/is larger than/.test(error.message)
    if (run.project.mode === 'check' && failsBuild && isUnreadable) {
      const hint = /^no file/.test(error.message) ? 'its path starts at the page, or at "@/"' : error.hint
      state.diagnostics.push(diagnose(new Problem(error.message, hint), opening))
    }
    return { text: '', at: { ...opening, trusted: false }, place: 'page' }
  }
}

/** Registers one of the author's fences, so that it is linked and tested. */
export function fenceSnippet(state: PageState, token: Token, { origin }: Document): Snippet {
  const [first = 0, end = 0] = token.map ?? []
  const opening = origin(first)
  const origins = Array.from({ length: end - first - 1 }, (_, index) => origin(first + 1 + index))
  // A fence that holds anybody else's text, such as an include from a dependency, is not the author's to run.
  const trusted = [opening, ...origins].every((line) => line.trusted)
  const imported = trusted && importOf(token)
  const code: Code = imported
    ? importedCode(state, imported.file, imported.region, opening)
    : {
        text: token.content.replace(/\n$/, ''),
        at: { ...origin(first + 1), trusted },
        origins,
        place: 'page',
      }
  return addSnippet(state, { ...readFenceInfo(token.info), ...code, opening })
}
