import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, test } from 'vitest'
import { REPO } from '../../../testing/project.ts'
import type { Command } from '../model.ts'
import { ACTION, projectWith, spellings, subcommands } from '../fixtures/reading.ts'

const COMMANDER = `import { Command } from 'commander'\n`

describe('real programs show the options of their own --help, and no others', () => {
  /** The spellings at the start of each row, found without the help reader. */
  function optionsInHelp(name: string, ...names: string[]): string[] {
    const isBin = !['tar', 'venv'].includes(name)
    const [program, ...args] = isBin
      ? [process.execPath, path.join(REPO, 'node_modules/.bin', name)]
      : { tar: ['tar'], venv: ['python3', '-m', 'venv'] }[name]!
    const env = { ...process.env, NODE_ENV: undefined, TEST: undefined, COLUMNS: '80' }
    const { stdout } = spawnSync(program, [...args, ...names, '--help'], { encoding: 'utf8', env })
    const deepest = name === 'mkdist' ? 60 : 6
    const terms = stripVTControlCharacters(stdout)
      .replaceAll('`', '')
      .matchAll(new RegExp(`^ {1,${deepest}}((?:-[^\\s,]+, +)*-[^\\s,]+)`, 'gm'))
    return [
      ...new Set([...terms].flatMap(([, term]) => term.match(/(?<![^\s])--?[\w?][\w-]*/g) ?? [])),
    ].sort()
  }
  const optionsOf = (command: Command): string[] =>
    [...new Set(command.options.flatMap(({ names }) => names))].sort()

  test.each(['markdownlint', 'c8', 'js-yaml', 'vite-node', 'mkdist', 'venv'])(
    '%s, by its parser',
    async (name) => {
      const program = await projectWith({}).read(name)
      expect(program.name).toBe(name)
      expect(program.fromHelp).toBeUndefined()
      expect(optionsOf(program).length).toBeGreaterThan(5)
      expect(optionsOf(program)).toEqual(optionsInHelp(name))
    },
  )

  test('tar, by its help', async () => {
    const program = await projectWith({}).read('tar', { fromHelp: true })
    expect(optionsOf(program)).toContain('-x')
    expect(optionsOf(program)).toEqual(optionsInHelp('tar'))
  })

  test('vite and its subcommands, by their help', async () => {
    const program = await projectWith({}).read('vite', { fromHelp: true })
    expect(subcommands(program)).toEqual(['build', 'optimize', 'preview'])
    expect(optionsOf(program)).toEqual(optionsInHelp('vite'))
    for (const command of program.commands)
      expect(optionsOf(command)).toEqual(optionsInHelp('vite', command.name))
  })
})

