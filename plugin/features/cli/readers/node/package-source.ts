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

/** Functions that start parsing and cannot be replaced from outside, with the code that is put at their start. */
const DIVERSIONS = new Map<string | undefined, [start: RegExp, code: string]>([
  ['citty', [/async function (?:runMain|runCommand)\((\w+)[^)]*\)\s*\{/g, `return ${bridgeCode}.run($1);`]],
  // Before version 17, each instance has functions of its own.
  [
    'yargs',
    [
      /self\._parseArgs = function \w* ?\([^)]*\) \{/g,
      `const lockstepResult = ${bridgeCode}.parse(self); if (lockstepResult) return lockstepResult;`,
    ],
  ],
])

/** The source of a file, changed if it is one of a library's so that parsing calls the host. */
export function diverted(file: string, source: string): string {
  const [start, code] = DIVERSIONS.get(packageOf(file).name) ?? []
  return start ? source.replace(start, `$&${code}`) : source
}
