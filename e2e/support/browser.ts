import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { chromium } from '@playwright/test'

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
]

function onPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync)
}

const succeeds = (command: string): boolean =>
  spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 }).status === 0

function downloaded(): string | undefined {
  const file = chromium.executablePath()
  return existsSync(file) || succeeds('npx playwright install --no-shell chromium') ? file : undefined
}

function fromDebian(): string | undefined {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return undefined
  return succeeds('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium')
    ? onPath()
    : undefined
}

/** The browser for the tests, installed if need be. */
export function findBrowser(): string {
  const browser = process.env.LOCKSTEP_BROWSER || onPath() || downloaded() || fromDebian()
  if (!browser)
    throw new Error('The tests need Chromium or Chrome. Install one, or set LOCKSTEP_BROWSER to its path.')
  // Playwright's workers read the config again, and need not search again.
  return (process.env.LOCKSTEP_BROWSER = browser)
}
