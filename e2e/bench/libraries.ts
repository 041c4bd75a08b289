// Lockstep against the TypeDoc stack and an empty site, on real libraries.
import { readdirSync } from 'node:fs'
import path from 'node:path'
import { libraryContenders } from './contenders.ts'
import { logOutput } from './measure.ts'
import { memoryRatio, peakGigabytes, timeRatio, type Bench, type Part, type Row } from './part.ts'
import { siteFolder, type Library } from './sites.ts'

const RXJS: Library = {
  name: 'rxjs',
  site: 'rxjs',
  entry: 'src/index.ts',
  example:
    "import { Subject, map } from 'rxjs'\n\nnew Subject<number>().pipe(map((n) => n * 2)).subscribe(console.log)",
}
const QUERY: Library = {
  name: '@tanstack/query-core',
  site: 'query',
  entry: 'src/index.ts',
  example: "import { QueryClient } from '@tanstack/query-core'\n\nnew QueryClient().getQueryData(['todos'])",
}
const ZOD: Library = {
  name: 'zod',
  site: 'zod',
  entry: 'src/v4/classic/external.ts',
  example: "import * as z from 'zod'\n\nz.object({ name: z.string().min(1) }).parse({ name: 'a' })",
}
const EFFECT: Library = {
  name: 'effect',
  site: 'effect',
  entry: 'src/index.ts',
  example: "import { Effect } from 'effect'\n\nEffect.runSync(Effect.map(Effect.succeed(1), (n) => n + 1))",
}

const pagesBuilt = (root: string) =>
  readdirSync(path.join(root, 'docs/.vitepress/dist/api'), { recursive: true }).filter((file) =>
    file.endsWith('.html'),
  )

function libraryPart(bench: Bench, library: Library, title: string, rows: Record<string, Row>): Part {
  const against = {
    work: 'no cache ÷ the other checkout',
    of: ['cold', 'other'],
    value: timeRatio,
    target: 1.1,
  }
  const all = Object.entries({ ...rows, ...(bench.other && { against }) })
  const [ours, bySymbol, theirs] = ['', '-symbols', '-typedoc'].map((suffix) =>
    siteFolder(bench.home, library.site + suffix),
  )
  return {
    contenders: libraryContenders(bench, library),
    rows: Object.fromEntries(all.map(([name, row]) => [name, { ...row, work: `${title}, ${row.work}` }])),
    after({ cold, other, symbols, stack }) {
      if (cold) logOutput('Lockstep', ours)
      if (other) logOutput('The other checkout', siteFolder(bench.other, library.site))
      if (symbols) logOutput('Lockstep, by symbol,', bySymbol)
      if (!stack || stack.bound) return
      logOutput('TypeDoc', theirs)
      if (!symbols) return
      const kept = new Set(pagesBuilt(bySymbol))
      const lost = pagesBuilt(theirs).filter((page) => !kept.has(page))
      if (lost.length > 0)
        throw new Error(`the sites cannot be compared: Lockstep's lacks ${lost.join(', ')}`)
    },
  }
}

const time = (target: number): Row => ({
  work: 'no cache: time ÷ TypeDoc stack',
  of: ['cold', 'stack'],
  value: timeRatio,
  target,
})
const second = (target?: number): Row => ({
  work: 'second build ÷ empty site',
  of: ['warm', 'empty'],
  value: timeRatio,
  target,
})
const peak = (target?: number): Row => ({
  work: 'no cache: peak GB',
  of: ['cold'],
  value: peakGigabytes,
  target,
})

export const rxjs = (bench: Bench) =>
  libraryPart(bench, RXJS, 'RxJS', {
    time: time(0.35),
    memory: {
      work: 'no cache: memory ÷ TypeDoc stack',
      of: ['cold', 'stack'],
      value: memoryRatio,
      target: 0.6,
    },
    symbols: {
      work: 'a page for each symbol: time ÷ TypeDoc stack',
      of: ['symbols', 'stack'],
      value: timeRatio,
      target: 0.7,
    },
    second: second({ 1: 1.35 }[bench.major]),
    edit: { work: 'comment edit ÷ one TypeDoc run', of: ['edit', 'typedoc'], value: timeRatio, target: 0.05 },
    check: { work: 'lockstep check ÷ build, no cache', of: ['check', 'cold'], value: timeRatio, target: 0.5 },
  })

export const query = (bench: Bench) =>
  libraryPart(bench, QUERY, 'query-core', {
    time: time(0.45),
    second: second({ 1: 1.2, 2: 1.35 }[bench.major]),
  })

export const zod = (bench: Bench) => libraryPart(bench, ZOD, 'zod', { time: time(0.1), memory: peak(1.5) })

export const effect = (bench: Bench) =>
  libraryPart(bench, EFFECT, 'effect', {
    time: {
      work: 'no cache: time ÷ empty site',
      of: ['cold', 'empty'],
      value: timeRatio,
      target: { 1: 8 }[bench.major],
    },
    memory: peak({ 1: 1.2 }[bench.major]),
  })
