import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { start, vitepress } from '../support/vitepress.ts'

export interface Sample {
  seconds: number
  /** Of its Node processes together. */
  cpuSeconds: number
  /** The peak of its largest process. */
  megabytes: number
  /** It was cut off or ran out of memory, so its time is a lower bound. */
  bound?: boolean
  /** It is a median already, and needs no second round. */
  isFinal?: boolean
}

const PROBE = fileURLToPath(new URL('peak-memory.cjs', import.meta.url))

export async function measure(command: string[], cwd: string, cutOffSeconds = Infinity): Promise<Sample> {
  const file = path.join(cwd, 'peak-memory.txt')
  rmSync(file, { force: true })
  const env = { BENCH_MEMORY_FILE: file, NODE_OPTIONS: `--require ${JSON.stringify(PROBE)}` }
  const started = performance.now()
  const { child, ended } = start(command, cwd, env)
  const timer =
    Number.isFinite(cutOffSeconds) && setTimeout(() => child.kill('SIGKILL'), cutOffSeconds * 1000)
  const { status, output } = await ended
  const seconds = (performance.now() - started) / 1000
  clearTimeout(timer)

  const bound = timer && (child.killed || output.includes('heap out of memory'))
  if (status !== 0 && !bound)
    throw new Error(`${command.join(' ')} failed in ${cwd}:\n${output.slice(-4000)}`)
  const lines = existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : ['NaN NaN']
  const processes = lines.map((line) => line.split(' ').map(Number))
  const megabytes = Math.max(...processes.map(([kilobytes]) => kilobytes)) / 1024
  const cpuSeconds = processes.reduce((sum, [, microseconds]) => sum + microseconds, 0) / 1e6
  return { seconds, cpuSeconds, megabytes, bound }
}

export function build(root: string, { cached = false, cutOffSeconds = Infinity } = {}): Promise<Sample> {
  if (!cached) dropCache(root)
  return measure(vitepress(root, 'build', 'docs'), root, cutOffSeconds)
}

export const dropCache = (root: string) =>
  rmSync(path.join(root, 'docs/.vitepress/cache'), { recursive: true, force: true })

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2
}

/** Runs the contenders in turn, again and again, so that a slow spell of the machine falls on all alike. */
export async function inTurn<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<Sample>>,
) {
  const samples = new Map(Object.keys(contenders).map((name) => [name, [] as Sample[]]))
  for (let round = 0; round < rounds; round++) {
    for (const [name, taken] of samples) {
      // One bound is as good as several, and each costs minutes.
      if (!taken[0]?.bound && !taken[0]?.isFinal) taken.push(await contenders[name]())
    }
  }
  const medians = [...samples].map(([name, taken]) => {
    const [seconds, cpuSeconds, megabytes] = ['seconds', 'cpuSeconds', 'megabytes'].map((field) =>
      median(taken.map((one) => one[field])),
    )
    const all = taken.map((one) => one.seconds.toFixed(2)).join(' ')
    const used = Number.isNaN(megabytes)
      ? ''
      : `, ${cpuSeconds.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`
    console.log(`  ${name}: ${taken[0].bound ? 'over ' : ''}${seconds.toFixed(2)} s (${all})${used}`)
    return [name, { seconds, cpuSeconds, megabytes, bound: taken[0].bound }]
  })
  return Object.fromEntries(medians) as Record<Name, Sample>
}

export function logOutput(name: string, root: string): void {
  const dist = path.join(root, 'docs/.vitepress/dist')
  const files = readdirSync(dist, { recursive: true })
    .map((file) => ({ file, stats: statSync(path.join(dist, file)) }))
    .filter(({ stats }) => stats.isFile())
  const pages = files.filter(({ file }) => file.endsWith('.html')).map(({ stats }) => stats.size)
  const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(2)
  const total = megabytes(files.reduce((sum, { stats }) => sum + stats.size, 0))
  console.log(
    `  ${name} wrote ${total} MB in ${pages.length} pages, the largest ${megabytes(Math.max(...pages))} MB`,
  )
}
