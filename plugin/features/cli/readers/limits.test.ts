import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, readdirSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPO } from '../../../testing/project.ts'
import { isInside } from '../../../core/project/paths.ts'
import { option, projectWith } from '../fixtures/reading.ts'

/** One that has ended but is not yet reaped still has its id. */
function isRunning(pid: string): boolean {
  return !/^(Z|$)/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim())
}

test('a load past the time limit is an error, and all that it started is ended', async () => {
  const { read, root } = projectWith(
    {
      tool: '#!/bin/sh\nsleep 60 &\necho $! > "$RAN"\necho waiting\nwait',
      'cli.js': 'for (;;);',
      'cli.py': 'while True: pass',
    },
    { commands: { timeout: 1 } },
  )
  await Promise.all([
    expect(read('tool')).rejects.toThrow(/^"tool" did not end within 1 s while it was loading:\s+waiting/),
    expect(read('cli.js:program')).rejects.toThrow('"cli.js" did not end within 1 s'),
    expect(read('cli.py')).rejects.toThrow('"cli.py" did not end within 1 s'),
  ])
  await expect.poll(() => isRunning(readFileSync(path.join(root, 'ran'), 'utf8').trim())).toBe(false)
})

test('a process that a program starts before it parses does not outlive the load', async () => {
  const { read } = projectWith({
    'cli.py': `import argparse, subprocess
argparse.ArgumentParser(description=str(subprocess.Popen(["sleep", "60"]).pid)).parse_args()`,
  })
  const { description } = await read('cli.py')
  await expect.poll(() => isRunning(description!)).toBe(false)
})

test('endless output is an error, which names the subcommand that printed it', async () => {
  const { read } = projectWith({
    'cli.py': 'while True: print("x" * 999)',
    tool: `#!/bin/sh\n[ "$1" = flood ] && exec yes\nprintf 'Commands:\\n  flood  on and on'`,
  })
  await Promise.all([
    expect(read('cli.py:parser')).rejects.toThrow('"cli.py" printed more than 10 MB'),
    expect(read('tool', { fromHelp: true })).rejects.toThrow('"tool flood" printed more than 10 MB'),
  ])
})

test('no path of the machine is left in what is read', async () => {
  const { read, root } = projectWith({
    '../package.json': '{}',
    'cli.js': `import { Command } from 'commander'
      import path from 'node:path'
      export const program = new Command()
        .option('--node <x>', '', process.execPath)
        .option('--self <x>', '', process.argv[1])
        .option('--file <x>', '', import.meta.url)
        .option('--beside <x>', '', path.resolve('../other'))
        .option('--installed <x>', '', path.resolve('../../node_modules/dep'))
        .option('--pattern <x>', '', '/node_modules/')`,
    'cli.py': `import argparse, os, sys
parser = argparse.ArgumentParser(epilog=__file__ + " in " + os.getcwd())
parser.add_argument("--python", default=sys.executable)
parser.parse_args()`,
    '../../elsewhere/tool': '#!/bin/sh\necho "Usage: $0 FILE"; echo; echo "Try $0 in $PWD."',
  })
  const [js, python, other] = await Promise.all([
    read('cli.js:program'),
    read('cli.py'),
    read('../../elsewhere/tool'),
  ])
  expect(js.options.slice(0, -1).map((option) => option.default)).toEqual([
    'node',
    './bin/cli',
    './cli.js',
    '../other',
    './node_modules/dep',
    '/node_modules/',
  ])
  expect([python.epilog, option(python, '--python')!.default]).toEqual(['./cli.py in .', 'python'])
  expect(other).toMatchObject({ usage: ['tool FILE'], description: 'Try tool in ..' })
  for (const folder of [root, REPO]) expect(JSON.stringify([js, python, other])).not.toContain(folder)
})

test('loading writes nothing in the project, and its temporary folder is removed', async () => {
  const { read, root } = projectWith({
    'pkg/__init__.py': '',
    'pkg/cli.py': 'import argparse\nparser = argparse.ArgumentParser()',
    'pkg/__main__.py': `import os\nfrom .cli import parser
open("log", "w").close()
parser.description = os.getcwd().encode().hex()
parser.parse_args()`,
    'cli.ts': `export const options: object = { dry: { type: 'boolean' } }`,
  })
  const listing = () =>
    [root, path.join(REPO, 'plugin/features/cli/readers/python')].map((folder) =>
      readdirSync(folder, { recursive: true }).sort(),
    )
  const before = listing()
  const [run] = await Promise.all([
    read('pkg'),
    read('pkg', { fromHelp: true }),
    read('pkg.cli:parser'),
    read('cli.ts:options'),
  ])
  expect(listing()).toEqual(before)
  const cwd = Buffer.from(run.description!, 'hex').toString()
  expect([isInside(realpathSync(tmpdir()), cwd), existsSync(cwd)]).toEqual([true, false])
})
