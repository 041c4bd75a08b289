// Functions, methods, constructors and callable constants: their overloads, and whose comment goes where.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol, CallDocs } from '../model.ts'
import { docOf, saysSomething } from './inherit-comment.ts'
import { noDoc, type Doc } from './read-comment.ts'
import { callDocsOf, readParameters, readSignature } from './read-signature.ts'
import { bare, valueOf, type Reader } from './reader.ts'

export type Callable = CallDocs & Pick<ApiSymbol, 'signatures' | 'hidden'>

/** An overload's comment, with the parameters and the result that only the implementation describes. */
function withGapsFilled(own: Doc, shared: Doc): Doc {
  if (!saysSomething(own)) return own
  return {
    ...own,
    parameters: [...own.parameters, ...shared.parameters],
    typeParameters: own.typeParameters.length > 0 ? own.typeParameters : shared.typeParameters,
    returns: own.returns ?? shared.returns,
  }
}

/** The function in `= (props) => …`, and in `= memo(forwardRef((props) => …))` if it takes what `signature` does. */
function bodyOf(
  reader: Reader,
  holder: ts.Node,
  signature: ts.Signature,
): ts.SignatureDeclaration | undefined {
  const written = valueOf(holder)
  const direct = written && bare(written)
  let value = direct
  while (value && ts.isCallExpression(value)) value = value.arguments[0] && bare(value.arguments[0])
  if (!value || !ts.isFunctionLike(value)) return undefined
  if (value === direct) return value
  const [given, taken] = [signature.parameters[0], value.parameters[0]?.name]
  if (!given || !taken || !ts.isObjectBindingPattern(taken)) return undefined
  const type = reader.checker.getTypeOfSymbol(given).getNonNullableType()
  const isPassedOn = taken.elements.every(
    (it) => it.dotDotDotToken ?? type.getProperty((it.propertyName ?? it.name).getText()),
  )
  return isPassedOn ? value : undefined
}

/** `declarations` are those of the name itself: of a constant, say, while its signatures lie in its type. */
export function readCallable(
  reader: Reader,
  name: string,
  signatures: readonly ts.Signature[],
  declarations: readonly ts.Node[],
): Callable {
  const isOverload = (node: ts.Node): boolean => signatures.some(({ declaration }) => declaration === node)
  const holder = declarations.find((node) => !isOverload(node))
  const shared = holder ? docOf(reader, holder) : noDoc()
  const docs = signatures.map(({ declaration }) => (declaration ? docOf(reader, declaration) : noDoc()))

  if (signatures.length === 1) {
    const own = docs[0]!
    const isHolders = holder && !ts.isFunctionLike(holder) ? saysSomething(shared) : !saysSomething(own)
    const chosen = isHolders && holder ? shared : withGapsFilled(own, shared)
    const isInPlace = !!ts.findAncestor(signatures[0]!.declaration, (node) => node === holder)
    const comment = {
      ...(declarations.some(isOverload) && own.comment),
      ...shared.comment,
      ...chosen.comment,
      // `const f: { /** … */ (): void }` has two comments, and no other entry shows the second.
      ...(chosen === shared &&
        isInPlace &&
        !shared.comment.remarks &&
        own.comment.body?.text !== shared.comment.body?.text && { remarks: own.comment.body }),
    }
    const isExact = declarations.length === 1 && (!holder || signatures[0]!.declaration?.parent === holder)
    const body = holder && bodyOf(reader, holder, signatures[0]!)
    const signature = readSignature(reader, signatures[0]!, {
      name,
      doc: { ...chosen, comment },
      isExact,
      body,
    })
    return { ...callDocsOf(noDoc()), signatures: [signature], hidden: shared.hidden ?? own.hidden }
  }

  const hidden = shared.hidden ?? docs.every((doc) => doc.hidden)
  const shown = signatures.flatMap((signature, index) =>
    docs[index]!.hidden && !hidden
      ? []
      : readSignature(reader, signature, { name, doc: withGapsFilled(docs[index]!, shared) }),
  )
  const implementation =
    holder && ts.isFunctionLike(holder) && reader.checker.getSignatureFromDeclaration(holder)
  const common = callDocsOf(shared)
  // Only the implementation can have default values.
  const parameters = implementation
    ? readParameters(reader, implementation, shared).rows.map((row) => ({
        ...row,
        type: undefined,
      }))
    : []
  const defaults = new Map(parameters.map((row) => [row.name, row.default]))
  for (const row of shown.flatMap((signature) => signature.parameters))
    if (row.optional) row.default ??= defaults.get(row.name)
  const others = common.parameters.filter((row) => !defaults.has(row.name) && !defaults.has(`...${row.name}`))
  return { ...common, parameters: [...parameters, ...others], signatures: shown, hidden }
}
