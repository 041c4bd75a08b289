// The text that VitePress will parse, with the file and line that each of its lines came from.
import { isUtf8 } from 'node:buffer'
import { isFile } from '../../core/project/paths.ts'
import { Problem, diagnose, type Diagnostic } from '../../core/project/problem.ts'
import { decodeText, detectEncoding, readBytes } from '../../core/project/text-file.ts'
import type { Work } from '../../core/project/work.ts'
import type { Origin } from '../../core/links/objects.ts'
import type { HostPage } from '../../engine/host.ts'
import type { VitePressHost } from '../host.ts'
import { expandIncludes } from './includes.ts'
import { linesOf, replaceInLines, textOf, type Line } from './source-lines.ts'

export interface PageSource {
  text: string
  origins: Origin[]
  diagnostics: Diagnostic[]
  /** The text before its includes were expanded, if it has some and VitePress accepts them all. */
  unexpanded?: string
}

const CONTENT = /<!--\s*@content\s*-->/g

function encodingFaults(file: string, bytes: Buffer): Diagnostic[] {
  const isWide = detectEncoding(bytes).startsWith('utf-16')
  if (!isWide && isUtf8(bytes)) return []
  // VitePress shows UTF-16 as noise, in which no directive would be found.
  const severity = isWide && /:::|\{@link/.test(decodeText(bytes)) ? 'error' : 'warning'
  const line = isWide ? 1 : bytes.toString().split('\ufffd')[0]!.split('\n').length
  const message = `this file is saved in ${isWide ? 'UTF-16' : 'a legacy code page'}, which VitePress cannot read`
  return [{ severity, code: 'wrong-encoding', file, line, message, hint: 'save it as UTF-8' }]
}

/** Puts a dynamic route's content, which may be anybody's text, in the first place for it. */
function withContent(template: Line[], content: string): Line[] {
  let places = 0
  return replaceInLines(template, CONTENT, (_, from) =>
    places++ > 0
      ? undefined
      : content.split(/\r\n?|\n/).map((text) => ({ text, origin: { ...from, trusted: false } })),
  )
}

/** Throws a `Problem` if the page cannot be put together. */
export function readPageSource(page: HostPage, host: VitePressHost, work: Work): PageSource {
  const diagnostics: Diagnostic[] = []
  let includes = 0
  let refusals = 0

  function readLines(file: string, trusted: boolean): Line[] {
    const bytes = readBytes(file, file === page.file ? Infinity : undefined)
    diagnostics.push(...encodingFaults(file, bytes))
    return linesOf(bytes.toString(), file, trusted && work.project.owns(file))
  }

  function read(file: string, from: Origin): Line[] | undefined {
    includes++
    work.watch(file)
    try {
      return isFile(file) ? readLines(file, from.trusted) : undefined
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.message, error.hint, from) : error
    }
  }

  function refuse(problem: Problem): void {
    refusals++
    // In a build, VitePress reports it.
    if (work.project.mode === 'check' && !host.imports.silentIncludes)
      diagnostics.push(diagnose(problem.withCode('broken-include'), problem.at!))
  }

  work.watch(page.file)
  const template = readLines(page.file, true)
  template[0]!.text = template[0]!.text.replace(/^\ufeff/, '')
  const written = page.content ? withContent(template, page.content) : template
  const lines = expandIncludes(host, written, page.file, { read, refuse })
  return {
    text: textOf(lines),
    origins: lines.map(({ origin }) => origin),
    diagnostics,
    unexpanded: includes > 0 && refusals === 0 ? textOf(written) : undefined,
  }
}
