// Tells a comment that claims a result from one that is prose, by its words alone.
import type { Claim } from './protocol.ts'
import { STRING, contentOf, isLiteral } from './value-text.ts'

/** How a claim was written. `=>` and `throws` are the forms that are errors where they can check nothing. */
export type Form = '=>' | 'throws' | 'arrow' | 'label' | 'words' | 'bare'

export interface ReadClaim extends Claim {
  form: Form
  /** The variable that it is about, where it names one: `total` in `total is 3`. */
  name?: string
}

export interface CommentPlace {
  /** Whether code stands before it on its line. */
  trailing: boolean
  /** Whether that code is a call such as `console.log(…)`. */
  afterLog: boolean
}

const ARROW = /^(?:#?={1,2}>|-{1,2}>|~>|[→⇒⟶⟹↦➜➔➡⮕⇨↪↳↵👉]\ufe0f?)/u
/** These also start a quotation or a pointer, so they need a value after them. */
const SIGN = /^(?:={1,3}|>{1,3}|<-{1,2}|←)\s*/
const LEAD = String.raw`(?:(?:this|it|which) )?(?:(?:will|should|would|must|now|also|still|always) )*`
const OUTPUT = String.raw`(?:(?:expected|console|the) )?output(?:s| is)?|prints?|printed|logs?|logged|displays?|shows?|console|stdout`
const RESOLVES = String.raw`(?:resolves?|fulfill?s?)(?: to| with)?`
const VALUE = String.raw`returns?|returned|results? in|(?:expected |the )?(?:result|value)(?: is)?|gives?|yields?|produces?|evaluates? to|equals?|expect(?:s|ed)?|becomes?|is(?: now)?|be|answer|ret`
const LABEL = new RegExp(
  String.raw`^${LEAD}(?:(${OUTPUT})|(${RESOLVES})|${VALUE})(?:(\s*(?::|=>|->|→))|\s|$)\s*`,
  'i',
)
const FAILS = new RegExp(
  String.raw`^@?${LEAD}(throws?|raises?|rejects?|rejected)(?:$|[!.]$|:\s*|\s+)(.*)`,
  'is',
)
const ERROR_NAME = String.raw`(?:[A-Z][\w$]*)?(?:Error|Exception)\b`
const ERROR_LINE = new RegExp(String.raw`^(Uncaught )?(${ERROR_NAME}(?: \[\w+\])?(?:!?$|:.*))`, 's')

/** A bare `fails` is prose, since a call may fail by what it returns. */
const FAILS_WITH = new RegExp(`^(?:[Ff]ails|[Ee]rrors|[Cc]rashes) with (?:an? )?(${ERROR_NAME})`)
/** `total is 3`, `total === 3`. */
const ABOUT_NAME =
  /^([\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*) (?:(?:is|equals|becomes)(?: now| still)?|={1,3}>?|->|→) (.+)/su

/** `throws if it is empty` says what may happen, and not what happens here. */
const CONDITION = /^(?:if|when|whenever|unless|on|for|in|otherwise|only|after|before|once|until)\b/
const REASON = /^(?:[,;(]|[-–—] |because\b|since\b|as\b|due to\b|here\b)/
const REMARK = /\s+\(.*\)$|\s+(?:because|since|as)\s.*|(?:,|\s+[-–—])\s+\p{L}.*|[.!]$/suy
const PROSE_WORD =
  /\b(?:the|an?|to|of|for|if|is|are|it|this|that|we|you|in|on|or|with|from|each|all|every|not?|only|just|see|same|here|below|above|nothing|note|todo|fixme|debug\w*|log\w*|print\w*|eslint|prettier|biome|ts)\b/i

/** The value that text starts with, if only a remark follows it. */
function leadingValue(text: string): string | undefined {
  const inCode = /^`([^`]+)`$/.exec(text)?.[1]
  if (inCode !== undefined) return isLiteral(inCode) ? inCode : undefined
  if (isLiteral(text)) return text
  for (const { index } of text.matchAll(/[\s,.!]/g)) {
    REMARK.lastIndex = index
    const start = text.slice(0, index)
    if (REMARK.test(text) && isLiteral(start)) return leadingValue(start)
  }
  return undefined
}

/** `a TypeError("empty")` and `TypeError with message "empty"` are `TypeError: empty`. */
function readError(words: string): Pick<Claim, 'text' | 'tentative'> | 'prose' | undefined {
  const rest = words.replace(/^with:? /, '').replace(/^(?:an?|new) /, '')
  const quoted = new RegExp(`^(?:\\(|(?:with )?(?:(?:the )?message:? )?)(${STRING.source})\\)?\\.?$`)
  const named = new RegExp(
    `^\`?(${ERROR_NAME}|errors?\\b|exceptions?\\b|[A-Z][\\w$]*(?=$|[:(]))\`?\\s*(.*)`,
    's',
  )
  const [, written, after = rest] = named.exec(rest) ?? []
  // "An Error" is any error, whatever its class.
  const name = !written || /^[a-z]/.test(written) || /^an Error$/.test(words) ? '' : written
  const message = quoted.exec(after)?.[1]
  if (message) return { text: name ? `${name}: ${contentOf(message)}` : message }
  if (CONDITION.test(after)) return 'prose'
  if (/^[.!]?$/.test(after)) return { text: name }
  if (REASON.test(after)) return { text: name, tentative: !written }
  if (written && after.startsWith(':')) return { text: name ? name + after : after.slice(1).trim() }
  if (name && /^(?:\[\w+\]|\.\.\.)/.test(after)) return { text: rest }
  if (name) return { text: name, tentative: true }
  return isLiteral(rest) ? { text: rest } : undefined
}

