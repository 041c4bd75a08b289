// The markup within a paragraph, from reStructuredText to Markdown.
import { codeSpan as exactSpan } from '../../../../core/text/fence.ts'
import { DOTTED_NAME } from '../../../../languages/python/keys.ts'
import { nameLink, type Context } from './context.ts'

const NAME_ROLES = /^(?:py:)?(class|func|meth|attr|exc|mod|data|const|obj|any|type|deco)$/
const CODE_ROLES =
  /^(?:code|literal|math|file|samp|command|program|kbd|envvar|option|keyword|token|regexp|mimetype|mailheader|makevar|manpage|confval|paramref|(?:c|cpp|js):\w+)$/
const TEXT_ROLES = /^(?:term|abbr|guilabel|menuselection|download|eq)$/
const WRAPPERS: Record<string, [string, string]> = {
  emphasis: ['*', '*'],
  dfn: ['*', '*'],
  title: ['*', '*'],
  strong: ['**', '**'],
  sub: ['<sub>', '</sub>'],
  subscript: ['<sub>', '</sub>'],
  sup: ['<sup>', '</sup>'],
  superscript: ['<sup>', '</sup>'],
}

/** Text that Markdown shows as it is. An underscore within a word needs nothing. */
export const escapeText = (text: string): string =>
  text.replace(/[\\`*[\]<~|]|&(?=#?\w+;)|\{(?=@)|(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu, (found) =>
    found.replace(/./g, '\\$&'),
  )

/** Its lines are joined without their indentation. */
const codeSpan = (code: string): string => exactSpan(code.replace(/\s*\n\s*/g, ' '))

const urlLink = (label: string, url: string): string =>
  `[${escapeText(label)}](<${url.replace(/\s/g, '').replace(/[<>\\]/g, encodeURIComponent)}>)`

/** `label <target>`, or a target alone. */
function splitTarget(content: string): { label?: string; target: string } {
  const [, label, target] = /^([^]*?)\s*<([^<>]+)>$/.exec(content) ?? []
  return target ? { label: label?.replace(/\s+/g, ' ') || undefined, target } : { target: content }
}

function nameRole(context: Context, role: string, content: string): string {
  const { label, target } = splitTarget(content)
  // A prefix names another site, and the search through the inventories finds it there.
  const name = target.replace(/\s+|^[~!.]+|\(.*\)$/g, '').replace(/^[\w-]+:/, '')
  const isCall = (role === 'func' || role === 'meth' || target.endsWith('()')) && !/\(.+\)$/.test(target)
  const written = /^!?~/.test(target) ? name.split('.').at(-1)! : target.replace(/^[!.]+|\(\)$/g, '')
  const shown = label ?? (role === 'deco' ? '@' : '') + written + (isCall ? '()' : '')
  return target.startsWith('!') || !DOTTED_NAME.test(name)
    ? codeSpan(shown)
    : nameLink(context, name, shown, role)
}

/** `:ref:` and `:doc:` may name what only the Sphinx site had, so one that leads nowhere is text. */
function pageRole(context: Context, role: 'ref' | 'doc', content: string): string {
  const { label, target } = splitTarget(content)
  const [, site, name = ''] = /^(?:([\w-]+):)?(.*)$/s.exec(target.replace(/\s+/g, '-'))!
  const to = `${site ? `${site}:` : ''}${role}:${name}`.replace(/[{}|]/g, '')
  context.links[to] = { declarations: [] }
  return `{@link ${to}${label ? ` | ${label.replace(/[{}]/g, '')}` : ''}}`
}

/** Nothing for a role that is not known. */
function role(context: Context, written: string, content: string): string | undefined {
  const name = written.replace(/^external(?:\+[\w-]+)?:|^std:/, '')
  const { label, target } = splitTarget(content)
  const kind = NAME_ROLES.exec(name)?.[1]
  if (kind) return nameRole(context, kind, content)
  if (name === 'ref' || name === 'numref' || name === 'doc')
    return pageRole(context, name === 'doc' ? name : 'ref', content)
  if (CODE_ROLES.test(name))
    return codeSpan(
      /^(?:code|literal|math|samp|regexp)$/.test(name) ? content : (label ?? target.replace(/^[~!]/, '')),
    )
  if (TEXT_ROLES.test(name)) return escapeText(label ?? target)
  if (Object.hasOwn(WRAPPERS, name)) return WRAPPERS[name]!.join(escapeText(content))
  const [, number, anchor = ''] = /^(\d+)(#.*)?$/.exec(target) ?? []
  if (number && name.toLowerCase() === 'pep')
    return urlLink(
      label ?? `PEP ${number}`,
      `https://peps.python.org/pep-${number.padStart(4, '0')}/${anchor}`,
    )
  if (number && name.toLowerCase() === 'rfc')
    return urlLink(label ?? `RFC ${number}`, `https://datatracker.ietf.org/doc/html/rfc${number}${anchor}`)
  return undefined
}

function reference(context: Context, content: string): string | undefined {
  const { label, target } = splitTarget(content)
  const url = context.urls.get(target.replace(/_$/, '').replace(/\s+/g, ' ').toLowerCase()) ?? target
  return /^(?:https?:\/\/|mailto:)/.test(url) ? urlLink(label ?? target, url) : undefined
}

