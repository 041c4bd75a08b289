import { expect, test } from 'vitest'
import { ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'

test.each(['cac-6', 'cac'])('%s is read, and no action runs', async (alias) => {
  const project = projectWith({
    'cli.js': `
      import cac from 'cac'
      const cli = cac('make').option('--no-clean', 'keep the output')
      cli.command('[...files]', 'Build files.').alias('all').option('-o, --out <dir>', 'where', { default: 'dist' }).action(${ACTION})
      cli.command('rm <dir>', 'remove').alias('del').example((name) => name + ' rm x').action(${ACTION})
      cli.help((sections) => void sections.push({ title: 'See also', body: '  the manual' }))
      cli.parse(['node', 'make', 'a.txt'])`,
  }).install(alias)
  const program = await project.read('cli.js')
  expect(program).toMatchObject({
    description: 'Build files.',
    usage: ['make [...files]', 'make all [...files]', 'make <command> [options]'],
    arguments: [{ names: ['files'], repeatable: true }],
    commands: [{ name: 'rm', aliases: ['del'], options: [], epilog: 'Examples:\n  make rm x' }],
    epilog: 'See also:\n  the manual',
  })
  expect(spellings(program)).toEqual(['-o, --out', '--no-clean', '-h, --help'])
  expect(option(program, '--no-clean')!.default).toBeUndefined()
  expect(project.ran()).toBe(false)
})

test.each([
  ['citty-0.1', ['-p, --port', '--no-open']],
  ['citty', ['-p, --port', '--open', '--no-open']],
])('%s is read with its lazy subcommands, and nothing runs', async (alias, options) => {
  const project = projectWith({
    'cli.js': `
      import { defineCommand, runMain } from 'citty'
      const main = defineCommand({
        meta: async () => ({ name: 'site', description: 'Sites.' }),
        subCommands: { dev: () => import('./dev.js').then((module) => module.default), again: () => main,
          internal: { meta: { hidden: true } } },
        setup: ${ACTION}, cleanup: ${ACTION},
      })
      runMain(main, { rawArgs: ['dev', 'x'] }).finally(${ACTION})`,
    'dev.js': `export default { run: ${ACTION}, args: { dir: { type: 'positional' },
      port: { type: 'string', alias: 'p', default: '3000' }, open: { type: 'boolean', default: true } } }`,
  }).install(alias)
  const program = await project.read('cli.js')
  expect(program).toMatchObject({ name: 'site', description: 'Sites.' })
  expect(program.commands).toMatchObject([{ name: 'dev', usage: ['site dev [OPTIONS] <DIR>'] }])
  expect(spellings(program.commands[0])).toEqual(options)
  expect(project.ran()).toBe(false)
})

const ARGPARSE = `
  const { ArgumentParser } = require('argparse')
  const parser = new ArgumentParser({ prog: 'img', description: '%(prog)s is 100%%\\n  fast', epilog: 'Bye.' })
  parser.add_argument(['--size'], { nargs: 2, metavar: ['W', 'H'], help: 'by default %(default)s', default: 'auto', type: ${ACTION} })
  parser.add_argument(['--secret'], { help: '==SUPPRESS==' })
  parser.add_argument_group({ title: 'Output', description: 'Where it goes.' }).add_argument(['-o'], { action: 'append', choices: ['a', 'b'] })
  const commands = parser.add_subparsers()
  commands.add_parser('crop', { aliases: ['c'], help: 'cut it' }).add_argument(['file'])
  commands.add_parser('internal', { help: '==SUPPRESS==' })
  parser.parse_args(['--size', '1', '2', 'crop', 'x'])
  ;(${ACTION})()`

test.each(['argparse-1', 'argparse-2', 'argparse'])(
  'npm %s is read, and nothing after it runs',
  async (alias) => {
    const source =
      alias === 'argparse-1'
        ? ARGPARSE.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase()).replace(
            'default:',
            'defaultValue:',
          )
        : ARGPARSE.replace(/\(\[('[^']+')\]/g, '($1')
    const project = projectWith({ 'cli.cjs': source }).install(alias)
    const program = await project.read('cli.cjs')
    expect(program).toMatchObject({
      description: 'img is 100% fast',
      usage: ['img [-h] [--size W H] [-o {a,b}] {crop,c} ...'],
      groups: [{ title: 'Output', description: 'Where it goes.' }],
      commands: [{ name: 'crop', aliases: ['c'], summary: 'cut it', usage: ['img crop [-h] file'] }],
    })
    expect(spellings(program)).toEqual(['-h, --help', '--size', '-o'])
    expect(option(program, '--size')).toMatchObject({
      value: 'W H',
      help: 'by default auto',
      default: 'auto',
    })
    expect(option(program, '-o')).toMatchObject({ group: 'Output', repeatable: true, choices: ['a', 'b'] })
    expect(project.ran()).toBe(false)
  },
)

test('util.parseArgs is read from its call or its options, and nothing after it runs', async () => {
  const project = projectWith({
    'cli.js': `
      import { parseArgs } from 'node:util'
      export const options = { tag: { type: 'string', short: 't', multiple: true }, dry: { type: 'boolean', default: false } }
      try { parseArgs({ options, allowPositionals: true }) } finally { (${ACTION})() }`,
  })
  const [run, exported] = await Promise.all([project.read('cli.js'), project.read('cli.js:options')])
  expect(run.usage).toEqual(['cli [options] [arguments...]'])
  expect(run.options).toMatchObject([
    { names: ['-t', '--tag'], value: '<value>', repeatable: true },
    { names: ['--dry'], default: 'false' },
  ])
  expect(exported.options).toEqual(run.options)
  expect(subcommands(run)).toEqual([])
  expect(project.ran()).toBe(false)
})

test('a program that writes its own help is pointed to :from-help:', async () => {
  const program = (extra) =>
    `import { parseArgs } from 'node:util'\nparseArgs({ options: { help: { type: 'boolean' }, dry: { type: 'boolean', ${extra} } } })`
  const project = projectWith({ 'bare.js': program(''), 'told.js': program("description: 'Only looks.'") })
  await Promise.all([project.read('bare.js'), project.read('told.js')])
  expect(project.log).toEqual([expect.stringMatching(/"bare.js" describes none.*:from-help:/)])
})

test('util.parseArgs with no options is stopped too', async () => {
  const project = projectWith({
    'cli.js': `import { parseArgs } from 'node:util'\nparseArgs({ args: [], allowPositionals: true })\n;(${ACTION})()`,
  })
  expect((await project.read('cli.js')).usage).toEqual(['cli [arguments...]'])
  expect(project.ran()).toBe(false)
})
