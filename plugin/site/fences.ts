import type Token from 'markdown-it/lib/token.mjs'
import { Problem } from '../project/problem.ts'
import { readText } from '../project/text-file.ts'
import type { Snippet } from '../render/content.ts'
import { readFenceInfo } from '../syntax/fence-info.ts'
import { dedent } from '../syntax/lines.ts'
import type { Document } from './document.ts'
import { addSnippet, type PageState } from './page-state.ts'
import { findRegions } from './regions.ts'

/** The code of a `<<< file#region` line, which VitePress reads only when it renders. */
function importedCode({ run }: PageState, token: Token): Pick<Snippet, 'text' | 'at' | 'place'> | undefined {
  const [file, region] = (token as { src?: string[] }).src ?? [token.meta?.src, token.meta?.region]
  if (typeof file !== 'string') return undefined
  run.watch(file)
  try {
    const lines = readText(file).trimEnd().split('\n')
    const [start, end] = (region && findRegions(lines, region)[0]) || [0, lines.length]
    const text = dedent(lines.slice(start, end)).join('\n')
    return { text, at: { file, line: start + 1, trusted: run.project.owns(file) }, place: 'excerpt' }
  } catch (error) {
    // VitePress reports a file that cannot be read.
    if (error instanceof Problem) return undefined
    throw error
  }
}

/** Registers one of the author's fences, so that it is linked and tested. */
export function fenceSnippet(state: PageState, token: Token, { origin }: Document): Snippet {
  const [first = 0, end = 0] = token.map ?? []
  // A fence that holds anybody else's text, such as an include from a dependency, is not the author's to run.
  const trusted = Array.from({ length: end - first }, (_, index) => origin(first + index)).every(
    (line) => line.trusted,
  )
  const written = {
    text: token.content.replace(/\n$/, ''),
    at: { ...origin(first + 1), trusted },
    place: 'page' as const,
  }
  return addSnippet(state, {
    ...readFenceInfo(token.info),
    ...((trusted && importedCode(state, token)) || written),
  })
}
