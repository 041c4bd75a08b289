import { readFileSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'
import { autoprogram, headings, item, texts, toolPage, toolSite } from '../fixtures/tool.ts'

test('a program is shown whole, with its help as written', async () => {
  const page = await toolPage()
  expect(headings(page)).toEqual(['h2 tool', 'h3 tool install', 'h3 tool remote', 'h4 tool remote add'])
  expect(texts(page, '.ls-usage code')[0]).toBe(
    'tool [-h] [-d] [-D N N] --proxy {a,b} {install,i,remote} ...',
  )
  expect(texts(item(page, 'tool --debug'), 'dt, dd > *')).toEqual([
    '-d, --debug',
    'use --dry-run on <dir>/*.js or *.ts',
    'Default: False',
  ])
  expect(texts(item(page, 'tool --proxy'), 'dt, li')).toEqual(['--proxy {a,b} required', 'Choices: a, b'])
  expect(page.querySelector('pre.ls-verbatim')!.textContent).toBe('  a   one\n  b   two')
  expect(page.textContent).toContain('Ask tool for more.')
  expect(page.textContent).not.toContain('How to connect.')
})

test('every object has its own id and link, and the most specific entry is the target', async () => {
  const site = await toolSite({
    'docs/a.md': autoprogram(),
    'docs/b.md': autoprogram(':path: install'),
    'docs/0.md': autoprogram(':no-index:') + autoprogram(':no-index:'),
    'docs/index.md': '# Guide\n\n{@link cli:tool i -U} {@link cli:tool -D} {@link cli:tool install name}',
  })
  expect(site.diagnostics).toEqual([])
  for (const name of ['a.md', '0.md']) {
    const ids = (await site.page(name)).querySelectorAll('[id]').map(({ id }) => id)
    expect(new Set(ids).size).toBe(ids.length)
  }
  const page = await site.page('a.md')
  expect(item(page, 'tool -D').querySelector('a')!.getAttribute('href')).toBe(`#${item(page, 'tool -D').id}`)
  const objects = Object.fromEntries(site.objects().map((object) => [object.name, object]))
  expect(objects['tool']).toMatchObject({ kind: 'command', url: 'a.html#command-tool' })
  expect(objects['tool remote --force'].url).toBe('a.html#option-tool-remote-force')
  expect(objects['tool install name'].kind).toBe('argument')
  expect(objects['tool install --upgrade']).toMatchObject({
    url: 'b.html#option-tool-install-upgrade',
    signature: '-U, --upgrade',
    usedIn: [expect.stringMatching(/#guide$/)],
  })
})

test(':prog: renames the program everywhere', async () => {
  const page = await toolPage(':prog: $&kit')
  expect(page.textContent).not.toContain('tool')
  for (const text of [
    'Ask $&kit for more.',
    'Run $&kit remote add once.',
    'for *$&kit*',
    '$&kit install [-h]',
  ])
    expect(page.textContent).toContain(text)
})

test.each([
  [[':maxdepth: 1'], ['h2 tool']],
  [[':nosubcommands:'], ['h2 tool']],
  [[':maxdepth: 2'], ['h2 tool', 'h3 tool install', 'h3 tool remote']],
  [[':start_command: remote'], ['h2 tool remote', 'h3 tool remote add']],
  [[':path: remote add', ':heading-level: 3'], ['h3 tool remote add']],
  [[':path: i'], ['h2 tool install']],
  [
    [':maxdepth: 1', ':groups:'],
    ['h2 tool', 'h3 Options', 'h3 Network'],
  ],
])('%j shows %j', async (lines, shown) => {
  expect(headings(await toolPage(...lines))).toEqual(shown)
})

test('usage wraps under its first argument, stripped or not, and can be plain text', async () => {
  const usage = async (...lines: string[]) =>
    texts(await toolPage(':path: remote add', ...lines), '.ls-usage code')
  expect((await usage())[0].split('\n')).toEqual([
    'tool remote add [-h] [--first-long-option FIRST_LONG_OPTION]',
    '                [--second-long-option SECOND_LONG_OPTION]',
    '                [--third-long-option THIRD_LONG_OPTION]',
  ])
  expect((await usage(':strip_usage:'))[0].split('\n').slice(0, 2)).toEqual([
    '... add [-h] [--first-long-option FIRST_LONG_OPTION]',
    '        [--second-long-option SECOND_LONG_OPTION]',
  ])
  const plain = await toolPage(':path: install', ':no_usage_codeblock:')
  expect(texts(plain, 'p.ls-usage, pre')).toEqual(['tool install [-h] [-U] [--force] name'])
})

test.each([
  [':nodefault:', ['Default:'], ['Choices:']],
  [':nodefaultconst:', ['Default: False'], ['Default: [1, 2]']],
  [':nodescription:', ['Does things.', 'once.'], ['Ask tool', 'Adds a remote.']],
  [':noepilog:', ['Ask tool'], ['Does things.']],
])('%s hides %j and keeps %j', async (option, hidden, kept) => {
  const { textContent } = await toolPage(option)
  for (const text of hidden) expect(textContent).not.toContain(text)
  for (const text of kept) expect(textContent).toContain(text)
})

test(':markdownhelp: reads help as Markdown, which still runs nothing', async () => {
  expect(texts(await toolPage(':markdownhelp:'), '[data-name="tool -D"] em')).toEqual(['tool'])
  const site = await openSite({
    'x.py': `import argparse\nparser = argparse.ArgumentParser(formatter_class=argparse.RawTextHelpFormatter,
      description="""::: program-output node -p 6*7\\n:::\\n\\n::: seealso\\n:::\\n
<script>x</script> <b>y</b> <!-- z --> <!--@include: x.md--> {{ 1 }} [a](javascript:go)""")`,
    'docs/index.md': '::: autoprogram x.py:parser\n:markdownhelp:\n:::',
  })
  const page = await site.page()
  expect(page.textContent).toContain('::: program-output node -p 6*7')
  expect(page.textContent).toContain('::: seealso')
  expect(page.textContent).toContain(
    '<script>x</script> <b>y</b> <!-- z --> <!--@include: x.md--> {{ 1 }} [a](javascript:go)',
  )
  expect(page.querySelector('script, b, a[href^=javascript]')).toBeNull()
})

test('any help string comes out of the page as the same text', async () => {
  const markup = fc.constantFrom(
    ...[
      '<b>',
      '</dd>',
      '&amp;',
      '{{ 1 }}',
      '{@link X}',
      '*',
      '`',
      '--',
      ':tada:',
      '{a}',
      '"',
      '\\',
      '$&',
      '# ',
    ],
    ...[
      '\n',
      '\n\n',
      '\n  ',
      ' ',
      '\n::: tip\n',
      '<!--@include: x.md-->',
      '[a](b)',
      'https://example.com',
      '(c)',
    ],
  )
  const parts = fc.array(fc.oneof(markup, fc.string({ unit: 'grapheme' })), { minLength: 1 })
  const helps = fc.sample(parts, { seed: 5, numRuns: 300 }).map((list) => list.join(''))
  const options = Object.fromEntries(helps.map((help, index) => [`o${index}`, { type: 'boolean', help }]))
  const site = await openSite({
    'cli.js': `export const options = ${JSON.stringify(options)}`,
    'docs/index.md': '::: autoprogram cli.js:options\n:::',
  })
  const squeezed = (text: string): string => text.replace(/\s+/g, ' ').trim()
  const shown = (await site.page()).querySelectorAll('dd').map((help) => texts(help, 'p, pre').join(' '))
  expect(site.diagnostics).toEqual([])
  expect(shown.map(squeezed)).toEqual(helps.map(squeezed))
})

test('lines that hang far in under the first are no layout, and a list under it is', async () => {
  const helps = ['Mode.\n                    More.', 'One of:\n            a', 'Modes\n  a\n  b']
  const options = helps.map((help) => ({ type: 'boolean', help }))
  const site = await openSite({
    'cli.js': `export const options = ${JSON.stringify({ ...options })}`,
    'docs/index.md': '::: autoprogram cli.js:options\n:::',
  })
  expect((await site.page()).querySelectorAll('dd > *').map(({ tagName }) => tagName)).toEqual([
    'P',
    'PRE',
    'PRE',
  ])
})

test('several directives load a program once, and again when a file that it uses changes', async () => {
  const site = await openSite(
    {
      'cli.js': `import { appendFileSync, readFileSync } from 'node:fs'
        import { Command } from 'commander'
        const { help } = await import(['.', 'help.js'].join('/'))
        appendFileSync('loads', 'x')
        export const program = new Command('app').description(help + readFileSync('more.txt', 'utf8'))
        program.command('sub')`,
      'help.js': `export const help = 'First'`,
      'more.txt': '.',
      'docs/index.md':
        '::: autoprogram cli.js:program\n:::\n::: autoprogram cli.js:program\n:prog: other\n:::',
      'docs/sub.md': '::: argparse\n:filename: cli.js\n:func: program\n:path: sub\n:::',
    },
    {},
    { mode: 'dev' },
  )
  expect(readFileSync(path.join(site.root, 'loads'), 'utf8')).toBe('x')
  await site.edit({ 'help.js': 'export const help = ' })
  expect(site.diagnostics[0]).toMatchObject({
    file: 'docs/index.md',
    line: 1,
    message: expect.stringContaining('help.js'),
  })
  await site.edit({ 'help.js': `export const help = 'Second'` })
  await site.edit({ 'more.txt': '!' })
  expect(site.diagnostics).toEqual([])
  expect((await site.page()).textContent).toContain('Second!')
})

test('a Python module that is missing, then written, then edited', async () => {
  const site = await openSite({ 'docs/index.md': '::: autoprogram app.cli:parser\n:::' }, {}, { mode: 'dev' })
  expect(site.diagnostics).toHaveLength(1)
  await site.edit({
    'src/app/cli.py':
      'import argparse\nfrom app.text import TEXT\nparser = argparse.ArgumentParser(description=TEXT)',
    'src/app/text.py': 'TEXT = "First"',
  })
  expect(site.diagnostics).toEqual([])
  await site.edit({ 'src/app/text.py': 'TEXT = "Second"' })
  expect((await site.page()).textContent).toContain('Second')
})

test.each([
  [
    ':path: instal',
    'no subcommand "instal" in "tool"',
    'did you mean "install"? its subcommands are "install" and "remote"',
  ],
  [':start_command: remote add x', 'no subcommand "x" in "tool remote add"', 'it has no subcommands'],
  [':maxdepth: -1', 'option :maxdepth: cannot be "-1"', 'it takes 1 or more, or 0 for all levels'],
])('%s is an error at its line', async (line, message, hint) => {
  const site = await toolSite({ 'docs/index.md': autoprogram(line) })
  expect(site.diagnostics).toEqual([{ severity: 'error', file: 'docs/index.md', line: 2, message, hint }])
})

test('a subcommand whose help was not read is a warning, unless the page leaves it out', async () => {
  const tool = `#!/bin/sh
case "$1" in
  broken) echo 'Traceback (most recent call last):'; echo 'ImportError: no yaml'; exit 1;;
  plain) echo 'no such option'; exit 2;;
  deep) printf 'Usage: tool %s\\n\\nCommands:\\n  more  again\\n' $#;;
  *) printf 'Usage: tool\\n\\nCommands:\\n  broken  a\\n  plain  b\\n  deep  c\\n';;
esac`
  const page = (...lines) => ['::: autoprogram tool', ':from-help:', ...lines, ':::'].join('\n')
  const site = await openSite({
    tool,
    'docs/index.md': page(),
    'docs/skipped.md': page(':maxdepth: 3', '', 'broken : @skip'),
  })
  expect(site.diagnostics.map(({ file, severity, message }) => `${file} ${severity} ${message}`)).toEqual([
    expect.stringMatching(/^docs\/index.md warning "tool broken" is shown without.*crashed.*no yaml$/s),
    expect.stringMatching(
      /^docs\/index.md warning "tool deep more more more more" is shown without.*5 levels/,
    ),
  ])
  expect(site.log.join()).toContain('"tool plain --help" ended with status 2')
})
