import { builtInDirectives } from '../features/index.ts'
import { Problem, didYouMean } from '../core/project/problem.ts'
import { commentParser } from '../languages/markdown/comment.ts'
import { normalName, type Directive } from '../core/directives/directive.ts'
import { EXACT_CODE } from '../core/directives/exact.ts'

/** The directives that a site knows. */
export interface Registry {
  directives: Map<string, Directive>
  parseComment: ReturnType<typeof commentParser>
}

/** A site's own directive replaces a built-in one of the same name. */
export function createRegistry(own: Directive[] = [], disable: string[] = []): Registry {
  const directives = new Map(builtInDirectives.map((directive) => [normalName(directive.name), directive]))
  const names = [...directives.keys()].filter((name) => name !== EXACT_CODE)
  for (const name of disable) {
    if (!names.includes(normalName(name))) {
      const hint = didYouMean(name, names) ?? 'it takes the names of built-in directives'
      throw new Problem(`option "disable" names an unknown directive, "${name}"`, hint)
    }
    directives.delete(normalName(name))
  }
  for (const directive of own) directives.set(normalName(directive.name), directive)
  let parser: Registry['parseComment'] | undefined
  return {
    directives,
    parseComment: (node, hooks) => (parser ??= commentParser((name) => directives.has(name)))(node, hooks),
  }
}
