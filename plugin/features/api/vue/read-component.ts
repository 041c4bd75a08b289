// A Vue component as one entry, with its props, events, slots and exposed members under it.
import { lineOf } from '../../../languages/typescript/find-comment.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { COMPONENT, componentName } from '../../../languages/vue/names.ts'
import type { ApiSymbol, CommentWarning } from '../model.ts'
import type { DeclarationGroup } from '../typescript/declaration-groups.ts'
import { plain, toCode } from '../typescript/print-code.ts'
import { printOpenParameters } from '../typescript/print-written.ts'
import { readComment, type Doc } from '../typescript/read-comment.ts'
import { readMember } from '../typescript/read-members.ts'
import { callDocsOf } from '../typescript/read-signature.ts'
import { bare, placeOf, targetOf, type Reader } from '../typescript/reader.ts'
import { componentType, hasVue, isVuesOwn, withPlainScript } from './component-type.ts'
import { calleeOf, definitionOf, fileOf, macro, optionOf, type Definition } from './definition.ts'
import { firstSaid, readWritten, type Component } from './member.ts'
import { readEvents } from './read-events.ts'
import { readExposed } from './read-exposed.ts'
import { readProps } from './read-props.ts'
import { readSlots } from './read-slots.ts'

/** The comment that a `.vue` file has for its component. */
function fileDoc(reader: Reader, definition: Definition): Doc | undefined {
  const { source, file } = definition
  if (!source) return undefined
  const statements = [
    source.statements.find(ts.isExportAssignment),
    ts.findAncestor(macro(definition, 'defineOptions'), ts.isStatement),
  ]
  const opening = file?.comment && readWritten(reader, source, file.comment)
  return firstSaid([...statements.map((node) => node && readComment(reader, node)), opening])
}

/** The name of a type that is not found, among those that the members of `node` come from. */
function missingType(reader: Reader, node: ts.Node, seen = new Set<ts.Node>()): ts.Node | undefined {
  if (ts.isTypeLiteralNode(node) || seen.has(node)) return undefined
  seen.add(node)
  const within = (nodes: readonly ts.Node[] = []): ts.Node | undefined =>
    nodes.map((it) => missingType(reader, it, seen)).find(Boolean)
  if (ts.isInterfaceDeclaration(node)) return within(node.heritageClauses)
  if (ts.isTypeAliasDeclaration(node)) return within([node.type])
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node) && node.expression
  if (!name) return node.forEachChild((child) => missingType(reader, child, seen))
  // Vue's compiler passes over a type with this mark, so no prop comes from it.
  if (node.getFullText().includes('@vue-ignore')) return undefined
  const symbol = reader.checker.getSymbolAtLocation(name)
  const declarations = symbol && targetOf(reader, symbol).declarations
  if (!declarations?.length) return name
  const isUtility = declarations.some(reader.isLibrary)
  return within(
    isUtility
      ? (node as ts.TypeReferenceNode).typeArguments
      : declarations.filter((it) => ts.isInterfaceDeclaration(it) || ts.isTypeAliasDeclaration(it)),
  )
}

/** What would leave the entry without some of its members, and no trace of them. */
function faultsOf(reader: Reader, name: string, definition: Definition, isTyped: boolean): CommentWarning[] {
  const { source, file, macros } = definition
  if (!source || !file) return []
  const fault = (line: number, why: string, hint: string, at = source): CommentWarning => ({
    message: `cannot read the component "${name}": ${why}`,
    hint,
    file: reader.project.relative(at.fileName),
    line,
    code: 'unreadable-component',
    isError: true,
  })
  if (file.error) return [fault(file.error.line, file.error.message, file.error.hint)]
  if (!hasVue(reader))
    return [fault(1, 'the package "vue" is not found', 'install Vue 3 in the package that holds this file')]
  const missing = macros.flatMap((call) => {
    const written = /^define(?:Props|Emits|Slots)$/.test(calleeOf(call)) && call.typeArguments?.[0]
    const node = written && missingType(reader, written)
    if (!node) return []
    const hint = 'fix its import, install its package, or add its alias to "paths" in tsconfig.json'
    const at = node.getSourceFile()
    return fault(
      lineOf(at, node.getStart()),
      `the type "${node.getText()}" in ${calleeOf(call)} is not found`,
      hint,
      at,
    )
  })
  if (missing.length > 0) return missing
  if (!isTyped)
    return [
      fault(1, 'its default export is no component', 'use <script setup>, or export defineComponent({ … })'),
    ]
  if (!file.unreadTemplate || macro(definition, 'defineSlots')) return []
  const { language, line } = file.unreadTemplate
  const message = `the slots of "${name}" are left out, since its template is in ${language}`
  return [
    {
      ...fault(line, '', 'declare them with defineSlots, as defineSlots<{}>() if it has none'),
      message,
      isError: false,
    },
  ]
}

