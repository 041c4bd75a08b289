// The headings that typedoc-plugin-markdown writes for a symbol itself, above those of its members.
import type { OtherAnchor } from '../content/place-anchors.ts'
import type { ApiComment, ApiParameter, ApiSymbol, Code } from '../model.ts'
import { PAGE_KINDS, pageKindOf } from './typedoc-paths.ts'

export interface Section extends Omit<OtherAnchor, 'id'> {
  heading: string
}

export const isAbstractClass = ({ kind, modifiers, code }: ApiSymbol): boolean =>
  kind === 'class' && (modifiers.includes('abstract') || !!code?.text.startsWith('abstract '))

/** The type parameters of a declaration or a signature. The model lists only those that a comment describes. */
function genericsOf(code: Code | undefined): string[] {
  const text = code?.text.replace(/=>|(['"`])(?:\\.|(?!\1).)*\1/g, '') ?? ''
  const start = /^[^<({=:]*</.exec(text)?.[0].length
  if (start === undefined) return []
  let [depth, outer] = [0, '']
  for (const character of text.slice(start)) {
    depth += Number('<([{'.includes(character)) - Number('>)]}'.includes(character))
    if (depth < 0) break
    if (depth === 0) outer += character
  }
  return outer.split(',').flatMap((part) => /^\s*(?:(?:const|in|out) )*([^\s=]+)/.exec(part)?.[1] ?? [])
}

/** Without what a class extends, which may have type arguments. */
const ownGenerics = ({ code, headLength }: ApiSymbol): string[] =>
  genericsOf(code && { ...code, text: code.text.slice(0, headLength) })

/** `Function: run()`, in each form that a release or a kind of declaration gives it. */
export function titlesOf(symbol: ApiSymbol): string[] {
  const { shortName, signatures } = symbol
  if (symbol.kind === 'namespace') return [shortName]
  const kinds = new Set([{}, { version: '0.27' }].flatMap((settings) => pageKindOf(symbol, settings) ?? []))
  const keyword = isAbstractClass(symbol) ? 'Abstract ' : ''
  const generics = ownGenerics(symbol).join(', ')
  const calls = signatures.length > 0 || symbol.kind === 'type' ? ['()', ''] : ['']
  return [...kinds].flatMap((kind) => {
    const word = PAGE_KINDS[kind].word.replace('TypeAlias', 'Type Alias')
    const end = generics && kind !== 'function' ? `<${generics}>` : ''
    return calls.map((call) => `${keyword}${word}: ${shortName}${call}${end}`)
  })
}

function tagSections(comment: ApiComment): Section[] {
  const { examples = [], deprecated, remarks, see, throws, defaultValue, since } = comment
  return [
    examples.length > 0 && { heading: examples.length > 1 ? 'Examples' : 'Example', field: 'Example' },
    deprecated && { heading: 'Deprecated' },
    remarks && { heading: 'Remarks' },
    since !== undefined && { heading: 'Since' },
    see && { heading: 'See', field: 'See also' },
    throws && { heading: 'Throws', field: 'Throws' },
    defaultValue && ['Default', 'Default Value'].map((heading) => ({ heading, field: 'Default' })),
  ].flatMap((it) => it || [])
}

const listSections = (heading: string, field: string, names: string[]): Section[] =>
  names.length > 0 ? [heading, ...names].map((each) => ({ heading: each, field })) : []

const typeSections = (names: string[]): Section[] => listSections('Type Parameters', 'Type parameters', names)

const namesOf = (rows: ApiParameter[]): string[] =>
  rows.flatMap(({ name, optional }) =>
    name.includes('.', 3) ? [] : name.replace(/^\.\.\./, '') + (optional ? '?' : ''),
  )

const parameterSections = (rows: ApiParameter[]): Section[] =>
  listSections('Parameters', 'Parameters', namesOf(rows))

/** A heading that repeats an earlier one gets a number. */
interface Sections {
  /** In the order of the page. */
  counted: Section[]
  /** Of these, only the first with each heading has an id that is known. */
  uncounted: Section[]
  /** Those after an object or a function type, which TypeDoc spells out under the same headings. */
  unsure: Section[]
}

export function sectionsOf(symbol: ApiSymbol): Sections {
  const { signatures, comment, code } = symbol
  const counted = typeSections(ownGenerics(symbol))
  const [uncounted, unsure]: [Section[], Section[]] = [[], []]
  let isSure = true
  for (const [overload, { code, parameters, returnType }] of signatures.entries()) {
    // Earlier releases named an overload as `run(file, options)`.
    const call = `${symbol.shortName}(${namesOf(parameters).join(', ')})`
    if (signatures.length > 1) counted.push({ heading: 'Call Signature', overload })
    if (signatures.length > 1 && symbol.kind === 'function') counted.push({ heading: call, overload })
    const own = [
      ...(symbol.kind === 'constructor' ? [] : typeSections(genericsOf(code))),
      ...parameterSections(parameters),
      { heading: 'Returns', field: 'Returns' },
    ]
    if (isSure) counted.push(...own.map((it) => ({ ...it, overload })))
    else unsure.push(...own)
    if (/\{\s*[^\s}]/.test(code.text) || /=>|typeof /.test(returnType?.text ?? '')) isSure = false
  }
  const isCall = symbol.kind === 'type' && /^type [^=]*(?:<.*>)? = (?:<.*>)?\(.*\) => /.test(code?.text ?? '')
  // A `@param` that the type does not have got no heading of its own.
  const declared = symbol.parameters.filter(({ name }) =>
    [':', '?:'].some((end) => code?.text.includes(name + end)),
  )
  uncounted.push(
    ...parameterSections(declared),
    ...(isCall ? ['Parameters', 'Returns'].map((heading) => ({ heading, field: heading })) : []),
    ...[comment, ...signatures.map((it) => it.comment)].flatMap(tagSections),
  )
  const head = code?.text.slice(symbol.headLength ?? Infinity) ?? ''
  if (/\bextends\b/.test(head)) uncounted.push({ heading: 'Extends' })
  if (/\bimplements\b/.test(head)) uncounted.push({ heading: 'Implements' })
  return { counted, uncounted, unsure }
}
