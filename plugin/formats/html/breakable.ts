import { toNodes } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import { h } from './elements.ts'

/** A shorter word fits a heading's line on a phone. */
const LONG_WORD = /(\S{20,})/
const BREAKS = /(?<=[^._/])(?=[._/])|(?<=[\p{Ll}\p{N}])(?=\p{Lu})/u

/** A name whose long words wrap at their dots and capitals, and not at any letter. */
export function breakable(name: Content): Content {
  return toNodes(name).map((node) => {
    if (typeof node !== 'string')
      return 'children' in node ? { ...node, children: toNodes(breakable(node.children)) } : node
    return node
      .split(LONG_WORD)
      .map((text, index) =>
        index % 2 ? text.split(BREAKS).map((part, at) => [at > 0 && h('wbr'), part]) : text,
      )
  })
}
