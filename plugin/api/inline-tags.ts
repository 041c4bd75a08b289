// The inline tags that need the compiler: `{@value}`, `{@inheritDoc}`, and links by a name that only the source has.
import type { ts } from 'ts-morph'
import type { Flaw, Place, Prose } from '../render/api/model.ts'
import { fencedLines } from './comment-tags.ts'
import { constantValue } from './constant-value.ts'
import { inScope, lookUp, type Reader } from './reader.ts'

/** Where the tags leave what they find besides text. */
interface Findings {
  comment: { flaws?: Flaw[] }
  inherits?: Place & { name: string }
}

const TAG = /(`+).*?\1|\\\{|\{@(value|inheritdoc|label|link(?:code|plain)?)\b([^}]*)\}/gi

/** On one line, since the value may be a dependency's, and a line of its own could start a directive. */
export function codeSpan(value: string): string {
  const text = value.replace(/\\?\n/g, '')
  const ticks = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : `\`${text}\``
}

/** The inside of a link, with the name that readers know in place of one that is renamed on its way out. */
function publicLink(reader: Reader, node: ts.Node, written: string): string {
  const [, name, member = '', label = ''] =
    /^([\p{L}$_][\p{L}\d$_]*)([.#][^\s|:]*)?([\s|].*)?$/u.exec(written) ?? []
  const declaration = name && inScope(reader, name, node)?.declarations?.[0]
  const exported = declaration && reader.exportedAs(declaration)
  if (!exported || exported === name || !/^(?!default$)[\p{L}\d$_.]+$/u.test(exported)) return written
  const isQualified = exported.endsWith(`.${name}`)
  return exported + member + (label || (isQualified ? ` \`${name}${member.replace('#', '.')}\`` : ''))
}

/** The text with its tags worked out, except in code. */
export function expandInlineTags(reader: Reader, node: ts.Node, found: Findings, prose: Prose): string {
  const { text, file } = prose
  if (!text.includes('{@')) return text

  function value(name: string, line: number): string {
    const declaration = name ? lookUp(reader, name, node)?.valueDeclaration : node
    const known = declaration && constantValue(reader, declaration)
    if (known !== undefined) return codeSpan(known)
    const message = `{@value} finds no constant "${name}"`
    const hint = 'name a constant that this file declares or imports, or that the module exports'
    ;(found.comment.flaws ??= []).push({ message, hint, file, line })
    return name && codeSpan(name)
  }

  function expand(tag: string, target: string, line: number): string {
    if (tag.startsWith('link')) return `{@${tag} ${publicLink(reader, node, target)}}`
    if (tag === 'value') return value(target, line)
    if (tag === 'inheritdoc') found.inherits = { name: target, file, line }
    return ''
  }

  const lines = text.split('\n')
  const fenced = fencedLines(lines)
  return lines
    .map((source, index) =>
      fenced[index]
        ? source
        : source.replace(TAG, (whole, _, tag?: string, target = '') =>
            tag ? expand(tag.toLowerCase(), (target as string).trim(), prose.line + index) : whole,
          ),
    )
    .join('\n')
}
