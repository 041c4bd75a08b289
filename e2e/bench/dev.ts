// The dev server, seen from a browser.
import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { chromium, type Page } from '@playwright/test'
import { findBrowser } from '../support/browser.ts'
import { devServer } from '../support/vitepress.ts'
import { median, type Sample } from './measure.ts'
import type { Bench, Contender, Part } from './part.ts'
import { lockstepSite } from './sites.ts'

/** `use` also gets the time at which the server was started, when the browser was already up. */
async function withServer<T>(root: string, use: (page: Page, url: string, started: number) => Promise<T>) {
  const browser = await chromium.launch({ executablePath: findBrowser() })
  try {
    const page = await browser.newPage()
    page.setDefaultTimeout(120_000)
    const started = performance.now()
    const server = await devServer(root)
    return await use(page, server.url, started).finally(() => server.stop())
  } finally {
    await browser.close()
  }
}

const since = (started: number) => (performance.now() - started) / 1000
const timeOnly = (seconds: number): Sample => ({ seconds, cpuSeconds: NaN, megabytes: NaN })

/** From saving a comment of RxJS until the open page shows it. */
export async function editLatency(root: string): Promise<Sample> {
  const { objects } = JSON.parse(readFileSync(path.join(root, 'docs/.vitepress/dist/lockstep.json'), 'utf8'))
  const file = path.join(root, 'src/internal/operators/map.ts')
  const source = readFileSync(file, 'utf8')
  const times: number[] = []
  await withServer(root, async (page, url) => {
    await page.goto(url + objects.find(({ name }) => name === 'map').url)
    await page.waitForSelector('#function-map')
    for (let edit = 0; edit < 7; edit++) {
      await page.waitForTimeout(2000)
      const started = performance.now()
      writeFileSync(file, source.replace('Applies a given', `Edit ${edit}. Applies a given`))
      await page.waitForFunction(
        (text) => document.getElementById('function-map')?.parentElement.textContent.includes(text),
        `Edit ${edit}.`,
      )
      times.push(since(started))
    }
  }).finally(() => writeFileSync(file, source))
  console.log(`  edits: ${times.map((time) => time.toFixed(2)).join(' ')}`)
  return { ...timeOnly(median(times)), isFinal: true }
}

function firstPage(home: string, seconds: number): Contender {
  return async () => {
    const root = lockstepSite(home, `dev-sleep-${seconds}`, {
      'docs/index.md': '# Home\n\n::: program-output echo ready\n:::\n',
      'docs/other.md': `# Other\n\n::: program-output sleep ${seconds}\n:::\n`,
    })
    const run = () =>
      withServer(root, async (page, url, started) => {
        await page.goto(url)
        await page.locator('.vp-doc').getByText('ready', { exact: true }).waitFor()
        return timeOnly(since(started))
      })
    // The first start has Vite bundle the site's dependencies.
    await run()
    return run
  }
}

export const dev = ({ home }: Bench): Part => ({
  contenders: { slow: firstPage(home, 20), quick: firstPage(home, 0) },
  rows: {
    first: {
      work: 'dev server, first page: seconds that a 20 s command elsewhere adds',
      of: ['slow', 'quick'],
      value: (slow, quick) => slow.seconds - quick.seconds,
      target: 1,
    },
  },
})
