// `{@include ./notes.md}` and `{@includeCode ./example.ts#region}`, as TypeDoc has them.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import { isFile, isInside, packageFolder } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Place } from '../comment-model.ts'
import { readLineList, type NumberedLine } from '../../../core/text/excerpt.ts'
import { dedent, isBlank } from '../../../core/directives/lines.ts'
import { backticks } from '../../../core/text/fence.ts'
import { findRegions } from '../../../core/text/regions.ts'
import type { Reader } from './reader.ts'

/** A line of a comment, or of a file that it includes. */
export interface SourceLine extends Place {
  text: string
}

const REGION_MARKER = /^\s*(?:<!--|\/\/|\/\*|#pragma|#)\s*#?(?:end)?region\b/i

/** A dependency's comment may show that package's files, and none of the project's. */
function mayRead({ project }: Reader, file: string, from: string): boolean {
  const home = packageFolder(from)
  return project.owns(from) || (home !== undefined && isInside(home, realpathSync(file)))
}

function regionLines(lines: NumberedLine[], region: string, name: string): NumberedLine[] {
  const found = findRegions(
    lines.map(({ text }) => text),
    region,
  )
  if (found.length === 0)
    throw new Problem(
      `no region "${region}" in "${name}"`,
      `mark it with "#region ${region}" and "#endregion"`,
    )
  return found.flatMap(([start, end]) => {
    const inside = lines.slice(start, end).filter(({ text }) => !REGION_MARKER.test(text))
    return dedent(inside.map(({ text }) => text)).map((text, at) => ({ ...inside[at]!, text }))
  })
}

/** The lines that `file`, `file#one,two` or `file:2,6-7` names. Throws a `Problem` if there are none. */
export function includedLines(reader: Reader, target: string, at: Place): SourceLine[] {
  const { project } = reader
  const [, name = '', regions, list] = /^(.*?)(?:#(.+)|:(\d[\d,\s-]*))?$/s.exec(target)!
  const from = path.resolve(project.root, at.file)
  const file = path.resolve(path.dirname(from), name)
  reader.watch(file)
  if (!isFile(file) || !mayRead(reader, file, from))
    throw new Problem(`no file "${name}" to include`, 'its path starts at the file that holds the comment')

  const all = readText(file)
    .trimEnd()
    .split('\n')
    .map((text, index) => ({ text, index }))
  const chosen = regions
    ? regions.split(',').flatMap((region) => regionLines(all, region.trim(), name))
    : list
      ? readLineList(list, all.length, at).map((index) => all[index]!)
      : all
  const filled = ({ text }: NumberedLine): boolean => !isBlank(text)
  const kept = chosen.slice(chosen.findIndex(filled), chosen.findLastIndex(filled) + 1)
  if (kept.length === 0) throw new Problem(`"${target}" is empty`, 'fill it, or remove the tag')
  return kept.map(({ text, index }) => ({ text, file: project.relative(file), line: index + 1 }))
}

/** Included lines in a fence. They are no whole program, and have their own file to be tested in. */
export function asCodeBlock(lines: SourceLine[]): SourceLine[] {
  const { file, line } = lines[0]!
  const fence = backticks(lines.map(({ text }) => text).join('\n'), 3)
  const language =
    path
      .extname(file)
      .slice(1)
      .replace(/^[cm]([jt]s)$/, '$1') || 'txt'
  const code = dedent(lines.map(({ text }) => text)).map((text, index) => ({ ...lines[index]!, text }))
  return [
    { text: `${fence}${language} no-doctest`, file, line: line - 1 },
    ...code,
    { text: fence, file, line },
  ]
}

/** Front matter is about the file as a page, and would show as a rule and a heading. */
export function withoutFrontMatter(lines: SourceLine[]): SourceLine[] {
  const isRule = ({ text }: SourceLine): boolean => text.trimEnd() === '---'
  const hasSome = lines[0]!.line === 1 && isRule(lines[0]!)
  return hasSome ? lines.slice(lines.findIndex((line, index) => index > 0 && isRule(line)) + 1) : lines
}
