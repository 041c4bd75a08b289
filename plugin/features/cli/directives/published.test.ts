import { expect, test } from 'vitest'
import { pythonWithClick } from '../../../testing/python.ts'
import { openSite } from '../../../testing/site.ts'
import { autoprogram, item, texts, toolSite } from '../fixtures/tool.ts'

test('what a program hides is in no page, search text, preview or index', async () => {
  const site = await openSite(
    {
      'safe.py': `
import typer
def main(
    key: str = typer.Option("covert", show_default=False, envvar="COVERT", show_envvar=False, help="Of the door."),
    covert: bool = typer.Option(False, hidden=True),
): pass
typer.run(main)`,
      'docs/index.md': '::: autoprogram safe.py\n:::\n',
    },
    { programs: { python: pythonWithClick() } },
  )
  const [page] = site.host.pages()
  const published = [
    await site.html(),
    site.host.md.render('::: autoprogram safe.py\n:::\n', { path: page.file, relativePath: page.route }),
    String(await site.file('index.previews.json')),
    JSON.stringify(site.objects()),
  ]
  for (const text of published) {
    expect(text).toContain('Of the door.')
    expect(text).not.toMatch(/covert/i)
  }
})

test('a default that the help repeats is given once, and :nodefault: hides it', async () => {
  const site = await openSite({
    'kiln.py': `import argparse
p = argparse.ArgumentParser(prog="kiln")
p.add_argument("--cone", default=6, help="how hot (default: %(default)s)")`,
    'docs/index.md': '::: autoprogram kiln.py:p\n:::\n',
    'docs/bare.md': '::: autoprogram kiln.py:p\n:nodefault:\n:no-index:\n:::\n',
  })
  expect(texts(item(await site.page(), 'kiln --cone'), 'dd > *')).toEqual(['how hot', 'Default: 6'])
  expect(texts(item(await site.page('bare.md'), 'kiln --cone'), 'dd > *')).toEqual(['how hot'])
})

test('the top page lists subcommands that have pages of their own', async () => {
  const site = await toolSite({
    'docs/index.md': autoprogram(':maxdepth: 1'),
    'docs/install.md': autoprogram(':path: install'),
  })
  const page = await site.page()
  expect(site.diagnostics).toEqual([])
  expect(texts(page, '.ls-command-summaries > div')).toEqual([
    'install Adds a package.',
    'remote Manages remotes.',
  ])
  expect(page.querySelectorAll('.ls-command-summaries a').map((link) => link.getAttribute('href'))).toEqual([
    expect.stringMatching(/install\.html#.*tool-install$/),
  ])
})

test('the other spellings that cac takes are links and terms', async () => {
  const site = await openSite({
    'kiln.js': `import cac from 'cac'
      cac('kiln').option('--logLevel <l>', 'how loud').option('--dry-run', 'pretend').option('--env.* <v>', 'set').parse()`,
    'docs/index.md': '::: autoprogram kiln.js\n\n--log-level : @after\nOne.\n\n--env.A : @after\nTwo.\n:::\n',
    'docs/guide.md':
      '```sh\nkiln --log-level x --env.A=1 --dryRun\n```\n\n{@link cli:kiln --log-level} {@link cli:kiln --env.A}\n',
  })
  expect(site.diagnostics).toEqual([])
  const [page, guide] = [await site.page(), await site.page('guide.md')]
  expect(texts(page, 'dt > code')).toEqual(['--logLevel <l>', '--dry-run', '--env.* <v>'])
  expect(item(page, 'kiln --logLevel').textContent).toContain('One.')
  expect(item(page, 'kiln --env.*').textContent).toContain('Two.')
  expect(texts(guide, 'pre a')).toEqual(['kiln', '--log-level', '--env.A', '--dryRun'])
})

test(':cwd: is where a program starts, and the hint of a failed start names it', async () => {
  const directive = (...lines: string[]): string => `::: ${lines.join('\n')}\n:no-index:\n:::\n`
  const site = await openSite({
    'studio/kiln.json': '"--hot"',
    'kiln.cjs': `if (!require('fs').existsSync('kiln.json')) { console.error('no kiln here'); process.exit(1) }
      require('commander').program.option(JSON.parse(require('fs').readFileSync('kiln.json')), 'fire').parse()`,
    'kiln.py': `import argparse, json\np = argparse.ArgumentParser()\np.add_argument(json.load(open("kiln.json")))`,
    'docs/parser.md': directive('autoprogram kiln.cjs', ':cwd: studio'),
    'docs/help.md': directive('autoprogram kiln.cjs', ':cwd: ../studio', ':from-help:'),
    'docs/python.md': directive('argparse', ':ref: kiln.p', ':cwd: /../studio'),
    'docs/x-empty.md': directive('autoprogram kiln.cjs'),
    'docs/y-missing.md': directive('autoprogram kiln.cjs', ':cwd: shed'),
  })
  for (const name of ['parser.md', 'help.md', 'python.md'])
    expect(texts(await site.page(name), 'dt .ls-flag')).toContain('--hot')
  expect(site.diagnostics).toMatchObject([
    { file: 'docs/x-empty.md', hint: expect.stringContaining('an empty folder; :cwd: names another') },
    { file: 'docs/y-missing.md', line: 2, message: expect.stringContaining(':cwd: "shed" is not a folder') },
  ])

  await site.edit({ 'studio/kiln.json': '"--warm"', 'shed/kiln.json': '"--cold"' })
  expect(texts(await site.page('parser.md'), 'dt .ls-flag')).toContain('--warm')
  expect(texts(await site.page('y-missing.md'), 'dt .ls-flag')).toContain('--cold')
})
