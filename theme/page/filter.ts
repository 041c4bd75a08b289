const HIDDEN = 'ls-filtered-out'
/** Around a match, the heading of what holds it stays. */
const KEPT = 'thead, .ls-heading:first-child, .ls-filter-place'

export interface Filterable {
  element: Element
  /** In lower case. */
  name: string
}

/** A default export is also known by the name that its heading shows. */
function namesOf(element: Element): string {
  const name = element.getAttribute('data-name')!
  return name === 'default' ? `${name} ${element.querySelector('.ls-name')?.textContent ?? ''}` : name
}

export function filterables(root: Element): Filterable[] {
  const selector = '.ls-entry[data-name], .ls-item[data-name], .ls-summary tr[data-name]'
  return [...root.querySelectorAll(selector)].map((element) => ({
    element,
    name: namesOf(element).toLowerCase(),
  }))
}

/** The outermost elements to hide, so that only `shown` are left, each with all that it holds. */
function allBut(root: Element, shown: Element[]): Set<Element> {
  const whole = new Set(shown)
  const around = new Set<Element>()
  for (const element of shown)
    for (let at = element.parentElement; at && at !== root && !around.has(at); at = at.parentElement)
      around.add(at)

  const hidden = new Set<Element>()
  function hideIn(parent: Element): void {
    for (const child of parent.children) {
      if (whole.has(child)) continue
      if (around.has(child)) hideIn(child)
      else if (!child.matches(KEPT)) hidden.add(child)
    }
  }
  hideIn(root)
  return hidden
}

/** Shows only the items whose names hold every word of the query, and says how many those are. */
export function applyFilter(root: Element, items: Filterable[], query: string): number {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const matches = items.filter(({ name }) => words.every((word) => name.includes(word)))
  const shown = [...root.querySelectorAll('h1'), ...matches.map(({ element }) => element)]
  const hidden = words.length > 0 ? allBut(root, shown) : new Set<Element>()
  // Only what changes is touched, since the browser styles and lays out again whatever is.
  for (const element of root.querySelectorAll(`.${HIDDEN}`))
    if (!hidden.delete(element)) element.classList.remove(HIDDEN)
  for (const element of hidden) element.classList.add(HIDDEN)
  return matches.length
}
