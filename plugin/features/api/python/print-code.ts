// Signatures and declarations as Python writes them, and the contracts that they make.
import { writtenDefault, type CallContract, type Contract } from '../../../core/links/contract.ts'
import { pythonKey } from '../../../languages/python/keys.ts'
import type { Code } from '../model.ts'
import type { RawCode, RawObject, RawParameter, RawSignature } from './protocol.ts'

type Piece = string | RawCode | undefined | false

export function codeOf(...pieces: Piece[]): Code {
  const code: Code = { text: '', links: [] }
  for (const piece of pieces)
    for (const [text, paths] of typeof piece === 'string' ? [[piece, []] as RawCode[number]] : piece || []) {
      const start = code.text.length
      if (paths.length > 0) code.links.push({ start, end: start + text.length, keys: paths.map(pythonKey) })
      code.text += text
    }
  return code
}

export const starredName = ({ name, kind }: RawParameter): string =>
  (kind === 'rest' ? '*' : kind === 'keywords' ? '**' : '') + name

function parameterList(parameters: RawParameter[]): Piece[] {
  return parameters.flatMap((parameter, index) => {
    const { kind, type, default: initial } = parameter
    const before = parameters[index - 1]?.kind
    return [
      index > 0 && ', ',
      kind === 'keyword' && before !== 'keyword' && before !== 'rest' && '*, ',
      starredName(parameter),
      ...(type ? [': ', type] : []),
      initial !== undefined && (type ? ` = ${initial}` : `=${initial}`),
      kind === 'positional' && parameters[index + 1]?.kind !== kind && ', /',
    ]
  })
}

const withTypeParameters = (name: string, list: string | undefined): string =>
  list ? `${name}[${list}]` : name

/** A class is shown by the call that makes one, as Python's own docs show it. */
export function signatureCode(raw: RawObject, signature: RawSignature): Code {
  const isClass = raw.kind === 'class'
  return codeOf(
    withTypeParameters(raw.name, isClass ? raw.typeParameters : signature.typeParameters),
    '(',
    signature.parameterText,
    ...parameterList(signature.parameters),
    ')',
    ...(signature.returns && !isClass ? [' -> ', signature.returns] : []),
  )
}

/** For what has no signature. */
export function declarationCode({ kind, name, type, value, typeParameters }: RawObject): Code {
  if (kind === 'class') return codeOf(withTypeParameters(name, typeParameters))
  if (kind === 'type') return codeOf(name, ' = ', type)
  return codeOf(name, type && ': ', type, value !== undefined && ` = ${value}`)
}

export function modifiersOf({ kind, decorators = [], isAsync }: RawObject): string[] {
  if (kind !== 'class' && kind !== 'function') return []
  return [
    ...decorators.map((name) => `@${name}`),
    ...(isAsync ? ['async'] : []),
    kind === 'class' ? 'class' : 'def',
  ]
}

function callOf({ parameters, returns }: RawSignature, isClass: boolean): CallContract {
  return {
    parameters: parameters.map(({ name, kind, type, default: initial }) => {
      const rest = kind === 'rest' || kind === 'keywords'
      return {
        name,
        ...(type && { type: codeOf(type).text }),
        ...(rest ? { rest } : initial === undefined ? { required: true } : writtenDefault(initial)),
        ...(kind === 'either' && { keyword: 'also' }),
        ...(kind.startsWith('keyword') && { keyword: 'only' }),
      }
    }),
    ...(returns && !isClass && { returns: codeOf(returns).text }),
  }
}

/** Nothing if its parameters are not known, so that a change to its signature is "cannot tell". */
export function contractOf(raw: RawObject, owner: RawObject | undefined): Contract | undefined {
  const { kind, signatures = [], type, bases = [] } = raw
  if (signatures.some(({ parameterText }) => parameterText !== undefined)) return undefined
  const declaration = [
    ...modifiersOf(raw).filter((word) => word !== 'def' && word !== 'class'),
    ...bases.map((base) => codeOf(base).text),
    ...(kind === 'function' && raw.term && raw.term !== 'method' ? [raw.term] : []),
    ...(raw.term === 'member' ? [raw.value] : []),
  ].join(', ')
  return {
    ...(signatures.length > 0 && { calls: signatures.map((each) => callOf(each, kind === 'class')) }),
    ...(type && { type: codeOf(type).text }),
    ...((raw.isReadOnly || (kind === 'variable' && !owner)) && { flow: 'out' }),
    ...(owner?.term === 'typed dict' && !raw.isOptional && { required: true }),
    ...(declaration && { declaration }),
  }
}
