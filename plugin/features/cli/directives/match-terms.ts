import { Problem, didYouMean, listOf } from '../../../core/project/problem.ts'
import { declaredSpellings } from '../../../core/links/link-target.ts'
import { longestSpelling, type Command, type Parameter } from '../model.ts'
import type { Term } from '../../../core/directives/terms.ts'

type Item = Command | Parameter

/** What follows `prefix` in `words`, if they start with it. */
const after = (prefix: string, words: string): string | undefined =>
  `${words} `.startsWith(`${prefix} `) ? words.slice(prefix.length + 1) : undefined

function findParameter(command: Command, words: string): Parameter | undefined {
  // An option may be written as help shows it: `-s, --size N`.
  const flag = words.split(/[\s,=]/)[0]!
  const name = words.replace(/^[[<]|(\.\.\.)?[\]>]?(\.\.\.)?$/g, '')
  return (
    command.options.find(({ names }) => names.includes(flag)) ??
    command.options.find(({ names, otherNames = [] }) =>
      declaredSpellings(flag).some((spelling) => [...names, ...otherNames].includes(spelling)),
    ) ??
    command.arguments.find(({ names, value }) => names.includes(words) || value === words) ??
    command.arguments.find(({ names }) => names.includes(name))
  )
}

/** The item that `words` name, or else the command at which they stop making sense. */
function find(command: Command, words: string): { item: Item } | { within: Command; rest: string } {
  for (const child of command.commands.toSorted((a, b) => b.name.length - a.name.length)) {
    const rest = [child.name, ...(child.aliases ?? [])]
      .map((name) => after(name, words))
      .find((left) => left !== undefined)
    if (rest !== undefined) return rest ? find(child, rest) : { item: child }
  }
  const item = findParameter(command, words)
  return item ? { item } : { within: command, rest: words }
}

function unmatched(term: Term, within: Command, rest: string): Problem {
  const names = [
    ...within.commands.map(({ name }) => name),
    ...within.arguments.map(({ names }) => names[0]!),
    ...within.options.map(longestSpelling),
  ]
  return new Problem(
    `the term "${term.names.join(' ')}" matches no argument, option or subcommand of "${within.name}"`,
    didYouMean(rest.split(' ')[0]!, names) ??
      (names.length > 0 ? `it has ${listOf(names.slice(0, 30), 'and')}` : 'it has none; remove the term'),
    term.at,
  )
}

/** The terms of each item below the command that ends `lineage`. A term may also start with that command's name. */
export function matchTerms(
  terms: Term[],
  lineage: Command[],
  report: (problem: Problem) => void,
): Map<Item, Term[]> {
  const start = lineage.at(-1)!
  const ownNames = lineage.map((_, from) =>
    lineage
      .slice(from)
      .map(({ name }) => name)
      .join(' '),
  )
  const matched = new Map<Item, Term[]>()
  for (const term of terms) {
    const words = term.names.join(' ').replace(/\s+/g, ' ')
    let found = find(start, words)
    const rest = ownNames.map((name) => after(name, words)).find((left) => left !== undefined)
    if ('within' in found && rest !== undefined) found = rest ? find(start, rest) : { item: start }
    if ('item' in found) matched.set(found.item, [...(matched.get(found.item) ?? []), term])
    else report(unmatched(term, found.within, found.rest))
  }
  return matched
}
