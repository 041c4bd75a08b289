// Guesses the bytes of HTML that an entry comes to, without rendering it. It errs on the high side.
import { colouredAmong } from '../content/code.ts'
import type { ApiModule, ApiSymbol, CallDocs, Code, Prose } from '../model.ts'
import { relatedIn } from '../content/relations.ts'

const ENTRY = 900
const ROW = 250
const LINK = 130
/** Each token of highlighted code carries a colour for each theme. */
const TOKEN = 70

const tokensIn = (text: string): number => text.match(/\w+|[^\w\s]{1,2}/g)?.length ?? 0
const sum = (weights: number[]): number => weights.reduce((a, b) => a + b, 0)

const codeWeight = (code: Code | undefined, isColoured = true): number =>
  code
    ? ROW + (isColoured ? tokensIn(code.text) * TOKEN : code.text.length * 2) + code.links.length * LINK
    : 0

function proseWeight(prose: Prose | undefined): number {
  if (!prose) return 0
  const fences = prose.text.match(/(```|~~~)[^]*?\1/g) ?? []
  const links = prose.text.split('{@link').length - 1
  return (
    ROW + prose.text.length * 1.3 + links * LINK + sum(fences.map((code) => ROW + tokensIn(code) * TOKEN))
  )
}

function docsWeight({ comment, parameters, typeParameters, returns }: CallDocs): number {
  const { body, remarks, deprecated, see = [], examples = [], throws = [], others = [] } = comment
  const { properties = [], values = [] } = comment
  const rows = [...parameters, ...typeParameters, ...properties, ...values, ...throws, ...others].map(
    ({ description }) => description,
  )
  const texts = [body, remarks, deprecated, returns, ...see, ...rows, ...examples.map((it) => it.body)]
  return sum(texts.map(proseWeight))
}

export type Weigh = (symbol: ApiSymbol) => number

/** Returns what weighs a symbol of `module`, with its members. */
export function sizeEstimator({ relations }: ApiModule): Weigh {
  const weights = new Map<ApiSymbol, number>()
  return function weigh(symbol): number {
    if (symbol.hidden) return 0
    if (!weights.has(symbol)) {
      const { code, signatures, members, inherited = [] } = symbol
      const mentions = [
        ...inherited.flatMap((it) => [it.base, ...it.members]),
        ...Object.values(relations).flatMap((related) => relatedIn(related, symbol)),
      ]
      const own = ENTRY + codeWeight(code) + docsWeight(symbol) + mentions.length * LINK
      const coloured = colouredAmong(signatures)
      const below = [
        ...signatures.map((it) => codeWeight(it.code, coloured.includes(it)) + docsWeight(it)),
        ...members.map(weigh),
      ]
      weights.set(symbol, own + sum(below))
    }
    return weights.get(symbol)!
  }
}
