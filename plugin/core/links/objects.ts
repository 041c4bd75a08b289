import type { Location } from '../project/problem.ts'
import type { Contract } from './contract.ts'

/** Anything that has an entry in the docs and can be linked to: a symbol, a command, an option. */
export interface DocObject {
  /** `Chain.next`, `tool install` or `tool install --upgrade`. */
  name: string
  /** One of the kinds of `lockstep.json`, or the kind given to `describe`. */
  kind: string
  /** The import name of a symbol's module. */
  module?: string
  /** A part of its identity, so that two languages may share a name. None for JavaScript and TypeScript. */
  language?: string
  static?: boolean
  /** What its language calls it, where that says more than `kind`: `exception`, `class method`. */
  term?: string
  /** One line for each overload. `lockstep check --against` and the version badges compare it. */
  signature?: string
  /** The facts by which a change to it is judged breaking or compatible. */
  contract?: Contract
  /** The first sentence, as plain text. Its absence means that the object has no comment. */
  summary?: string
  /** Other names that a link may use: `tool install -U`, or `{ module, name }` of a re-export. */
  aliases?: { name: string; module?: string }[]
  /** The declarations that code links and type links resolve to it, as the API reader names them. */
  declarations?: string[]
  /**
   * For links in code that no compiler reads: the declarations of the class of what it holds or returns, or for a
   * class, of what `with` gives. `self` is the class that it is reached through.
   */
  valueClass?: string[] | 'self'
  /** The declarations of the classes that it inherits from, nearest first. */
  ancestors?: string[]
  since?: string
  deprecated?: boolean
  /** The groups of `commands-by-group`. */
  groups?: string[]
  /** Whether an option consumes the word after it. */
  takesValue?: boolean
  /** Of two entries for one object, the higher is the link target. 0 by default. */
  specificity?: number
  /** Shown, but never a link target. */
  noIndex?: boolean
}

/** What a name in a comment means to the compiler. A link with a meaning is never reported as broken. */
export interface LinkMeaning {
  /** None for a name that can have no entry, such as a parameter. */
  declarations: string[]
  /** An entry of the site with that name comes first, as it does before a global. */
  isFallback?: boolean
  /** Only an entry in this language can be meant. */
  language?: string
}

/** What a link leads to. */
export type Reference =
  /** As an author writes it in `{@link}`. In a comment, `scope` is where short names are looked up first. */
  | {
      target: string
      scope?: { module?: string; name?: string }
      meaning?: LinkMeaning
      /** The absolute path of the file that a relative `doc:` path starts at, if that is not the page. */
      from?: string
    }
  /** The entry that shows this declaration, or the first of these that has one. */
  | { declaration: string | string[] }
  /** The entry of exactly this object. */
  | { object: ObjectIdentity }
  /** A URL of another site, or a path from this site's root such as `guide/start.html#intro`. */
  | { url: string }

export type ObjectIdentity = Pick<DocObject, 'name' | 'kind' | 'module' | 'language' | 'static'>

export function identityOf({ name, kind, module, language, static: isStatic }: ObjectIdentity): string {
  return [kind, module ?? '', isStatic ? 'static' : '', name, ...(language ? [language] : [])].join('\n')
}

/** Where a piece of Markdown was written. */
export interface Origin extends Location {
  /** Whether it is the project's own text, which may run code and read files. */
  trusted: boolean
}
