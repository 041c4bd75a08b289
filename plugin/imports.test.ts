import { readFileSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { expect, test } from 'vitest'

/** Types are gone before the code runs, and `import()` runs after it has loaded. */
const RUNTIME_IMPORT = /^(?:import|export) (?!type )[^']*?'(\.[^']+\.ts)'$/gm

test('no module imports itself through others', () => {
  const files = globSync('**/*.ts', { cwd: import.meta.dirname, absolute: true, ignore: '**/*.test.ts' })
  const done = new Set<string>()
  const circles: string[] = []
  function visit(file: string, trail: string[]): void {
    if (trail.includes(file))
      circles.push(
        [...trail.slice(trail.indexOf(file)), file]
          .map((each) => path.relative(import.meta.dirname, each))
          .join(' > '),
      )
    else if (!done.has(file)) {
      for (const [, name] of readFileSync(file, 'utf8').matchAll(RUNTIME_IMPORT))
        visit(path.resolve(file, '..', name), [...trail, file])
      done.add(file)
    }
  }
  for (const file of files) visit(path.normalize(file), [])
  expect(done.size).toBeGreaterThan(100)
  expect(circles).toEqual([])
})
