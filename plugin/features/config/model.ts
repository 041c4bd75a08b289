// What a config file may hold. Every reader fills this, and it is JSON with no absolute path.
import type { LinkedText } from '../../core/content/entry-parts.ts'
import type { LinkMeaning } from '../../core/links/objects.ts'

export type Scalar = string | number | boolean | null

/** Markdown from a comment or a schema. */
export interface Prose {
  text: string
  /** From the project's root. */
  file: string
  line: number
  links?: Record<string, LinkMeaning>
  /** It is a string in a schema: it stands on one line, and HTML and directives in it stay text. */
  isData?: boolean
}

export interface KeyDocs {
  description?: Prose
  /** A value as code, or a sentence about it. */
  default?: Prose
  /** With no reason, its text is empty. */
  deprecated?: Prose
  since?: string
  /** `alpha`, `beta` or `experimental`. */
  stability?: string[]
  examples?: Prose[]
  see?: Prose[]
  /** Short values under a label, such as `Minimum`. */
  facts?: Record<string, string[]>
}

/** All that a value may be, as places in `Config.forms`. Numbers let a type hold itself. */
export type Shape = number[]

export interface Key {
  name: string
  shape: Shape
  required?: boolean
  /** Accepted in a fence, and never shown. */
  isHidden?: boolean
  /** As its author wrote it. */
  type?: LinkedText
  declarations?: string[]
  docs: KeyDocs
}

export interface ObjectForm {
  is: 'object'
  /** The name of its TypeScript type. */
  name?: string
  keys: Key[]
  /** What other keys hold, if it takes any that start with `prefix`. */
  others: { prefix: string; shape: Shape }[]
  /** It has more keys, which were not read. */
  isPartial?: boolean
}

/** One of the things that a value may be. */
export type Form =
  | { is: 'string' | 'number' | 'integer' | 'boolean' }
  | { is: 'literal'; value: Scalar; description?: Prose }
  /** `leading` has the first items of a tuple, and `items` is for the rest. */
  | { is: 'array'; leading: Shape[]; items: Shape }
  | ObjectForm
  /** What no data file can hold, such as a function. */
  | { is: 'code'; text: string }
  /** Anything, or something that could not be read, so every value fits. */
  | { is: 'unknown'; text: string }

export interface Config {
  /** What it was read from, in one spelling: `src/config.ts:Options`. */
  source: string
  /** Whether it is the project's, rather than a dependency's. */
  isOwn: boolean
  /** The import name of the module that exports its type. */
  module?: string
  root: Shape
  forms: Form[]
}

/** What each `autoconfig` leaves for the fences of the site, and for coverage. */
export interface ConfigNote {
  config: Config
  /** Its `:name:`. */
  name?: string
  at: { file: string; line: number }
}

export const CONFIG_KIND = 'config'

export const formsOf = (config: Config, shape: Shape): Form[] => shape.map((id) => config.forms[id]!)

export const distinct = <T>(items: T[]): T[] => [...new Set(items)]
