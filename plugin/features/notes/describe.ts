import { Problem } from '../../core/project/problem.ts'
import { firstSentenceOf, plainText } from '../../languages/markdown/first-sentence.ts'
import { entry, usedIn } from '../../core/content/build.ts'
import type { DocObject } from '../../core/links/objects.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { unwrap } from '../../core/directives/read-block.ts'

type Naming = Pick<DocObject, 'name' | 'aliases' | 'takesValue' | 'signature'>

/** As in a parser's reference, `tool -j, --jobs N` is named by its longest spelling. */
function optionNaming(title: string): Naming {
  const start = title.search(/(?<=^| )-/)
  if (start < 0) return { name: title }
  const words = title
    .slice(start)
    .replace(/--\[no-\](\S+)/, '--no-$1 --$1')
    .split(/[\s,=|/]+|(?=[[<])/)
    .filter(Boolean)
  const isNegation = (spelling: string): boolean =>
    spelling.startsWith('--no-') && words.includes(`--${spelling.slice(5)}`)
  const [name, ...others] = words
    .filter((word) => word.startsWith('-'))
    .sort((a, b) => Number(isNegation(a)) - Number(isNegation(b)) || b.length - a.length)
    .map((spelling) => title.slice(0, start) + spelling)
  // An optional value must be joined to its option.
  const takesValue = !words.at(-1)!.startsWith('-') && !title.includes('[=')
  return { name: name!, aliases: others.map((other) => ({ name: other })), takesValue }
}

function namingOf(kind: string, title: string): Naming {
  if (kind === 'option') return optionNaming(title)
  // The name ends where the usage of a command, or the parameters of a function, start.
  const name = (kind === 'command' ? /^(.+?) (?:[-[<{]|[A-Z_]{2,}\b)/ : /^([^\s(]+)\(.*\)/).exec(title)?.[1]
  return name ? { name, signature: title } : { name: title }
}

export const describe = defineDirective({
  name: 'describe',
  summary: 'A written entry for what has no parser or type, such as an environment variable.',
  argument: 'required',
  argumentName: 'KIND NAME',
  options: { 'no-index': { type: 'flag', help: 'Show it without making it the link target.' } },
  safe: true,
  run({ argument, body, options, markdown }) {
    const [, word, rest] = /^(\p{L}[\p{L}\p{N}_-]*)\s+(.+)$/u.exec(argument) ?? []
    if (!word || !rest)
      throw new Problem(
        '"describe" needs a kind and a name',
        'write them like "::: describe envvar NO_COLOR"',
      )
    const [kind, title] = [word.toLowerCase(), unwrap(rest).replace(/\s+/g, ' ')]
    const object: DocObject = {
      kind,
      ...namingOf(kind, title),
      summary: plainText(firstSentenceOf(body).text) || undefined,
      noIndex: options['no-index'],
    }
    return entry({ object, depth: 0, title }, markdown(), usedIn(object))
  },
})
