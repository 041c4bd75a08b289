// A module that Python described, as the model.
import type { Project } from '../../../core/project/project.ts'
import { PYTHON, pythonKey } from '../../../languages/python/keys.ts'
import { allSymbols, type ApiModule, type ApiSymbol, type Relations } from '../model.ts'
import { codeOf } from './print-code.ts'
import type { RawModule, RawObject } from './protocol.ts'
import { docstringOf } from './read-docs.ts'
import { readSymbol } from './read-symbol.ts'

/** Of several names for one object, the one that has its entry: a public one, and best the one that it was given. */
function mainName(raw: RawObject, all: RawObject[]): RawObject {
  const rank = ({ isPrivate, name, paths }: RawObject): number =>
    (isPrivate ? 2 : 0) + Number(!paths![0]!.endsWith(`.${name}`))
  return all.filter(({ paths }) => paths![0] === raw.paths![0]).sort((a, b) => rank(a) - rank(b))[0]!
}

function aliasOf(symbol: ApiSymbol, module: string, main: string): ApiSymbol {
  const { name, shortName, kind, declaredKind, hidden, anchors, facts } = symbol
  return {
    ...{ name, shortName, kind, declaredKind, hidden, anchors, aliasOf: main },
    ...{ comment: {}, typeParameters: [], parameters: [], modifiers: [], signatures: [], members: [] },
    keys: [pythonKey(`${module}.${name}`)],
    code: codeOf(`${name} = ${main}`),
    facts: { ...facts, aliases: [], ancestors: [...symbol.keys, ...(facts?.ancestors ?? [])] },
  }
}

function relationsOf(symbols: ApiSymbol[]): Relations {
  const relations: Relations = { subtypes: {}, returnedBy: {} }
  for (const { name, keys, bases = [], kind, facts, static: isStatic } of symbols) {
    for (const base of bases)
      for (const key of base.keys) (relations.subtypes[key] ??= []).push({ name, keys })
    const made = (kind === 'function' || isStatic) && Array.isArray(facts?.valueClass) ? facts.valueClass : []
    for (const key of made) (relations.returnedBy[key] ??= []).push({ name, keys })
  }
  return relations
}

/** Lets a link name a member by a subclass that inherits it. A base's hidden members are not mentioned. */
function linkInherited(symbols: ApiSymbol[]): void {
  const byKey = new Map(symbols.flatMap((symbol) => symbol.keys.map((key) => [key, symbol])))
  for (const symbol of symbols)
    for (const group of symbol.inherited ?? [])
      group.members = group.members.filter(({ name, keys }) => {
        const member = byKey.get(keys[0]!)
        if (member) (member.inheritedAs ??= []).push(`${symbol.name}.${name}`)
        return !member?.hidden
      })
}

export function readModule(project: Project, raw: RawModule): ApiModule {
  const { name } = raw
  const docstring = docstringOf(project, raw.doc, [name])
  const attributes = [...docstring.attributes]
  const members = raw.members.map((member) => {
    const main = mainName(member, raw.members)
    const symbol = readSymbol(main === member ? member : { ...member, members: [] }, {
      project,
      module: name,
      attributes,
    })
    return main === member ? symbol : aliasOf(symbol, name, main.name)
  })
  linkInherited(allSymbols(members))
  const warnings = raw.absent.map((absent) => ({
    file: project.relative(raw.file),
    line: raw.allLine,
    message: `__all__ lists "${absent}", which "${name}" does not have`,
    hint: 'define it, or take it out of __all__',
  }))
  const rows = [...attributes, ...docstring.parameters].map((row) => ({ ...row, isProperty: true }))
  const returns = docstring.returns ? [{ tag: 'returns', description: docstring.returns }] : []
  return {
    name,
    language: PYTHON,
    syntax: { language: 'python' },
    keys: [pythonKey(name)],
    anchors: [`module-${name}`],
    comment: {
      ...docstring.comment,
      properties: rows,
      others: [...returns, ...(docstring.comment.others ?? [])],
      warnings: [...(docstring.comment.warnings ?? []), ...warnings],
      isInternal: docstring.isPrivate,
    },
    members,
    relations: relationsOf(
      allSymbols(members.filter(({ hidden }) => !hidden)).filter(({ hidden }) => !hidden),
    ),
  }
}
