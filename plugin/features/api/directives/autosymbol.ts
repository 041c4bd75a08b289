import { Problem } from '../../../core/project/problem.ts'
import type { ApiKind } from '../model.ts'
import { shareRelations } from '../content/relations.ts'
import { symbolEntry } from '../content/symbol-entry.ts'
import { node } from '../../../core/content/build.ts'
import { defineDirective, type Directive } from '../../../core/directives/directive.ts'
import { createView } from './create-view.ts'
import { findSymbol } from './find-symbol.ts'
import { apiOptions } from './options.ts'

/** Directive → what it documents, and the kinds that it takes, best first. */
const DIRECTIVES: Record<string, [what: string, ...kinds: ApiKind[]]> = {
  autoclass: ['a class', 'class'],
  autoexception: ['an exception', 'class'],
  autofunction: ['a function', 'function'],
  autointerface: ['an interface', 'interface'],
  autotype: ['a type alias', 'type'],
  autoenum: ['an enum', 'enum'],
  autonamespace: ['a namespace', 'namespace'],
  autodata: ['a constant or variable', 'variable'],
  automethod: ['a method', 'method', 'constructor'],
  autoattribute: ['a property, accessor or enum member', 'property', 'member'],
  autoproperty: ['a property', 'property'],
  autodoc: ['a symbol of any kind'],
}

const directiveFor = (kind: ApiKind): string =>
  Object.entries(DIRECTIVES).find(([, [, ...kinds]]) => kinds.includes(kind))?.[0] ?? 'autodoc'

/** `::: autoclass` and its like: one symbol with its members. */
export const symbolDirectives: Directive<typeof apiOptions>[] = Object.entries(DIRECTIVES).map(
  ([name, [what, ...kinds]]) =>
    defineDirective({
      name,
      summary: `Documents ${what}.`,
      argument: 'required',
      argumentName: '[MODULE:]NAME',
      options: apiOptions,
      async run(call) {
        const { module, symbols: all } = await findSymbol(call, call.argument)
        const symbols = all.filter(
          ({ kind, declaredKind = kind }) =>
            kinds.length === 0 || kinds.includes(kind) || kinds.includes(declaredKind),
        )
        if (symbols.length === 0) {
          const { kind, name: found } = all[0]!
          const article = /^[ei]/.test(kind) ? 'an' : 'a'
          throw new Problem(`"${found}" is ${article} ${kind}, not ${what}`, `use ${directiveFor(kind)}`)
        }
        const { view } = await createView(call, module, symbols)
        return node(
          'reference',
          {},
          symbols.map((symbol) => symbolEntry(view, symbol, 0)),
          shareRelations(module),
        )
      },
    }),
)
