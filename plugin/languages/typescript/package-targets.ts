// Node's rules for `exports` and `imports`, with no look at the disk: the targets may not be built yet.

/** The key that serves `subpath`, and what its `*` stands for: the exact one, else the pattern with the longest start. */
export function matchSubpath(keys: string[], subpath: string): { key: string; value?: string } | undefined {
  if (keys.includes(subpath)) return { key: subpath }
  return keys
    .filter((key) => key.split('*').length === 2 && subpath.length >= key.length)
    .sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .flatMap((key) => {
      const [before = '', after = ''] = key.split('*')
      if (!subpath.startsWith(before) || !subpath.endsWith(after)) return []
      return { key, value: subpath.slice(before.length, subpath.length - after.length) }
    })[0]
}

/** `exports` by subpath, whichever way it is written. */
export function exportsBySubpath(exports: unknown): Record<string, unknown> {
  const hasSubpaths = typeof exports === 'object' && Object.keys(exports ?? {})[0]?.startsWith('.')
  return hasSubpaths ? (exports as Record<string, unknown>) : { '.': exports }
}

/** `null` is a target that refuses, and `undefined` is none, so that later conditions are tried. */
function chooseTarget(
  value: unknown,
  conditions: readonly string[],
  isValid: (target: string) => boolean,
): string | null | undefined {
  if (typeof value === 'string') return isValid(value) ? value : null
  if (typeof value !== 'object' || value === null) return null
  const choose = (each: unknown): string | null | undefined => chooseTarget(each, conditions, isValid)
  if (Array.isArray(value)) {
    const choices = value.map(choose)
    return choices.find(Boolean) ?? (choices.length === 0 || choices.includes(null) ? null : undefined)
  }
  return Object.entries(value)
    .filter(([condition]) => condition === 'default' || conditions.includes(condition))
    .map(([, each]) => choose(each))
    .find((target) => target !== undefined)
}

const staysInside = (part: string): boolean => !/(?:^|[\\/])(?:\.\.?|node_modules)(?:[\\/]|$)/i.test(part)

/** What `exports` gives for a subpath such as `./a`, or `imports` for `#a`. Only the latter may name a package. */
export function targetOf(
  map: Record<string, unknown>,
  subpath: string,
  conditions: readonly string[],
): string | undefined {
  const match = matchSubpath(Object.keys(map), subpath)
  if (!match || !staysInside(match.value ?? '')) return undefined
  const target = chooseTarget(map[match.key], conditions, (each) =>
    each.startsWith('./') ? staysInside(each.slice(2)) : subpath.startsWith('#') && !/^[./]/.test(each),
  )
  return target?.replaceAll('*', () => match.value ?? '*')
}
