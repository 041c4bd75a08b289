// What the scripts in inspector/ are asked, and what they answer. Files are absolute, and `null` is left out.

export interface InspectRequest {
  module: string
  /** The folders that Python's module path starts with. */
  path: string[]
  mock: string[]
  /** Names to describe even if the module only imports them. */
  names: string[]
  ignoreAll: boolean
  imported: boolean
  inherited: boolean
  replyFile: string
}

/** Pieces of text, each with the dotted paths of what it names. */
export type RawCode = [text: string, paths: string[]][]

export interface RawDoc {
  text: string
  file: string
  line: number
  /** The module whose source has it. */
  module: string
  /** That module's `__docformat__`. */
  format: string
  /** What each name in the text may mean, nearest first. */
  names: Record<string, { kind: 'class' | 'function' | 'module' | 'other'; paths: string[] }[]>
  /** It is that of the member that this one overrides, or of the function that `functools.partial` was given. */
  isInherited?: boolean
}

export interface RawParameter {
  name: string
  kind: 'positional' | 'either' | 'rest' | 'keyword' | 'keywords'
  type?: RawCode
  default?: string
}

export interface RawSignature {
  typeParameters?: string
  parameters: RawParameter[]
  /** Stands in for parameters that are not known, or not written in Python's syntax. */
  parameterText?: string
  returns?: RawCode
  /** The paths of the class that it returns, or `['Self']`. */
  valueClass?: string[]
  /** An overload's own. */
  doc?: RawDoc
  /** The message of an overload's `@deprecated`. */
  deprecated?: string
}

export interface RawMention {
  name: string
  paths: string[]
}

export interface RawObject {
  name: string
  kind: 'class' | 'function' | 'variable' | 'type'
  /** `exception`, `class method`, `property` and so on. */
  term?: string
  /** For a name of the module, the path where it is defined and then the others that lead to it. */
  paths?: string[]
  file?: string
  line?: number
  doc?: RawDoc
  isPrivate?: boolean
  /** An attribute that `__init__` sets with no comment or annotation. */
  isImplied?: boolean
  isAsync?: boolean
  isAbstract?: boolean
  isReadOnly?: boolean
  isOptional?: boolean
  decorators?: string[]
  /** The message of `@deprecated`. */
  deprecated?: string
  signatures?: RawSignature[]
  type?: RawCode
  value?: string
  valueClass?: string[]
  typeParameters?: string
  bases?: RawCode[]
  /** The paths of each class in the order of resolution. */
  ancestors?: string[][]
  constructorDoc?: RawDoc
  inheritsConstructor?: boolean
  members?: RawObject[]
  inherited?: { base: RawMention; members: string[] }[]
  inheritedFrom?: RawMention
}

export interface RawModule {
  name: string
  file: string
  doc?: RawDoc
  members: RawObject[]
  /** The modules in its folder. */
  children: string[]
  /** Those, and any others that can be imported from under it. */
  submodules: string[]
  /** What `__all__` lists and the module lacks. */
  absent: string[]
  allLine: number
}

export type InspectReply = { files?: string[] } & (
  | { module: RawModule }
  | { missing: string }
  | { traceback: string; needs: string; exited: boolean }
  | { tooOld: string }
)
