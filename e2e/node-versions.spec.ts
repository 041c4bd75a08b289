// Loading TypeScript and catching parsers lean on module hooks, which differ between versions of Node.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { CLEAN_NPM } from './support/install.ts'
import { tempProject } from '../plugin/testing/project.ts'
import { mustRun, siteConfig, vitepress } from './support/vitepress.ts'

// The package `node` only runs a script that installs one of these.
const MACHINE = `${process.platform}-${process.arch}`
const NODE_PACKAGE = MACHINE === 'darwin-arm64' ? `node-bin-${MACHINE}` : `node-${MACHINE}`

// Enough comments to be tried in threads. Each notes its process, and none may see another's global.
const COMMENTS = [1, 2, 3, 4].map(
  (count) => `/**
 * \`\`\`js doctest
 * import { reactive } from 'vue'
 * import { side } from 'my-lib/side'
 * require('./pid.cjs')
 * globalThis.seen = (globalThis.seen ?? 0) + 1 // => 1
 * reactive([add(${count}), side, require('#side').side, __DEV__, place]) // => [${count + 1}, 'node', 'node', true, 'here']
 * \`\`\`
 */
export const n${count} = ${count}`,
)

const FILES = {
  'package.json': JSON.stringify({
    name: 'my-lib',
    type: 'module',
    exports: { '.': './src/index.ts', './side': { node: './dist/node.js', default: './dist/browser.js' } },
    imports: { '#side': './dist/node.js' },
    bin: 'src/cli.ts',
  }),
  'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "paths": { "~/*": ["./src/*"] } } }',
  'docs/.vitepress/config.ts': siteConfig("{ strict: true, doctest: { setup: 'setup.ts' } }").replace(
    'vite: {',
    'vite: { define: { __DEV__: true },',
  ),
  'setup.ts': "Object.assign(globalThis, { place: 'here' as string })",
  'src/index.ts': ["export * from '~/add'", ...COMMENTS].join('\n'),
  'src/node.ts': "export const side: string = 'node'",
  'src/browser.ts': "export const side: string = 'browser'",
  'src/pid.cjs': "require('node:fs').appendFileSync('pids', process.pid + ' ')",
  'src/add.ts': 'export enum Step { One = 1 }\nexport const add = (a: number) => a + Step.One',
  'src/cli.ts':
    "import { program } from 'commander'\nimport { add } from './index.js'\nprogram.name('my-lib').option('--fast', `Adds ${add(1)}.`).parse()",
  'lib/old.cts':
    "export const parser = require('yargs-17/yargs')([]).option('slow', { describe: 'From CommonJS.' })",
  'lib/lazy.js':
    "import { runMain } from 'citty'\nrunMain({ args: { lazy: { description: 'From a module.' } } })",
  'lib/plain.js': "console.log('Usage: plain [--none]')",
  'docs/index.md': [
    '::: command-output my-lib --help\n:::',
    ...['my-lib', 'lib/old.cts:parser', 'lib/lazy.js', 'lib/plain.js'].map(
      (name) => `::: autoprogram ${name}\n:::`,
    ),
    '::: automodule my-lib\n:::',
    "```ts doctest\nimport { add } from 'my-lib'\nimport { Step } from '../src/add.js'\nadd(Step.One) // => 2\n```",
    "```js doctest\nrequire('my-lib').add(2) // => 3\n```",
  ].join('\n\n'),
}

// The other tests run on Node 20, which has only the older kind. LOCKSTEP_NODES names other versions.
for (const version of (process.env.LOCKSTEP_NODES ?? '24').split(' ')) {
  test(`commands, parsers and examples run on Node ${version}`, async () => {
    test.setTimeout(600_000)
    const [project, runtime] = [tempProject(FILES), tempProject({}, { linked: false })]
    try {
      await mustRun(
        [
          'npm',
          'install',
          '--no-audit',
          '--no-fund',
          '--prefer-offline',
          `node@npm:${NODE_PACKAGE}@${version}`,
        ],
        runtime.root,
        CLEAN_NPM,
      )
      const node = path.join(runtime.root, 'node_modules/node/bin/node')
      expect(await mustRun([node, '--version'], project.root)).toContain(`v${version}`)

      await mustRun([node, ...vitepress(project.root, 'build', 'docs').slice(1)], project.root)
      const html = readFileSync(path.join(project.root, 'docs/.vitepress/dist/index.html'), 'utf8')
      expect(
        html.match(/Adds 2\.|From CommonJS\.|From a module\.|--none|data-mark="tested"|Warning/g),
      ).toEqual([
        'Adds 2.',
        'Adds 2.',
        'From CommonJS.',
        'From a module.',
        '--none',
        ...Array(2 + COMMENTS.length).fill('data-mark="tested"'),
      ])
      expect(readFileSync(path.join(project.root, 'pids'), 'utf8')).toMatch(/^(\d+ )\1{3}$/)
    } finally {
      project.remove()
      runtime.remove()
    }
  })
}
