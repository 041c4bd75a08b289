import { describe, expect, test } from 'vitest'
import { autoconfig, codeLinksOn, optionsOn } from '../../../testing/config.ts'
import { openSite } from '../../../testing/site.ts'

const SCHEMA = {
  $id: 'https://example.com/schemas/tool.json',
  allOf: [{ $ref: '#/$defs/base' }, { $ref: 'more.json' }],
  required: ['name'],
  properties: {
    server: { $ref: '#server', description: 'Its own text.' },
    mode: { oneOf: [{ const: 'fast', description: 'Skips checks.' }, { const: 'safe' }], default: 'safe' },
    dts: { anyOf: [{ type: 'boolean' }, { properties: { dir: { type: ['string', 'null'] } } }] },
    rules: { type: 'array', items: { $ref: '#/$defs/rule' } },
    sites: { additionalProperties: { properties: { url: { type: 'string', format: 'uri' } } } },
    pair: { prefixItems: [{ type: 'string' }, { type: 'integer' }], items: false },
    old: { type: 'boolean', deprecated: true, description: 'Matches **/*.a and **/*.b, <b>{{ x }}</b>.' },
    remote: { $ref: 'https://other.example/lint.json' },
    never: false,
    sort: { items: { enum: Array.from({ length: 20 }, (_, index) => `by-${index}`) } },
  },
  patternProperties: { '^x-': true },
  if: { properties: { mode: { const: 'fast' } } },
  then: { properties: { jobs: { type: 'integer' } }, required: ['jobs'] },
  $defs: {
    base: { properties: { name: { type: 'string' } } },
    server: {
      $anchor: 'server',
      description: 'Shared.',
      properties: { port: { type: 'integer', maximum: 9 } },
    },
    rule: { properties: { test: { type: 'string' }, rules: { items: { $ref: '#/$defs/rule' } } } },
  },
}
const FILES = {
  'tool.json': JSON.stringify(SCHEMA, null, 2),
  'more.json': '{ "properties": { "extra": { "enum": [1, 2] } } }',
  'docs/index.md': autoconfig('tool.json'),
}
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`
const said = (site) =>
  site.diagnostics.map(({ file, line, message, hint }) => `${file}:${line} ${message}; ${hint}`)

describe.each([1, 2])('on VitePress %i', (vitepress) => {
  test('a schema is documented, and follows an edit to a file that it refers to', async () => {
    const guide = fence('yaml config=server', 'port: 1')
    const site = await openSite({ ...FILES, 'docs/guide.md': guide }, {}, { mode: 'dev', vitepress })
    const options = optionsOn(await site.page())
    expect(said(site)).toEqual([])
    expect(Object.keys(options).join(' ')).toBe(
      'server server.port mode dts dts.dir rules rules[].test rules[].rules sites sites.*.url pair old remote sort name extra jobs',
    )
    expect(options).toMatchObject({
      server: { Type: 'object', text: expect.stringContaining('Its own text.') },
      'server.port': { Type: 'integer', Maximum: '9' },
      mode: { Type: '"fast" | "safe"', Default: '"safe"', Values: expect.stringContaining('Skips checks.') },
      dts: { Type: 'boolean | object' },
      'dts.dir': { Type: 'string | null' },
      'rules[].rules': { Type: 'object[]', 'Same options as': 'rules' },
      sites: { Type: 'Record<string, object>' },
      sort: { Type: 'string[]', Values: expect.stringMatching(/^"by-0", .*"by-19"$/) },
      pair: { Type: '[string, integer]' },
      old: {
        text: expect.stringMatching(/Deprecated.*Matches \*\*\/\*\.a and \*\*\/\*\.b, <b>\{\{ x \}\}<\/b>\./),
      },
      name: { text: expect.stringContaining('Required') },
    })
    expect(options.jobs.text).not.toContain('Required')
    expect(codeLinksOn(await site.page('guide.md'))).toEqual(['port → config-server-port'])

    await site.edit({ 'more.json': '{ "properties": { "extra": { "enum": [3] } } }' })
    expect(optionsOn(await site.page()).extra.Type).toBe('3')
  })
})

test('keys in fences link, and what does not fit is a warning at its line', async () => {
  const site = await openSite({
    ...FILES,
    'docs/json.md': fence(
      'jsonc config',
      '{\n  "$schema": "a", // text\n  "server": { "prot": 1 },\n  "mode": "fsat",\n  "x-a": 1, "remote": { "a": 1 }\n}',
    ),
    'docs/yaml.md': fence(
      'yaml config',
      'rules:\n  - rules:\n      - test: 1\nserver:\n  # nothing\nnmae: a # [!code --]',
    ),
    'docs/toml.md': fence(
      'toml config',
      'dts.dir = "a"\n[sites."a.b"]\nurl = 1\n[[rules]]\n[[rules.rules]]\ntest = """\n[x]"""',
    ),
    'docs/z.md':
      fence('json config', '{\n  ...\n}') +
      fence('json config no-check', '{ "a": 1 }') +
      fence('json', '{ "a": 1 }'),
  })
  expect(said(site)).toEqual([
    'docs/json.md:4 there is no option "server.prot"; did you mean "port"?',
    'docs/json.md:5 "mode" cannot be "fsat"; did you mean "fast"?',
    'docs/toml.md:4 "sites.a.b.url" cannot be 1; it takes string',
    'docs/yaml.md:4 "rules[].rules[].test" cannot be 1; it takes string',
    expect.stringMatching(/^docs\/z.md:3 this config is not valid JSON/),
  ])
  const ids = async (name) =>
    codeLinksOn(await site.page(name))
      .map((it) => it.replace(' → config-', ':'))
      .join(' ')
  expect(await ids('json.md')).toBe('server:server mode:mode remote:remote')
  expect(await ids('yaml.md')).toBe('rules:rules rules:rules-rules test:rules-test server:server')
  expect(await ids('toml.md')).toBe(
    'dts:dts dir:dts-dir sites:sites url:sites-url rules:rules rules:rules rules:rules-rules test:rules-test',
  )
  expect(site.objects().find(({ name }) => name === 'dts.dir').usedIn).toEqual(['toml.html'])
})

test('several configs are told apart by their names', async () => {
  const site = await openSite(
    {
      ...FILES,
      'b.yaml': 'properties:\n  name: { type: number }',
      'docs/b.md': autoconfig('b.yaml', ':name: b-2'),
      'docs/guide.md': `{@link b-2:name}\n\n${fence('yaml config=b-2', 'name: 1')}${fence('yaml config', 'name: a')}`,
    },
    {},
    { mode: 'dev' },
  )
  const page = await site.page('guide.md')
  expect(said(site)).toEqual([])
  expect(codeLinksOn(page)).toEqual(['name → config-b-2-name', 'name → config-name'])
  expect(page.querySelector('.highlighted')).toBeNull()
  await site.edit({ 'docs/b.md': autoconfig('b.yaml'), 'docs/guide.md': fence('yaml config', 'name: a') })
  expect(site.codes).toEqual(['unread-config-fence', 'config-name-clash'])
})

test('a schema that cannot be read is an error with its file, line and fix', async () => {
  const cases = [
    ['{\n"properties": {\n"a": {,}}}', 3, /column 7/],
    [
      '{"$defs": {"site": {}},\n"properties": {"a": {\n"$ref": "#/$defs/stie"}}}',
      3,
      /leads nowhere; did you mean "site"/,
    ],
    ['{"properties": {"a": {\n"$ref": "gone.json"}}}', 2, /names no file "gone.json"/],
    ['{"properties": {"a": {\n"type": "strnig"}}}', 2, /did you mean "string"/],
    ['{"properties": {\n"a": "string"}}', 2, /is no schema/],
    ['{\n"oneOf": {}}', 2, /not an array/],
    ['{\n"allOf": [{"$ref": "#"}]}', 2, /leads back to itself/],
    ['[]', 1, /holds no JSON Schema/],
    ['{"a":'.repeat(100_000), 1, /levels deep/],
  ]
  const site = await openSite({
    ...Object.fromEntries(cases.map(([text], index) => [`s${index}.json`, text])),
    'docs/index.md': cases.map((_, index) => autoconfig(`s${index}.json`)).join(''),
  })
  expect(said(site)).toEqual(
    cases.map(([, line, words], index) =>
      expect.stringMatching(new RegExp(`^s${index}.json:${line} .*${words.source}`)),
    ),
  )
})

test('a schema that multiplies at each level ends in an error, not in a hang', async () => {
  const level = (next) => ({
    properties: Object.fromEntries([...'abcdefghij'].map((key) => [key, { $ref: `#/$defs/${next}` }])),
  })
  const $defs = Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [index, index < 29 ? level(index + 1) : {}]),
  )
  const site = await openSite({
    'a.json': JSON.stringify({ ...level(0), $defs }),
    'docs/index.md': autoconfig('a.json'),
  })
  expect(said(site)).toEqual([expect.stringMatching(/more than 5000 options; show fewer/)])
})

