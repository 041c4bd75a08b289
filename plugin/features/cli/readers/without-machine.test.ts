import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { pythonWithClick } from '../../../testing/python.ts'
import { option, projectWith, subcommands } from '../fixtures/reading.ts'

beforeEach(() => {
  vi.stubEnv('KILN_TOKEN', 'covert-123')
  vi.stubEnv('KILN_CONE', '11')
})
afterEach(() => vi.unstubAllEnvs())

const commander = (more = '') => `const { program } = require('commander'), { env } = process
  program.option('--token <t>', 'Who', env.KILN_TOKEN).option('--cone <n>', 'How hot', env.KILN_CONE ?? '6')
  program.option('--fuel <f>', 'What burns', env.KILN_FUEL)
  ${more}
  program.parse()`

const FILES = {
  'commander.cjs': commander(),
  'yargs.js': `import yargs from 'yargs'
    const { env } = process
    yargs(process.argv.slice(2)).option('token', { default: env.KILN_TOKEN && btoa(env.KILN_TOKEN) })
      .option('cone', { default: Number(env.KILN_CONE ?? 6) }).option('fuel', { default: env.KILN_FUEL }).parse()`,
  'parser.py': `import argparse, os
p = argparse.ArgumentParser()
p.add_argument("--token", default=os.environ.get("KILN_TOKEN"), help="Who, now %s" % os.getenv("KILN_TOKEN"))
p.add_argument("--cone", default=int(os.getenv("KILN_CONE", 6)))
p.add_argument("--fuel", default=os.getenv("KILN_FUEL"))
p.parse_args()`,
  'clicks.py': `import click, os
@click.command()
@click.option("--token", default=os.getenv("KILN_TOKEN"))
@click.option("--cone", default=os.getenv("KILN_CONE", "6"))
@click.option("--fuel", default=os.getenv("KILN_FUEL"))
def main(**_): pass
main()`,
}
const defaultsOf = (program) => ['--token', '--cone', '--fuel'].map((name) => option(program, name).default)
const read = (files, name, request?) =>
  projectWith(files, {
    commands: { env: { KILN_FUEL: 'wood' } },
    programs: { python: pythonWithClick() },
  }).read(name, request)

test.each([...Object.keys(FILES).map((name) => [name, false]), ['commander.cjs', true]])(
  "%s has its own defaults and the site's, and none of the machine's (from help: %s)",
  async (name, fromHelp) => {
    const program = await read(FILES, name, { fromHelp })
    expect(defaultsOf(program)).toEqual([undefined, '6', 'wood'])
    expect(JSON.stringify(program)).not.toContain('covert')
  },
)

test.each([
  ['to start', `program.command('fire').description('As ' + env.KILN_TOKEN.trim())`],
  ['for a command', `if (env.KILN_TOKEN) program.command('fire').description('As ' + env.KILN_TOKEN)`],
])('a program that needs a variable %s is whole, and shows no value of it', async (_, more) => {
  const program = await read({ 'kiln.cjs': commander(more) }, 'kiln.cjs')
  expect(subcommands(program)).toEqual(['fire'])
  expect(program.commands[0].description).toBe('As $KILN_TOKEN')
  expect(defaultsOf(program)).toEqual([undefined, undefined, 'wood'])
})

test('the variables that every program gets are no defaults either', async () => {
  const program = await read(
    { 'kiln.cjs': commander(`program.option('--path <p>', 'Where', env.PATH)`) },
    'kiln.cjs',
  )
  expect(option(program, '--path').default).toBeUndefined()
})
