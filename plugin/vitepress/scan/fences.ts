import type Token from 'markdown-it/lib/token.mjs'
import { isFolder } from '../../core/project/paths.ts'
import { Problem, diagnose, type Diagnostic } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'
import type { Snippet } from '../../core/content/code.ts'
import type { Origin } from '../../core/links/objects.ts'
import { readFenceInfo } from '../../core/text/fence-info.ts'
import type { Document } from '../../engine/document.ts'
import type { Work } from '../../core/project/work.ts'
import type { VitePressHost } from '../host.ts'
import { importOf, importedLines } from './snippet-imports.ts'
import { linesOf, textOf } from './source-lines.ts'

type FenceText = Pick<Snippet, 'text' | 'at' | 'origins' | 'place'> & { fault?: Diagnostic }

/** The code of a `<<<` line. If there is none, it is empty and not trusted, so that nothing marks it. */
function importedCode(
  host: VitePressHost,
  work: Work,
  file: string,
  region: string,
  opening: Origin,
): FenceText {
  work.watch(file)
  try {
    const whole = linesOf(readText(file), file, work.project.owns(file))
    const lines = importedLines(host, whole, region)
    const origins = lines.map(({ origin }) => origin)
    return { text: textOf(lines).trimEnd(), at: origins[0] ?? whole[0]!.origin, origins, place: 'excerpt' }
  } catch (error) {
    if (!(error instanceof Problem)) throw error
    // In a build, VitePress reports these itself. Before 2.0 alpha 19 it lets a folder pass.
    const failsBuild = host.alpha < 19 ? !isFolder(file) : !host.imports.silentSnippets
    const isTooLarge = /is larger than/.test(error.message)
    const hint = /^no file/.test(error.message) ? 'its path starts at the page, or at "@/"' : error.hint
    const isReported = work.project.mode === 'check' && failsBuild && !isTooLarge
    const fault = isReported
      ? diagnose(new Problem(error.message, hint).withCode('broken-include'), opening)
      : undefined
    return { text: '', at: { ...opening, trusted: false }, place: 'page', fault }
  }
}

/** The code that one of the author's fences shows. */
export function fenceCode(
  host: VitePressHost,
  work: Work,
  token: Token,
  origin: Document['origin'],
): { code: Omit<Snippet, 'order'>; fault?: Diagnostic } {
  const [first = 0, end = 0] = token.map ?? []
  const opening = origin(first)
  const origins = Array.from({ length: end - first - 1 }, (_, index) => origin(first + 1 + index))
  // A fence that holds anybody else's text, such as an include from a dependency, is not the author's to work.
  const trusted = [opening, ...origins].every((line) => line.trusted)
  const imported = trusted && importOf(token)
  const { fault, ...code }: FenceText = imported
    ? importedCode(host, work, imported.file, imported.region, opening)
    : {
        text: token.content.replace(/\n$/, ''),
        at: { ...origin(first + 1), trusted },
        origins,
        place: 'page',
      }
  return { code: { ...readFenceInfo(token.info), ...code, opening }, fault }
}
