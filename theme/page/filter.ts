// Only the matches and the elements around them are marked, and one CSS rule hides the rest.
// So a keystroke costs little on a page of thousands of entries.
const MARK = 'data-ls-filter'

export interface Filterable {
  element: Element
  /** In lower case. */
  name: string
}

export function filterables(root: Element): Filterable[] {
  const selector = '.ls-entry[data-name], .ls-item[data-name], .ls-summary tr[data-name]'
  return [...root.querySelectorAll(selector)].map((element) => ({
    element,
    name: element.getAttribute('data-name')!.toLowerCase(),
  }))
}

/** Shows only the items whose names hold every word of the query, and says how many those are. */
export function applyFilter(root: Element, items: Filterable[], query: string): number {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const matches = items.filter(({ name }) => words.every((word) => name.includes(word)))
  const marks = new Map<Element, 'match' | 'inside' | 'around'>()

  function mark(element: Element): void {
    const above: Element[] = []
    let parent = element.parentElement
    for (; parent && parent !== root && !marks.has(parent); parent = parent.parentElement) above.push(parent)
    // A match is shown whole, with whatever it holds.
    const isInside = parent !== null && (marks.get(parent) ?? 'around') !== 'around'
    for (const ancestor of above) marks.set(ancestor, isInside ? 'inside' : 'around')
    marks.set(element, isInside ? 'inside' : 'match')
  }

  if (words.length > 0) for (const { element } of matches) mark(element)
  // With no match, the page keeps its title.
  if (words.length > 0 && marks.size === 0) {
    for (let at = items[0]?.element.parentElement; at && at !== root; at = at.parentElement)
      if (at.querySelector('h1') || at.parentElement === root) marks.set(at, 'around')
  }
  for (const element of root.querySelectorAll(`[${MARK}]`))
    if ((marks.get(element) ?? 'inside') === 'inside') element.removeAttribute(MARK)
  for (const [element, value] of marks)
    if (value !== 'inside' && element.getAttribute(MARK) !== value) element.setAttribute(MARK, value)
  return matches.length
}
