// How each VitePress reads the code of a `<<< file#region` line, which it does only when it renders.
import path from 'node:path'
import type Token from 'markdown-it/lib/token.mjs'
import { Problem } from '../../core/project/problem.ts'
import type { VitePressHost } from '../host.ts'
import { findRegions, isAnyMarker } from './regions.ts'
import type { Line } from './source-lines.ts'

/** What a fence imports, if it is a `<<<` line. */
export function importOf(token: Token): { file: string; region: string } | undefined {
  const [file, region = ''] = (token as { src?: string[] }).src ?? [token.meta?.src, token.meta?.region]
  return typeof file === 'string' ? { file, region } : undefined
}

/** A tab counts as one character here, like a space. */
function dedent(lines: Line[]): Line[] {
  const indents = lines.map(({ text }) => text.search(/[^ \t]/)).filter((indent) => indent >= 0)
  const shared = indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0)
  return lines.map((line) => ({ ...line, text: line.text.slice(shared) }))
}

/** The lines of a file that the page shows. Throws a `Problem` where VitePress shows none. */
export function importedLines({ alpha, imports }: VitePressHost, lines: Line[], region: string): Line[] {
  const found = region ? findRegions(alpha, lines, region) : undefined
  // Before 2.0 alpha 19, VitePress shows the whole file instead.
  if (region && !found && alpha >= 19) {
    const name = path.basename(lines[0]!.origin.file)
    throw new Problem(
      `"${name}" has no region "${region}"`,
      `mark its start with "#region ${region}" and its end with "#endregion ${region}"`,
    )
  }
  const isMarker = imports.stripsMarkers === 'all' ? isAnyMarker : imports.stripsMarkers && found?.isMarker
  const chosen = found ? found.ranges.flatMap((bounds) => lines.slice(...bounds)) : lines
  const shown = isMarker ? chosen.filter(({ text }) => !isMarker(text)) : chosen
  return found ? dedent(shown) : shown
}
