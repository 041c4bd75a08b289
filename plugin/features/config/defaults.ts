// The default of an option: the one that is stated, or the one in the real object.
import { isDeepStrictEqual } from 'node:util'
import { writtenDefault, type DefaultContract } from '../../core/links/contract.ts'
import { distinct, formsOf, type Config, type Prose } from './model.ts'
import { lineageOf, type Option } from './option-tree.ts'
import type { RealValue } from './readers/node/protocol.ts'

export interface Default {
  /** The value, as code. */
  code?: string
  /** What a comment says in words. */
  prose?: Prose
  contract: DefaultContract
  /** A stated value that the real one differs from. */
  contradicted?: Prose
}

const TOKEN = /"(?:\\.|[^"\\])*"|'((?:\\.|[^'\\])*)'|([\w$]+)(?=\s*:)|,(?=\s*[\]}])|(?<=\d)_(?=\d)/g

/** The value of a JavaScript literal, in an array; nothing for any other text. */
function literalValue(code: string): [unknown] | undefined {
  if (code === 'undefined') return [undefined]
  const requote = (text: string): string =>
    text.replace(/\\.|"/g, (found) => (found === '"' ? '\\"' : found === "\\'" ? "'" : found))
  const json = code.replace(TOKEN, (found, quoted?: string, key?: string) =>
    found[0] === '"' ? found : quoted !== undefined ? `"${requote(quoted)}"` : key ? `"${key}"` : '',
  )
  try {
    return [JSON.parse(json)]
  } catch {
    return undefined
  }
}

/** Nothing if the branches of a union disagree. */
function statedDefault({ keys }: Option): Prose | undefined {
  const stated = keys.flatMap(({ docs }) => (docs.default?.text ? docs.default : []))
  return distinct(stated.map(({ text }) => text)).length === 1 ? stated[0] : undefined
}

function realValue(option: Option, defaults: RealValue | undefined): RealValue | undefined {
  let value = defaults
  for (const { name, parent, keys } of lineageOf(option).slice(1)) {
    const key = keys[0]!.name
    // What is in an array or a map has no one place in the object.
    if (name !== (parent!.name ? `${parent!.name}.${key}` : key)) return undefined
    value = value?.entries?.find(([other]) => other === key)?.[1]
  }
  return value
}

export function defaultOf(config: Config, option: Option, defaults?: RealValue): Default {
  const stated = statedDefault(option)
  const contract = stated?.isData ? { default: stated.text } : writtenDefault(stated?.text)
  const text = contract.default ?? contract.defaultExpression ?? ''
  const isChoice = formsOf(config, option.shape).some((form) => form.is === 'literal' && form.value === text)
  const value = literalValue(text) ?? (isChoice ? [text] : undefined)
  const isCode = !!value || /^(?:[^\s`]+|(['"]).*\1|[[(].*[\])]|\{(?!@).*\})$/.test(text)
  const written = { contract, ...(isCode && !text.includes('\n') ? { code: text } : { prose: stated }) }

  const real = realValue(option, defaults)
  if (!real) return written
  const names = new Set(option.contents().options.map(({ keys }) => keys[0]!.name))
  // An object that holds only options is not shown whole, since each of those shows its own default.
  const isSpread = !!real.entries?.length && real.entries.every(([key]) => names.has(key))
  const isWrong = isSpread
    ? !!value && (typeof value[0] !== 'object' || value[0] === null)
    : !!value && real.json !== undefined && !isDeepStrictEqual(value[0], JSON.parse(real.json))
  if (isSpread && !isWrong) return written
  return {
    code: real.text,
    prose: isCode ? undefined : stated,
    contract: real.json === undefined ? { defaultExpression: real.text } : { default: real.text },
    contradicted: isWrong ? stated : undefined,
  }
}
