// Loaded into every Node process of a measured command, to note its peak resident memory in kilobytes.
const { appendFileSync } = require('node:fs')

process.on('exit', () => appendFileSync(process.env.BENCH_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`))
