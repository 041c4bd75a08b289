import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const REPO = fileURLToPath(new URL('../..', import.meta.url))

/** Path → content; `null` removes the file. */
export type Files = Record<string, string | Uint8Array | null>

export function writeFiles(root: string, files: Files): string[] {
  return Object.entries(files).map(([name, content]) => {
    const file = path.join(root, name)
    mkdirSync(path.dirname(file), { recursive: true })
    if (content === null) rmSync(file)
    else
      writeFileSync(file, content, {
        mode: typeof content === 'string' && content.startsWith('#!') ? 0o755 : 0o644,
      })
    return file
  })
}

export interface TempProject {
  root: string
  remove(): void
}

/**
 * A project in a temporary folder with an awkward name. It can import the built Lockstep and this repository's
 * packages, which lie in folders above it, so its own `node_modules` is the test's to fill.
 */
export function tempProject(files: Files, { linked = true } = {}): TempProject {
  const top = realpathSync(mkdtempSync(path.join(tmpdir(), 'lockstep_test-')))
  const root = path.join(top, 'projects', 'my docs (née 2)')
  mkdirSync(root, { recursive: true })
  if (linked) {
    symlinkSync(path.join(REPO, 'node_modules'), path.join(top, 'node_modules'), 'junction')
    mkdirSync(path.join(top, 'projects/node_modules'))
    symlinkSync(REPO, path.join(top, 'projects/node_modules/vitepress-plugin-lockstep'), 'junction')
  }
  writeFiles(root, { 'package.json': '{ "name": "my-lib", "type": "module" }', ...files })
  return { root, remove: () => rmSync(top, { recursive: true, force: true, maxRetries: 3 }) }
}

/** Gives a temporary project VitePress 2, which this repository has under other names. */
export function useVitePress2(root: string, which: 2 | '2-oldest' = 2): void {
  const link = path.join(root, '../node_modules/vitepress')
  if (!existsSync(link)) symlinkSync(path.join(REPO, `node_modules/vitepress-${which}`), link, 'junction')
}
