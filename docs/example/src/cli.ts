import { readFileSync } from 'node:fs'
import { Command, Option } from 'commander'
import { Casing, Chain, invent, type ChainOptions, type InventOptions } from './index.ts'

const RIVERS = new URL('../words/rivers.txt', import.meta.url)

export const program = new Command('wordgen')
  .description('Invent pronounceable words that sound like the ones in a list.')
  .version('1.2.0')
  .option('-w, --words <file>', 'the words to learn, or - for standard input; names of rivers if left out')
  .option('--order <letters>', 'how many letters to look back', Number, 2)

function learn(options: ChainOptions = {}): Chain {
  const { words = RIVERS, order } = program.opts()
  return Chain.from(readFileSync(words === '-' ? 0 : words, 'utf8'), { ...options, order })
}

program
  .command('invent')
  .alias('new')
  .description('Print new words, one a line.')
  .option('-n, --count <words>', 'how many to print', Number, 5)
  .addOption(
    new Option('-s, --seed <number>', 'the same seed gives the same words')
      .argParser(Number)
      .default(1)
      .env('WORDGEN_SEED'),
  )
  .option('--min-length <letters>', 'the fewest letters in a word', Number, 4)
  .option('--max-length <letters>', 'the most letters in a word', Number, 9)
  .addOption(
    new Option('--casing <style>', 'how to write them').choices(Object.values(Casing)).default(Casing.Lower),
  )
  .action((options: InventOptions & ChainOptions) => console.log(invent(learn(options), options).join('\n')))

program
  .command('inspect')
  .description('Show which letters follow a prefix, and how often.')
  .argument('<prefix>', 'the start of a word')
  .option('--json', 'print JSON')
  .action((prefix: string, { json }: { json?: boolean }) => {
    const choices = learn().choices(prefix)
    const bars = Object.entries(choices)
      .sort(([, a], [, b]) => b - a)
      .map(([letter, count]) => `${letter} ${'#'.repeat(count)}`)
    console.log(json ? JSON.stringify(choices, null, 2) : bars.join('\n'))
  })
