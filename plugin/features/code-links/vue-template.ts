import { NodeTypes, parse, type ElementNode, type TemplateChildNode } from '@vue/compiler-dom'
import { tooDeepAt } from '../../languages/vue/template-depth.ts'

export const isElement = (node: TemplateChildNode): node is ElementNode => node.type === NodeTypes.ELEMENT

/** The top nodes of a `vue` fence. One that is nested too deeply has none, and so is left plain. */
export function parseTemplate(text: string): TemplateChildNode[] {
  // A guide's component is often cut short, and the parser reads on past an error.
  const root = parse(text, { parseMode: 'html', onError() {} })
  return tooDeepAt(root) ? [] : root.children
}
