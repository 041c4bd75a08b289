// What a parent reaches through a template ref.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { ApiSymbol } from '../model.ts'
import { hasComment, readMember } from '../typescript/read-members.ts'
import { keyUnder } from '../typescript/read-object.ts'
import { calleeOf, callsIn, listedNames, macro, optionOf } from './definition.ts'
import type { Component } from './member.ts'

function exposedBy({ reader, type, definition }: Component): ts.Symbol[] {
  const { checker } = reader
  const { options, setup, file } = definition
  const propertiesOf = (node: ts.Node | undefined): ts.Symbol[] =>
    node ? checker.getTypeAtLocation(node).getProperties() : []
  // On the instance, a ref has lost its `.value`.
  const onInstance = (symbols: ts.Symbol[]): ts.Symbol[] =>
    symbols.map((symbol) => type.instance?.getProperty(symbol.name) ?? symbol)
  const bindings = type.bindings?.getProperties() ?? []
  if (macro(definition, 'defineExpose')) return onInstance(bindings)
  if (!options && !setup) return file ? [] : onInstance(bindings)

  const call = setup && callsIn(setup).find((it) => calleeOf(it) === 'expose')
  if (call) return propertiesOf(call.arguments[0])
  const list = optionOf(reader, options, 'expose')
  const names = listedNames(reader, list).map(({ text }) => text)
  if (list) return names.flatMap((name) => type.instance?.getProperty(name) ?? [])
  // Such a component exposes all that it has, most of it for its own template. A comment marks what is for others.
  const all = [
    ...bindings,
    ...['methods', 'computed'].flatMap((key) => propertiesOf(optionOf(reader, options, key))),
  ]
  return onInstance(all.filter((symbol) => hasComment(reader, symbol)))
}

export const readExposed = (component: Component): ApiSymbol[] =>
  exposedBy(component).map((symbol) => {
    const { reader, entry } = component
    return readMember(reader, entry.name, symbol, keyUnder(entry, symbol.name))
  })
