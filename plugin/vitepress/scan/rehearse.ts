// A check renders no page, so it has VitePress go through the steps at which a build could disagree with it.
import type Token from 'markdown-it/lib/token.mjs'
import type { TestResults } from '../../core/content/code.ts'
import { messageOf, type Diagnostic } from '../../core/project/problem.ts'
import { unresolvedBlocks, untestedCode } from '../render/disagreements.ts'
import type { Document } from '../../engine/document.ts'
import { snippetOf } from '../render/expand-tokens.ts'
import type { HostPage } from '../../engine/host.ts'
import type { VitePressHost } from '../host.ts'
import { pageEnv } from './parse-page.ts'

/** Has VitePress expand the includes of a page. Before 2.0 alpha 19 it does that outside its renderer. */
export async function rehearseIncludes(
  { md, alpha }: VitePressHost,
  page: HostPage,
  written: string,
  document: Document,
): Promise<Diagnostic[]> {
  if (alpha < 19) return []
  const { renderAsync } = md as { renderAsync?(source: string, env: object): Promise<string> }
  const env: { tokens?: Token[] } = pageEnv(page)
  try {
    await renderAsync?.call(md, written, env)
  } catch (error) {
    const message = `VitePress cannot read this page: ${messageOf(error)}`
    return [
      {
        severity: 'error',
        code: 'unreadable-page',
        file: page.file,
        line: 1,
        message,
        hint: 'check the files that it includes',
      },
    ]
  }
  return [...unresolvedBlocks(env.tokens ?? [], document, page.file).values()]
}

/** Renders the marked fences, without the highlighter. */
export function rehearseFences(
  { md }: VitePressHost,
  page: HostPage,
  tokens: Token[],
  results: TestResults,
): Diagnostic[] {
  const options = { ...md.options, highlight: () => '<pre></pre>' }
  return tokens.flatMap((token, index) => {
    const snippet = token.type === 'fence' && snippetOf(token)
    if (!snippet || !results.get(snippet)?.mark) return []
    try {
      md.renderer.rules.fence!(tokens, index, options, pageEnv(page), md.renderer)
    } catch {
      // A plugin's rule may need more of a real render, and the build compares the code in any case.
      return []
    }
    return untestedCode(token, results) ?? []
  })
}
