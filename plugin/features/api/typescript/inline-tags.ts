// The inline tags that need the compiler or the disk: `{@link}`, `{@value}`, `{@inheritDoc}` and `{@include}`.
import { Problem } from '../../../core/project/problem.ts'
import { placeOfLine, type CommentWarning, type Place, type Prose } from '../comment-model.ts'
import type { LinkMeaning } from '../../../core/links/objects.ts'
import { isUrl } from '../../../core/links/link-target.ts'
import { codeSpan } from '../../../core/text/fence.ts'
import { splitLink } from '../../../languages/markdown/link-rule.ts'
import { fencedLines } from '../../../languages/typescript/comment-tags.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { asCodeBlock, includedLines, withoutFrontMatter, type SourceLine } from './include-tags.ts'
import type { Reader } from './reader.ts'
import { inScope, resolveName } from './resolve-name.ts'

/** Where the tags leave what they find besides text. */
interface Findings {
  comment: { warnings?: CommentWarning[] }
  inherits?: Place & { name: string }
}

/** Code spans and escaped braces come first, so that what they hold is passed over. */
const INCLUDE = /(`+).*?\1|\\\{|\{@include(code)?\s+([^}]*)\}/gi
const TAG =
  /(`+).*?\1|\\\{|(?:\[([^[\]]+)\](?=\{@(?:link|tutorial)))?\{@(value|inheritdoc|label|internal|tutorial|link(?:code|plain)?)\b([^}]*)\}/gi

/** The inside of a link, with the name that readers know in place of one that is renamed on its way out. */
function publicLink(reader: Reader, node: ts.Node, written: string): string {
  const [, name, member = '', label = ''] =
    /^([\p{L}$_][\p{L}\d$_]*)([.#][^\s|:]*)?([\s|].*)?$/su.exec(written) ?? []
  const declaration = name && inScope(reader, name, node)?.declarations?.[0]
  const exported = declaration && reader.exportedAs(declaration)
  if (!exported || exported === name || !/^(?!default$)[\p{L}\d$_.]+$/u.test(exported)) return written
  const isQualified = exported.endsWith(`.${name}`)
  return exported + member + (label || (isQualified ? ` \`${name}${member.replace('#', '.')}\`` : ''))
}

function meaningOf(
  reader: Reader,
  node: ts.Node,
  target: string,
  isSeeAlso: boolean,
): LinkMeaning | undefined {
  const found =
    isUrl(target) || /^(?:cli|doc|ref):/.test(target) ? undefined : resolveName(reader, target, node)
  if (!found) return undefined
  const { symbol, via } = found
  const [first] = symbol?.declarations ?? []
  const declarations = first && !reader.isLibrary(first) ? reader.declarationKeys(symbol!) : []
  // An entry with the written name comes first for `@see` of a parameter's name, and for `Owner.member`,
  // whose declaration may be a base's.
  const isParameter = !!first && ts.isParameter(first)
  const isFallback = via !== 'scope' || (isSeeAlso && isParameter) || /[^\p{L}\d$_]/u.test(target)
  return { declarations, ...(isFallback && { isFallback }) }
}

function expandIncludes(
  reader: Reader,
  warnings: CommentWarning[],
  lines: SourceLine[],
  within: string[] = [],
): SourceLine[] {
  const fenced = fencedLines(lines.map(({ text }) => text))
  return lines.flatMap((source, index) => {
    const found = fenced[index] ? undefined : [...source.text.matchAll(INCLUDE)].find((match) => match[3])
    if (!found) return source
    const { text, ...at } = source
    const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)]
    const place = `${at.file}:${at.line}`
    let included: SourceLine[] = []
    try {
      if (within.includes(place)) throw new Problem(`"${at.file}" includes itself`, 'remove one of the tags')
      const read = includedLines(reader, found[3]!.trim(), at)
      included = found[2]
        ? asCodeBlock(read)
        : expandIncludes(reader, warnings, withoutFrontMatter(read), [...within, place])
    } catch (error) {
      if (!(error instanceof Problem)) throw error
      warnings.push({
        message: error.message,
        hint: error.hint ?? 'fix the tag',
        code: 'broken-comment-tag',
        ...at,
      })
    }
    const indent = ' '.repeat(/^\s*(?:[-*+] |\d+\. )?/.exec(before)![0].length)
    return [
      ...(before.trim() ? [{ ...at, text: before }] : []),
      ...included.map((line) => ({ ...line, text: indent + line.text })),
      ...(after.trim()
        ? expandIncludes(reader, warnings, [{ ...at, text: indent + after.trimStart() }], within)
        : []),
    ]
  })
}

function withIncludes(reader: Reader, warnings: CommentWarning[], prose: Prose): Prose {
  if (!/\{@include/i.test(prose.text)) return prose
  const own = prose.text.split('\n').map((text, index) => ({ text, ...placeOfLine(prose, index) }))
  const lines = expandIncludes(reader, warnings, own)
  const origins = lines.flatMap(({ file, line }, index) =>
    lines[index - 1]?.file === file && lines[index - 1]!.line === line - 1 ? [] : { file, line, index },
  )
  return { ...prose, text: lines.map(({ text }) => text).join('\n'), origins }
}

/** The prose with its tags worked out, except in code. */
export function expandInlineTags(
  reader: Reader,
  node: ts.Node,
  found: Findings,
  written: Prose,
  isSeeAlso = false,
): Prose {
  if (!written.text.includes('{@')) return written
  const warnings: CommentWarning[] = []
  const prose = withIncludes(reader, warnings, written)
  const links = new Map<string, LinkMeaning>()

  function value(name: string, at: Place): string {
    const declaration = name ? resolveName(reader, name, node)?.symbol?.valueDeclaration : node
    const known = declaration && reader.nested.constantValue(reader, declaration)
    if (known !== undefined) return codeSpan(known.replace(/\\?\n/g, ''))
    const hint = 'name a constant that this file declares or imports, or that the module exports'
    warnings.push({
      message: `{@value} finds no constant "${name}"`,
      hint,
      code: 'broken-comment-tag',
      ...at,
    })
    return name && codeSpan(name)
  }

  function link(tag: string, inside: string): string {
    const meaning = meaningOf(reader, node, splitLink(inside).target, isSeeAlso)
    const shown = publicLink(reader, node, inside)
    if (meaning) links.set(splitLink(shown).target, meaning)
    return `{@${tag} ${shown}}`
  }

  function expand(tag: string, inside: string, label: string | undefined, at: Place): string {
    if (tag.startsWith('link')) return link(tag, label ? `${inside} | ${label}` : inside)
    if (tag === 'tutorial') return `[${label ?? inside}](<${inside}>)`
    if (tag === 'value') return value(inside, at)
    if (tag === 'inheritdoc') found.inherits = { name: inside, ...at }
    return ''
  }

  // A tag may run over several lines, so the text is taken in stretches between fences.
  const lines = prose.text.split('\n')
  const fenced = fencedLines(lines)
  const starts = lines.flatMap((_, index) => (fenced[index] === fenced[index - 1] ? [] : index))
  const stretches = starts.map((start, at) => {
    const stretch = lines.slice(start, starts[at + 1]).join('\n')
    if (fenced[start]) return stretch
    return stretch.replace(TAG, (whole, _, label?: string, tag?: string, inside = '', offset = 0) => {
      if (!tag) return whole
      const place = placeOfLine(prose, start + stretch.slice(0, offset as number).split('\n').length - 1)
      return expand(tag.toLowerCase(), (inside as string).trim(), label, place)
    })
  })
  if (warnings.length > 0) (found.comment.warnings ??= []).push(...warnings)
  return {
    ...prose,
    text: stretches.join('\n').trimEnd(),
    ...(links.size > 0 && { links: Object.fromEntries(links) }),
  }
}