test('defaults, limits and values are those that a validator would use', async () => {
  const site = await openSite({
    'a.yaml': `x-base: &base { type: integer, default: 1 }
x-other: &other { default: 5 }
properties:
  own: { default: 2, <<: *base }
  first: { <<: [*base, *other] }
  strictest: { allOf: [{ minimum: 1, maximum: 100 }, { minimum: 5, maximum: 10 }] }
  patterns: { allOf: [{ pattern: ^a }, { pattern: b$ }] }
  draft4: { minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: false }
  endless: { default: .inf }
  banned: { enum: [a, b, c], not: { const: b } }
  glob: { enum: [a], enumDescriptions: ["Takes *.a,*.b"] }
  long: { $ref: long.json }`,
    'long.json': '{ "default": { "a": 9223372036854775807 }, "maximum": 18446744073709551615 }',
    'docs/index.md': autoconfig('a.yaml'),
  })
  const options = optionsOn(await site.page())
  expect(options).toMatchObject({
    own: { Default: '2' },
    first: { Default: '1' },
    strictest: { Minimum: '5', Maximum: '10' },
    patterns: { Pattern: '^a, b$' },
    draft4: { 'More than': '0', Maximum: '1' },
    endless: { Default: '.inf' },
    banned: { Type: '"a" | "c"' },
    glob: { Values: '"a": Takes *.a,*.b' },
    long: { Default: '{"a":9223372036854775807}', Maximum: '18446744073709551615' },
  })
  expect(options.draft4).not.toHaveProperty('Minimum')
})

test('a fence that is too long to check says so', async () => {
  const text = `# ${'a'.repeat(98)}\n`.repeat(3000)
  const site = await openSite({ ...FILES, 'docs/guide.md': fence('yaml config', text) })
  expect(said(site)).toEqual([expect.stringMatching(/^docs\/guide.md:1 .*more than 300000 characters/)])
})
