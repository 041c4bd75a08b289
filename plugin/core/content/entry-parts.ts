// What the entries of symbols and those of a config's options both show.
import type { Reference } from '../links/objects.ts'
import { inlineCode, joined, label, link, node, toNodes } from './build.ts'
import type { Content, Node } from './nodes.ts'

/** Code on one line. Each link holds the declaration keys of a name in it. */
export interface LinkedText {
  text: string
  links: { start: number; end: number; keys: string[] }[]
}

/** A type in running text: linked, but not highlighted, which would cost more than it gives. */
export function linkedType({ text, links }: LinkedText): Node {
  const pieces: Content[] = links.map(({ start, end, keys }, index) => [
    text.slice(links[index - 1]?.end ?? 0, start),
    link({ declaration: keys }, text.slice(start, end)),
  ])
  return node('inlineCode', { isType: true }, pieces, text.slice(links.at(-1)?.end ?? 0))
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

/** A line such as "Required · Beta · Since 1.2", or nothing. */
export function badges(status: { required?: boolean; stability?: string[]; since?: string }): Content {
  const { required, stability = [], since } = status
  const all = toNodes([
    required && node('badge', {}, label('Required')),
    stability.map((tag) => node('badge', { kind: 'unstable' }, label(capitalized(tag)))),
    since && node('badge', { kind: 'since' }, label('Since'), ` ${since}`),
  ])
  return all.length > 0 && node('paragraph', { role: 'badges' }, joined(all, ' '))
}

/** The text of a `@see` tag, where a name alone or an address is a link. `say` shows any other Markdown. */
export function seeAlso(
  written: string,
  scope: Extract<Reference, { target: string }>['scope'],
  say: (text: string, inline: boolean) => Content,
): Content {
  if (/^[\w$]+(?:[.#][\w$]+)*$/.test(written)) return link({ target: written, scope }, inlineCode(written))
  const text = written.replace(/^(https?:\/\/[^\s<>]*[^\s<>.,])/, '<$1>')
  return say(text, !/\n\s*(?:\n|[-*+] |```)|^[-*+] /.test(text))
}
