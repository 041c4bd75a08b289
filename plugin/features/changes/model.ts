// What has changed between two releases. It is plain JSON.
import type { DocObject, ObjectIdentity } from '../../core/links/objects.ts'
import { codeSpan } from '../../core/text/fence.ts'

/** From the gravest to the mildest. */
export const VERDICTS = ['breaking', 'unknown', 'compatible'] as const

export type Verdict = (typeof VERDICTS)[number]

/** One difference. In `reason`, code stands in Markdown's backticks, and nothing else is markup. */
export interface Finding {
  verdict: Verdict
  reason: string
}

/** What a comparison needs of an object. An object of the site and one of `lockstep.json` both have it. */
export type ComparedObject = ObjectIdentity & Pick<DocObject, 'signature' | 'contract'>

export interface Change extends ObjectIdentity {
  how: 'added' | 'changed' | 'removed'
  verdict: Verdict
  reasons: string[]
  /** Its signatures. */
  before?: string
  after?: string
  /** The other modules in which it has changed in the same way. */
  alsoIn?: string[]
  /** The name of what it belongs to, if that was added or removed with it. */
  partOf?: string
}

/** Something of the earlier release that could not be read, so that changes to it are missing. */
export interface Gap {
  /** From the project's root, with its line. */
  place: string
  message: string
}

export interface Comparison {
  changes: Change[]
  gaps: Gap[]
}

/** The title of each verdict's part of a report. */
export const VERDICT_TITLES: Record<Verdict, string> = {
  breaking: 'Breaking',
  unknown: 'Cannot tell',
  compatible: 'Compatible',
}

export const breaking = (reason: string): Finding => ({ verdict: 'breaking', reason })
export const compatible = (reason: string): Finding => ({ verdict: 'compatible', reason })
export const unknown = (reason: string): Finding => ({ verdict: 'unknown', reason })

const LONGEST_CODE = 100

/** Text as a code span on one line, cut short if it is long. */
export function code(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim() || '""'
  return codeSpan(line.length > LONGEST_CODE ? `${line.slice(0, LONGEST_CODE - 1)}…` : line)
}

export const codeList = (texts: string[]): string => texts.map(code).join(', ')

/** The gravest verdict of some findings, with the reasons for it. */
export function verdictOf(findings: Finding[]): Pick<Change, 'verdict' | 'reasons'> {
  const verdict = VERDICTS.find((grave) => findings.some((found) => found.verdict === grave)) ?? 'compatible'
  const reasons = findings.filter((found) => found.verdict === verdict).map(({ reason }) => reason)
  return { verdict, reasons: [...new Set(reasons)] }
}

/** `method Chain.next (wordgen)`. */
export function titleOf({
  kind,
  name,
  module,
  alsoIn = [],
}: ObjectIdentity & Pick<Change, 'alsoIn'>): string {
  return `${kind} ${name}${module && kind !== 'module' ? ` (${[module, ...alsoIn].join(', ')})` : ''}`
}

/** Its reasons as one sentence. */
export const sentenceOf = ({ reasons }: Change): string =>
  `${reasons.join('; ').replace(/^./, (first) => first.toUpperCase())}.`

/** Its signatures as the lines of a diff. Nothing if only something that they rest on has changed. */
export function diffOf({ before, after }: Change): string {
  const [old = [], now = []] = [before, after].map((text) => text?.split('\n'))
  return [
    ...old.filter((line) => !now.includes(line)).map((line) => `- ${line}`),
    ...now.filter((line) => !old.includes(line)).map((line) => `+ ${line}`),
  ].join('\n')
}
