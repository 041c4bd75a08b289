// What the type of a component says, in the two forms that Vue gives it: a constructor, or a generic function.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Reader } from '../typescript/reader.ts'
import { macro, type Definition } from './definition.ts'

export interface ComponentType {
  /** What a parent may pass, with Vue's own attributes and a listener for each event. */
  props?: ts.Type
  emit?: ts.Type
  slots?: ts.Type
  /** What a template ref holds. */
  instance?: ts.Type
  /** The names that `setup` gives the instance. */
  bindings?: ts.Type
  /** The props and the events as they were declared, which keeps their comments. */
  declaredProps?: ts.Type
  declaredEvents?: ts.Type
  typeParameters: readonly ts.TypeParameter[]
}

const VUE_TYPES = /\/@vue\/runtime-(?:core|dom)\//

export const isVuesOwn = (node: ts.Node): boolean => VUE_TYPES.test(node.getSourceFile().fileName)

const programsWithVue = new WeakMap<ts.Program, boolean>()

export function hasVue({ program }: Reader): boolean {
  if (!programsWithVue.has(program)) programsWithVue.set(program, program.getSourceFiles().some(isVuesOwn))
  return programsWithVue.get(program)!
}

export function typeOfProperty(
  { checker }: Reader,
  type: ts.Type | undefined,
  name: string,
): ts.Type | undefined {
  const property = type?.getProperty(name)
  return property && checker.getTypeOfSymbol(property).getNonNullableType()
}

/** The type arguments of the options that `defineComponent` was given, by name. */
function optionTypes({ checker }: Reader, type: ts.Type): Map<string, ts.Type> {
  const parts = type.isIntersection() ? type.types : [type]
  const options = parts.find((it) => it.symbol?.name === 'ComponentOptionsBase') as
    ts.TypeReference | undefined
  const given = options ? checker.getTypeArguments(options) : []
  return new Map(options?.target.typeParameters?.map(({ symbol }, index) => [symbol.name, given[index]!]))
}

function fromConstructor(reader: Reader, type: ts.Type): ComponentType | undefined {
  const signatures = type.getConstructSignatures()
  const instances = signatures.map((it) => it.getReturnType())
  const instance = instances.find((it) => it.getProperty('$props'))
  if (!instance) return undefined
  // A second constructor adds slots, or narrower props.
  const last = (name: string): ts.Type | undefined =>
    instances.map((it) => typeOfProperty(reader, it, name)).findLast(Boolean)
  const options = optionTypes(reader, type)
  return {
    props: last('$props'),
    emit: last('$emit'),
    slots: last('$slots'),
    instance,
    bindings: options.get('RawBindings'),
    declaredProps: options.get('Props'),
    declaredEvents: options.get('E'),
    typeParameters: signatures.find((it) => it.typeParameters)?.typeParameters ?? [],
  }
}

function fromGenericFunction(reader: Reader, type: ts.Type): ComponentType | undefined {
  const [signature] = type.getCallSignatures()
  const context = typeOfProperty(reader, signature?.getReturnType(), '__ctx')
  if (!signature || !context) return undefined
  const [exposed] = typeOfProperty(reader, context, 'expose')?.getCallSignatures()[0]?.parameters ?? []
  const instance = exposed && reader.checker.getTypeOfSymbol(exposed)
  return {
    props: typeOfProperty(reader, context, 'props'),
    emit: typeOfProperty(reader, context, 'emit'),
    slots: typeOfProperty(reader, context, 'slots'),
    instance,
    bindings: instance,
    typeParameters: signature.typeParameters ?? [],
  }
}

/** The type of something that Vue's language tools declare in a component's script, as seen from `node`. */
export function generatedType(
  { checker }: Reader,
  node: ts.Node | undefined,
  name: string,
): ts.Type | undefined {
  const symbol = node && checker.resolveName(name, node, ts.SymbolFlags.Type | ts.SymbolFlags.Value, true)
  if (!symbol) return undefined
  return symbol.flags & ts.SymbolFlags.Type
    ? checker.getDeclaredTypeOfSymbol(symbol)
    : checker.getTypeOfSymbol(symbol)
}

/** Beside `<script setup>`, the `props` and `emits` of a plain `<script>` count unless a macro replaces them. The tools leave them out. */
export function withPlainScript(reader: Reader, type: ComponentType, definition: Definition): ComponentType {
  const written = generatedType(reader, definition.source, '__VLS_self')
  const plain = written && !macro(definition, 'defineModel') && fromConstructor(reader, written)
  if (!plain) return type
  return {
    ...type,
    ...(!macro(definition, 'defineProps') && { props: plain.props, declaredProps: plain.declaredProps }),
    ...(!macro(definition, 'defineEmits') && { emit: plain.emit, declaredEvents: plain.declaredEvents }),
  }
}

/** Nothing if the symbol is no component. */
export function componentType(reader: Reader, symbol: ts.Symbol): ComponentType | undefined {
  if (!hasVue(reader)) return undefined
  const type = reader.checker.getTypeOfSymbol(symbol)
  return fromConstructor(reader, type) ?? fromGenericFunction(reader, type)
}
