// The text that VitePress will parse, with the file and line that each of its lines came from. VitePress expands
// includes before parsing and keeps no such map, so its rules are followed here.
import { isUtf8 } from 'node:buffer'
import path from 'node:path'
import { isFile } from '../project/paths.ts'
import { Problem, type Diagnostic } from '../project/problem.ts'
import { decodeText, detectEncoding, readBytes } from '../project/text-file.ts'
import type { Work } from '../project/work.ts'
import type { Origin } from '../render/objects.ts'
import type { Host, HostPage } from './host.ts'
import { findRegions } from './regions.ts'

interface Line {
  text: string
  origin: Origin
}

export interface PageSource {
  text: string
  origins: Origin[]
  diagnostics: Diagnostic[]
}

const INCLUDE = /<!--\s*@include:\s*(.*?)\s*-->/
const CONTENT = /<!--\s*@content\s*-->/

/** Puts `inserted` in place of a match in `line`. A line that two sources share is as trusted as the lesser. */
function splice(line: Line, match: RegExpExecArray, inserted: Line[]): Line[] {
  const before = line.text.slice(0, match.index)
  const after = line.text.slice(match.index + match[0].length)
  if (inserted.length === 0) return [{ ...line, text: before + after }]
  return inserted.map(({ text, origin }, index) => ({
    text: (index === 0 ? before : '') + text + (index === inserted.length - 1 ? after : ''),
    origin: { ...origin, trusted: origin.trusted && line.origin.trusted },
  }))
}

function withoutFrontMatter(lines: Line[]): Line[] {
  if (!/^---(?!-)/.test(lines[0]?.text ?? '')) return lines
  return lines.slice(lines.findIndex(({ text }, index) => index > 0 && text.startsWith('---')) + 1)
}

function headingSection({ md }: Host, lines: Line[], file: string, id: string): Line[] {
  const env = { path: file, relativePath: '', lockstep: {} }
  const headings = md
    .parse(lines.map(({ text }) => text).join('\n'), env)
    .filter((token) => token.type === 'heading_open')
  const heading = headings.find((token) => token.attrGet('id') === id)
  if (!heading) return []
  const next = headings.find((token) => token.map![0] > heading.map![0] && token.tag <= heading.tag)
  return lines.slice(heading.map![1], next?.map![0])
}

function encodingFaults(file: string, bytes: Buffer): Diagnostic[] {
  const isWide = detectEncoding(bytes).startsWith('utf-16')
  if (!isWide && isUtf8(bytes)) return []
  // VitePress shows UTF-16 as noise, in which no directive would be found.
  const severity = isWide && /:::|\{@link/.test(decodeText(bytes)) ? 'error' : 'warning'
  const line = isWide ? 1 : bytes.toString().split('\ufffd')[0]!.split('\n').length
  const message = `this file is saved in ${isWide ? 'UTF-16' : 'a legacy code page'}, which VitePress cannot read`
  return [{ severity, file, line, message, hint: 'save it as UTF-8' }]
}

/** Throws a `Problem` if the page cannot be put together. */
export function readPageSource(page: HostPage, host: Host, work: Work): PageSource {
  const diagnostics: Diagnostic[] = []

  function readLines(file: string): Line[] {
    const bytes = readBytes(file, file === page.file ? Infinity : undefined)
    diagnostics.push(...encodingFaults(file, bytes))
    const trusted = work.project.owns(file)
    return decodeText(bytes, 'utf-8')
      .split('\n')
      .map((text, index) => ({ text, origin: { file, line: index + 1, trusted } }))
  }

  function included(target: string, from: Origin, chain: string[]): Line[] | undefined {
    const [, name = '', region, first, last] = /^(.*?)(?:#([^\s{#/]+))?(?:\{(\d*),(\d*)\})?$/.exec(target)!
    const file = name.startsWith('@')
      ? path.join(host.srcDir, name.slice(1))
      : path.join(path.dirname(from.file), name)
    work.watch(file)
    if (!isFile(file) || chain.includes(file)) return undefined

    let lines: Line[]
    try {
      lines = readLines(file)
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.message, error.hint, from) : error
    }
    const ranged = first !== undefined
    if (file.endsWith('.md') && (host.major < 2 ? !region && !ranged : region || !ranged))
      lines = withoutFrontMatter(lines)
    if (region) {
      const found = findRegions(
        lines.map(({ text }) => text),
        region,
      ).map((range) => lines.slice(...range))
      if (host.major < 2) lines = found[0] ?? lines
      else lines = found.length > 0 ? found.flat() : headingSection(host, lines, file, region)
    }
    if (ranged) lines = lines.slice(first ? Number(first) - 1 : 0, last ? Number(last) : undefined)
    const inherited = lines.map(({ text, origin }) => ({
      text,
      origin: { ...origin, trusted: origin.trusted && from.trusted },
    }))
    return inherited.flatMap((line) => expand(line, [...chain, file]))
  }

  function expand(line: Line, chain: string[]): Line[] {
    const match = INCLUDE.exec(line.text)
    if (!match) return [line]
    const end = match.index + match[0].length
    const head = { ...line, text: line.text.slice(0, end) }
    const content = match[1] ? included(match[1], line.origin, chain) : undefined
    // VitePress 2 sets an include on a line of its own apart, which ends any paragraph or list around it.
    const apart = host.major >= 2 && content && line.text.trim() === match[0] ? [{ ...line, text: '' }] : []
    const lines = content ? splice(head, match, [...apart, ...content, ...apart]) : [head]
    const [next, ...rest] = expand({ ...line, text: line.text.slice(end) }, chain)
    const last = lines.pop()!
    const trusted = last.origin.trusted && next!.origin.trusted
    return [...lines, { text: last.text + next!.text, origin: { ...last.origin, trusted } }, ...rest]
  }

  work.watch(page.file)
  let lines = readLines(page.file)
  const slot = page.content ? lines.findIndex(({ text }) => CONTENT.test(text)) : -1
  if (slot >= 0) {
    const origin = { ...lines[slot]!.origin, trusted: false }
    const content = page.content!.split(/\r\n?|\n/).map((text) => ({ text, origin }))
    lines = [
      ...lines.slice(0, slot),
      ...splice(lines[slot]!, CONTENT.exec(lines[slot]!.text)!, content),
      ...lines.slice(slot + 1),
    ]
  }
  lines = lines.flatMap((line) => expand(line, [page.file]))
  return {
    text: lines.map(({ text }) => text).join('\n'),
    origins: lines.map(({ origin }) => origin),
    diagnostics,
  }
}
