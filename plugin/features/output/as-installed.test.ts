// Output is what a user of the installed package sees, on any build machine.
import { afterEach, describe, expect, test, vi } from 'vitest'
import { openSite } from '../../testing/site.ts'

const directive = (command, ...lines) => [`::: program-output ${command}`, ...lines, ':::', ''].join('\n')
const blocks = async (site) =>
  (await site.page()).querySelectorAll('pre code').map((code) => code.textContent)
const manifest = (bin) => JSON.stringify({ name: 'dye', type: 'module', bin })

async function outputs(page, files = {}, options = {}) {
  const site = await openSite({ 'docs/index.md': page.join(''), ...files }, options)
  expect(site.diagnostics).toEqual([])
  return blocks(site)
}

afterEach(() => void vi.unstubAllEnvs())

describe('a bin', () => {
  test('runs under its own name', async () => {
    const commander = "import { program } from 'commander'\nprogram.parse()"
    const shown = await outputs(
      ['dye', 'tint', 'stain', 'rinse', 'soak'].map((name) => directive(`${name} --help`, ':ellipsis: 1')),
      {
        'package.json': manifest({
          dye: './bin/index.js',
          tint: 'dist/cli.js',
          stain: 'bin/yargs.cjs',
          rinse: 'bin/main.py',
          soak: 'bin/run.sh',
        }),
        'tsconfig.json': '{ "compilerOptions": { "outDir": "dist" } }',
        'bin/index.js': commander,
        'src/cli.ts': `${commander} as unknown`,
        'bin/yargs.cjs': "require('yargs-17').usage('Usage: $0').parse()",
        'bin/main.py': '#!/usr/bin/env python3\nimport argparse\nargparse.ArgumentParser().parse_args()',
        'bin/run.sh': '#!/bin/sh\necho "Usage: $0"',
      },
    )
    expect(shown.map((text) => text.split('\n')[0])).toEqual([
      'Usage: dye [options]',
      'Usage: tint [options]',
      'Usage: stain',
      'usage: rinse [-h]',
      'Usage: soak',
    ])
  })

  test('runs as its #! line says', async () => {
    const body = '\nconsole.log(typeof gc, process.env.WHO)'
    const files = {
      'split.js': `#!/usr/bin/env -S node --expose-gc${body}`,
      'direct.js': `#! /usr/local/bin/node --expose-gc\r${body}`,
      'variables.js': `#!/usr/bin/env -S -u WHO NODE_OPTIONS="--no-warnings --expose-gc" node${body}`,
      'quoted.js': `#!/usr/bin/env -SWHO='a b' node${body}`,
      'typed.ts': `#!/usr/bin/env -S node --experimental-strip-types --import tsx --expose-gc${body} as void`,
      'runner.ts': `#!/usr/bin/env -S npx -y tsx --expose-gc${body} as void`,
      'shell.js': `#!/bin/sh\n':' //; exec node --expose-gc "$0"${body}`,
    }
    const bins = Object.keys(files).map((file) => [`run-${file.split('.')[0]}`, file])
    const page = bins.map(([name]) => directive(name, ':env: WHO=me', ':sandbox:'))
    expect(await outputs(page, { ...files, 'package.json': manifest(Object.fromEntries(bins)) })).toEqual([
      'function me',
      'function me',
      'function undefined',
      'undefined a b',
      'function me',
      'function me',
      'function me',
    ])
  })

  test('that does nothing through a link is a warning', async () => {
    const site = await openSite({
      'package.json': manifest('cli.js'),
      'cli.js': "if (process.argv[1] === import.meta.filename) console.log('ran')",
      'docs/index.md': directive('dye'),
    })
    expect(site.diagnostics).toMatchObject([
      { severity: 'warning', hint: expect.stringContaining('realpath') },
    ])
  })

  test('follows package.json to another file, in the dev server and in the cache', async () => {
    const files = {
      'package.json': manifest('one.js'),
      'one.js': 'console.log(1)',
      'two.js': 'console.log(2)',
      'call.sh': 'dye 2>/dev/null || echo gone',
      'docs/index.md': directive('sh call.sh') + directive('sh call.sh', ':inputs: call.sh'),
    }
    const dev = await openSite(files, {}, { mode: 'dev' })
    await dev.edit({ 'package.json': manifest('two.js') })
    expect(await blocks(dev)).toEqual(['2', '2'])
    await dev.edit({ 'package.json': manifest({ other: 'two.js' }) })
    expect(await blocks(dev)).toEqual(['gone', 'gone'])

    const { root } = await openSite(files)
    expect(await blocks(await openSite({ 'package.json': manifest('two.js') }, {}, { root }))).toEqual([
      '2',
      '2',
    ])
  })
})

