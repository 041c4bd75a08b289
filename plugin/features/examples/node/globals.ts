// The globals that a bundler or a browser would give the project's source.
import path from 'node:path'
import { runInThisContext } from 'node:vm'
import { Problem } from '../../../core/project/problem.ts'
import { request } from './channel.ts'
import { importFrom } from './load-module.ts'
import { showThrown } from './show-value.ts'

type Holder = Record<string, unknown>

function define(name: string, expression: string): void {
  const keys = name.replace(/^globalThis\./, '').split('.')
  const last = keys.pop()!
  const value: unknown = runInThisContext(`(${expression})`)
  const holder = keys.reduce((outer, key) => (outer[key] ??= {}) as Holder, globalThis as unknown as Holder)
  // A site may define `process.env` or `global` for the browser, and Node needs its own.
  if (holder === process.env ? value !== undefined : !(last in holder)) holder[last] = value
}

export async function setGlobals(): Promise<void> {
  for (const [name, expression] of Object.entries(request.define)) {
    try {
      // Made up here, a `window` would tell the source that it is in a browser.
      if (!/^(?:import\.meta|window|self|document)\./.test(name)) define(name, expression)
    } catch {
      // It names what only a browser has. Code that reads it then fails, with a hint.
    }
  }
  if (!request.setup) return
  await importFrom(`./${path.basename(request.setup)}`, request.setup).catch((thrown: unknown) => {
    throw new Problem(`the file of "doctest.setup" threw ${showThrown(thrown)}`, `fix ${request.setup}`)
  })
}
