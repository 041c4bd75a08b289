// What the API reader knows of a module. It is plain JSON, and its paths start at the project's root.

import type { LinkedText } from '../../core/content/entry-parts.ts'
import type { DocObject } from '../../core/links/objects.ts'
import type { ApiComment, Place, Prose } from './comment-model.ts'

export type * from './comment-model.ts'

export type Code = LinkedText

/** Members that belong together: those of one branch of a union, or of the object that a function returns. */
export interface MemberGroup {
  /** A label, such as `Variant`. */
  title: string
  /** Tells the groups of one owner apart, and orders them. */
  number?: number
  /** Orders groups that their titles tell apart. */
  rank?: number
  /** What marks the branch: `kind: 'circle'`. */
  code?: Code
  description?: Prose
}

/** A parameter, a property of one such as `options.size`, or a type parameter. */
export interface ApiParameter {
  name: string
  type?: Code
  optional?: boolean
  default?: string
  description?: Prose
  /** Listed even with no description, since the signature does not tell all. */
  isProperty?: boolean
  /** What its own comment holds besides the description: `@deprecated`, `@example`, a callback's `@param`. */
  docs?: CallDocs
  group?: MemberGroup
  /** The keys of the type that declares this property. The row is left out if the site has an entry for it. */
  declaredBy?: string[]
}

/** What is said about one way to call something. */
export interface CallDocs {
  comment: ApiComment
  typeParameters: ApiParameter[]
  parameters: ApiParameter[]
  returns?: Prose
}

export interface ApiSignature extends CallDocs {
  /** `next(prefix: string): string`. */
  code: Code
  returnType?: Code
  /** Such as `[key: string]: unknown`. */
  isIndex?: boolean
}

/** In the order in which `groupwise` shows them. */
export const API_KINDS = [
  'class',
  'function',
  'variable',
  'enum',
  'interface',
  'type',
  'namespace',
  'constructor',
  'property',
  'method',
  'member',
  'prop',
  'event',
  'slot',
] as const

export type ApiKind = (typeof API_KINDS)[number]

/** The kinds that belong to a class, an object type or a component. */
export const MEMBER_KINDS: ApiKind[] = ['method', 'property', 'constructor', 'prop', 'event', 'slot']

/** Something that may have an entry elsewhere. */
export interface Mention {
  name: string
  keys: string[]
}

export interface Inheritance {
  base: Mention
  members: Mention[]
  /** The same members in full, if the module does not export the base. */
  entries?: ApiSymbol[]
}

/** `comment` and its neighbours hold what is common to all signatures: the implementation's comment. */
export interface ApiSymbol extends CallDocs {
  /** From the module down: `Chain.next`. */
  name: string
  /** `next`. */
  shortName: string
  /** The name in its source, if it is exported under another. */
  declaredName?: string
  kind: ApiKind
  /** The kind that it would have without a tag such as `@enum`. Its URL under that kind works too. */
  declaredKind?: ApiKind
  /** A constant that is shown as what it holds: `const run = make()`, unlike `const run = () => {}`. */
  isComputed?: boolean
  /** Set on a block such as `declare global`, whose members keep their own names. An `addition` extends what is declared elsewhere. */
  block?: 'module' | 'addition'
  /** An importer gets its type, and no value. */
  typeOnly?: boolean
  keys: string[]
  source?: Place
  static?: boolean
  /** Private, `@internal` or `@hidden`. */
  hidden?: boolean
  /** Hidden, and shown by `:special-members:` in place of `:private-members:`: `__iter__`. */
  isSpecial?: boolean
  /** Words before each signature or the declaration: `protected`, `abstract`, `function`. */
  modifiers: string[]
  /** The declaration, for what is more than its signatures: `class Chain<T> extends Base`. */
  code?: Code
  /** How much of `code` comes before `extends` and `implements`. */
  headLength?: number
  /** What a computed type comes to: `'small' | 'large'`. */
  resolved?: Code
  signatures: ApiSignature[]
  members: ApiSymbol[]
  /** For a member, the group that it is shown in. */
  group?: MemberGroup
  /** For a member, the module that adds it to a type of another. */
  addedBy?: string
  /** The name in this module under which it is documented in full. */
  aliasOf?: string
  /** What it extends and implements. */
  bases?: Mention[]
  /** The same as code, if its declaration does not show them. */
  baseTypes?: Code[]
  /** Members that are not shown here, by the base that declares them. */
  inherited?: Inheritance[]
  /** If inherited members were asked for, the names of those from the standard library, which get no entry. */
  libraryMembers?: string[]
  /** For a member that is shown here, the base that declares it. */
  inheritedFrom?: Mention
  /** For a member, its names in the subtypes that inherit it without showing it. */
  inheritedAs?: string[]
  /** More ids for its entry, such as those that its language's usual tool gives. */
  anchors?: string[]
  /** What its reader knows best about its object in the site's index. */
  facts?: Pick<DocObject, 'term' | 'aliases' | 'contract' | 'valueClass' | 'ancestors'>
}

/** Declaration key of a type → the symbols of one module that extend or implement it, and that return it. */
export type Relations = Record<'subtypes' | 'returnedBy', Record<string, Mention[]>>

/** How a module's code is coloured. */
export interface Syntax {
  /** A Shiki language. */
  language: string
  /** Code that is read before a member's signature and not shown, if alone it would look like a call. */
  memberContext?: string
}

export interface ApiModule {
  name: string
  /** A part of the identity of its objects. None for JavaScript and TypeScript. */
  language?: string
  syntax: Syntax
  anchors?: string[]
  keys: string[]
  comment: ApiComment
  members: ApiSymbol[]
  relations: Relations
}

/** Symbols and all their members, parents first. */
export function allSymbols(symbols: ApiSymbol[]): ApiSymbol[] {
  const all: ApiSymbol[] = []
  function add(symbol: ApiSymbol): void {
    all.push(symbol)
    symbol.members.forEach(add)
  }
  symbols.forEach(add)
  return all
}
