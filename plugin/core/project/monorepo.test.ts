import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { openSite } from '../../testing/site.ts'

const manifest = (fields: object) => JSON.stringify({ type: 'module', ...fields })
const LIBRARY = {
  'packages/lib/package.json': manifest({ name: 'lib', exports: './dist/index.js', bin: { tool: 'cli.js' } }),
  'packages/lib/src/index.ts': '/** Doubles. */\nexport const twice = (n: number) => n * 2',
  'packages/lib/cli.js': "console.log('from the tool')",
  'packages/other/package.json': manifest({ name: 'other', main: 'index.js' }),
  'packages/other/index.js':
    '/** @example\n * ```js\n * twice() // => 1\n * ``` */\nexport function twice() {}',
  'packages/broken/package.json': '{',
  'packages/site/package.json': manifest({ name: 'site', main: 'index.js' }),
}
const PNPM = { 'pnpm-workspace.yaml': 'packages:\n  - packages/*' }

/** A site in `packages/site/docs`. */
function siteIn(files: object, page: string, options = {}) {
  const { root, remove } = tempProject({ ...LIBRARY, ...files })
  onTestFinished(remove)
  return openSite({ 'docs/index.md': page }, options, { root: path.join(root, 'packages/site') })
}

test.each([PNPM, { 'package.json': manifest({ workspaces: ['packages/*'] }) }])(
  'modules, commands, examples and paths come from the workspace of %j',
  async (workspace) => {
    const page = [
      '::: automodule lib\n:::',
      '::: program-output tool\n:::',
      '::: literalinclude packages/lib/cli.js\n:::',
      "```ts doctest\nimport { twice } from 'lib'\ntwice(2) // => 4\n```",
    ]
    const site = await siteIn(workspace, page.join('\n\n'))
    expect(site.diagnostics).toEqual([])
    const dom = await site.page()
    expect(dom.textContent).toMatch(/Doubles[^]*from the tool[^]*console\.log[^]*Tested/)
    expect(dom.querySelector('pre a[href$="#function-twice"]')).not.toBeNull()
    await site.edit({
      '../lib/src/index.ts': LIBRARY['packages/lib/src/index.ts'].replace('Doubles', 'Twice'),
    })
    expect(await site.html()).toContain('Twice.')
  },
)

test("the site's own paths, names and folder come first, and other packages' examples are not its own", async () => {
  const page = [
    '::: literalinclude note.txt\n:::',
    '::: program-output node -p "path.basename(process.cwd())"\n:::',
    '::: automodule ../../lib/src/index.ts\n:no-members:\n:::',
    '::: autofunction twice\n:::',
  ]
  const files = { ...PNPM, 'note.txt': 'outer', 'packages/site/note.txt': 'inner' }
  const site = await siteIn(files, page.join('\n\n'), { doctest: { examples: true } })
  expect(site.diagnostics).toEqual([])
  expect((await site.page()).textContent).toMatch(/inner[^]*site[^]*Doubles/)
  expect(site.objects().find(({ name }) => name === 'twice').module).toBe('../lib/src/index.ts')
})

test.each([
  ['a site with code of its own', { ...PNPM, 'packages/site/index.js': 'export const a = 1' }, {}, true],
  [
    'no workspace, in a repository',
    { '.git/HEAD': '', 'package.json': manifest({ name: 'lib', main: 'packages/lib/cli.js' }) },
    {},
    true,
  ],
  [
    'no workspace and no repository',
    { 'package.json': manifest({ name: 'lib', main: 'packages/lib/cli.js' }) },
    {},
    false,
  ],
  ['a repository inside the workspace', { ...PNPM, 'packages/site/.git/HEAD': '' }, {}, false],
  ['the option "root"', PNPM, { root: '..' }, false],
])('whether a package above is found with %s', async (_, files, options, isFound) => {
  const { diagnostics } = await siteIn(files, '::: automodule lib\n:::', options)
  expect(diagnostics.some(({ message }) => message === 'no module "lib"')).toBe(!isFound)
})

test.each(['autoprogram', 'command-output'])(
  '%s says that a command of the workspace is not built',
  async (name) => {
    const files = { ...PNPM, 'package.json': manifest({ name: 'kiln', bin: './dist/cli.mjs' }) }
    const [{ message, hint }] = (await siteIn(files, `::: ${name} kiln\n:::`)).diagnostics
    expect(`${message} ${hint}`).toMatch(/dist\/cli.mjs".* does not exist.*build/)
  },
)
