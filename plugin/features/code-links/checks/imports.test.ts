import { expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'
import { fence } from '../fixtures/library.ts'

const KILN = {
  'package.json': JSON.stringify({
    name: 'kiln',
    type: 'module',
    exports: { '.': './src/index.ts', './open': './src/open.ts', './old': './src/old.cjs' },
  }),
  'src/index.ts': `/** Fires. */\nexport function fire() {}\n/** @internal */\nexport const covert = 1\nexport * from './clay.ts'`,
  'src/clay.ts': 'export interface Clay {}',
  'src/open.ts': `export * from 'not-installed'\nexport const known = 1`,
  'src/old.cjs': `exports.known = 1\nObject.assign(exports, { late: 2 })`,
  'docs/api.md': ['kiln', 'kiln/open', 'kiln/old'].map((name) => `::: automodule ${name}\n:::\n`).join('\n'),
}

const WRONG = [
  [
    `import {\n  fire,\n  fier as f,\n} from 'kiln'`,
    'ts',
    3,
    '"kiln" has no export "fier"',
    'did you mean "fire"?',
  ],
  [
    `import type { Clai } from 'kiln'`,
    'ts no-links',
    1,
    '"kiln" has no export "Clai"',
    'did you mean "Clay"?',
  ],
  [`import fire from 'kiln'`, 'js', 1, '"kiln" has no default export', 'write "{ fire }"'],
  [`export { gone } from 'kiln'`, 'ts', 1, '"kiln" has no export "gone"'],
  [`const { gone, ...rest } = require('kiln')`, 'js', 1, '"kiln" has no export "gone"'],
  [`const { gone } = await import('kiln')`, 'ts', 1, '"kiln" has no export "gone"'],
  [
    `<template><p /></template>\n<script setup>\nimport { gone } from 'kiln'\n</script>`,
    'vue',
    3,
    '"kiln" has no export "gone"',
  ],
] as const

const RIGHT = [
  [`import { fire, covert, type Clay, ... } from 'kiln'\nimport * as kiln from 'kiln'`],
  [`import { someFunction, foo } from 'kiln'`],
  [`import { <name> } from 'kiln'`],
  [`import { any } from 'kiln/open'\nimport whole, { late } from 'kiln/old'\nimport { x } from 'commander'`],
  [`import { gone } from 'kiln' // [!code --]\nimport { fire } from 'kiln' // [!code ++]`],
  [`// @ts-expect-error\nimport { gone } from 'kiln'`],
  [`// import { gone } from 'kiln'\nconst text = "import { gone } from 'kiln'"`],
  [`import { gone } from 'kiln'`, 'ts no-check'],
  [`// @errors: 2305\nimport { gone } from 'kiln'`, 'ts twoslash'],
  [`- import { gone } from 'kiln'`, 'diff'],
]

test('an import that a documented module does not export is a warning at its line', async () => {
  const site = await openSite({
    ...KILN,
    ...Object.fromEntries(WRONG.map(([code, info], index) => [`docs/wrong-${index}.md`, fence(code, info)])),
    'docs/right.md': RIGHT.map(([code, info]) => fence(code, info)).join(''),
    'docs/z.md': '<<< ./z.ts',
    'docs/z.ts': `\nimport { gone } from 'kiln'`,
  })
  const found = () => site.diagnostics.filter((_, index) => site.codes[index] === 'unknown-export')
  expect(found()).toMatchObject([
    ...WRONG.map(([, , line, message, hint], index) => ({
      ...{ file: `docs/wrong-${index}.md`, line: line + 2, severity: 'warning', message },
      ...(hint && { hint: expect.stringContaining(hint) }),
    })),
    { file: 'docs/z.ts', line: 2 },
  ])

  await site.edit({ 'src/clay.ts': 'export interface Clay {}\nexport const gone = 1' })
  expect(found()).toHaveLength(3)
})

test('a site can turn the check off, and keep its links', async () => {
  const site = await openSite(
    { ...KILN, 'docs/index.md': fence(`import { fire, gone } from 'kiln'`) },
    { checkFences: false },
  )
  expect(site.diagnostics.filter(({ file }) => file === 'docs/index.md')).toEqual([])
  expect((await site.page()).querySelectorAll('pre a')).toHaveLength(1)
})
