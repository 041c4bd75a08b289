import { expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'

const MDN = 'https://developer.mozilla.org/docs/Web/'

test('built-in types lead to their own docs, and a namesake does not', async () => {
  const site = await openSite({
    'package.json': '{ "name": "lib", "type": "module", "exports": "./index.ts" }',
    'index.ts': `
      import type { Readable as Input } from 'node:stream'
      import type { FileHandle } from 'node:fs/promises'
      export interface Request { a: 1; b: 2 }
      export interface Part extends Omit<Request, 'a'> {}
      export async function send<Set>(a: Request, b: Set, c: AbortSignal, d: RequestInit, e: Intl.Locale) { return new Date() }
      export function read(a: Input, b: Buffer, c: FileHandle, d: NodeJS.ProcessEnv): void {}`,
    'docs/index.md': '::: automodule lib\n:::',
  })
  const page = await site.page()
  const links = page
    .querySelectorAll('.ls-signature a')
    .map((link) => [link.textContent, link.getAttribute('href')])
  expect(Object.fromEntries(links)).toEqual({
    Request: expect.stringMatching(/^\/#/),
    Omit: 'https://www.typescriptlang.org/docs/handbook/utility-types.html#omittype-keys',
    Promise: `${MDN}JavaScript/Reference/Global_Objects/Promise`,
    Date: `${MDN}JavaScript/Reference/Global_Objects/Date`,
    Locale: `${MDN}JavaScript/Reference/Global_Objects/Intl/Locale`,
    AbortSignal: `${MDN}API/AbortSignal`,
    Input: 'https://nodejs.org/api/stream.html#class-streamreadable',
    Buffer: 'https://nodejs.org/api/buffer.html#class-buffer',
    FileHandle: 'https://nodejs.org/api/fs.html#class-filehandle',
    ProcessEnv: 'https://nodejs.org/api/process.html#processenv',
  })
  expect(page.querySelector('[data-name="Request"] .ls-mentions').textContent).toContain('Part')
})
