// The compiler reads a `.vue` file as the script that Vue's language tools make of it.
import type { ts } from '../typescript/ts-morph.cjs'

/** The text of a comment as a doc comment, and its first line. */
export interface WrittenComment {
  text: string
  line: number
}

/** What a `.vue` file says that its script does not. */
export interface ComponentFile {
  /** The line of the `.vue` file that a position in the script comes from. */
  lineAt(position: number): number
  /** The comment at the top of the file or of a script. */
  comment?: WrittenComment
  /** Whether a plain `<script>` has a default export. */
  hasOptions: boolean
  /** The `<slot>` tags of the template that have a fixed name. */
  slots: { name: string; line: number; comment?: WrittenComment }[]
  /** A template in a language such as Pug, whose slots are not seen. */
  unreadTemplate?: { language: string; line: number }
  /** Why it cannot be read: a syntax error, or a limit that it is past. */
  error?: { message: string; hint: string; line: number }
}

export const componentFiles = new WeakMap<ts.SourceFile, ComponentFile>()
