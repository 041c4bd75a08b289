// Which command or option a code span means.
import { append } from '../../../core/group-by.ts'
import type { Destination, Entry, SiteView } from '../../../core/links/site-view.ts'
import { declaredSpellings } from '../../../core/links/link-target.ts'
import { escapeRegExp } from '../../../core/text/escape-regexp.ts'
import type { SpanReader } from '../linker.ts'
import { commandTable, shellLinks } from '../shell.ts'
import { only, unlinkedCount } from './evidence.ts'

/** `--seed`, `--seed=3` or `--seed <n>`. */
const OPTION = /^(--?\p{L}[\p{L}\d.*_-]*)(?:[= ][^\s-]\S*)?$/u

/** Most programs have these. */
const isCommon = (flag: string): boolean => flag.length === 2 || ['--help', '--version'].includes(flag)

export function commandSpans(site: SiteView): SpanReader {
  const table = commandTable(site.entries())
  const bySpelling = new Map<string, Entry[]>()
  for (const entry of site.entries().filter(({ object }) => object.kind === 'option'))
    for (const { name } of [entry.object, ...(entry.object.aliases ?? [])])
      append(bySpelling, name.slice(name.lastIndexOf(' ') + 1), entry)
  const optionsSpelled = (flag: string): Entry[] =>
    declaredSpellings(flag).flatMap((spelling) => bySpelling.get(spelling) ?? [])

  /** A whole command leads to its option if it has just one, and otherwise to the command. */
  function wholeCommand(text: string): Entry | undefined {
    const entries = shellLinks(text, table).flatMap(
      ({ to }) => (site.resolve(to) as Partial<Destination>).entry ?? [],
    )
    const options = entries.filter(({ object }) => object.kind === 'option')
    const commands = entries.filter((entry) => !options.includes(entry))
    if (options.length === 1 && text.match(/\s--?\p{L}/gu)?.length === 1) return options[0]
    // A program's name alone is as likely the name of the package.
    return commands.findLast(
      ({ object }) => object.name.includes(' ') && commands.length <= object.name.split(' ').length,
    )
  }

  return ({ text, sentence }, page) => {
    const flag = OPTION.exec(text)?.[1]
    if (!flag) return text.includes(' ') ? wholeCommand(text) : undefined
    const own = optionsSpelled(flag)
    const options = own.length > 0 ? own : optionsSpelled(flag.replace(/^--no-/, '--'))
    if (options.length === 0) return undefined
    const used = options.filter((option) => page.entries.has(option))
    if (used.length > 0) return only(used)

    // No link if the page's code gives the flag to another program, or the sentence names a tool such as npm.
    const isForeign =
      unlinkedCount(page, new RegExp(`(?<=^[^#\\n]*\\w +)${escapeRegExp(flag)}(?![\\w-])`, 'gm')) > 0
    const tool = /\b(?:npm|pnpm|yarn|node|git|tsc|pip|docker)\b/i.exec(sentence)?.[0].toLowerCase()
    if (isForeign || isCommon(flag) || (tool && !table.paths.has(tool))) return undefined
    const commands = new Set([...page.entries].map(({ object }) => object.name))
    return (
      only(options) ?? only(options.filter(({ object }) => commands.has(object.name.replace(/ \S+$/, ''))))
    )
  }
}
