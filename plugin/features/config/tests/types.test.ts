import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { measureCoverage } from '../../../bin/check/coverage.ts'
import { autoconfig, codeLinksOn, optionsOn } from '../../../testing/config.ts'
import { openSite } from '../../../testing/site.ts'
import { judgeContract } from '../../changes/judge-contract.ts'

const SOURCE = `
import type { Big, Small } from 'other'
type Level = 'low' | 'high'
interface Listen {
  /**
   * The port. See {@link host} and {@link Promise}.
   * @default 80
   */
  port?: number
  /** @default 'localhost' */
  host?: string | undefined
}
interface Item { text: string; items?: Item[] }
interface Box<T> { value?: T }
export interface Options {
  /** Where it is. */
  root: string
  server?: Listen
  preview?: Listen
  /** @default low */
  level?: Level
  dts?: boolean | {
    /** @deprecated Use \`root\`. */
    dir?: string | null
  }
  menu?: Item[]
  sites?: Record<string, { url: string }>
  store?: { kind: 'file'; path: string } | { kind: 'memory' }
  box?: Box<number>
  big?: Big
  small?: Small
  match?: RegExp
  logger?: { info(text: string): void }
  /** @internal */
  secret?: string
  /** @default one for each core */
  jobs?: number
}
export const defineConfig = (options: Options) => options
export const defaults = { level: 'high', server: { port: 8080, host: 'localhost' }, match: /a/, jobs: 4 }
`
const many = Array.from({ length: 20 }, (_, index) => `k${index}?: string`).join('; ')
const FILES = {
  'package.json': '{ "name": "my-lib", "type": "module", "exports": "./src/index.ts" }',
  'src/index.ts': SOURCE,
  'node_modules/other/package.json': '{ "name": "other", "types": "index.d.ts" }',
  'node_modules/other/index.d.ts': `export interface Big { ${many} }\nexport interface Small { on?: boolean }`,
}
const GUIDE = `# Guide

See {@link server.port}.

\`\`\`ts
import { defineConfig } from 'my-lib'
export default defineConfig({ root: '.', preview: { port: 1 }, server: { port: 2 }, sites: { a: { url: '' } } })
\`\`\`
`

describe('a type', () => {
  let site, options
  beforeAll(async () => {
    const body = [
      ':defaults: my-lib:defaults',
      '',
      'root',
      '    Added.',
      '',
      'small : @skip',
      '',
      'menu.text : @replace',
      'Mine.',
    ]
    const pages = {
      'docs/index.md': `# Config\n\n${autoconfig('my-lib:Options', ...body)}`,
      'docs/guide.md': GUIDE,
    }
    site = await openSite({ ...FILES, ...pages }, {}, { shared: true, mode: 'dev' })
    options = optionsOn(await site.page())
  })
  afterAll(() => site.close())

  test('has each option under its dotted name, in the order written', () => {
    expect(Object.keys(options).join(' ')).toBe(
      'root server server.port server.host preview preview.port preview.host level dts dts.dir menu menu[].text ' +
        'menu[].items sites sites.*.url store store.kind store.path box box.value big match logger jobs',
    )
  })

  test.each([
    ['level', { Type: 'Level', Values: '"low", "high"', Default: "'high'" }],
    ['dts', { Type: 'boolean | object' }],
    ['dts.dir', { Type: 'string | null', text: expect.stringContaining('Deprecated Use root.') }],
    ['server.port', { Default: '8080' }],
    ['preview.port', { Default: '80' }],
    ['server.host', { Type: 'string' }],
    ['box.value', { Type: 'number' }],
    ['store.kind', { Type: '"file" | "memory"' }],
    ['match', { Type: 'RegExp', Default: '/a/' }],
    ['jobs', { Default: expect.stringMatching(/^4.*one for each core$/) }],
    ['menu[].items', { 'Same options as': 'menu' }],
    ['big', { text: expect.stringContaining('not listed here') }],
    ['root', { text: expect.stringMatching(/Required.*Where it is\. ?Added\./) }],
    ['menu[].text', { text: expect.stringContaining('Mine.') }],
  ])('shows %s', (name, fields) => expect(options[name]).toMatchObject(fields))

  test('is required only if every branch of a union needs it', () => {
    expect(options['store.kind'].text).toContain('Required')
    expect(options['store.path'].text).not.toContain('Required')
  })

  test('warns at a comment whose default is not the real one, and at nothing else', () => {
    expect(site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
      'src/index.ts:7 the default of "server.port" is stated as 80, but it is 8080 in my-lib:defaults',
      `src/index.ts:20 the default of "level" is stated as low, but it is 'high' in my-lib:defaults`,
    ])
  })

  test('links the keys of defineConfig by where they stand, and shows the guide in the entry', async () => {
    expect(codeLinksOn(await site.page('guide.md'))).toEqual([
      'root → config-root',
      'preview → config-preview',
      'port → config-preview-port',
      'server → config-server',
      'port → config-server-port',
      'sites → config-sites',
      'url → config-sites-url',
    ])
    expect(options['server.port'].text).toMatch(/from the guides.*Used in ?Guide/)
  })

  test('counts for coverage', async () => {
    const { notShown, noComment, notUsed } = await measureCoverage(
      site.engine.project,
      site.engine.index.view(),
    )
    const names = (objects) => objects.filter(({ kind }) => kind === 'config').map(({ name }) => name)
    expect(names(notShown)).toEqual(['small', 'small.on'])
    expect(names(noComment)).toContain('menu')
    expect(names(noComment)).not.toContain('root')
    expect(names(notUsed)).toContain('dts')
    expect(names(notUsed)).not.toContain('sites')
  })

  test('follows an edit, which is judged even behind an alias', async () => {
    const level = () => site.objects().find(({ name }) => name === 'level')
    const before = level()
    await site.edit({ 'src/index.ts': SOURCE.replace("'low' | 'high'", "'mid' | 'high'") })
    expect(optionsOn(await site.page()).level.Values).toBe('"mid", "high"')
    expect(level().signature).not.toBe(before.signature)
    expect(judgeContract(before.contract, level().contract)).toContainEqual(
      expect.objectContaining({ verdict: 'breaking', reason: expect.stringContaining('low') }),
    )
  })
})

