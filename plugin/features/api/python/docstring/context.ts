// What the parts of one docstring share while they become Markdown.
import type { LinkMeaning } from '../../../../core/links/objects.ts'
import { PYTHON, pythonKey } from '../../../../languages/python/keys.ts'
import type { Code } from '../../model.ts'
import type { RawDoc } from '../protocol.ts'
import type { Line } from './lines.ts'

export interface Context {
  doc: RawDoc
  /** The dotted paths that a short name may start at, nearest first: its class, then its module. */
  scopes: string[]
  isMarkdown: boolean
  /** Whether its transcripts are tests. */
  isTested: boolean
  /** The names of `.. _name: URL`, in lower case. */
  urls: Map<string, string>
  /** The names of `.. |name| replace:: text`. */
  substitutions: Map<string, string>
  /** Filled as links are written. */
  links: Record<string, LinkMeaning>
  /** Turns blocks of the docstring's markup into Markdown. */
  convert(lines: Line[]): Line[]
}

const ROLE_KINDS: Record<string, string> = { class: 'class', exc: 'class', mod: 'module' }

/** What a name in a role means. Sphinx's own search comes after what Python finds, since no import need back it. */
function meaningOf({ doc, scopes }: Context, name: string, role = ''): LinkMeaning {
  const all = Object.hasOwn(doc.names, name) ? doc.names[name]! : []
  const fitting = all.filter(({ kind }) => !ROLE_KINDS[role] || kind === ROLE_KINDS[role])
  // `:func:` means a module's function sooner than a method of the same name.
  const isMember = ({ paths }: (typeof all)[number]): boolean =>
    scopes.length > 1 && paths.includes(`${scopes[0]}.${name}`)
  const ranked =
    role === 'func' ? fitting.toSorted((a, b) => Number(isMember(a)) - Number(isMember(b))) : fitting
  const paths = ranked[0]?.paths ?? [
    name,
    ...scopes.map((scope) => `${scope}.${name}`),
    ...(all[0]?.paths ?? []),
  ]
  return { declarations: paths.map(pythonKey), language: PYTHON, ...(!ranked[0] && { isFallback: true }) }
}

/** A `{@link}` to a Python name. It is plain code if the name has no entry anywhere, as in Sphinx. */
export function nameLink(context: Context, name: string, label: string, role = '', asCode = true): string {
  const meaning = meaningOf(context, name, role)
  const target = meaning.isFallback ? name : meaning.declarations[0]!.replace(pythonKey(''), '')
  context.links[target] = meaning
  return `{@${asCode ? 'linkcode' : 'linkplain'} ${target} | ${label.replace(/[{}]/g, '')}}`
}

/** A type as a docstring gives it, such as `list of :class:`~pkg.Thing``, without markup and with links. */
export function typeCode(context: Context, written: string): Code {
  const bare = written
    .replace(/(?::[\w-]+){1,4}:`([^`<]*)<([^`>]*)>`/g, '$2')
    .replace(/(?::[\w-]+){1,4}:(?=`)|`|\\ /g, '')
    .replace(/\s+/g, ' ')
    .trim()
  const code: Code = { text: '', links: [] }
  for (const [piece, short, name] of [
    ...bare.matchAll(/(["']).*?\1|(?:(~?\.?)([\p{L}_][\p{L}\p{N}_.]*))|[^]/gu),
  ].map(([whole, , prefix, found]) => [whole, prefix?.startsWith('~'), found] as const)) {
    const text = short ? name!.split('.').at(-1)! : piece
    const meaning = name ? meaningOf(context, name, 'class') : undefined
    if (meaning && (!meaning.isFallback || /[A-Z.]/.test(name!)))
      code.links.push({
        start: code.text.length,
        end: code.text.length + text.length,
        keys: meaning.declarations,
      })
    code.text += text
  }
  return code
}
