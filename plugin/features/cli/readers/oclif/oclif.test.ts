import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../../testing/project.ts'
import { Problem } from '../../../../core/project/problem.ts'
import { oclifCommand, oclifKiln } from '../../fixtures/kilns.ts'
import { ACTION, option, projectWith, spellings, subcommands } from '../../fixtures/reading.ts'
import { expectNamesOfHelp, expectSameAsHelp, listedUnder, type Layout } from '../../fixtures/real-help.ts'
import { programOfManifestFile } from './manifest-file.ts'

const layout: Layout = {
  commands(help, path) {
    const row = new RegExp(`^ {2}${[...path, ''].join(' ')}([\\w:-]+)`, 'gm')
    return [...new Set([/^TOPICS$/m, /^COMMANDS$/m].flatMap((title) => listedUnder(help, title, row)))]
  },
  default: /\[default: ([^,\]]+)/,
  choices: /<options: (.*)>/,
  env: /env: (\w+)/,
  usage: /^ {2}\$ (.*)/m,
}

/** What `oclif manifest` writes. */
function writeManifest(root) {
  const script = `const plugin = new (require('@oclif/core').Plugin)({ root: process.cwd(), respectNoCacheDefault: true })
    plugin.load().then(() => console.log(JSON.stringify(plugin.manifest, null, 2)))`
  writeFiles(root, { 'oclif.manifest.json': execFileSync(process.execPath, ['-e', script], { cwd: root }) })
}

test('a program is read as its help shows it, and its manifest gives the same', async () => {
  const hooks = { init: './hook.js' }
  const project = projectWith({
    ...oclifKiln({ topicSeparator: ' ', hooks }),
    'hook.js': `module.exports = ${ACTION}`,
  })
  const program = await project.read('run.js')
  expect(project.ran()).toBe(false)
  expect(subcommands(program)).toEqual(['load', 'put', 'shelf'])
  expect(program.commands[0]).toMatchObject({
    description: 'Load a pot\n\nDry it before kiln gets it.',
    arguments: [
      { names: ['POT', 'pot'], required: true },
      { value: '[SHELF]', choices: ['top', 'low'], default: 'top' },
    ],
    epilog: 'Aliases:\n  kiln put\n\nExamples:\n  kiln load jug',
    parsing: { refusesUnknownOptions: true, hidden: expect.arrayContaining(['--covert', '--by']) },
  })
  expect(option(program.commands[0], '--dry')).toMatchObject({
    group: 'STATE FLAGS',
    deprecated: 'Use "--wet".',
  })
  await expectSameAsHelp(program, [process.execPath, 'run.js'], project.root, layout)

  writeManifest(project.root)
  expect(await project.read('oclif.manifest.json')).toEqual(program)
})

test.each([' ', ':'])(
  'with %j between topics, it has every name that its help gives',
  async (topicSeparator) => {
    const project = projectWith(oclifKiln({ topicSeparator }))
    const program = await project.read('run.js')
    expectNamesOfHelp(program, await project.read('run.js', { fromHelp: true }))
    expect(program.parsing).toMatchObject({
      refusesUnknownCommands: true,
      hidden: expect.arrayContaining(['covert']),
    })
  },
)

test('a program of one command', async () => {
  const project = projectWith({
    ...oclifKiln({ commands: { strategy: 'single', target: './fire.js' }, topics: {} }),
    'fire.js': oclifCommand(`static args = { pot: Args.string({ description: 'Which' }) }
      static flags = { vent: Flags.boolean({ allowNo: true }), token: Flags.string({ default: 'abc', noCacheDefault: true }) }`),
  })
  const program = await project.read('run.js')
  expect(program).toMatchObject({ usage: ['kiln [POT] [--vent] [--token <value>]'], commands: [] })
  expect(spellings(program)).toEqual(['--token', '--vent, --no-vent'])
  expect(option(program, '--token').default).toBeUndefined()
  expectNamesOfHelp(program, await project.read('run.js', { fromHelp: true }))
})

test('a help class of its own hides what it leaves out', async () => {
  const program = await projectWith({
    ...oclifKiln({ helpClass: './help.js' }),
    'help.js': `module.exports = class extends require('@oclif/core').Help {
      formatCommands(commands) { return super.formatCommands(commands.filter(({ id }) => id !== 'put')) }
      formatCommand({ flags: { key, ...flags }, ...command }) { return super.formatCommand({ ...command, flags }) }
    }`,
  }).read('run.js')
  expect(subcommands(program)).toEqual(['load', 'shelf', 'shelf:add'])
  expect(spellings(program.commands[0])).toContain('--who')
  expect(program.commands[0].usage.join() + spellings(program.commands[0])).not.toContain('--key')
})

