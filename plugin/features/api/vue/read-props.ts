// A component's props, with those that `defineModel` adds.
import { writtenDefault } from '../../../core/links/contract.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { camelize, hyphenate, pascalize } from '../../../languages/vue/names.ts'
import type { ApiSymbol } from '../model.ts'
import { originOf } from '../typescript/checker-facts.ts'
import { expansionOf } from '../typescript/expansion.ts'
import { plain, printNode, printType, shorten, toCode } from '../typescript/print-code.ts'
import { printTyped, stillWritten, type Typed } from '../typescript/print-written.ts'
import { readObject } from '../typescript/read-object.ts'
import { bare, valueOf, type Reader } from '../typescript/reader.ts'
import { resolvedType } from '../typescript/resolved-type.ts'
import { annotationOf, branchesOf, isOptional } from '../../../languages/typescript/type-facts.ts'
import { holderOf, mayHideMembers } from '../typescript/where-documented.ts'
import { generatedType, isVuesOwn, typeOfProperty } from './component-type.ts'
import { calleeOf, listedNames, macro, macroType, optionOf } from './definition.ts'
import { asKey, contractType, startPart, undocumentedTypes, type Component } from './member.ts'

/** `key`, `ref`, `class` and the like, which every component takes. */
const COMMON = ['VNodeProps', 'AllowedComponentProps', 'ComponentCustomProps']
/** More of an element's attributes than this are passed on to it, and were not picked one by one. */
const MOST_ATTRIBUTES = 30

const holderName = (node: ts.Node): string => holderOf(node)?.name?.getText() ?? ''

const declarationsOf = (symbol: ts.Symbol): ts.Declaration[] => originOf(symbol).declarations ?? []

export interface Model {
  name: string
  /** Its statement, which has its comment. */
  node: ts.Node
  typed: Typed
  options?: ts.Node
}

export function modelsOf({ reader, definition }: Component): Model[] {
  const { checker } = reader
  return definition.macros.flatMap((call) => {
    if (calleeOf(call) !== 'defineModel') return []
    const [first, second] = call.arguments
    const isNamed = !!first && ts.isStringLiteralLike(first)
    const written = call.typeArguments?.[0]
    const value = checker.getTypeAtLocation(call).getProperty('value')
    const actual = (): ts.Type =>
      written
        ? checker.getTypeFromTypeNode(written)
        : value
          ? checker.getTypeOfSymbol(value)
          : checker.getAnyType()
    return {
      name: isNamed ? camelize(first.text) : 'modelValue',
      node: ts.findAncestor(call, ts.isStatement)!,
      typed: { written, actual },
      options: isNamed ? second : first,
    }
  })
}

/** The tools give a model the type `any` if its result is not kept in a variable. */
export const typeInModel = (type: ts.Type, model: Model | undefined): ts.Type =>
  model && type.flags & ts.TypeFlags.Any ? model.typed.actual() : type

/** What a default comes to. Vue calls a function to get it, unless the prop itself takes a function. */
function printDefault(reader: Reader, written: ts.Node | undefined, isFactory: boolean): string | undefined {
  let value = written && bare(written as ts.Expression)
  if (value && ts.isCallExpression(value) && calleeOf(value) === '__VLS_asDefaultFactory')
    value = bare(value.arguments[0]!)
  const body = value && isFactory && ts.isFunctionLike(value) && (value as ts.ArrowFunction).body
  if (body) {
    const [only, more] = ts.isBlock(body) ? body.statements : []
    const result = ts.isBlock(body) ? only && !more && ts.isReturnStatement(only) && only.expression : body
    if (result) value = bare(result)
  }
  const text = value && plain(shorten(printNode(reader, value), 120))
  return text === 'undefined' || text === 'void 0' ? undefined : text
}

/** The default in `const { tone = 'low' } = defineProps()`. */
function destructuredDefault({ definition }: Component, name: string): ts.Node | undefined {
  const statement = ts.findAncestor(macro(definition, 'defineProps'), ts.isStatement)
  // The tools give the props a name of their own, and take them apart in the next statement.
  const siblings = (statement?.parent as ts.Block | undefined)?.statements ?? []
  return [...siblings]
    .flatMap((it) => (ts.isVariableStatement(it) ? [...it.declarationList.declarations] : []))
    .filter((it) => it.parent.parent === statement || it.initializer?.getText() === '__VLS_props')
    .flatMap((it) => (ts.isObjectBindingPattern(it.name) ? [...it.name.elements] : []))
    .find((it) => ((it.propertyName ?? it.name) as ts.Identifier).text === name)?.initializer
}

