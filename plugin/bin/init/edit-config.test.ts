import { expect, test } from 'vitest'
import { withPlugin } from './edit-config.ts'

const edit = (config: string) => withPlugin(config, "import { lockstep } from 'l'", 'lockstep()')
const IMPORT = "import { lockstep } from 'l'\n"

test.each([
  ['export default {}', 'export default {vite: { plugins: [lockstep()] }}'],
  ["export default { title: 'a' }", "export default { vite: { plugins: [lockstep()] }, title: 'a' }"],
  ['export default { vite: { define } }', 'export default { vite: { plugins: [lockstep()], define } }'],
  [
    "export default withMermaid(defineConfig({ ...a, 'vite': { plugins: [b()] } }))",
    "export default withMermaid(defineConfig({ ...a, 'vite': { plugins: [lockstep(), b()] } }))",
  ],
  [
    'const site = {\n\t// Mine\n\tbase,\n} satisfies C\nexport default site',
    'const site = {\n\tvite: { plugins: [lockstep()] },\n\t// Mine\n\tbase,\n} satisfies C\nexport default site',
  ],
])('adds the plugin to %j', (before, after) => {
  expect(edit(before)).toBe(`${IMPORT}\n${after}`)
})

test("keeps the file's mark, line ends, quotes and semicolons", () => {
  expect(edit('\uFEFFimport a from "a"; // Why\r\n\r\nexport default {\r\n  a,\r\n};\r\n')).toBe(
    '\uFEFFimport a from "a"; // Why\r\nimport { lockstep } from "l";\r\n\r\n' +
      'export default {\r\n  vite: { plugins: [lockstep()] },\r\n  a,\r\n};\r\n',
  )
})

test.each([
  'export default () => ({})',
  'export default { ...shared }',
  'export default { vite }',
  'export default { vite: { plugins: list } }',
  'export default { vite: { plugins: [] }, ...shared }',
  'export default { [key]: { plugins: [] } }',
  'export default merge({}, other)',
  'const site = {}; site.vite = {}; export default site',
  'const lockstep = 1; export default {}',
  'module.exports = {}',
  'export default { title: ',
])('leaves %j to its author', (config) => {
  expect(edit(config)).toBeUndefined()
})