/** Vue's types pass over a mixin that is a plain object, and so over its props and events. */
function untypedMixins(reader: Reader, name: string, { options }: Definition): CommentWarning[] {
  const list = optionOf(reader, options, 'mixins')
  const array = list && bare(list as ts.Expression)
  const mixins = [
    ...(array && ts.isArrayLiteralExpression(array) ? array.elements : []),
    optionOf(reader, options, 'extends') ?? [],
  ].flat()
  return mixins.flatMap((mixin) => {
    const type = reader.checker.getTypeAtLocation(mixin)
    const isPlain = type.getConstructSignatures().length === 0
    if (!isPlain || !(type.getProperty('props') ?? type.getProperty('emits'))) return []
    return {
      message: `the props and events that "${name}" gets from this mixin are left out, since it is a plain object`,
      hint: 'wrap the mixin in defineComponent({ … })',
      code: 'unreadable-component' as const,
      ...placeOf(reader, mixin),
    }
  })
}

/** What `Object.assign(Dial, { Mark })` adds to a component. */
function attachedTo(reader: Reader, entry: ApiSymbol, symbol: ts.Symbol): ApiSymbol[] {
  const isAttached = ({ name, declarations = [] }: ts.Symbol): boolean =>
    /^[A-Z]/.test(name) && declarations.length > 0 && !declarations.some(isVuesOwn)
  return reader.checker
    .getTypeOfSymbol(symbol)
    .getProperties()
    .filter(isAttached)
    .map((property) => {
      const member = readMember(reader, entry.name, property)
      const start = { ...member, members: [], signatures: [], modifiers: [], resolved: undefined }
      const group = { kind: member.kind, symbol: property, declarations: property.declarations! }
      return readComponent(reader, start, group, false) ?? member
    })
}

/** Nothing if the symbol is no component. */
export function readComponent(
  reader: Reader,
  start: ApiSymbol,
  { symbol, declarations }: DeclarationGroup,
  withAttached = true,
): ApiSymbol | undefined {
  const [declaration] = declarations as [ts.Declaration]
  const isFile = !!fileOf(declaration)
  const type = componentType(reader, symbol)
  if (!type && !isFile) return undefined

  const definition = definitionOf(reader, declaration)
  const doc = isFile || !start.comment.body ? fileDoc(reader, definition) : undefined
  const declaredName = isFile ? componentName(declaration.getSourceFile().fileName) : start.declaredName
  const name = start.shortName === 'default' ? (declaredName ?? 'default') : start.shortName
  const docs = doc ? callDocsOf(doc) : start
  const faults = [...faultsOf(reader, name, definition, !!type), ...untypedMixins(reader, name, definition)]
  const generics = printOpenParameters(reader, type?.typeParameters ?? [])
  const entry: ApiSymbol = {
    ...start,
    typeParameters: docs.typeParameters,
    comment: { ...docs.comment, ...start.comment, warnings: [...(docs.comment.warnings ?? []), ...faults] },
    hidden: start.hidden || doc?.hidden,
    ...(declaredName !== start.shortName && { declaredName }),
    ...(isFile && { source: { ...start.source!, line: 1 } }),
    // Its members say all that it takes, but for the type parameters.
    ...(generics && { code: toCode(name + generics) }),
    facts: { term: COMPONENT, contract: { flow: 'out', ...(generics && { declaration: plain(generics) }) } },
  }
  if (!type || definition.file?.error) return entry

  const component: Component = { reader, entry, type: withPlainScript(reader, type, definition), definition }
  const events = readEvents(component)
  const props = readProps(
    component,
    events.map(({ shortName }) => shortName),
  )
  const groups = {
    Props: props,
    Events: events,
    Slots: readSlots(component),
    Exposed: readExposed(component),
    Parts: withAttached ? attachedTo(reader, entry, symbol) : [],
  }
  const members = Object.entries(groups).flatMap(([title, own], rank) =>
    own.map((member) => ({ ...member, group: { title, rank } })),
  )
  return { ...entry, members }
}
