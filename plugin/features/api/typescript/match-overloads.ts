// Which overload of a base a signature implements, and so whose comment it takes.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Reader } from './reader.ts'

const hasBody = (node: ts.Node): boolean => !!(node as ts.FunctionLikeDeclaration).body
const isSignature = (node: ts.Node): node is ts.SignatureDeclaration =>
  ts.isFunctionLike(node) && !ts.isAccessor(node)

/** The overloads among the declarations of one name, without their implementation. */
export const overloadsIn = (nodes: readonly ts.Node[]): ts.SignatureDeclaration[] =>
  nodes.filter(isSignature).filter((node) => !hasBody(node))

/** The signatures of the member that `node` declares, in each of `bases`, with type arguments filled in. */
function baseSignatures(
  { checker }: Reader,
  node: ts.SignatureDeclaration,
  bases: readonly ts.Node[],
): ts.Signature[] {
  return bases.flatMap((base) => {
    const member =
      node.name && 'text' in node.name && checker.getTypeAtLocation(base).getProperty(node.name.text)
    return member ? checker.getTypeOfSymbol(member).getCallSignatures() : []
  })
}

/** How well the parameters of two signatures agree. */
function likeness({ checker }: Reader, own: ts.SignatureDeclaration, base: ts.Signature): number {
  const scores = own.parameters.map((parameter, index): number => {
    const theirs = base.parameters[index]
    if (!theirs) return 0
    // Each signature has its own `T`, which the checker takes for another type.
    const written = (theirs.valueDeclaration as ts.ParameterDeclaration | undefined)?.type
    if (parameter.type?.getText() === written?.getText()) return 2
    const [a, b] = [checker.getTypeAtLocation(parameter), checker.getTypeOfSymbol(theirs)]
    return Number(checker.isTypeAssignableTo(a, b)) + Number(checker.isTypeAssignableTo(b, a))
  })
  return (
    scores.reduce((sum, score) => sum + score, 0) -
    2 * Math.abs(own.parameters.length - base.parameters.length)
  )
}

/**
 * Of the declarations whose comment `node` may take, those that fit it, best first. `bases` are what its class
 * extends and implements; without them, the author has named the sources.
 */
export function fittingOverloads(
  reader: Reader,
  node: ts.Node,
  sources: readonly ts.Node[],
  bases?: readonly ts.Node[],
): readonly ts.Node[] {
  if (!isSignature(node) || sources.length === 0) return sources
  const all = (node as { symbol?: ts.Symbol }).symbol?.declarations ?? []
  const [own, theirs] = [overloadsIn(all), overloadsIn(sources)]
  const isOverloaded = own.length > 1 && !!bases
  // One comment for all overloads shows once: as the implementation's, or else as the first one's.
  if (isOverloaded && theirs.length < 2) return node === (all.find(hasBody) ?? own[0]) ? sources : []
  if (isOverloaded && hasBody(node)) return sources.filter(hasBody)
  if (theirs.length < 2) return sources

  const filledIn = baseSignatures(reader, node, bases ?? [])
  const scored = theirs.map((base, index) => {
    const signature =
      filledIn.find((it) => it.declaration === base) ?? reader.checker.getSignatureFromDeclaration(base)!
    // Between equals, the one in the same place wins.
    return { base, score: likeness(reader, node, signature) + Number(index === own.indexOf(node)) / 2 }
  })
  const ranked = scored.toSorted((a, b) => b.score - a.score).map(({ base }) => base)
  if (!isOverloaded) return [...new Set([...ranked, ...sources])]
  // The comment of another overload would describe the wrong call, so each base offers its best alone.
  return ranked.filter((base, at) => ranked.findIndex(({ parent }) => parent === base.parent) === at)
}
