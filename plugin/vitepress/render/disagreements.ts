// The safety net. Lockstep reads a page before VitePress does, so a plugin that changes the page, or a VitePress
// with new rules, could make it show something that never ran. That is an error.
import path from 'node:path'
import type Token from 'markdown-it/lib/token.mjs'
import type { TestResults } from '../../core/content/code.ts'
import type { Diagnostic, Location } from '../../core/project/problem.ts'
import type { Project } from '../../core/project/project.ts'
import { toHtml, type RenderContext } from '../../formats/html/html.ts'
import { DIRECTIVE_TOKEN, blockOf } from '../../languages/markdown/block-rule.ts'
import { readFenceInfo } from '../../core/text/fence-info.ts'
import { formatDiagnostic } from '../../engine/diagnostics.ts'
import type { Document } from '../../engine/document.ts'
import { tokenKeys } from '../scan/token-keys.ts'
import { snippetOf } from './expand-tokens.ts'
import { importOf } from '../scan/snippet-imports.ts'

function disagreement(message: string, { file, line }: Location): Diagnostic {
  const hint =
    'if a Vite or Markdown plugin rewrites this page, make it leave this part alone; if none does, report this as a bug in Lockstep'
  return { severity: 'error', code: 'changed-by-plugin', file, line, message, hint }
}

/** Stops a build. For the dev server, it logs the error and returns the HTML that shows it. */
export function showDisagreement(project: Project, diagnostic: Diagnostic, context: RenderContext): string {
  const text = formatDiagnostic(project, diagnostic)
  if (project.mode !== 'dev') throw Object.assign(new Error(`lockstep: ${text}`), { stack: '' })
  project.log(text)
  return toHtml({ type: 'diagnostics', diagnostics: [diagnostic] }, context)
}

export const DISAGREEMENT_TOKEN = 'lockstep_disagreement'

/** The directives and tests among the tokens that VitePress parsed, which Lockstep did not meet. */
export function unresolvedBlocks(tokens: Token[], document: Document, page: string): Map<Token, Diagnostic> {
  const keyOf = tokenKeys()
  function unresolved(token: Token): string | undefined {
    if (token.type === DIRECTIVE_TOKEN && !document.results.has(keyOf(token)))
      return `"${blockOf(token).source.split('\n', 1)[0]!.trim()}"`
    if (token.type !== 'fence' || document.snippets.has(keyOf(token))) return undefined
    const isTest = readFenceInfo(token.info).flags.some((flag) => /^(doctest|typecheck)(=|$)/.test(flag))
    const imported = importOf(token)
    const start = imported ? path.basename(imported.file) : token.content.trim().split('\n', 1)[0]
    return isTest ? `the example "${start}"` : undefined
  }

  const found = new Map<Token, Diagnostic>()
  for (const token of tokens) {
    const what = unresolved(token)
    const message = `VitePress shows ${what}, which is not in the page as Lockstep read it`
    if (what) found.set(token, disagreement(message, { file: page, line: 1 }))
  }
  return found
}

const codeLines = (text: string): string[] =>
  text
    .replace(/^\ufeff/, '')
    .trimEnd()
    .split(/\r\n?|\n/)

/** For a fence that has just been rendered, and so holds the code that the page shows. */
export function untestedCode(fence: Token, results: TestResults): Diagnostic | undefined {
  const snippet = snippetOf(fence)
  if (!snippet || !results.get(snippet)?.mark) return undefined
  const [shown, ran] = [codeLines(fence.content), codeLines(snippet.text)]
  if (shown.join('\n') === ran.join('\n')) return undefined
  const index = [...shown, undefined].findIndex((line, at) => line !== ran[at])
  const quote = (line?: string): string => (line === undefined ? 'nothing' : `"${line}"`)
  const difference = `it shows ${quote(shown[index])} where ${quote(ran[index])} was tested`
  return disagreement(
    `VitePress shows other code than was tested: ${difference}`,
    snippet.opening ?? snippet.at,
  )
}
