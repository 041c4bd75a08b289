// Fences marked `config`: their keys link to entries, and what the config does not allow is reported.
import { LONGEST_READ_FENCE, snippetLine, type CodeLink, type Snippet } from '../../../core/content/code.ts'
import type { FeaturePage } from '../../../core/feature.ts'
import type { SiteView } from '../../../core/links/site-view.ts'
import type { DiagnosticCode } from '../../../core/project/codes.ts'
import { Problem, didYouMean, listOf, type Diagnostic } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import { codeLines, isStruck, lineAt } from '../../../core/text/code-marks.ts'
import { parsers, type Parser } from '../data/parsers.ts'
import { SyntaxFault, type Value } from '../data/tree.ts'
import { CONFIG_KIND, distinct, type ConfigNote } from '../model.ts'
import { identify } from '../objects.ts'
import { findOption, hintWithin, rootOf, type Option } from '../option-tree.ts'
import { checkValue } from './check-value.ts'

type FenceWarning = { start?: number; code: DiagnosticCode; message: string; hint?: string }

/** `config`, `config=NAME`, `config=server.fs` or `config=NAME:server.fs`. */
function subjectOf(flag: string, site: SiteView, page: FeaturePage): [ConfigNote, Option] {
  const notes = site.notes<ConfigNote>(CONFIG_KIND)
  const names = distinct(notes.flatMap(({ value }) => value.name ?? []))
  const written = flag.slice('config='.length)
  const name = names.find((it) => `${written}:`.startsWith(`${it}:`))
  const path = name ? written.slice(name.length + 1) : written

  const onPage = notes.filter(({ section }) => section.page.path === page.outline.path)
  const unnamed = notes.filter(({ value }) => !value.name)
  const choices = name
    ? [notes.filter(({ value }) => value.name === name).slice(0, 1)]
    : [notes, onPage, unnamed]
  const note = choices.find(
    (found) => distinct(found.map(({ value }) => value.config.source)).length === 1,
  )?.[0]?.value
  if (!note) {
    const flags = names.map((it) => `config=${it}`)
    const hint = names.length > 0 ? `write ${listOf(flags)}` : 'give each a :name:, and write config=NAME'
    throw new Problem('the site documents several configs, and this fence does not say which it is', hint)
  }
  const result = path ? findOption(rootOf(note.config), path) : { found: rootOf(note.config) }
  if ('found' in result) return [note, result.found]
  throw new Problem(
    `"${flag}" names no config and no option`,
    didYouMean(path, names) ?? hintWithin(result.within, path),
  )
}

/** A line that a diff takes out may repeat a key, which TOML forbids. */
function parseDiff(parse: Parser, snippet: Snippet): Value[] {
  try {
    return parse(snippet.text)
  } catch {
    const struck = codeLines(snippet).map(isStruck)
    const lines = snippet.text.split('\n')
    return parse(lines.map((line, index) => (struck[index] ? ' '.repeat(line.length) : line)).join('\n'))
  }
}

async function readFence(
  snippet: Snippet,
  flag: string,
  site: SiteView,
  page: FeaturePage,
): Promise<{ links: CodeLink[]; warnings: FenceWarning[] }> {
  const code = 'unread-config-fence'
  try {
    if (snippet.text.length > LONGEST_READ_FENCE)
      throw new Problem(
        `this config is not checked, since it has more than ${LONGEST_READ_FENCE} characters`,
        'show a part of it, or remove "config" from the fence',
      )
    const [note, start] = subjectOf(flag, site, page)
    const parse = await parsers.get(snippet.language)!()
    const found = parseDiff(parse, snippet).map((value) => checkValue(note.config, start, value))
    // A YAML alias brings the same keys again.
    const keys = new Map(
      found
        .flatMap(({ keys }) => keys)
        .reverse()
        .map((key) => [key.start, key]),
    )
    const links = [...keys.values()]
      .filter(({ start, end }) => end > start)
      .map(({ start, end, option }) => ({ start, end, to: { object: identify(note, option) } }))
    return {
      links: links.sort((a, b) => a.start - b.start),
      warnings: found.flatMap(({ mistakes }) => mistakes),
    }
  } catch (error) {
    if (error instanceof Problem)
      return { links: [], warnings: [{ code, message: error.message, hint: error.hint }] }
    if (!(error instanceof SyntaxFault)) throw error
    const message = `this config is not valid ${snippet.language.toUpperCase()}: ${error.message}`
    return {
      links: [],
      warnings: [
        { start: error.offset, code, message, hint: 'fix it; a comment can stand for what is left out' },
      ],
    }
  }
}

function diagnosticsOf(snippet: Snippet, warnings: FenceWarning[]): Diagnostic[] {
  const lines = codeLines(snippet)
  return warnings.flatMap(({ start, ...warning }) => {
    const index = lineAt(lines, start ?? 0)
    const { file, line, trusted } = (start === undefined && snippet.opening) || snippetLine(snippet, index)
    // The author cannot fix a dependency's text.
    if (!trusted || (start !== undefined && isStruck(lines[index]!))) return []
    return { ...warning, severity: 'warning', file, line }
  })
}

export async function readConfigFences(
  { options }: Project,
  fences: { snippet: Snippet; flag: string; page: FeaturePage }[],
  site: SiteView,
): Promise<{ codeLinks: Map<Snippet, CodeLink[]>; diagnostics: Diagnostic[] }> {
  const codeLinks = new Map<Snippet, CodeLink[]>()
  const diagnostics: Diagnostic[] = []
  for (const { snippet, flag, page } of fences) {
    const { links, warnings } = await readFence(snippet, flag, site, page)
    if (options.codeLinks !== false && !snippet.flags.includes('no-links')) codeLinks.set(snippet, links)
    // `config` on a fence asks for this check, so `checkFences: false` does not turn it off.
    if (!snippet.flags.includes('no-check')) diagnostics.push(...diagnosticsOf(snippet, warnings))
  }
  return { codeLinks, diagnostics }
}