test('no output is lost when Node exits, at any depth', async () => {
  const lines = Array.from({ length: 30_000 }, (_, index) => `line ${index}`).join('\n')
  const flood =
    "console.log(Array.from({ length: 30000 }, (_, i) => `line ${i}`).join('\\n')); process.exit(0)"
  const page = [
    directive('node flood.js'),
    directive('node flood.js', ':env: NODE_OPTIONS=--no-warnings'),
    directive('node parent.js'),
    directive('node flood.js | cat', ':shell:'),
    directive('dye'),
  ]
  const shown = await outputs(page, {
    'package.json': manifest('bin.js'),
    'flood.js': flood,
    'bin.js': `#!/usr/bin/env -S NODE_OPTIONS=--no-warnings node\n${flood.replace('log', 'error')}`,
    'parent.js': `import { spawnSync } from 'node:child_process'
      spawnSync(process.execPath, ['flood.js'], { stdio: 'inherit' })`,
  })
  expect(shown.map((text) => text === lines)).toEqual(page.map(() => true))
})

describe('the build machine', () => {
  const machine = {
    LANG: 'de_DE.UTF-8',
    LANGUAGE: 'de',
    LC_ALL: 'de_DE.UTF-8',
    TZ: 'Asia/Tokyo',
    CI: 'true',
    GITHUB_ACTIONS: 'true',
    TF_BUILD: 'True',
    VERCEL: '1',
    TERM: 'dumb',
    COLORTERM: 'truecolor',
    PY_COLORS: '1',
    COLUMNS: '200',
    LINES: '70',
    npm_lifecycle_event: 'docs:build',
  }
  const files = {
    'show.cjs': `console.log(require('picocolors').red('red'), new Date(0).toLocaleString().replace(/\\s/g, ' '))
      require('yargs-17').help(false).showHelp('log')`,
  }

  test('changes nothing, but its other variables are passed on', async () => {
    const page = [directive('node show.cjs'), directive('env')]
    for (const [name, value] of Object.entries({ ...machine, MY_SERVER: 'here' })) vi.stubEnv(name, value)
    const site = await openSite({ ...files, 'docs/index.md': page.join('') })
    const [shown, env] = await blocks(site)
    expect(shown).toMatch(/^red 1\/1\/1970, 12:00:00 AM\nOptions:\n +--version +Show version number/)
    expect((await site.page()).querySelectorAll('.ls-ansi-fg')).toEqual([])
    const passed = env.split('\n')
    expect(Object.entries(machine).filter((setting) => passed.includes(setting.join('=')))).toEqual([])
    expect(passed).toContain('MY_SERVER=here')
  })

  test('gives way to what the site sets', async () => {
    const page = [directive('node show.cjs', ':env: LANG=de_DE.UTF-8')]
    const [shown] = await outputs(page, files, { commands: { env: { TZ: 'Asia/Tokyo' } } })
    expect(shown).toMatch(/^red 1\.1\.1970, 09:00:00\nOptionen:/)
  })
})

describe('with :inputs:', () => {
  test.each([[[]], [[':returncode: 1']], [[':sandbox:']]])(
    'a failure is not kept, with %j',
    async (options) => {
      const page = directive('dye', ':inputs: package.json', ...options)
      const first = await openSite({
        'package.json': manifest('cli.js'),
        'cli.js': "await import(['d', 'ep'].join(''))",
        'docs/index.md': page,
      })
      expect((await blocks(first))[0]).toContain('ERR_MODULE_NOT_FOUND')
      const installed = { 'node_modules/dep/index.js': "console.log('there')" }
      expect(await blocks(await openSite(installed, {}, { root: first.root }))).toEqual(['there'])
    },
  )

  test('installing or upgrading a dependency runs it again', async () => {
    const version = (number) => ({
      'node_modules/dep/package.json': `{ "version": "${number}" }`,
      'node_modules/dep/index.js': `console.log(${number})`,
    })
    const { root } = await openSite({
      'run.cjs': "try { require('dep') } catch { console.log('none') }",
      'docs/index.md': directive('node run.cjs', ':inputs: run.cjs'),
    })
    expect(await blocks(await openSite(version(1), {}, { root }))).toEqual(['1'])
    expect(await blocks(await openSite(version(2), {}, { root }))).toEqual(['2'])
  })
})
