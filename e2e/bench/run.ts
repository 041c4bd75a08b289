// npm run bench -- [--rounds N] [--vitepress 1,2] [--against CHECKOUT] [--list] [PART | PART:ROW,ROW]...
import { availableParallelism, cpus } from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { dev } from './dev.ts'
import { VITEPRESS, install, type Major } from './install.ts'
import { effect, query, rxjs, zod } from './libraries.ts'
import { commands, growth, unused } from './overheads.ts'
import { runPart, type Bench, type Part, type Row } from './part.ts'
import { click } from './sphinx.ts'
import { printResults, type Result } from './targets.ts'

const PARTS = { rxjs, query, zod, effect, click, dev, commands, unused, growth }

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    vitepress: { type: 'string', default: '1,2' },
    against: { type: 'string' },
    list: { type: 'boolean' },
  },
})

function pick<T>(what: string, table: Record<string, T>, name: string): T {
  if (Object.hasOwn(table, name)) return table[name]
  throw new Error(`No ${what} "${name}". There are: ${Object.keys(table).join(', ')}.`)
}

function choose(argument: string, bench: Bench): { part: Part; rows: [string, Row][] } {
  const [name, names] = argument.split(':')
  const part = pick('benchmark', PARTS, name)(bench)
  const chosen = names?.split(',') ?? Object.keys(part.rows)
  return { part, rows: chosen.map((row) => [row, pick(`row of ${name}`, part.rows, row)]) }
}

const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS)
const rounds = Number(values.rounds)
if (!Number.isInteger(rounds) || rounds < 0) throw new Error('--rounds takes a whole number.')
const majors = values.vitepress
  .split(',')
  .map((major) => (pick('VitePress', VITEPRESS, major), +major as Major))

// A wrong name is refused before anything slow starts.
for (const argument of wanted) {
  const { rows } = choose(argument, { home: '', major: majors[0], other: values.against })
  for (const [name, { work }] of values.list ? rows : [])
    console.log(`${argument.split(':')[0]}:${name}\t${work}`)
}
if (values.list) process.exit()

console.log(
  `Node ${process.version}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians of ${rounds}`,
)
for (const major of majors) {
  const other = values.against && (await install(major, path.resolve(values.against)))
  const bench = { major, other, home: await install(major) }
  const results: Result[] = []
  for (const argument of wanted) {
    console.log(`\n${argument}, ${VITEPRESS[major]}`)
    const { part, rows } = choose(argument, bench)
    results.push(
      ...(await runPart(
        part,
        rows.map(([, row]) => row),
        rounds,
      )),
    )
  }
  if (results.length > 0) printResults(VITEPRESS[major], results)
}
