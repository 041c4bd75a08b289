// How each VitePress expands `<!--@include: file#region{from,to}-->`. It keeps no map of lines, so its rules are
// followed here, to the letter. includes.test.ts compares the two.
import path from 'node:path'
import { Problem } from '../../core/project/problem.ts'
import type { Origin } from '../../core/links/objects.ts'
import type { VitePressHost } from '../host.ts'
import { findRegions } from './regions.ts'
import { replaceInLines, textOf, type Line } from './source-lines.ts'

const INCLUDE = /<!--\s*@include:\s*(.*?)\s*-->/g
const RANGE = /\{(\d*),(\d*)\}$/

/** VitePress 2 puts these around included Markdown, to know where its relative links start. */
export const isIncludeMarker = (line: string): boolean =>
  /^\s*<!-- @include-(start: .*|end) -->\s*$/m.test(line)

export interface IncludeReader {
  /** The lines of a file, if there is one. */
  read(file: string, from: Origin): Line[] | undefined
  /** Told of each include that VitePress 2 refuses. */
  refuse(problem: Problem): void
}

interface Target {
  file: string
  region?: string
  /** The two numbers as written. Either may be empty. */
  range?: string[]
}

function readTarget({ alpha, srcDir }: VitePressHost, written: string, parent: string): Target {
  const range = RANGE.exec(written)
  const unranged = written.slice(0, range?.index)
  const region = (alpha === 0 ? /#([\w-]+)/ : /#([^\s{]+)$/).exec(unranged)
  const name = unranged.slice(0, unranged.length - (region?.[0].length ?? 0))
  const file = name.startsWith('@') ? path.join(srcDir, name.slice(1)) : path.join(path.dirname(parent), name)
  return { file, region: region?.[1], range: range?.slice(1) }
}

const noFile = (file: string, at: Origin): Problem =>
  new Problem(`no file "${path.basename(file)}" to include`, 'its path starts at this file, or at "@/"', at)

function withoutFrontMatter([first, ...rest]: Line[]): Line[] {
  const top = { ...first!, text: first!.text.replace(/^\ufeff/, '') }
  if (!/^---(?!-)/.test(top.text)) return [top, ...rest]
  const end = rest.findIndex(({ text }) => text.startsWith('---'))
  if (end < 0) return []
  const left = { ...rest[end]!, text: rest[end]!.text.slice(3) }
  return [...(left.text ? [left] : []), ...rest.slice(end + 1)]
}

function headingSection(
  { md, srcDir }: VitePressHost,
  lines: Line[],
  file: string,
  id: string,
): Line[] | undefined {
  const env = { path: file, relativePath: path.relative(srcDir, file), lockstep: {} }
  const headings = md.parse(textOf(lines), env).filter((token) => token.type === 'heading_open' && token.map)
  const heading = headings.find((token) => token.attrGet('id') === id)
  if (!heading) return undefined
  const next = headings.find((token) => token.map![0] > heading.map![0] && token.tag <= heading.tag)
  return lines.slice(heading.map![1], next?.map![0])
}

function earlyRegion(host: VitePressHost, lines: Line[], file: string, name: string): Line[] | undefined {
  const [bounds] = findRegions(host.alpha, lines, name)?.ranges ?? []
  if (bounds || host.alpha === 0) return bounds && lines.slice(...bounds)
  const body = host.alpha >= 18 && file.endsWith('.md') ? withoutFrontMatter(lines) : lines
  return headingSection(host, body, file, name)
}

/** Before 2.0 alpha 19, VitePress takes the whole file, front matter and all, for a region that it cannot find. */
function select1(host: VitePressHost, lines: Line[], { file, region, range }: Target): Line[] {
  if (!region && !range) return file.endsWith('.md') ? withoutFrontMatter(lines) : lines
  const [from, to] = range ?? []
  const chosen = (region && earlyRegion(host, lines, file, region)) || lines
  return chosen.slice(from ? Number(from) - 1 : 0, to ? Number(to) : undefined)
}

function select2(
  host: VitePressHost,
  whole: Line[] | undefined,
  target: Target,
  at: Origin,
): Line[] | Problem {
  const { file, region, range } = target
  const name = path.basename(file)
  if (!whole) return noFile(file, at)
  const body = file.endsWith('.md') && (region || !range) ? withoutFrontMatter(whole) : whole
  const lines = region
    ? (findRegions(host.alpha, body, region)?.ranges.flatMap((bounds) => body.slice(...bounds)) ??
      headingSection(host, body, file, region))
    : body
  if (!lines)
    return new Problem(
      `"${name}" has no region or heading "${region}"`,
      `give a heading's id, or mark the part with "#region ${region}" and "#endregion ${region}"`,
      at,
    )
  if (!range) return lines
  const [from, to] = [Number(range[0] || 1), Number(range[1] || lines.length)]
  if (from >= 1 && from <= to && to <= lines.length) return lines.slice(from - 1, to)
  return new Problem(`cannot include lines ${from} to ${to} of "${name}"`, `it has ${lines.length} lines`, at)
}

/** VitePress 2 looks only at the fence lines above, whatever holds them. */
function endsInFence(text: string): boolean {
  let open: string | undefined
  for (const [, run, info] of text.matchAll(/^ {0,3}(`{3,}|~{3,})(.*)/gm)) {
    if (!open) open = run
    else if (run!.startsWith(open) && !info!.trim()) open = undefined
  }
  return open !== undefined
}

const standsAlone = ({ input, index, 0: comment }: RegExpExecArray): boolean =>
  !input.slice(input.lastIndexOf('\n', index) + 1, index).trim() &&
  !input
    .slice(index + comment.length)
    .split('\n', 1)[0]!
    .trim()

/** The lines of the page in `file`, with its includes expanded. Throws a `Problem` if they never end. */
export function expandIncludes(
  host: VitePressHost,
  page: Line[],
  file: string,
  reader: IncludeReader,
): Line[] {
  function expand1(lines: Line[], parent: string, chain: string[]): Line[] {
    return replaceInLines(lines, INCLUDE, ([, written], from) => {
      if (!written) return undefined
      const target = readTarget(host, written, parent)
      // A file may include another part of itself.
      const key = JSON.stringify(target)
      if (chain.includes(key)) throw new Problem(`"${written}" includes itself`, 'remove this include', from)
      const whole = reader.read(target.file, from)
      if (!whole && host.alpha >= 17) reader.refuse(noFile(target.file, from))
      return whole && expand1(select1(host, whole, target), target.file, [...chain, key])
    })
  }

  function expand2(lines: Line[], parents: string[], inFence: boolean): Line[] {
    return replaceInLines(lines, INCLUDE, (match, from) => {
      const target = readTarget(host, match[1]!, parents.at(-1)!)
      if (!match[1] || parents.includes(target.file)) return undefined
      const selected = select2(host, reader.read(target.file, from), target, from)
      if (selected instanceof Problem) {
        reader.refuse(selected)
        return []
      }
      const fenced = inFence || endsInFence(match.input.slice(0, match.index))
      const content = expand2(selected, [...parents, target.file], fenced && host.alpha >= 21)
      if (!host.imports.rebasesLinks || fenced || !target.file.endsWith('.md') || !standsAlone(match))
        return content
      const own = (...texts: string[]): Line[] => texts.map((text) => ({ text, origin: from }))
      return [
        ...own(`<!-- @include-start: ${path.dirname(target.file)} -->`, ''),
        ...(content.length > 0 ? content : own('')),
        ...own('', '<!-- @include-end -->'),
      ]
    })
  }

  if (!host.imports.includes) return page
  return host.alpha < 19 ? expand1(page, file, []) : expand2(page, [file], false)
}
