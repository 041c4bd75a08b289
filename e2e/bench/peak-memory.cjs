// Loaded into every Node process of a measured command, to note its peak resident memory and its CPU time.
const { appendFileSync } = require('node:fs')
const { isMainThread } = require('node:worker_threads')

if (isMainThread) {
  process.on('exit', () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
    appendFileSync(process.env.BENCH_MEMORY_FILE, `${maxRSS} ${userCPUTime + systemCPUTime}\n`)
  })
}
