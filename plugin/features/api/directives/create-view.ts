import path from 'node:path'
import { isVueFile } from '../../../languages/vue/names.ts'
import { Problem, withHint } from '../../../core/project/problem.ts'
import { allSymbols, type ApiModule, type ApiSymbol, type Place } from '../model.ts'
import { objectOf } from '../objects.ts'
import { libraryMemberLine, moduleAnchors, symbolAnchors } from '../pages/typedoc-anchors.ts'
import { slug } from '../../../core/links/ids.ts'
import type { ApiView } from '../content/view.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { Origin } from '../../../core/links/objects.ts'
import { parseCuratedBody, type Term } from '../../../core/directives/terms.ts'
import type { ApiCall } from './options.ts'
import { isSlice, memberFinder, noMember, selectMembers, type Subject } from './select-members.ts'
import { sourceLinker } from './source-links.ts'

export function originIn({ project }: ApiCall): (place: Place) => Origin {
  const origins = new Map<string, Omit<Origin, 'line'>>()
  return ({ file, line }) => {
    if (!origins.has(file)) {
      const absolute = path.resolve(project.root, file)
      origins.set(file, { file: absolute, trusted: project.owns(absolute) })
    }
    return { ...origins.get(file)!, line }
  }
}

/** The view of a directive that documents `symbols`, or the whole module if there are none. */
export async function createView(
  call: ApiCall,
  module: ApiModule,
  symbols: ApiSymbol[] = [],
): Promise<{ view: ApiView; intro: Content; exports: ApiSymbol[] }> {
  const { options } = call
  const [first] = symbols
  const subject: Subject = first
    ? { ...first, members: symbols.flatMap(({ members }) => members) }
    : { name: '', members: module.members }

  const { intro, terms } = parseCuratedBody(call)
  const membersNamed = memberFinder(subject)
  const termsOf = new Map<ApiSymbol, Term[]>()
  for (const term of terms) {
    const name = term.names
      .join(' ')
      .replace(/\s+|(?<=\w)#/g, '.')
      .replace(/\(\)$/, '')
    const members = membersNamed(name)
    const named =
      members.length > 0 ? members : symbols.filter((it) => [it.name, it.shortName].includes(name))
    if (named.length === 0) call.error(noMember(module, subject, name, term.at))
    // Of a constant and a type with one name, the first gets the text; a skip takes both.
    const reached = term.mode === 'skip' ? named : named.filter((it, at) => it.name !== named[at - 1]?.name)
    for (const symbol of reached) termsOf.set(symbol, [...(termsOf.get(symbol) ?? []), term])
  }
  const skipped = [...termsOf].flatMap(([symbol, own]) =>
    own.some(({ mode }) => mode === 'skip') ? symbol : [],
  )
  const select = selectMembers(call, module, subject, skipped)
  const originOf = originIn(call)
  const isPartial = isSlice(call) || typeof options.members === 'string' || options['no-members']
  // A module that augments a type ranks below the one that declares it.
  const additions = new Set(allSymbols(module.members.filter(({ block }) => block === 'addition')))

  const membersOf = (symbol: ApiSymbol): ApiSymbol[] => select(symbol.members, symbols.includes(symbol))
  const { slugify = slug } = call.project
  const exports = first ? [] : select(module.members, true)
  const prefix = options['typedoc-anchors']
  const rules = { slugify, prefix: typeof prefix === 'string' ? prefix : '' }
  const anchors = new Map(
    prefix
      ? [
          ...moduleAnchors(first?.kind === 'namespace' ? membersOf(first) : exports, membersOf, rules),
          ...symbols.flatMap((it) => [...symbolAnchors(it, membersOf(it), rules)]),
        ]
      : [],
  )
  const anchorIds = (): string[] => [...anchors.values()].flat().map(({ id }) => id)
  // Code that uses a symbol links to the entry under its own name, and not to a copy under another.
  const isAlias = module.members.some(({ name, aliasOf }) => name === first?.name && !!aliasOf)

  // Release 0.1.0 showed a module whatever state its components were in. An entry says that it is incomplete.
  const { project } = call
  const failsForComponents = isVueFile(module.name) || !!project.options.diagnostics?.['unreadable-component']

  const view: ApiView = {
    module,
    showInheritance: !options['no-show-inheritance'],
    originOf,
    membersOf,
    anchorsOf: (symbol) => anchors.get(symbol) ?? [],
    mentions: (name) => !(first && isPartial) && !options['exclude-members']?.includes(name),
    objectOf(symbol) {
      // The nearer a directive's own subject is to a symbol, the better its claim to the links.
      const nearness = first ? first.name.split('.').length - Number(isAlias) / 2 : 0
      // Code that uses an inherited member links to the base's entry, if there is one.
      const specificity = symbol.inheritedFrom ? nearness - 100 : nearness - Number(additions.has(symbol))
      return { ...objectOf(module, symbol), specificity, ...(options['no-index'] && { noIndex: true }) }
    },
    curated(symbol) {
      const of = (mode: Term['mode']): Content[] =>
        termsOf.get(symbol)?.flatMap((term) => (term.mode === mode ? [term.content] : [])) ?? []
      const replacement = of('replace').length > 0 ? of('replace') : undefined
      const builtIn =
        options['typedoc-anchors'] &&
        symbols.includes(symbol) &&
        libraryMemberLine(symbol, anchorIds(), slugify)
      return { before: of('before'), replacement, after: [symbol === first && intro, of('after'), builtIn] }
    },
    sourceLink: await sourceLinker(call),
    report({ message, hint, code, isError, ...place }) {
      const at = originOf(place)
      const problem = new Problem(message, hint, at).withCode(code)
      if (code === 'unreadable-component' && !failsForComponents)
        project.log(withHint(`${place.file}:${place.line}: ${message}`, hint))
      else if (isError) call.error(problem)
      // Nobody can fix a dependency's comment.
      else if (at.trusted) call.warn(problem)
    },
  }
  return { view, intro, exports }
}
