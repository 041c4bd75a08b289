import { readFileSync } from 'node:fs'

const [word, status = 0] = process.argv.slice(2)
console.log(word === '-' ? readFileSync(0, 'utf8') : `${word}\n${process.env.CLAY}\n${process.env.SITE}\nend`)
console.error('done')
process.exitCode = Number(status)
