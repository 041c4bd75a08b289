// Shared by the two ways that Node loads a library: `require` in the host, and the hooks for `import`.
import { readFileSync } from 'node:fs'
import path from 'node:path'

/** The key of the global that rewritten library code calls the host through. */
export const BRIDGE = 'lockstep.bridge'
export const bridgeCode = `globalThis[Symbol.for('${BRIDGE}')]`

export interface Package {
  name?: string
  version?: string
}

const packages = new Map<string, Package>()

function packageIn(folder: string): Package {
  try {
    return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as Package
  } catch {
    return {}
  }
}

/** The package that a file belongs to. Its folder says nothing: it may be an alias, a link or in a store. */
export function packageOf(file: string): Package {
  const folder = path.dirname(file)
  if (folder === file) return {}
  if (!packages.has(folder)) {
    const { name, version } = packageIn(folder)
    packages.set(folder, name ? { name, version } : packageOf(folder))
  }
  return packages.get(folder)!
}

/** citty runs a command by plain functions, which cannot be replaced from outside, so its source is changed. */
export const divertCitty = (source: string): string =>
  source.replace(
    /async function (?:runMain|runCommand)\((\w+)[^)]*\)\s*\{/g,
    `$&return ${bridgeCode}.run($1);`,
  )
