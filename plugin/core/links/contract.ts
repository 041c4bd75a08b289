/**
 * What an object promises to its users. `lockstep check --against` and `::: changes` judge a change from these
 * facts alone, whatever the object's kind or language, so a new kind needs only to set `DocObject.contract`:
 *
 *     config key     { flow: 'in', type: 'number | string', default: '5173', required, choices }
 *     prop           { flow: 'in', type: "'low' | 'high'", required: true }
 *     event, slot    { flow: 'out', type: '{ value: number }' }       what the listener or the slot receives
 *     function       { calls: [{ parameters: [{ name: 'url', type: 'str', required: true, keyword: 'also' }] }] }
 *
 * - An object that is gone is breaking. A new one is compatible, unless it is `required` and what it belongs to
 *   was there before. It belongs to the object whose name its own continues: `server` for `server.port`.
 * - With `flow: 'in'`, accepting less is breaking. With `flow: 'out'`, being able to be more is. A changed
 *   `default` is breaking either way. Types are compared as text, member by member of a union.
 * - With a contract, the `signature` is only shown. With none, a changed signature is "cannot tell".
 *   TypeScript's symbols alone need no `calls` or `type`: the checker has those, or else their signatures do.
 * - Give facts as the source has them, whatever the page hides. Leave out what is not known.
 *
 * It is stored in lockstep.json: fields may be added, and none may change.
 */
export interface Contract extends ValueContract {
  /** `in` if users supply the value and `out` if they receive it. Absent if it may be either. */
  flow?: 'in' | 'out'
  /** Every way to write it, without its parent: `['-g', '--glaze']`. While one stays, it is the same object. */
  spellings?: string[]
  /** The environment variables that set it. */
  variables?: string[]
  /** For what is given by its place and not by its name, such as a program's argument. Counted from 0. */
  position?: number
  /** It may be given several times. */
  repeatable?: boolean
  /** Whether a flag is followed by a value. */
  value?: 'none' | 'optional' | 'required'
  /** It runs when its parent is called with no subcommand. */
  isDefault?: boolean
  /** The spellings of children that it takes though no page shows them. lockstep.json leaves these out. */
  unlisted?: string[]
  /** One for each overload. */
  calls?: CallContract[]
  /** The defaults of the properties of an options parameter, by name. */
  optionDefaults?: Record<string, DefaultContract>
  /** Whatever else is promised, such as a class's bases. If this text changes, the verdict is "cannot tell". */
  declaration?: string
}

export interface DefaultContract {
  /** The default value, as text. */
  default?: string
  /** A default given as code or as prose, whose text may change while the value does not. See `writtenDefault`. */
  defaultExpression?: string
}

export interface ValueContract extends DefaultContract {
  /** It must be given, or for a value that users receive, it is always there. */
  required?: boolean
  /** The only values that it takes. */
  choices?: string[]
  /** As its language writes it, with `|` between the members of a union. */
  type?: string
}

export interface ParameterContract extends ValueContract {
  name: string
  /** It takes all further arguments, or with `keyword: 'only'` all further keywords. */
  rest?: boolean
  /** Whether callers may, or must, give it by name. Without this, a new name is no change. */
  keyword?: 'also' | 'only'
}

export interface CallContract {
  parameters: ParameterContract[]
  returns?: string
}

const LITERALS =
  /(["'])(?:\\.|(?!\1).)*\1|[\w$]+\s*:|\b(?:\d[\w.]*|true|false|null|undefined|True|False|None)\b/g

/** A default as source code or a comment writes it. It is a known value if it holds nothing but literals. */
export function writtenDefault(text: string | undefined): DefaultContract {
  const code = text?.trim().replace(/^(`+)(?:\w*\n)?\s*([^`]*?)\s*\1$/, '$2')
  if (!code) return {}
  return /^[\s,[\]{}()-]*$/.test(code.replace(LITERALS, '')) ? { default: code } : { defaultExpression: code }
}