function readFailure(text: string, { trailing }: CommentPlace): ReadClaim | undefined {
  const [, uncaught, error] = ERROR_LINE.exec(text) ?? []
  // It may as well quote the type checker.
  if (error)
    return { kind: 'throws', form: 'words', text: error.replace(/^Error!?$|!$/, ''), tentative: !uncaught }
  const [, verb, words = ''] = FAILS.exec(text) ?? []
  const failure = trailing && FAILS_WITH.exec(text)?.[1]
  if (failure) return { kind: 'throws', form: 'words', text: failure, tentative: true }
  if (!verb) return undefined
  const kind = /^rej/i.test(verb) ? 'rejects' : 'throws'
  const isPlain = text.startsWith('throws')
  const form = isPlain && (trailing || /^(?:$|[A-Z][\w$]*(?::|$))/.test(words)) ? 'throws' : 'words'
  const read = readError(words)
  if (read === 'prose') return undefined
  // What is left is a message, or prose such as "throw away the rest".
  const isMessage = trailing && /s$/.test(verb) && !/^(?:an?|the|away)\b/.test(words)
  if (isMessage && isPlain && !read) return { kind, form, text: words }
  if (read) return { kind, form: read.tentative ? 'words' : form, ...read }
  return isMessage ? { kind, form: 'words', text: words, tentative: true } : undefined
}

function readLabelled(text: string, place: CommentPlace): ReadClaim | undefined {
  const [label, output, resolves, colon] = LABEL.exec(text) ?? []
  if (label === undefined) return undefined
  const kind = output ? 'output' : resolves ? 'resolves' : 'value'
  const rest = text.slice(label.length)
  const value = leadingValue(rest)
  const claim = { kind, text: rest, value, form: colon ? 'label' : 'words' } as const
  if (value !== undefined || (colon && output)) return claim
  if (colon) return { ...claim, tentative: true }
  return output && place.trailing && rest && !PROSE_WORD.test(rest)
    ? { ...claim, tentative: true }
    : undefined
}

/** What a comment claims, or nothing if it is prose. The claim's `text` ends the comment, unless it is an error's. */
export function readClaim(comment: string, place: CommentPlace): ReadClaim | undefined {
  const text = comment.trim().replace(/^[✅❌✓✔✗✘💥🚫⚠]\ufe0f?\s*/u, '')
  const arrow = ARROW.exec(text)?.[0]
  if (arrow) {
    const rest = text.slice(arrow.length).trim()
    const worded =
      /^(?:throws|rejects|Uncaught)\b/i.test(rest) && readFailure(rest, { ...place, trailing: true })
    if (worded && !place.afterLog) return worded
    const value = leadingValue(rest)
    if (arrow === '=>') return { kind: 'value', form: '=>', text: rest, value }
    const tentative = value === undefined && (!place.afterLog || PROSE_WORD.test(rest))
    return { kind: 'value', form: 'arrow', text: rest, value, tentative }
  }
  const worded = readFailure(text, place) ?? readLabelled(text, place)
  if (worded) return worded

  const [, name, stated = ''] = ABOUT_NAME.exec(text) ?? []
  if (name && !place.afterLog && leadingValue(stated) !== undefined)
    return { kind: 'value', form: 'bare', text: stated, value: leadingValue(stated), tentative: true, name }

  const rest = text.replace(SIGN, '')
  const value = leadingValue(rest)
  const isLogged =
    place.afterLog && place.trailing && /^[^@#*!]*[\p{L}\d]/u.test(rest) && !PROSE_WORD.test(rest)
  if (value === undefined && !isLogged) return undefined
  return { kind: 'value', form: 'bare', text: rest, value, tentative: true }
}