/** mkdocstrings writes `[label][pkg.Thing]` and `[pkg.Thing][]`. */
function crossReference(context: Context, label: string, target: string): string | undefined {
  const bare = label.replace(/^`(.*)`$/, '$1')
  const name = target || bare
  const isDefined = context.doc.text.includes(`[${name}]:`)
  return DOTTED_NAME.test(name) && !isDefined ? nameLink(context, name, bare, '', bare !== label) : undefined
}

const ROLE = String.raw`:(?<role>[A-Za-z][\w+.-]*(?::[\w+.-]+){0,3}):\x60(?<content>(?:\\.|[^\x60\\])+)\x60`
const CROSS_REFERENCE = String.raw`(?<![\w\]\\])\[(?<label>[^\][\n]+)\]\[(?<target>[\w.]*)\]`

/** Without a bound, each pair of backticks that nothing closes would be followed to the end of the text. */
const LONGEST_LITERAL = 1000

const REST = new RegExp(
  [
    String.raw`\x60\x60(?=\S)(?<literal>[^]{1,${LONGEST_LITERAL}}?)(?<=\S)\x60\x60(?!\x60)`,
    ROLE,
    CROSS_REFERENCE,
    // `name' is an old way to quote, and opens nothing.
    String.raw`(?<![\w\x60])\x60(?![\w.()-]+'(?!\w))(?<quoted>[^\x60\s](?:[^\x60]*[^\x60\s])?)\x60(?<suffix>__?(?!\w)|:[a-z:]+:)?`,
    String.raw`<?(?<url>https?://[^\s<>\x60]*[^\s<>\x60.,;:!?)\]'"*])>?`,
    String.raw`(?<![\w*\\])(?<stars>\*\*?)(?<stressed>[^\s*,)](?:[^*\x60]*?[^\s*(\\])?)\k<stars>(?![\w*])`,
    String.raw`\[(?<note>[#*]?[\w-]*)\]_(?!\w)`,
    String.raw`\|(?<substitution>\w[\w -]*)\|`,
    String.raw`(?<![\w.])(?<word>[A-Za-z][\w.-]*?)__?(?!\w)`,
    String.raw`\\(?<escaped>[ \n*\x60_|:\\])`,
  ].join('|'),
  'g',
)

function markup(context: Context, found: Record<string, string | undefined>): string | undefined {
  const { literal, quoted, suffix, stars, escaped, substitution } = found
  if (literal) return codeSpan(literal)
  if (found.role) return role(context, found.role, found.content!)
  if (found.label)
    return /^`|\./.test(found.target || found.label)
      ? crossReference(context, found.label, found.target!)
      : undefined
  if (quoted && suffix?.startsWith(':')) return role(context, suffix.slice(1, -1), quoted)
  if (quoted && suffix) return reference(context, quoted) ?? escapeText(quoted)
  if (quoted) {
    // Sphinx's default role often names an object, and as often a parameter, which must not link to a namesake.
    const name = quoted.replace(/^~|\(\)$/g, '')
    const isObject = Object.hasOwn(context.doc.names, name) && /^[A-Z~]|\.|\(\)$/.test(quoted)
    return isObject ? nameRole(context, 'obj', quoted) : codeSpan(quoted)
  }
  if (found.url) return `<${found.url}>`
  if (stars) return stars + escapeText(found.stressed!) + stars
  if (found.note) return `\\[${escapeText(found.note)}\\]`
  if (found.word) return reference(context, found.word)
  if (escaped) return escaped.trim() && escapeText(escaped)
  const replacement = substitution && context.substitutions.get(substitution)
  return replacement ? fromRest({ ...context, substitutions: new Map() }, replacement) : undefined
}

function fromRest(context: Context, text: string): string {
  let result = ''
  let done = 0
  for (const found of text.matchAll(REST)) {
    const shown = markup(context, found.groups!)
    if (shown === undefined) continue
    const bracket = found.groups!.url && /^</.test(found[0]) !== />$/.test(found[0])
    const [before, after] = bracket ? found[0].split(found.groups!.url!).map(escapeText) : []
    result += escapeText(text.slice(done, found.index)) + (before ?? '') + shown + (after ?? '')
    done = found.index + found[0].length
  }
  return result + escapeText(text.slice(done))
}

const MARKDOWN = new RegExp(
  [
    ROLE,
    String.raw`\{(?<myst>[a-z:]+)\}\x60(?<mystContent>[^\x60]+)\x60`,
    CROSS_REFERENCE,
    String.raw`(?<ticks>\x60+)[^]*?\k<ticks>|\{@link[^}]*\}|https?://\S+`,
    String.raw`(?<![\w\\])(?<dunder>__[a-z_]+__)`,
  ].join('|'),
  'g',
)

/** Markdown stays as it is, but for links to Python names, and `__init__`, which would be bold. */
function fromMarkdown(context: Context, text: string): string {
  return text.replace(MARKDOWN, (whole, ...rest) => {
    const found = rest.at(-1) as Record<string, string | undefined>
    const name = found.role ?? found.myst
    if (name) return role(context, name, found.content ?? found.mystContent!) ?? whole
    if (found.label) return crossReference(context, found.label, found.target!) ?? whole
    return found.dunder ? escapeText(whole) : whole
  })
}

export const inline = (context: Context, text: string): string =>
  context.isMarkdown ? fromMarkdown(context, text) : fromRest(context, text)
