import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import { deflateSync } from 'node:zlib'
import { globSync } from 'tinyglobby'
import { expect, onTestFinished, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { lookUp } from './look-up.ts'
import { readInventory } from './read.ts'

const INVENTORY = Buffer.concat([
  Buffer.from('# Sphinx inventory version 2\n# Project: Other\n# Version: 1\n# zlib\n'),
  deflateSync(`open py:function 1 io.html#open -
while std:label -1 loops.html#while The while statement
errno c:member 1 c.html#errno -
point c:struct 1 c.html#point -
size cpp:member 1 cpp.html#size -
Box cpp:class 1 cpp.html#box -
toctree rst:directive 1 rst.html#toctree -
toctree:glob rst:directive:option 1 rst.html#glob -
limit py:data 1 py.html#limit -
limit c:member 1 c.html#limit -
away py:data 1 https://me:hunter2@away.example/a.html -
`),
])
const PAGE = { 'docs/index.md': '# Links\n\nSee {@link py:open}.' }

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

const open = (url: string, root?: string) => openSite(PAGE, { inventories: { py: { url } } }, { root })
const linkOf = async (site): Promise<string> => (await site.page()).querySelector('p a')?.getAttribute('href')
const withLogin = (origin: string): string => origin.replace('//', '//me:hunter2@')

test.each([
  ['keyword:while', 'loops.html#while'],
  ['std:keyword:while', 'loops.html#while'],
  ['c:var:errno', 'c.html#errno'],
  ['c:data:errno', 'c.html#errno'],
  ['c:type:point', 'c.html#point'],
  ['cpp:var:size', 'cpp.html#size'],
  ['cpp:struct:Box', 'cpp.html#box'],
  ['rst:dir:toctree', 'rst.html#toctree'],
  ['rst:dir:toctree:glob', 'rst.html#glob'],
  ['rst:directive:option:toctree:glob', 'rst.html#glob'],
  ['data:limit', 'py.html#limit'],
  ['away', 'https://away.example/a.html'],
  ['c:func:errno', undefined],
])('%s leads to %s', (target, page) => {
  const { url } = lookUp(readInventory(INVENTORY), 'py', 'https://other.example', target)
  expect(url?.replace('https://other.example/', '')).toBe(page)
})

test('credentials are sent, and are in no link, file or message', async () => {
  let answer: [number, Buffer | string]
  const origin = await serve(({ headers, url }, response) => {
    const isKnown =
      headers.authorization === `Basic ${btoa('me:hunter2')}` && url === '/a/objects.inv?k=hunter2'
    response.writeHead(isKnown ? answer[0] : 401).end(answer[1])
  })
  const outcomes = []
  let root: string | undefined
  for (answer of [
    [503, ''],
    [200, '<html>'],
    [200, INVENTORY],
    [503, ''],
    [200, '<html>'],
  ]) {
    const site = await open(`${withLogin(origin)}/a/?k=hunter2`, root)
    root = site.root
    const files = globSync('**', { cwd: root, dot: true, absolute: true, ignore: ['node_modules'] })
    const written = files.map((file) => readFileSync(file, 'utf8'))
    expect(JSON.stringify([await site.html(), site.diagnostics, site.log, written])).not.toContain('hunter2')
    outcomes.push([await linkOf(site), ...site.diagnostics.map(({ severity }) => severity)])
  }
  const link = `${origin}/a/io.html#open`
  expect(outcomes).toEqual([[undefined, 'warning'], [undefined, 'error'], [link], [link], [link, 'warning']])

  const inventories = { py: { url: withLogin(origin), file: 'py.inv' } }
  expect(await linkOf(await openSite({ ...PAGE, 'py.inv': INVENTORY }, { inventories }))).toBe(
    `${origin}/io.html#open`,
  )
})

test('a page in place of the inventory gives the cached copy, and a warning at the first link', async () => {
  let body: Buffer | string = INVENTORY
  const origin = await serve((_, response) => response.end(body))
  const { root } = await open(origin)
  for (body of ['<!doctype html><title>Sign in</title>', INVENTORY.subarray(0, 120)]) {
    const site = await open(origin, root)
    expect(await linkOf(site)).toBe(`${origin}/io.html#open`)
    expect(site.diagnostics).toMatchObject([
      { severity: 'warning', line: 3, message: expect.stringContaining('using the cached copy') },
    ])
  }
})

test('links follow a site that has moved for good, and its credentials stay behind', async () => {
  const logins = []
  const moved = await serve(({ headers }, response) => {
    logins.push(headers.authorization)
    response.end(INVENTORY)
  })
  let redirect: [number, string]
  const origin = await serve((_, response) =>
    response.writeHead(redirect[0], { location: redirect[1] }).end(),
  )
  const links = []
  let root: string | undefined
  for (redirect of [
    [302, `${moved}/new/objects.inv`],
    [301, `${moved}/blobs/1`],
    [301, `${moved}/new/objects.inv`],
    [301, '/objects.inv'],
  ]) {
    const site = await open(withLogin(origin), root)
    root = site.root
    expect(site.diagnostics).toEqual([])
    links.push(await linkOf(site))
  }
  // The last redirects without end, so the cached copy is used, with its base.
  expect(links).toEqual(
    [origin, origin, `${moved}/new`, `${moved}/new`].map((base) => `${base}/io.html#open`),
  )
  expect(logins).toEqual([undefined, undefined, undefined])
})