/** The `{ type, default }` of a prop that is declared at run time. */
function runtimeOptions(reader: Reader, node: ts.Node): ts.Node | undefined {
  if (ts.isShorthandPropertyAssignment(node)) return node.name
  return ts.isPropertyAssignment(node) && !reader.isLibrary(node) ? valueOf(node) : undefined
}

function defaultOf(
  component: Component,
  name: string,
  type: ts.Type,
  options: (ts.Node | undefined)[],
): string | undefined {
  const { reader, definition } = component
  const destructured = destructuredDefault(component, name)
  if (destructured) return printDefault(reader, destructured, false)
  const written = [
    optionOf(reader, macro(definition, 'withDefaults')?.arguments[1], name),
    // A prop that is declared again replaces that of a base or a mixin whole.
    optionOf(reader, options.find(Boolean), 'default'),
  ].find(Boolean)
  const takesFunction = branchesOf(type).some(
    (it) => it.getCallSignatures().length > 0 || it.symbol?.name === 'Function',
  )
  return printDefault(reader, written, !takesFunction)
}

/** A declaration file has no values, but may have `default: 'low'` as a type. */
function declaredDefault(reader: Reader, declarations: ts.Node[]): string | undefined {
  const options = declarations.find((it) => it.getSourceFile().isDeclarationFile)
  const type = options && reader.checker.getTypeAtLocation(options)
  const initial = type?.getProperty('type') && typeOfProperty(reader, type, 'default')
  const isLiteral = initial && (initial.isLiteral() || initial.flags & ts.TypeFlags.BooleanLiteral)
  return isLiteral ? plain(printType(reader, initial, { asWritten: true })) : undefined
}

/** The `Tone` of `type: String as PropType<Tone>`. */
function writtenPropType(reader: Reader, options: ts.Node | undefined): ts.TypeNode | undefined {
  const cast = [options, optionOf(reader, options, 'type')].find((it) => it && ts.isAsExpression(it))
  const type = cast && (cast as ts.AsExpression).type
  const isPropType = type && ts.isTypeReferenceNode(type) && /\bPropType$/.test(type.typeName.getText())
  return isPropType ? type.typeArguments?.[0] : undefined
}

interface Prop {
  name: string
  /** One for each branch that has it, where the props are a union. */
  symbols: ts.Symbol[]
  declarations: ts.Node[]
  required: boolean
}

/** The props by name. The type as written has the comments, and what a parent may pass says which are required. */
function listProps({ reader, type, definition }: Component, events: string[]): Prop[] {
  const written = macroType(reader, definition, 'defineProps')
  const sources = [written, type.declaredProps, type.props].flatMap((it) => (it ? [branchesOf(it)] : []))
  const listeners = new Set(events.map((name) => `on${pascalize(name)}`))
  const listed = listedNames(
    reader,
    macro(definition, 'defineProps')?.arguments[0] ?? optionOf(reader, definition.options, 'props'),
  )
  const names = new Set(sources.flat().flatMap((branch) => branch.getProperties().map(({ name }) => name)))
  const props = [...names].flatMap((name): Prop | [] => {
    const found = sources.map((branches) => branches.flatMap((branch) => branch.getProperty(name) ?? []))
    const isWritten = !!written && found[0]!.length > 0
    const declarations = found.flat().flatMap(declarationsOf)
    const own = declarations.filter((node) => !COMMON.includes(holderName(node)))
    if ((own.length === 0 && declarations.length > 0) || (!isWritten && listeners.has(camelize(name))))
      return []
    const deciding = isWritten ? 0 : sources.length - 1
    const isInAll = found[deciding]!.length === sources[deciding]!.length
    return {
      name,
      symbols: found.find((symbols) => symbols.length > 0)!,
      declarations: [...new Set([...listed.filter(({ text }) => text === name), ...own])],
      required: isInAll && !found[deciding]!.some(isOptional),
    }
  })
  const isAttribute = ({ declarations }: Prop): boolean =>
    declarations.length > 0 &&
    declarations.every((node) => isVuesOwn(node) && !/Props$/.test(holderName(node)))
  return props.filter(isAttribute).length > MOST_ATTRIBUTES ? props.filter((it) => !isAttribute(it)) : props
}