test('shows a part, keeps the ids of an interface, and names the fix for each slip', async () => {
  const site = await openSite({
    ...FILES,
    'src/base.ts': "import type { B } from 'absent'\nexport interface A extends B { a: string }",
    'src/broken.ts': 'export interface A {\n  a: string\n  b: (\n}',
    'docs/index.md': autoconfig(
      'my-lib:Options',
      ':path: server',
      ':interface-ids:',
      '',
      'port',
      '    Mine.',
    ),
    'docs/slips.md': [
      autoconfig('my-lib:Option'),
      autoconfig('my-lib:Options', ':path: server.prot'),
      autoconfig(
        'my-lib:Options',
        ':maxdepth: 1',
        ':no-index:',
        '',
        'rot',
        '    Text.',
        '',
        'server.port',
        '    Text.',
      ),
      autoconfig('src/broken.ts:A'),
      autoconfig('my-lib'),
      autoconfig('src/base.ts:A'),
    ].join(''),
  })
  const page = await site.page()
  expect(Object.keys(optionsOn(page))).toEqual(['server', 'server.port', 'server.host'])
  expect(optionsOn(page)['server.port'].text).toContain('Mine.')
  expect(page.querySelector('[data-name="server.port"] #property-listen-port')).toBeTruthy()
  expect(site.diagnostics.map(({ file, line, hint }) => `${file}:${line} ${hint}`)).toEqual([
    'docs/slips.md:1 did you mean "Options"?',
    expect.stringMatching(/^docs\/slips.md:5 did you mean "server.port"/),
    expect.stringMatching(/^docs\/slips.md:12 did you mean "root"/),
    expect.stringMatching(/^docs\/slips.md:15 raise :maxdepth:/),
    expect.stringMatching(/^docs\/slips.md:22 write MODULE:NAME/),
    expect.stringMatching(/^src\/base.ts:2 fix its import/),
    expect.stringMatching(/^src\/broken.ts:\d fix it/),
  ])
})

test('reads zod and other schemas, with the comments on their keys', async () => {
  const site = await openSite({
    'package.json': FILES['package.json'],
    'src/index.ts': `
      import { z } from 'zod'
      export const Config = z.object({
        /** From a comment. */
        port: z.int().min(1).default(80),
        log: z.object({ level: z.enum(['a', 'b']).describe('Described.') }).optional(),
        when: z.date().optional(),
        default: z.number().default(Date.now),
      })
      export type Config = z.input<typeof Config>
      export const defineConfig = (config: Config) => config`,
    'src/plain.js': `
      export const plain = { properties: { size: { type: 'number' } } }
      export const old = { '~standard': { vendor: 'zod' } }
      export const number = 1`,
    'src/throws.js': `export const schema = {}\nthrow new Error('no database')`,
    'docs/index.md': autoconfig('my-lib:Config') + autoconfig('src/plain.js:plain'),
    'docs/guide.md':
      "```ts\nimport { defineConfig } from 'my-lib'\ndefineConfig({ log: { level: 'a' } })\n```",
    'docs/slips.md': ['plain.js:old', 'plain.js:number', 'throws.js:schema']
      .map((it) => autoconfig(`src/${it}`))
      .join(''),
  })
  const options = optionsOn(await site.page())
  expect(options).toMatchObject({
    port: { Type: 'integer', Default: '80', Minimum: '1', text: expect.stringContaining('From a comment.') },
    'log.level': { Type: '"a" | "b"', text: expect.stringMatching(/Required.*Described\./) },
    size: { Type: 'number' },
  })
  expect(options.port.text).not.toMatch(/Required|Maximum/)
  expect(Object.keys(options.default)).toEqual(['Type', 'text'])
  expect(codeLinksOn(await site.page('guide.md'))).toEqual(['log → config-log', 'level → config-log-level'])
  expect(site.diagnostics).toMatchObject([
    { hint: expect.stringContaining('zod-to-json-schema') },
    { message: expect.stringContaining('not a schema but 1') },
    { message: expect.stringMatching(/no database\nat \.\/src\/throws\.js:2/) },
  ])
})

test("an enum's values keep their order", async () => {
  const site = await openSite({
    'a.ts': 'enum Level { Low, High }\nexport interface Options { level?: Level }',
    'docs/index.md': autoconfig('a.ts:Options'),
  })
  expect(optionsOn(await site.page()).level.Values).toBe('0, 1')
})

test("a default never comes from the build machine's environment", async () => {
  vi.stubEnv('KILN_TOKEN', 'hunter2')
  onTestFinished(() => void vi.unstubAllEnvs())
  const site = await openSite(
    {
      'src/schema.js': `const { KILN_TOKEN = 'none', KILN_HOST } = process.env
        export const schema = { properties: { token: { default: KILN_TOKEN }, host: { default: KILN_HOST } } }`,
      'docs/index.md': autoconfig('src/schema.js:schema'),
    },
    { commands: { env: { KILN_HOST: 'example.com' } } },
  )
  expect(optionsOn(await site.page())).toMatchObject({
    token: { Default: '"none"' },
    host: { Default: '"example.com"' },
  })
})
