// A comment's first paragraph goes above the signature, and the rest under it.
import type { ApiComment, Prose } from '../model.ts'

/** Where the text has these, a cut would change what it means: a link definition, or HTML that may span paragraphs. */
const HOLDS_TOGETHER = /^ {0,3}(?:\[[^\]]+\]:|<[a-z!])/im
const OPENS_BLOCK = /^\s*(?:```|~~~|:::|[-*+>|#]\s|\d+[.)]\s)/m
const introduces = (text: string): boolean => /[:：][*_]*$/.test(text.trimEnd())

/** Nothing comes between a sentence and the list or the example that it introduces. */
export function splitLead(prose: Prose | undefined): { lead?: Prose; rest?: Prose } {
  if (!prose) return {}
  const [, first = '', after = ''] = /^(\s*\S[^]*?)(\n\s*\n[^]*)?$/.exec(prose.text) ?? []
  const canCut =
    after.trim() && !introduces(first) && !OPENS_BLOCK.test(first) && !HOLDS_TOGETHER.test(prose.text)
  if (!canCut) return introduces(prose.text) ? { rest: prose } : { lead: prose }
  // Empty lines in place of the lead keep the line numbers of the rest.
  return { lead: { ...prose, text: first }, rest: { ...prose, text: first.replace(/[^\n]/g, '') + after } }
}

/** What introduces a symbol, and its comment without that. */
export function takeLead(comment: ApiComment): [lead: Prose | undefined, rest: ApiComment] {
  const { summary, body } = comment
  if (summary && body && !body.text.includes(summary.text))
    return [summary, { ...comment, summary: undefined }]
  const { lead, rest } = splitLead(body)
  return [lead, { ...comment, summary: undefined, body: rest }]
}
