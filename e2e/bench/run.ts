// npm run bench -- [--rounds N] [rxjs] [zod] [click] [commands] [unused] [growth]
import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { rxjs, zod } from './libraries.ts'
import { commands, growth, unused } from './overheads.ts'
import { installPeers } from './sites.ts'
import { click } from './sphinx.ts'
import { printResults, type Result } from './targets.ts'

const PARTS = { rxjs, zod, click, commands, unused, growth }

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
})
const names = positionals.length > 0 ? positionals : Object.keys(PARTS)
const unknown = names.find((name) => !(name in PARTS))
if (unknown) throw new Error(`No benchmark "${unknown}". There are: ${Object.keys(PARTS).join(', ')}.`)

console.log(
  `Node ${process.version}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians of ${values.rounds}`,
)
await installPeers()
const results: Result[] = []
for (const name of names) {
  console.log(`\n${name}`)
  results.push(...(await PARTS[name](Number(values.rounds))))
}
printResults(results)