function readProp(component: Component, prop: Prop, model: Model | undefined, isBound: boolean): ApiSymbol {
  const { reader } = component
  const { name, symbols } = prop
  const declarations = model ? [model.node] : prop.declarations
  const options = model ? [model.options] : declarations.map((node) => runtimeOptions(reader, node))
  const types = [
    ...new Set(symbols.map((symbol) => typeInModel(reader.checker.getTypeOfSymbol(symbol), model))),
  ]
  const initial = defaultOf(component, name, types[0]!, options) ?? declaredDefault(reader, declarations)
  const required = prop.required && initial === undefined
  const annotations = [...options.map((it) => writtenPropType(reader, it)), ...declarations.map(annotationOf)]
  const typed = types.map((type): Typed => {
    const known = { actual: () => type, optional: !required, isRemade: true }
    const written = [model?.typed.written, ...annotations].find((it) =>
      stillWritten(reader, { ...known, written: it }),
    )
    return { ...known, written }
  })
  // In a union of props, `never` only says that one branch does not take it.
  const isAbsent = ({ actual }: Typed): boolean =>
    !!(actual().flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined))
  const shown = typed.every(isAbsent) ? typed : typed.filter((it) => !isAbsent(it))
  const text = [...new Set(shown.map((it) => printTyped(reader, it)))].join(' | ')
  const { written, actual } = shown[0]!

  const start = startPart(component, 'prop', name, declarations)
  const { defaultValue, ...comment } = start.comment
  const binding = name === 'modelValue' ? 'v-model' : `v-model:${hyphenate(name)}`
  if (isBound)
    comment.others = [
      { tag: 'model', description: { ...start.source!, text: `\`${binding}\`` } },
      ...(comment.others ?? []),
    ]
  const { above } = expansionOf(reader)
  above.push(declarations[0])
  const hasMembers = shown.length === 1 && written && mayHideMembers(reader, written)
  const nested =
    hasMembers && readObject(reader, start, { as: 'member', type: actual(), written, declarations })
  above.pop()
  return {
    ...start,
    ...nested,
    // A shared type's comment cannot know the default that this component gives the prop.
    comment: initial === undefined && defaultValue ? { ...comment, defaultValue } : comment,
    code: toCode(
      `${asKey(name)}${required ? '' : '?'}: ${shorten(text, 2000)}${initial ? ` = ${initial}` : ''}`,
    ),
    resolved: shown.length === 1 ? resolvedType(reader, written, actual, !required) : undefined,
    facts: {
      ...(hyphenate(name) !== name && { aliases: [{ name: `${component.entry.name}.${hyphenate(name)}` }] }),
      contract: {
        flow: 'in',
        type: [...new Set(shown.map((it) => contractType(reader, it.actual(), !required)))].join(' | '),
        ...(required && { required }),
        ...writtenDefault(initial ?? defaultValue?.text),
        declaration:
          nested && nested.members.length > 0
            ? undefined
            : undocumentedTypes(
                reader,
                shown.map((it) => it.written),
              ),
      },
    },
  }
}

export function readProps(component: Component, events: string[]): ApiSymbol[] {
  const models = modelsOf(component)
  const updates = new Set(events.map(camelize))
  const listed = listProps(component, events)
  // Beside `defineProps(['a'])`, the component's type lacks the models.
  const missing = models.flatMap(({ name, node }): Prop | [] => {
    const symbol = generatedType(component.reader, node, '__VLS_ModelProps')?.getProperty(name)
    if (!symbol || listed.some((prop) => prop.name === name)) return []
    return { name, symbols: [symbol], declarations: [], required: !isOptional(symbol) }
  })
  return [...listed, ...missing].map((prop) => {
    const model = models.find(({ name }) => name === prop.name)
    return readProp(component, prop, model, updates.has(`update:${camelize(prop.name)}`))
  })
}
