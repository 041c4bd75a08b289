// A component's events, each as the list of what its listener receives: `turn: [value: number]`.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol } from '../model.ts'
import { originOf } from '../typescript/checker-facts.ts'
import { toCode } from '../typescript/print-code.ts'
import { printTyped } from '../typescript/print-written.ts'
import type { Reader } from '../typescript/reader.ts'
import { annotationOf, branchesOf } from '../../../languages/typescript/type-facts.ts'
import { isVuesOwn } from './component-type.ts'
import { listedNames, macro, macroType, optionOf } from './definition.ts'
import { asKey, contractType, readable, startPart, undocumentedTypes, type Component } from './member.ts'
import { modelsOf, typeInModel } from './read-props.ts'

interface Argument {
  name?: string
  type: ts.Type
  written?: ts.TypeNode
  optional?: boolean
  isRest?: boolean
}

interface Emitted {
  name: string
  declarations: ts.Node[]
  given: Argument[]
}

/** The arguments that a tuple or an array stands for. */
function spread({ checker }: Reader, type: ts.Type): Argument[] {
  if (!checker.isTupleType(type)) return [{ name: 'args', type, isRest: true }]
  const { target } = type as ts.TupleTypeReference
  const types = checker.getTypeArguments(type as ts.TypeReference)
  if (target.combinedFlags & ts.ElementFlags.Variable) return [{ name: 'args', type, isRest: true }]
  return target.elementFlags.map((flags, index) => {
    const label = target.labeledElementDeclarations?.[index]
    const name = label && ts.isIdentifier(label.name) ? label.name.text : undefined
    return { name, type: types[index]!, written: label?.type, optional: !!(flags & ts.ElementFlags.Optional) }
  })
}

function argumentsOf(reader: Reader, parameters: readonly ts.Symbol[]): Argument[] {
  const { checker } = reader
  return parameters.flatMap((symbol): Argument[] => {
    const node = symbol.valueDeclaration
    const type = checker.getTypeOfSymbol(symbol)
    const parameter = node && ts.isParameter(node) ? node : undefined
    if (parameter?.dotDotDotToken) return spread(reader, type)
    const name = parameter && !ts.isIdentifier(parameter.name) ? 'payload' : symbol.name
    const optional = !!parameter && checker.isOptionalParameter(parameter)
    return [{ name, type, written: node && annotationOf(node), optional }]
  })
}

/** From `(event: 'turn', value: number) => void`. */
const fromSignatures = (reader: Reader, type: ts.Type | undefined): Emitted[] =>
  (type?.getCallSignatures() ?? []).flatMap(({ parameters: [first, ...rest], declaration }) => {
    const names = first ? branchesOf(reader.checker.getTypeOfSymbol(first)) : []
    const declarations = declaration && !isVuesOwn(declaration) ? [declaration] : []
    return names.flatMap((it) =>
      it.isStringLiteral() ? { name: it.value, declarations, given: argumentsOf(reader, rest) } : [],
    )
  })

/** From `{ turn: [value: number] }`, or from `{ turn: (value: number) => boolean }`. */
const fromProperties = (reader: Reader, type: ts.Type | undefined): Emitted[] =>
  (type && !reader.checker.isArrayLikeType(type) ? type.getProperties() : []).map((property) => {
    const value = reader.checker.getTypeOfSymbol(property).getNonNullableType()
    const [signature] = value.getCallSignatures()
    const isUntyped = !signature && !branchesOf(value).every((it) => reader.checker.isArrayLikeType(it))
    return {
      name: property.name,
      declarations: originOf(property).declarations ?? [],
      given: signature ? argumentsOf(reader, signature.parameters) : isUntyped ? [] : spread(reader, value),
    }
  })

function listEvents(component: Component): Emitted[] {
  const { reader, type, definition } = component
  const written = macroType(reader, definition, 'defineEmits')
  const declared = [...fromProperties(reader, written), ...fromSignatures(reader, written)]
  const emitted = fromSignatures(reader, type.emit)
  const models = modelsOf(component).map((model): Emitted => {
    const { name, typed } = model
    const update = `update:${name}`
    // Only the tools' own signature knows whether the value may be missing.
    const value = emitted.find((it) => it.name === update)?.given[0]?.type ?? typed.actual()
    return {
      name: update,
      declarations: [],
      given: [{ name: 'value', type: typeInModel(value, model), written: typed.written }],
    }
  })
  const known = new Set([...declared, ...models].map(({ name }) => name))
  const runtime =
    macro(definition, 'defineEmits')?.arguments[0] ?? optionOf(reader, definition.options, 'emits')
  const commented = [
    ...listedNames(reader, runtime).map((node) => ({ name: node.text, declarations: [node] })),
    ...fromProperties(reader, runtime ? reader.checker.getTypeAtLocation(runtime) : type.declaredEvents),
  ]
  const others = emitted
    .filter(({ name }) => !known.has(name))
    .map((it) => ({
      ...it,
      declarations: commented.find(({ name }) => name === it.name)?.declarations ?? it.declarations,
    }))
  return [...declared, ...models.filter((it) => !declared.some(({ name }) => name === it.name)), ...others]
}

function printArguments(reader: Reader, given: Argument[]): string {
  const printed = given.map(({ name, type, written, optional, isRest }) => {
    const text = printTyped(reader, {
      written: readable(written),
      actual: () => type,
      optional,
      isRemade: true,
    })
    if (isRest) return `...${name}: ${text}`
    return name ? `${name}${optional ? '?' : ''}: ${text}` : `${text}${optional ? '?' : ''}`
  })
  return `[${printed.join(', ')}]`
}

/** Without the names of the arguments, which may change. */
function receivedType(reader: Reader, given: Argument[]): string {
  const types = given.map(({ type, isRest }) => `${isRest ? '...' : ''}${contractType(reader, type)}`)
  return given.length === 1 && !given[0]!.isRest ? types[0]! : `[${types.join(', ')}]`
}

export function readEvents(component: Component): ApiSymbol[] {
  const { reader } = component
  const all = listEvents(component)
  const models = modelsOf(component)
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const overloads = all.filter((it) => it.name === name)
    const union = (print: typeof printArguments): string =>
      [...new Set(overloads.map(({ given }) => print(reader, given)))].join(' | ')
    const start = startPart(
      component,
      'event',
      name,
      overloads.flatMap((it) => it.declarations),
    )
    const model = models.find((it) => `update:${it.name}` === name)
    const ofModel = model && startPart(component, 'event', name, [model.node])
    const written = overloads.flatMap(({ given }) => given.map((it) => it.written))
    return {
      ...start,
      ...(ofModel && { source: ofModel.source, hidden: ofModel.hidden }),
      code: toCode(`${asKey(name)}: ${union(printArguments)}`),
      facts: {
        contract: { flow: 'out', type: union(receivedType), declaration: undocumentedTypes(reader, written) },
      },
    }
  })
}