const manifest = (value) => ({ 'oclif.manifest.json': JSON.stringify(value) })

test.each([
  ['run.js', { 'commands/bad.js': 'throw new Error("no")' }, 'oclif cannot load "bad"'],
  ['run.js', oclifKiln({ commands: './dist' }), 'finds none of its commands'],
  [
    'oclif.manifest.json',
    manifest({ version: '0.9.0', commands: {} }),
    '"version" is 0.9.0, and the package is at 1.0.0',
  ],
  [
    'oclif.manifest.json',
    manifest({ commands: { a: { flags: { x: 1 } } } }),
    '"commands.a.flags.x" cannot be 1',
  ],
  ['oclif.manifest.json', manifest({ commands: { ['a:'.repeat(50_000) + 'a']: {} } }), 'at most 20 words'],
  ['oclif.manifest.json', manifest({ commands: { a: { aliases: ['b::c'] } } }), 'at most 20 words'],
  [
    'oclif.manifest.json',
    manifest({ commands: { a: { aliases: Array.from({ length: 20_001 }, (_, at) => `b${at}`) } } }),
    'more than 20000 commands',
  ],
  [
    'oclif.manifest.json',
    { ...oclifKiln({ topics: 'all' }), ...manifest({ commands: {} }) },
    '"oclif.topics" cannot be "all"',
  ],
])('%s that would give a page with parts missing is an error (%#)', async (target, files, message) => {
  await expect(projectWith({ ...oclifKiln(), ...files }).read(target)).rejects.toThrow(message)
})

test.each(['.', ''])('in an older manifest, the id %j is the program itself', async (id) => {
  const files = { ...oclifKiln({ topics: {} }), ...manifest({ commands: { [id]: { flags: { wet: {} } } } }) }
  const program = await projectWith(files).read('oclif.manifest.json')
  expect([spellings(program), subcommands(program)]).toEqual([['--wet'], []])
})

test('any manifest gives each command with its flags, and with any field changed, a program or a clear error', () => {
  const { root } = projectWith(oclifKiln({ topicSeparator: ' ', topics: {} }))
  const read = (value) => programOfManifestFile({ watch() {} }, `${root}/oclif.manifest.json`, value)
  const word = fc.constantFrom('a', 'b', 'c', 'constructor')
  const deprecation = fc.record({ message: word, to: word, version: fc.nat() }, { requiredKeys: [] })
  const flag = fc.record({ required: fc.boolean(), exclusive: fc.array(word), deprecated: deprecation })
  const command = fc.record({
    flags: fc.dictionary(word, flag),
    args: fc.array(fc.record({ name: word }), { maxLength: 2 }),
    examples: fc.array(fc.record({ description: word, command: word }), { maxLength: 2 }),
    state: fc.constantFrom('beta', 'deprecated'),
    deprecationOptions: deprecation,
  })
  const id = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(':'))
  const fieldsOf = (value) =>
    Object(value) === value
      ? Object.keys(value).flatMap((key) => [[value, key], ...fieldsOf(value[key])])
      : []

  const manifests = fc.dictionary(id, command, { maxKeys: 4 })
  fc.assert(
    fc.property(manifests, fc.nat(), fc.jsonValue({ maxDepth: 1 }), (commands, place, junk) => {
      const given = JSON.parse(JSON.stringify({ commands }))
      const program = read(given)
      for (const [id, { flags }] of Object.entries(commands)) {
        const shown = id
          .split(':')
          .reduce((above, name) => above.commands.find((it) => it.name === name), program)
        expect(spellings(shown)).toEqual(
          Object.keys(flags)
            .sort()
            .map((name) => `--${name}`),
        )
      }
      const fields = fieldsOf(given)
      const [owner, key] = fields[place % fields.length]
      owner[key] = junk
      let outcome
      try {
        outcome = read(given)
      } catch (error) {
        return void expect(error).toBeInstanceOf(Problem)
      }
      expect(JSON.stringify(outcome)).not.toMatch(/\[object |undefined|"deprecated":[^"tf]/)
    }),
    { seed: 23, numRuns: 400 },
  )
})