describe('targets', () => {
  test('TypeScript, CommonJS, a factory, a promise, a package, a script with no extension, and a filled parser', async () => {
    const project = projectWith({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
      'src/name.ts': `export enum Name { Typed = 'typed' }`,
      'src/cli.ts': `${COMMANDER}import { Name } from '~/name.ts'
        console.log('\\x1b[31m{"noise": 1}')
        setInterval(() => {}, 1000)
        export default new Command(Name.Typed)
        export const make = async ({ name }: { name: string }) => new Command(name)
        export const fill = (program: Command) => void program.name('filled')`,
      'old.cts': `${COMMANDER}export default new Command('compiled')`,
      'old.cjs': `exports.nested = { program: new (require('commander').Command)('old') }`,
      'bin/tool': `#!/usr/bin/env node\n${COMMANDER}export const program = new Command()`,
      'node_modules/dep/package.json':
        '{ "name": "dep", "type": "module", "exports": { "./cli": { "import": "./a.js" } } }',
      'node_modules/dep/a.js': `${COMMANDER}export const program = new Command('dep')`,
    })
    const programs = await Promise.all([
      project.read('src/cli.ts:default'),
      project.read(`src/cli.ts:make({ name: 'made' })`),
      project.read('src/cli.ts:fill', { passParser: true }),
      project.read('old.cts:default'),
      project.read('old.cjs:nested.program'),
      project.read('bin/tool:program'),
      project.read('dep/cli:program'),
    ])
    expect(programs.map(({ name }) => name)).toEqual([
      'typed',
      'made',
      'filled',
      'compiled',
      'old',
      'tool',
      'dep',
    ])
  })

  test('a module or a factory that parses is stopped there, and its expression still picks the parser', async () => {
    const project = projectWith({
      'top.js': `${COMMANDER}const program = new Command('top').action(${ACTION})
        export const sub = program.command('sub')
        program.parse([], { from: 'user' })
        export const late = (${ACTION})()`,
      'factory.js': `${COMMANDER}export const make = () => new Command('made').action(${ACTION}).parse([], { from: 'user' })`,
    })
    const programs = await Promise.all(
      ['top.js:program', 'top.js:sub', 'factory.js:make()'].map((target) => project.read(target)),
    )
    expect(programs.map(({ name }) => name)).toEqual(['top', 'sub', 'made'])
    await expect(project.read('top.js:sbu')).rejects.toMatchObject({ hint: 'did you mean "sub"?' })
    expect(project.ran()).toBe(false)
  })

  test("the project's bin runs from its source, as the main script, in an empty folder", async () => {
    const { read } = projectWith({
      'package.json':
        '{ "name": "my-cli", "type": "module", "bin": { "mine": "dist/main.js" }, "exports": "./dist/parser.js" }',
      'tsconfig.json': '{ "compilerOptions": { "outDir": "dist", "rootDir": "src" } }',
      'src/parser.ts': `${COMMANDER}export const program = new Command('unbuilt')`,
      'src/main.ts': `${COMMANDER}import { readdirSync } from 'node:fs'
        const seen: unknown = [process.argv.slice(2), readdirSync('.')]
        if (process.argv[1] === import.meta.filename) new Command().description(JSON.stringify(seen)).parse()`,
    })
    expect((await read('my-cli:program')).name).toBe('unbuilt')
    expect(await read('mine')).toMatchObject({ name: 'mine', description: '[["--help"],[]]' })
  })

  test('a bin behind the shell script that pnpm writes', async () => {
    const { read } = projectWith({
      'node_modules/.bin/dep': '#!/bin/sh\nexec node  "$basedir/../dep/cli.mjs" "$@"\n',
      'node_modules/dep/cli.mjs': `${COMMANDER}new Command().option('--deep').parse()`,
    })
    expect(await read('dep')).toMatchObject({ name: 'dep', usage: ['dep [options]'] })
  })
})

describe('a program whose parser cannot be taken', () => {
  const BUNDLED = `
    const call = process.argv.slice(2).join(' ')
    if (call !== '--help') (${ACTION})()
    console.log({
      'a --help': 'Usage: box a [options]\\n\\nOptions:\\n  --deep  go deep',
      'b --help': '',
      'unlisted --help': 'Usage: box unlisted [options]\\n\\nOptions:\\n  --rare  seldom',
    }[call] ?? 'Usage: box <command>\\n\\nCommands:\\n  a  first\\n  b  second\\n  c  third\\n\\nOptions:\\n  -q  hush')`

  test('shows its top-level help, says so, and starts nothing else', async () => {
    const project = projectWith({ 'cli.js': BUNDLED })
    const program = await project.read('cli.js')
    expect([program.name, spellings(program), subcommands(program)]).toEqual(['box', ['-q'], ['a', 'b', 'c']])
    expect(project.log).toEqual([expect.stringContaining('no parser could be taken from "cli.js"')])
    expect(project.ran()).toBe(false)
  })

  test('has its subcommands read when asked, except where they answer with nothing of their own', async () => {
    const program = await projectWith({ 'cli.js': BUNDLED }).read('cli.js', { fromHelp: true })
    expect(program.commands.map(spellings)).toEqual([['--deep'], [], []])
    expect(program.commands[2]).toMatchObject({ summary: 'third', commands: [] })
  })

  test('has a subcommand that its help does not list, if :path: names one that exists', async () => {
    const { read } = projectWith({ 'cli.js': BUNDLED })
    const last = async (name: string) =>
      (await read('cli.js', { fromHelp: true, path: [name] })).commands.at(-1)
    expect(await last('unlisted')).toMatchObject({ name: 'unlisted', options: [{ names: ['--rare'] }] })
    expect(await last('mistyped')).toMatchObject({ name: 'c' })
  })

  test('is followed only so deep', async () => {
    const endless = `console.log('Usage: x ' + process.argv.length + '\\n\\nCommands:\\n  more  again')`
    let command = await projectWith({ 'cli.js': endless }).read('cli.js', { fromHelp: true })
    let depth = 0
    for (; command.commands.length > 0; depth++) command = command.commands[0]
    expect(depth).toBe(5)
  })
})

