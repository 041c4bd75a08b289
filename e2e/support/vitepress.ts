// Real VitePress builds and servers, for the Playwright tests.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { Page } from '@playwright/test'
import { isFile, isInside } from '../../plugin/core/project/paths.ts'
import { REPO } from '../../plugin/testing/project.ts'

const LOCKSTEP_BIN = path.join(REPO, 'dist/plugin/bin/lockstep.js')

/** A `.vitepress/config` with the plugin. Both arguments are source text. */
export const siteConfig = (
  options = '',
  rest = '',
): string => `import { lockstep } from 'vitepress-plugin-lockstep'
export default { vite: { plugins: [lockstep(${options})] }, ${rest} }
`

export function start(command: string[], cwd: string, env = {}) {
  const child = spawn(command[0], command.slice(1), {
    cwd,
    // Playwright sets FORCE_COLOR, and beside NO_COLOR that makes Node print a warning into the output.
    env: { ...process.env, NO_COLOR: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  const printed = () => stripVTControlCharacters(output)
  return { child, printed, ended: once(child, 'close').then(([status]) => ({ status, output: printed() })) }
}

export const run = (command: string[], cwd: string, env = {}) => start(command, cwd, env).ended

/** The same, and throws with the output if the command fails. */
export async function mustRun(command: string[], cwd: string, env = {}): Promise<string> {
  const { status, output } = await run(command, cwd, env)
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}:\n${output}`)
  return output
}

/** The command that runs the VitePress that the project at `root` has. */
export function vitepress(root: string, ...args: string[]): string[] {
  const manifest = createRequire(path.join(root, 'package.json')).resolve('vitepress/package.json')
  return [process.execPath, path.join(manifest, '../bin/vitepress.js'), ...args]
}

export const lockstep = (...args: string[]): string[] => [process.execPath, LOCKSTEP_BIN, ...args]

/** Builds `docs/`, which must succeed. */
export async function buildSite(root: string) {
  const output = await mustRun(vitepress(root, 'build', 'docs'), root)
  return { output, dist: path.join(root, 'docs/.vitepress/dist') }
}

async function listen(server: ReturnType<typeof createServer>): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server.address().port
}

/** Serves `docs/`. `url` ends with the site's base. */
export async function devServer(root: string, env = {}) {
  const probe = createServer()
  const port = await listen(probe)
  await once(probe.close(), 'close')
  const { child, printed, ended } = start(
    vitepress(root, 'dev', 'docs', '--host', '127.0.0.1', '--port', String(port)),
    root,
    env,
  )
  let url: string | undefined
  while (!(url = /Local:\s+(http\S+)/.exec(printed())?.[1])) {
    if (child.exitCode !== null) throw new Error(`the dev server ended:\n${printed()}`)
    await new Promise((resolve) => setTimeout(resolve, 50))
  }
  return { url, pid: child.pid, printed, stop: (signal = 'SIGTERM') => (child.kill(signal), ended) }
}

/** For requests to a dev server. On a busy machine, it may close a kept connection just as that is used again. */
export const FRESH_CONNECTION = { headers: { Connection: 'close' } }

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
}

/** A plain file server, as static hosts have, with `folder` at `base`. */
export async function serveStatic(folder: string, base = '/') {
  const server = createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://localhost').pathname)
    const stem = path.join(folder, name.slice(base.length))
    const file = [stem, `${stem}.html`, path.join(stem, 'index.html')].find(isFile)
    if (name === '/favicon.ico') response.writeHead(204).end()
    else if (!name.startsWith(base) || !file || !isInside(folder, file))
      response.writeHead(404).end('Not found')
    else
      response
        .writeHead(200, { 'Content-Type': TYPES[path.extname(file)] ?? 'application/octet-stream' })
        .end(readFileSync(file))
  })
  const url = `http://127.0.0.1:${await listen(server)}${base}`
  return { url, stop: () => (server.closeAllConnections(), once(server.close(), 'close')) }
}

/** The errors and hydration warnings of a page, as they arrive. */
export function watchConsole(page: Page): string[] {
  const problems: string[] = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => {
    const isProblem = message.type() === 'error' || /hydration|\[Vue warn\]/i.test(message.text())
    if (isProblem && !message.location().url.endsWith('/favicon.ico')) problems.push(message.text())
  })
  return problems
}

/** Marks the open page, and returns a function that tells whether it has been reloaded since. */
export async function watchReloads(page: Page): Promise<() => Promise<boolean>> {
  await page.evaluate(() => (window.notReloaded = true))
  return () => page.evaluate(() => !window.notReloaded)
}
