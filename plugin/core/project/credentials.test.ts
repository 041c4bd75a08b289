import { expect, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { createProgram } from '../../bin/program.ts'
import { basicAuthorization, maskCredentials, withoutCredentials } from './credentials.ts'
import { readManifest } from './manifest.ts'
import { validateOptions } from './options.ts'

test.each([
  ['me:hunter2', 'me:hunter2'],
  ['hunter2', 'hunter2:'],
  ['me:hun%40ter%C3%A9', 'me:hun@teré'],
  ['me@work.example:hun@ter2', 'me@work.example:hun@ter2'],
  ['me:hun/ter#2?', 'me:hun/ter#2?'],
  ['me:100%', 'me:100%'],
])('%s@ is sent, and is in no link or message', (written, sent) => {
  const url = `https://${written}@host.example:8/@scope/a?b=1`
  expect(withoutCredentials(url)).toBe('https://host.example:8/@scope/a?b=1')
  expect(maskCredentials(`no "${url}"`)).toBe('no "https://***@host.example:8/@scope/a?b=1"')
  expect(Buffer.from(basicAuthorization(url).slice('Basic '.length), 'base64').toString()).toBe(sent)
})

test.each([
  'https://host.example:8/@scope/a',
  'https://[::1]:8/a@b',
  'https://host.example/?to=me@b.example',
])('%s holds no credentials', (url) =>
  expect([withoutCredentials(url), maskCredentials(url), basicAuthorization(url)]).toEqual([
    url,
    url,
    undefined,
  ]),
)

test('a token in a query is a credential', () => {
  expect(withoutCredentials('https://a.example/{path}?private_token=x&n={line}')).toBe(
    'https://a.example/{path}?n={line}',
  )
  expect(withoutCredentials('https://a.example/b?token=x#L1')).toBe('https://a.example/b#L1')
  expect(maskCredentials('https://a.example/?a=1&access_token=x')).toBe(
    'https://a.example/?a=1&access_token=***',
  )
})

test('an error about an option, a flag or a package.json quotes no password', async () => {
  const url = 'https://me:hunter2@host.example/?'
  expect(() => validateOptions({ source: url })).toThrow('"https://***@host.example/?"')
  expect(() => validateOptions({ inventories: { py: url } })).toThrow('"https://***@host.example/?"')
  // A message quotes only the start of a value, which here would end before the `@`.
  const long = `https://me:${'hunter2'.repeat(30)}@host.example/?token=${'x'.repeat(99)}`
  expect(() => validateOptions({ source: long })).toThrow('"https://***@host.example/?token=***"')

  let printed = ''
  const program = createProgram()
  for (const command of program.commands) command.configureOutput({ writeErr: (text) => (printed += text) })
  await expect(program.parseAsync(['versions', '--base', url], { from: 'user' })).rejects.toThrow()
  expect(printed).toContain('https://***@host.example/?')

  const { root, remove } = tempProject({ 'package.json': '{ "repository": me:hunter2@a.example:b/c }' })
  expect(() => readManifest(root)).toThrow(/^package.json is not valid JSON: Unexpected token 'm'$/)
  remove()
})