describe('bad input is one problem that quotes its cause', () => {
  const files = {
    'cli.js': 'export const program = 42',
    'throws.js': 'throw new RangeError("no licence key")',
    'broken.ts': 'export const = 1',
    'imports.js': 'import "not-installed"',
    'silent.js': 'console.error("set TOKEN first"); process.exit(3)',
    'logs.js': 'console.error(new Error("not a repository"))',
    'cli.py': 'parser = 42',
    'throws.py': 'import not_installed',
    'data.txt': '',
  }
  test.each([
    ['src/gone.ts:program', /^no file "src\/gone.ts"/],
    ['gone.cli:parser', /^no file, npm package or Python module is named "gone.cli"/],
    ['no-such-program', /^no file, bin, Python module or program on PATH is named/],
    ['cli.js:', /nothing after its colon/],
    ['cli.js:progam', /exports no "progam"/],
    ['cli.js:program(', /"program\(" is not an expression/],
    ['cli.js:program', /"program" is not a parser but 42/],
    ['throws.js', /RangeError: no licence key\n.*\.\/throws.js:1/],
    ['broken.ts:program', /broken.ts:1.*Expected identifier/],
    ['imports.js:program', /Cannot find package 'not-installed'/],
    ['silent.js', /status 3[^]*set TOKEN first/],
    ['logs.js', /status 0 and gave no parser and no help/],
    ['cli.py:parsr', /defines no "parsr"/],
    ['cli.py:parser', /"parser" is not a parser but 42/],
    ['throws.py', /throws.py", line 1[^]*No module named 'not_installed'/],
    ['data.txt:program', /cannot tell the language/],
  ])('%s', async (target, message) => {
    const project = projectWith(files)
    const problem = await project.read(target).catch((error) => error)
    expect(problem).toMatchObject({
      name: 'Problem',
      message: expect.stringMatching(message),
      hint: expect.any(String),
    })
    expect(problem.message).not.toContain(project.root)
  })

  test('a source file in UTF-16', async () => {
    const { read } = projectWith({ 'cli.ts': Buffer.from('\ufeffexport const program = 1', 'utf16le') })
    await expect(read('cli.ts:program')).rejects.toThrow('saved in UTF-16')
  })

  test.each(['cli.py:parser', 'some.module:parser'])('a missing Python for %s', async (target) => {
    const { read } = projectWith(files, { programs: { python: 'no-such-python' } })
    await expect(read(target)).rejects.toThrow('there is no Python at "no-such-python"')
  })
})

test('a command that its topic lists is read at the level at which it is shown', async () => {
  const tool = `#!/bin/sh
case "$1" in
  barn) printf 'Usage: tool barn\\n\\nCommands:\\n  barn:sweep  a\\n';;
  barn:sweep) printf 'Usage: tool barn:sweep\\n\\nOptions:\\n  --wet  a\\n';;
  *) printf 'Usage: tool\\n\\nCommands:\\n  barn  a\\n';;
esac`
  const program = await projectWith({ tool }).read('tool', { fromHelp: true, levels: 2 })
  expect(program.commands.map((it) => [it.name, spellings(it)])).toEqual([
    ['barn', []],
    ['barn:sweep', ['--wet']],
  ])
})
