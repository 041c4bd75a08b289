// The tags of a `vue` fence that may be components, with the props, events and slots that each is given.
import { ElementTypes, NodeTypes, type ElementNode, type TemplateChildNode } from '@vue/compiler-dom'
import type { PartKind } from '../../languages/vue/names.ts'
import { isElement, parseTemplate } from './vue-template.ts'

interface Range {
  start: number
  end: number
}

export interface Tag {
  name: string
  /** Its name in the opening tag, and in the closing one. */
  places: Range[]
  parts: (Range & { kind: PartKind; name: string })[]
}

type Attribute = ElementNode['props'][number]

const rangeAt = (start: number, text: string): Range => ({ start, end: start + text.length })

const KINDS: Partial<Record<string, PartKind>> = { bind: 'prop', model: 'prop', on: 'event', slot: 'slot' }
/** What `v-model` and `v-slot` mean with no name after them. */
const IMPLIED: Partial<Record<string, string>> = { model: 'modelValue', slot: 'default' }

function partOf(attribute: Attribute): Tag['parts'] {
  const start = attribute.loc.start.offset
  if (attribute.type === NodeTypes.ATTRIBUTE)
    return [{ kind: 'prop', name: attribute.name, ...rangeAt(start, attribute.name) }]
  const { name, arg } = attribute
  const [kind, implied] = [KINDS[name], IMPLIED[name]]
  if (!kind) return []
  if (!arg) return implied ? [{ kind, name: implied, ...rangeAt(start, `v-${name}`) }] : []
  const isFixed = arg.type === NodeTypes.SIMPLE_EXPRESSION && arg.isStatic
  return isFixed ? [{ kind, name: arg.content, ...rangeAt(arg.loc.start.offset, arg.content) }] : []
}

function tagOf({ tag, loc, props, children }: ElementNode): Tag {
  const closing = /<\/([^\s<>]+)\s*>$/.exec(loc.source)
  const slots = children
    .filter(isElement)
    .flatMap((child) => (child.tag === 'template' ? child.props.flatMap(partOf) : []))
  return {
    name: tag,
    places: [
      rangeAt(loc.start.offset + 1, tag),
      ...(closing?.[1] === tag ? [rangeAt(loc.start.offset + closing.index + 2, tag)] : []),
    ],
    parts: [...props.flatMap(partOf), ...slots.filter(({ kind }) => kind === 'slot')],
  }
}

/** `scripts` are the stretches that the fence's scripts fill. */
export function vueTags(text: string): { tags: Tag[]; scripts: Range[] } {
  const children = parseTemplate(text)
  const within = (nodes: TemplateChildNode[]): ElementNode[] =>
    nodes.filter(isElement).flatMap((node) => [node, ...within(node.children)])
  const elements = within(children)
  return {
    // The parser knows the elements of HTML and SVG, so `<button>` is never taken for `Button`.
    tags: elements.filter(({ tagType }) => tagType === ElementTypes.COMPONENT).map(tagOf),
    scripts: elements
      .filter(({ tag }) => tag === 'script')
      .map(({ loc }) => ({ start: loc.start.offset, end: loc.end.offset })),
  }
}
