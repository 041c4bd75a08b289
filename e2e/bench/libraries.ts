// Lockstep against the TypeDoc stack, on real libraries.
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { chromium } from '@playwright/test'
import { findBrowser } from '../support/browser.ts'
import { devServer, mustRun } from '../support/vitepress.ts'
import { build, dropCache, inTurn, logOutput, measure, median, type Sample } from './measure.ts'
import { installed, librarySite, plainSite, stripImages, typedocSite, type Library } from './sites.ts'
import type { Result } from './targets.ts'

const CUT_OFF_SECONDS = 400
const RXJS: Library = {
  name: 'rxjs',
  entry: 'src/index.ts',
  example:
    "import { Subject, map } from 'rxjs'\n\nnew Subject<number>().pipe(map((n) => n * 2)).subscribe(console.log)",
}
const ZOD: Library = {
  name: 'zod',
  entry: 'src/v4/classic/external.ts',
  example: "import * as z from 'zod'\n\nz.object({ name: z.string().min(1) }).parse({ name: 'a' })",
}

const lockstep = (...args: string[]) => [
  process.execPath,
  installed('vitepress-plugin-lockstep/dist/plugin/bin/lockstep.js'),
  ...args,
]

async function contenders(library: Library) {
  const [ours, theirs] = [librarySite(library), typedocSite(library)]
  // Its pages are written once and committed, so this is no part of a build.
  await mustRun(lockstep('apidoc', library.name, '-o', 'docs/api'), ours)
  const typedocRuns: number[] = []

  async function typedocStack(): Promise<Sample> {
    const typedoc = await measure(
      [process.execPath, installed('typedoc/bin/typedoc')],
      theirs,
      CUT_OFF_SECONDS,
    )
    typedocRuns.push(typedoc.seconds)
    if (typedoc.bound) return typedoc
    stripImages(path.join(theirs, 'docs/api'))
    const site = await build(theirs, { cutOffSeconds: CUT_OFF_SECONDS - typedoc.seconds })
    return {
      ...site,
      seconds: typedoc.seconds + site.seconds,
      megabytes: Math.max(typedoc.megabytes, site.megabytes),
    }
  }
  return { ours, theirs, typedocStack, typedocRuns }
}

/** Seconds from saving a comment until the open page shows it. */
async function editLatency(root: string): Promise<number> {
  const { objects } = JSON.parse(readFileSync(path.join(root, 'docs/.vitepress/dist/lockstep.json'), 'utf8'))
  const file = path.join(root, 'src/internal/operators/map.ts')
  const source = readFileSync(file, 'utf8')
  const server = await devServer(root)
  const browser = await chromium.launch({ executablePath: findBrowser() })
  try {
    const page = await browser.newPage()
    await page.goto(server.url + objects.find(({ name }) => name === 'map').url)
    await page.waitForSelector('#function-map', { timeout: 120_000 })
    const times: number[] = []
    for (let edit = 0; edit < 7; edit++) {
      await page.waitForTimeout(2000)
      const started = performance.now()
      writeFileSync(file, source.replace('Applies a given', `Edit ${edit}. Applies a given`))
      await page.waitForFunction(
        (text) => document.getElementById('function-map')?.parentElement.textContent.includes(text),
        `Edit ${edit}.`,
      )
      times.push((performance.now() - started) / 1000)
    }
    console.log(
      `  comment edit: ${median(times).toFixed(2)} s (${times.map((time) => time.toFixed(2)).join(' ')})`,
    )
    return median(times)
  } finally {
    writeFileSync(file, source)
    await browser.close()
    await server.stop()
  }
}

const pagesBuilt = (root: string) =>
  readdirSync(path.join(root, 'docs/.vitepress/dist/api'), { recursive: true }).filter((file) =>
    file.endsWith('.html'),
  )

/** A site with a page for each symbol, whose builds write those pages too. */
function symbolSite(library: Library) {
  const root = librarySite(library, `${library.name}-symbols`)
  const settings = { api: { pages: 'symbol', typedoc: { excludeInternal: false } } }
  writeFileSync(path.join(root, 'docs/.vitepress/apidoc.json'), JSON.stringify(settings))
  function buildAfresh(): Promise<Sample> {
    rmSync(path.join(root, 'docs/api'), { recursive: true, force: true })
    return build(root)
  }
  return { root, buildAfresh }
}

export async function rxjs(rounds: number): Promise<Result[]> {
  const { ours, theirs, typedocStack, typedocRuns } = await contenders(RXJS)
  const emptySite = plainSite('empty')
  const bySymbol = symbolSite(RXJS)
  const { empty, cold, warm, check, symbols, typedoc } = await inTurn(rounds, {
    empty: () => build(emptySite),
    cold: () => build(ours),
    warm: () => build(ours, { cached: true }),
    check: () => (dropCache(ours), measure(lockstep('check'), ours)),
    symbols: bySymbol.buildAfresh,
    typedoc: typedocStack,
  })
  console.log(`  typedoc alone: ${median(typedocRuns).toFixed(2)} s`)
  logOutput('Lockstep', ours)
  logOutput('Lockstep, by symbol,', bySymbol.root)
  if (!typedoc.bound) logOutput('TypeDoc', theirs)
  const kept = new Set(pagesBuilt(bySymbol.root))
  const lost = (typedoc.bound ? [] : pagesBuilt(theirs)).filter((page) => !kept.has(page))
  if (lost.length > 0) throw new Error(`the sites cannot be compared: Lockstep's lacks ${lost.join(', ')}`)
  return [
    { work: 'RxJS, no cache: time ÷ TypeDoc stack', value: cold.seconds / typedoc.seconds, target: 0.4 },
    {
      work: 'RxJS, no cache: memory ÷ TypeDoc stack',
      value: cold.megabytes / typedoc.megabytes,
      target: 0.75,
    },
    {
      work: 'RxJS, a page for each symbol: time ÷ TypeDoc stack',
      value: symbols.seconds / typedoc.seconds,
      target: 0.7,
      bound: typedoc.bound,
    },
    { work: 'RxJS, second build ÷ empty site', value: warm.seconds / empty.seconds, target: 1.35 },
    {
      work: 'RxJS, comment edit ÷ one TypeDoc run',
      value: (await editLatency(ours)) / median(typedocRuns),
      target: 0.05,
    },
    { work: 'RxJS, lockstep check ÷ build, no cache', value: check.seconds / cold.seconds, target: 0.5 },
  ]
}

export async function zod(rounds: number): Promise<Result[]> {
  const { ours, typedocStack } = await contenders(ZOD)
  const { cold, typedoc } = await inTurn(rounds, { cold: () => build(ours), typedoc: typedocStack })
  logOutput('Lockstep', ours)
  return [
    {
      work: 'zod, no cache: time ÷ TypeDoc stack',
      value: cold.seconds / typedoc.seconds,
      target: 0.1,
      bound: typedoc.bound,
    },
    { work: 'zod, no cache: peak GB', value: cold.megabytes / 1024, target: 1.5 },
  ]
}
