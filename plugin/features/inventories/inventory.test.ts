import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import { deflateSync, inflateSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { Problem } from '../../core/project/problem.ts'
import { LIBRARY } from '../code-links/fixtures/library.ts'
import { download } from './download.ts'
import { lookUp } from './look-up.ts'
import { MAX_INVENTORY_BYTES, readInventory } from './read.ts'

const HEADER =
  '# Sphinx inventory version 2\n# Project: Other\n# Version: 1\n# The rest is compressed using zlib.\n'
const packed = (body: string | Buffer): Buffer => Buffer.concat([Buffer.from(HEADER), deflateSync(body)])

const OTHER = packed(`argparse py:module 0 library/argparse.html#module-$ -
argparse std:label -1 library/argparse.html#intro Parsing arguments
argparse.ArgumentParser py:class 1 library/argparse.html#$ -
open py:function 1 library/functions.html#$ -
open c:function 1 c-api/files.html#c.$ -
std::vector cpp:class 1 vector.html#vec -
library/os std:doc -1 library/os.html <b>os</b> & {{ friends }}
index std:doc -1  Home
Duck typing std:term -1 glossary.html#term-duck-typing -
tool-build.--watch std:cmdoption 1 cli.html#watch -
moved py:data 1 https://elsewhere.example/moved.html -
rooted py:data 1 //elsewhere.example/x -
script py:data 1 JavaScript:alert(1) -
hidden py:data 1 \x01javascript:alert(1) -
`)
const URL = 'https://other.example/3/'
const find = (target: string) => lookUp(readInventory(OTHER), 'py', URL, target)

describe('looking up', () => {
  test.each([
    ['argparse.ArgumentParser', 'library/argparse.html#argparse.ArgumentParser', 'argparse.ArgumentParser'],
    ['argparse', 'library/argparse.html#module-argparse', 'argparse'],
    ['ref:ArgParse', 'library/argparse.html#intro', 'Parsing arguments'],
    ['py:func:open()', 'library/functions.html#open', 'open'],
    ['c:function:open', 'c-api/files.html#c.open', 'open'],
    ['class:std::vector', 'vector.html#vec', 'std::vector'],
    ['doc:index', '', 'Home'],
    ['term:duck Typing', 'glossary.html#term-duck-typing', 'Duck typing'],
    ['tool build --watch', 'cli.html#watch', 'tool-build.--watch'],
    ['rooted', 'elsewhere.example/x', 'rooted'],
  ])('%s', (target, path, title) => expect(find(target)).toEqual({ url: URL + path, title, external: true }))

  test('a miss or a doubt offers candidates', () => {
    expect(find('argparse.ArgumentParsr').hint).toBe('did you mean "py:argparse.ArgumentParser"?')
    expect(find('ArgumentParser').hint).toBe('did you mean "py:argparse.ArgumentParser"?')
    expect(find('doc:library/oss').hint).toBe('did you mean "py:doc:library/os"?')
    expect(find('func:argparse.ArgumentParser').hint).toContain('py:py:class:argparse.ArgumentParser')
    expect(find('open').hint).toBe('write "py:py:function:open" or "py:c:function:open"')
    expect(find('::').problem).toBe('unknown link target "py:::"')
  })

  test('an address is a web page or nothing', () => {
    expect(find('moved').url).toBe('https://elsewhere.example/moved.html')
    for (const name of ['script', 'hidden']) expect(find(name)).toMatchObject({ excused: true })
  })
})

describe('the reader', () => {
  const settings = { seed: 5, numRuns: 300 }

  test('finds every line that was written', () => {
    const word = fc.stringMatching(/^[a-zé名_.$-]{1,8}$/)
    const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((list) => list.join(' '))
    const item = fc.record({
      name: words,
      role: fc.constantFrom('py:class', 'std:label', 'rst:directive:option'),
      uri: fc.stringMatching(/^[a-z/#.]{0,12}$/),
      label: words.filter((label) => label !== '-'),
    })
    fc.assert(
      fc.property(
        fc.uniqueArray(item, { selector: ({ name }) => name }),
        fc.constantFrom('\n', '\r\n'),
        (items, end) => {
          const lines = items.map(({ name, role, uri, label }) => `${name} ${role} -1 ${uri} ${label}${end}`)
          const inventory = readInventory(packed(lines.join('')))
          expect([...inventory.items()]).toEqual(items)
          for (const written of items) expect(inventory.named(written.name)).toEqual([written])
        },
      ),
      settings,
    )
  })

  test('refuses a file cut anywhere, and one with any byte of its body changed', () => {
    for (let length = 0; length < OTHER.length; length++)
      expect(() => readInventory(OTHER.subarray(0, length))).toThrow(
        length < 28 ? 'not a Sphinx' : 'truncated',
      )
    fc.assert(
      fc.property(fc.integer({ min: HEADER.length, max: OTHER.length - 1 }), (at) => {
        expect(() => readInventory(Buffer.from(OTHER).fill(OTHER[at] ^ 0xff, at, at + 1))).toThrow(Problem)
      }),
      settings,
    )
  })

  test('never gives a link that leaves the web, whatever the lines hold', () => {
    const piece = fc.constantFrom('javascript', 'data', ':', '/', '\\', '\t', '\0', '$', 'https://', 'a')
    const uri = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''))
    fc.assert(
      fc.property(uri, fc.uint8Array(), fc.string(), (address, noise, target) => {
        const inventory = readInventory(
          packed(Buffer.concat([Buffer.from(`javascript:x py:data 1 ${address} -\n`), noise])),
        )
        for (const name of ['javascript:x', target])
          expect(lookUp(inventory, 'py', URL, name).url ?? URL).toMatch(/^https:\/\//)
      }),
      settings,
    )
  })
})

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}/docs`
}

describe('in a site', () => {
  const page = { 'docs/index.md': '# Links\n\nSee {@link py:doc:library/os}.' }

  test('a file is read, and read again when it changes', async () => {
    const site = await openSite(
      { ...page, 'py.inv': OTHER },
      { inventories: { py: { url: `${URL}objects.inv`, file: 'py.inv' } } },
    )
    const link = (await site.page()).querySelector('p a')
    expect([link.getAttribute('href'), link.textContent]).toEqual([
      `${URL}library/os.html`,
      '<b>os</b> & {{ friends }}',
    ])

    for (const [content, cause] of [
      [OTHER.subarray(0, 200), 'it is truncated'],
      [packed(Buffer.alloc(MAX_INVENTORY_BYTES + 1)), 'it is larger than 64 MB unpacked'],
      ['<!doctype html>', 'it is not a Sphinx inventory'],
      [null, 'there is no such file'],
    ]) {
      await site.edit({ 'py.inv': content })
      const message = `cannot read the inventory "py" (py.inv): ${cause}`
      expect(site.diagnostics).toMatchObject([{ severity: 'error', file: 'docs/index.md', line: 3, message }])
    }
  })

  test('an unreachable inventory falls back to the cache, then to a warning', async () => {
    const requests: string[] = []
    let isUp = false
    const url = await serve((request, response) => {
      requests.push(request.url)
      response.writeHead(isUp ? 200 : 503).end(isUp ? OTHER : '')
    })
    const options = { inventories: { py: { url }, unused: { url: `${url}/unused` } } }
    const down = await openSite(page, options)
    expect(down.diagnostics).toMatchObject([
      { severity: 'warning', line: 3, message: expect.stringContaining('503') },
    ])

    for (isUp of [true, false]) {
      const site = await openSite({}, options, { root: down.root })
      expect(site.diagnostics).toEqual([])
      expect(await site.html()).toContain(`href="${url}/library/os.html"`)
      expect(site.log.join().includes('using the cached copy')).toBe(!isUp)
    }
    expect(requests).toEqual(Array(3).fill('/docs/objects.inv'))
  })

  test('a download that stalls is given up, and one with no end is cut off', async () => {
    const stalled = await serve((_, response) => response.write('#'))
    expect(await download(stalled, 0.1)).toEqual({ failure: 'no answer in 0.1 s' })

    const endless = await serve((_, response) => {
      const write = (): void => void response.write(Buffer.alloc(1 << 20), (error) => error || write())
      write()
    })
    await expect(download(endless, 100)).rejects.toThrow('larger than 64 MB')
  })

  test('objects.inv lists symbols, options, pages and labels as Sphinx names them', async () => {
    const site = await openSite({
      ...LIBRARY,
      'cli.js':
        "import { Command } from 'commander'\nexport const program = new Command('tool')\nprogram.command('build').option('-w, --watch')",
      'docs/index.md': '# Home page\n\n::: autoprogram cli.js:program\n:::',
    })
    const bytes = Buffer.from(await site.file('objects.inv'))
    const header = /^# Sphinx inventory version 2\n# Project: my-lib\n# Version: \n#.*zlib.*\n/.exec(
      bytes.toString('latin1'),
    )[0]
    const lines = inflateSync(bytes.subarray(header.length)).toString().split('\n')
    expect(lines.pop()).toBe('')
    expect(lines).toEqual(
      expect.arrayContaining([
        'Chain js:class 1 api.html#class-chain -',
        'my-lib.Chain js:class -1 api.html#class-chain -',
        'Chain.next js:method 1 api.html#method-chain-next -',
        'Options js:class 1 api.html#interface-options -',
        'map js:function 1 api.html#function-map -',
        'tool-build.--watch std:cmdoption 1 #option-tool-build-watch -',
        'tool-build.-w std:cmdoption -1 #option-tool-build-watch -',
        'tool-build std:label -1 #command-tool-build tool build',
        'index std:doc -1  Home page',
        'home-page std:label -1 #home-page Home page',
      ]),
    )
    expect([...readInventory(bytes).items()]).toHaveLength(lines.length)
  })
})
