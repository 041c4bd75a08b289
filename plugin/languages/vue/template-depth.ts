/** Vue's tools and the compiler walk a template by recursion, so a deeper one would overflow their stack. */
export const MOST_TEMPLATE_LEVELS = 100

interface TemplateNode {
  loc: { start: { line: number } }
  children?: unknown
}

/** The line of an element that lies deeper than that, if any does. */
export function tooDeepAt(root: TemplateNode): number | undefined {
  let level = [root]
  for (let depth = 0; depth <= MOST_TEMPLATE_LEVELS && level.length > 0; depth++)
    level = level.flatMap(({ children }) => (Array.isArray(children) ? (children as TemplateNode[]) : []))
  return level[0]?.loc.start.line
}
