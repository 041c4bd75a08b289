// The contract that a printed TypeScript signature states. It is all that a stored lockstep.json has of a symbol.
import {
  writtenDefault,
  type CallContract,
  type Contract,
  type ParameterContract,
} from '../../core/links/contract.ts'
import type { ComparedObject } from './model.ts'
import { splitOutside } from './written-types.ts'

/** What stands before the first `separator`, and what follows it. */
function cut(text: string, separator: string): [string, string | undefined] {
  const [first = '', ...rest] = splitOutside(text, separator)
  return [first, rest.length > 0 ? rest.join(` ${separator} `) : undefined]
}

function readParameter(text: string): ParameterContract {
  const [declared, initial] = cut(text, '=')
  const [written, type] = cut(declared, ':')
  const rest = written.startsWith('...')
  return {
    name: written.replace(/^\.{3}|\?$/g, ''),
    type: rest ? type?.replace(/\[\]$/, '') : type,
    rest,
    required: !rest && !written.endsWith('?') && initial === undefined,
    ...writtenDefault(initial),
  }
}

function readCall(line: string): (CallContract & { generics: string }) | undefined {
  const [call, returns] = cut(line, ':')
  const [head, list] = cut(call, '(')
  if (list === undefined || !call.endsWith(')')) return undefined
  const parameters = splitOutside(call.slice(head.length + 1, -1), ',').filter(Boolean)
  return { parameters: parameters.map(readParameter), returns, generics: /[?<].*/s.exec(head)?.[0] ?? '' }
}

export function signatureContract({ kind, signature }: ComparedObject): Contract | undefined {
  if (signature === undefined) return undefined
  if (['function', 'method', 'constructor'].includes(kind)) {
    const calls = signature.split('\n').map(readCall)
    if (calls.every((call) => call !== undefined))
      return { calls, declaration: [...new Set(calls.map(({ generics }) => generics))].join('') }
  }
  if (['property', 'variable'].includes(kind) && !signature.includes('\n')) {
    const [declared, value] = cut(signature, '=')
    const [head, type] = cut(declared, ':')
    const flow = kind === 'variable' ? 'out' : undefined
    const declaration = [head.replace(/\?$/, ''), value].filter(Boolean).join(' = ')
    if (type !== undefined) return { flow, type, required: !head.endsWith('?'), declaration }
  }
  if (kind === 'type') {
    const [declaration, type] = cut(signature, '=')
    if (type !== undefined) return { type, declaration }
  }
  return { declaration: signature }
}
