// A function with several signatures: what they share is said once, and each is numbered with what is its own.
import { label, node } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { ApiComment, ApiSignature, ApiSymbol, CallDocs, Prose, Syntax } from '../model.ts'
import { colouredAmong, signatureBlock, withPrefix } from './code.ts'
import { notices, type Say } from './docs.ts'
import { splitLead, takeLead } from './lead.ts'

/** A longer run of overloads with no comments starts folded. */
const MOST_OVERLOADS = 3
const SHAREABLE = ['summary', 'body', 'remarks', 'examples', 'throws', 'see'] as const

/** How a symbol's comments are shown. The author's own text may stand in for their descriptions. */
export interface Explainer {
  say: Say
  lead(prose: Prose | undefined): Content
  explain(docs: CallDocs): Content
}

const isDescribed = ({ comment, returns, parameters }: ApiSignature): boolean =>
  !!(comment.body ?? comment.remarks ?? comment.examples ?? returns) ||
  parameters.some((row) => row.description && !row.isProperty)

/** The words of a part of a comment, wherever it was written and however its lines were broken. */
const wordsOf = (part: unknown): string | undefined =>
  JSON.stringify(part, (_, value) =>
    value?.text === undefined ? value : value.text.trim().replace(/\s+/g, ' '),
  )

/** The implementation's comment, with each part that it lacks and that every overload has alike. */
function sharedComment({ comment, signatures }: ApiSymbol): ApiComment {
  const first = signatures[0]!.comment
  const shared = { ...comment }
  for (const key of SHAREABLE)
    if (!shared[key] && signatures.every((other) => wordsOf(other.comment[key]) === wordsOf(first[key])))
      Object.assign(shared, { [key]: first[key] })

  const { lead } = splitLead(first.body)
  const leads = signatures.flatMap((other) =>
    other.comment.body ? [splitLead(other.comment.body).lead] : [],
  )
  if (leads.length > 1 && leads.every((other) => wordsOf(other) === wordsOf(lead))) shared.body ??= lead
  return shared
}

function withoutShared(comment: ApiComment, shared: ApiComment): ApiComment {
  const own = { ...comment }
  for (const key of SHAREABLE) if (wordsOf(own[key]) === wordsOf(shared[key])) delete own[key]
  const { lead, rest } = splitLead(own.body)
  if (lead && wordsOf(lead) === wordsOf(splitLead(shared.body).lead)) own.body = rest
  return own
}

/** For a symbol with a declaration, such as a callable interface, the caller shows the symbol's own comment. */
export function overloads(symbol: ApiSymbol, syntax: Syntax, { say, lead, explain }: Explainer): Content {
  const { signatures, code, kind } = symbol
  const shared = code ? symbol.comment : sharedComment(symbol)
  const coloured = colouredAmong(signatures)

  const runs: ApiSignature[][] = []
  for (const signature of signatures) {
    const last = runs.at(-1)
    if (last && !isDescribed(last[0]!) && !isDescribed(signature)) last.push(signature)
    else runs.push([signature])
  }
  // The implementation's parameters explain the first overloads that have no comment.
  const firstGap = runs.find(([first]) => !isDescribed(first!))

  function overload(signature: ApiSignature, run: ApiSignature[]): Content {
    const [summary, comment] = takeLead(withoutShared(signature.comment, shared))
    const isCovered =
      signature !== run[0] || (run === firstGap && symbol.parameters.some((row) => row.description))
    const parts = [
      notices(comment, say),
      lead(summary),
      signatureBlock(withPrefix(code ? [] : symbol.modifiers, signature.code), syntax, {
        isMember: kind !== 'function',
        isColoured: coloured.includes(signature),
      }),
      explain({ ...signature, comment, ...(isCovered && { parameters: [] }) }),
    ]
    const title = [label('Overload'), ` ${signatures.indexOf(signature) + 1}`]
    return signatures.length > 1 ? node('group', { title, isOverload: true }, parts) : parts
  }

  const shown = runs.map((run) => {
    const groups = run.map((signature) => overload(signature, run))
    const more = [label('More overloads'), ` (${run.length - 2})`]
    return [
      run.length > MOST_OVERLOADS
        ? [groups.slice(0, 2), node('folded', { title: more }, groups.slice(2))]
        : groups,
      run === firstGap && !code && explain({ ...symbol, comment: {} }),
    ]
  })
  if (code) return shown
  const [summary, comment] = takeLead(shared)
  return [lead(summary), shown, explain({ comment, parameters: [], typeParameters: [] })]
}
