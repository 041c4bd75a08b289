import { expect, test } from 'vitest'
import { sadeKiln } from '../../fixtures/kilns.ts'
import { ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'
import { expectNamesOfHelp, expectSameAsHelp, listedUnder, type Layout } from '../../fixtures/real-help.ts'

const layout: Layout = {
  commands: (help) => listedUnder(help, /^ {2}Available Commands$/m, /^ {4}(\w+(?: \w+)?) {2}/gm),
  default: /\(default (.*)\)/,
  usage: /^ {4}\$ (.*)/m,
  inherits: true,
}

test.each(['sade-1.4', 'sade'])('%s is read as its help shows it', async (alias) => {
  const project = projectWith({ 'cli.cjs': sadeKiln(alias === 'sade') }).install(alias)
  const program = await project.read('cli.cjs')
  await expectSameAsHelp(program, [process.execPath, 'cli.cjs'], project.root, layout)
  expect(program).toMatchObject({ name: 'kiln', description: 'Fires pots. Mind your hands.' })
  expect(program.commands[0]).toMatchObject({
    isDefault: true,
    summary: 'Load a pot.',
    arguments: [
      { names: ['pot'], required: true },
      { names: ['shelf'], required: false },
    ],
    epilog: 'Examples:\n  $ kiln load jug',
    ...(alias === 'sade' && { aliases: ['put'] }),
  })
  expect(option(program, '--cone').value).toBe('<value>')
  expect(program.parsing.refusesUnknownCommands).toBe(false)
  expectNamesOfHelp(program, await project.read('cli.cjs', { fromHelp: true, levels: 1 }))
})

test('a program of one command is read, and its action does not run', async () => {
  const project = projectWith({
    'cli.js': `import sade from 'sade'
      export const cli = sade('fire <pot>', true).option('-q, --quiet', 'Say less').action(${ACTION})
      cli.parse(['node', 'fire', 'jug'])`,
  })
  for (const target of ['cli.js', 'cli.js:cli']) {
    const program = await project.read(target)
    expect(program).toMatchObject({ usage: ['fire <pot> [options]'], arguments: [{ names: ['pot'] }] })
    expect(spellings(program)).toEqual(['-q, --quiet', '-v, --version', '-h, --help'])
  }
  expect(project.ran()).toBe(false)
})

test('it keeps the name of its bin, and hides what a help of its own leaves out', async () => {
  const program = await projectWith({
    'package.json': '{ "name": "p", "bin": { "oven": "cli.cjs" } }',
    'cli.cjs': `const cli = require('sade')('kiln').command('load').command('secret')
      cli.help = () => console.log('Usage: oven load')
      cli.parse(process.argv)`,
  }).read('cli.cjs')
  expect([program.name, subcommands(program)]).toEqual(['oven', ['load']])
  expect(program.parsing).toEqual({ refusesUnknownCommands: true, hidden: ['load', 'secret'] })
})
