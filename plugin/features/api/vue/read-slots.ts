// A component's slots, each as what its content receives: `label: { value: number }`.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isOptional } from '../../../languages/typescript/type-facts.ts'
import type { ApiParameter, ApiSymbol } from '../model.ts'
import { originOf } from '../typescript/checker-facts.ts'
import { plain, printType, shorten, toCode } from '../typescript/print-code.ts'
import { printTyped, typedMember } from '../typescript/print-written.ts'
import { memberDoc } from '../typescript/read-members.ts'
import { rowDocs } from '../typescript/read-signature.ts'
import type { Reader } from '../typescript/reader.ts'
import { generatedType, isVuesOwn } from './component-type.ts'
import { macroType, optionOf } from './definition.ts'
import {
  asKey,
  contractType,
  readWritten,
  readable,
  startPart,
  undocumentedTypes,
  type Component,
} from './member.ts'

interface Received {
  text: string
  rows: ApiParameter[]
  contract: { type: string; declaration?: string }
}

function printProperty(reader: Reader, property: ts.Symbol): string {
  const typed = typedMember(reader, property)
  return printTyped(reader, { ...typed, written: readable(typed.written) })
}

/** Nothing for a slot that passes nothing. */
function receivedIn(reader: Reader, signature: ts.Signature): Received | undefined {
  const { checker } = reader
  const [parameter] = signature.parameters
  if (!parameter) return undefined
  const node = parameter.valueDeclaration as ts.ParameterDeclaration | undefined
  const given = checker.getTypeOfSymbol(parameter)
  // `SlotsType` makes a function of `{ label: { value: number } }`, with a tuple for its arguments.
  const first = node?.dotDotDotToken ? checker.getTypeArguments(given as ts.TypeReference)[0] : given
  const type = first?.getNonNullableType()
  if (!type || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never | ts.TypeFlags.Void)) return undefined
  const isObject = !!(type.flags & ts.TypeFlags.Object) || type.isIntersection()
  const properties = isObject ? type.getProperties().filter((it) => !memberDoc(reader, it).hidden) : []
  if (isObject && properties.length === 0 && !type.getStringIndexType()) return undefined

  const spelledOut = (print: (property: ts.Symbol) => string): string =>
    `{ ${properties.map((it) => `${asKey(it.name)}${isOptional(it) ? '?' : ''}: ${print(it)}`).join('; ')} }`
  const written = node?.type && ts.isTypeReferenceNode(node.type) && !isVuesOwn(node) ? node.type : undefined
  const isNamed = written && !written.getText().startsWith('__VLS')
  const text =
    isNamed || properties.length === 0
      ? printTyped(reader, { written: isNamed ? written : undefined, actual: () => type, isRemade: true })
      : spelledOut((it) => printProperty(reader, it))
  const rows = properties.map((it) => ({
    name: it.name,
    type: toCode(printProperty(reader, it)),
    optional: isOptional(it),
    // The signature has only the name of the type.
    ...(isNamed && { isProperty: true }),
    ...rowDocs(memberDoc(reader, it)),
  }))
  const contract = {
    type:
      properties.length > 0
        ? spelledOut((it) => contractType(reader, checker.getTypeOfSymbol(it), isOptional(it)))
        : contractType(reader, type),
    declaration: undocumentedTypes(
      reader,
      properties.map((it) => typedMember(reader, it).written),
    ),
  }
  return { text, rows, contract }
}

/** A slot that stands several times in a template receives what any one of its tags passes. */
function receivedBy(reader: Reader, slot: ts.Type): Received | undefined {
  const all = slot
    .getNonNullableType()
    .getCallSignatures()
    .map((signature) => receivedIn(reader, signature))
  const first = all.find(Boolean)
  const union = (pick: (one: Received) => string): string =>
    [...new Set(all.map((it) => (it ? pick(it) : '{}')))].join(' | ')
  return (
    first && {
      text: union(({ text }) => text),
      rows: all
        .flatMap((it) => it?.rows ?? [])
        .filter(({ name }, at, rows) => rows.findIndex((row) => row.name === name) === at),
      contract: { ...first.contract, type: union(({ contract }) => contract.type) },
    }
  )
}

function readSlot(
  component: Component,
  name: string,
  key: string,
  type: ts.Type,
  declarations: ts.Node[],
): ApiSymbol {
  const { reader, definition } = component
  const { source, file } = definition
  const tags = file?.slots.filter((tag) => tag.name === name) ?? []
  const comment = tags.find((tag) => tag.comment)?.comment
  const isFromTemplate =
    tags.length > 0 &&
    !macroType(reader, definition, 'defineSlots') &&
    !optionOf(reader, definition.options, 'slots')
  const own = isFromTemplate ? [] : declarations
  const start = startPart(component, 'slot', name, own, comment && readWritten(reader, source!, comment))
  const received = receivedBy(reader, type)
  return {
    ...start,
    ...(isFromTemplate && {
      source: { file: reader.project.relative(source!.fileName), line: tags[0]!.line },
    }),
    comment: {
      ...start.comment,
      ...(received && { properties: [...received.rows, ...(start.comment.properties ?? [])] }),
    },
    code: toCode(received ? `${key}: ${shorten(received.text, 2000)}` : key),
    facts: { contract: { flow: 'out', ...(received?.contract ?? { type: '{}' }) } },
  }
}

export function readSlots(component: Component): ApiSymbol[] {
  const { reader, type, definition } = component
  const { checker } = reader
  const written = macroType(reader, definition, 'defineSlots')
  const declared = (written ?? type.slots)?.getProperties() ?? []
  // The tools add the slots of a template to the type only under `<script setup>`, but always declare them by this name.
  const inTemplate = (generatedType(reader, definition.source, '__VLS_Slots')?.getProperties() ?? []).filter(
    (slot) => !declared.some(({ name }) => name === slot.name),
  )
  const named = [...declared, ...inTemplate].map((slot) =>
    readSlot(
      component,
      slot.name,
      asKey(slot.name),
      checker.getTypeOfSymbol(slot),
      originOf(slot).declarations ?? [],
    ),
  )
  // Without `defineSlots`, Vue's type lets every component take any slot.
  const patterns = (written ? checker.getIndexInfosOfType(written) : []).map(
    ({ keyType, type, declaration }) => {
      const pattern = plain(printType(reader, keyType))
      const name = pattern === 'string' ? '*' : pattern.replace(/\$\{.*?\}/g, '*').replaceAll('`', '')
      return readSlot(component, name, `[name: ${pattern}]`, type, declaration ? [declaration] : [])
    },
  )
  return [...named, ...patterns]
}
