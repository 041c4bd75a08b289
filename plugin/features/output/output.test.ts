import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'

const directive = (command, ...lines) => [`::: program-output ${command}`, ...lines, ':::', ''].join('\n')
const blocks = async (site, name?) =>
  (await site.page(name)).querySelectorAll('pre code').map((code) => code.textContent)

async function outputOf(command, lines = [], files = {}, options = {}) {
  const site = await openSite({ 'docs/index.md': directive(command, ...lines), ...files }, options)
  expect(site.diagnostics).toEqual([])
  return (await blocks(site))[0]
}

const script = (source, lines = []) => outputOf('node run.js', lines, { 'run.js': source })

function isRunning(pid) {
  try {
    process.kill(pid, 0)
    // A container with no init keeps ended processes as zombies.
    return !existsSync(`/proc/${pid}/stat`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

test.each([
  ['echo a | cat', [], '|'],
  ['echo a && echo b', [], '&&'],
  ['echo a 2>&1', [], '2>&1'],
  ['echo a > b', [], '>'],
  ['echo $HOME', [], '$HOME'],
  ['echo "in $HOME"', [], '$HOME'],
  [`echo "it's" "$(date)" "it's"`, [], '$('],
  ['echo a 2>/dev/null', [], '2>'],
  ['echo a >b', [], '>'],
  ['echo a &> b', [], '&>'],
  ['echo a; echo b', [], ';'],
  ['echo a&&echo b', [], '&&'],
  [String.raw`echo "a; b >c \$HOME" \; '"$A"'`, [], undefined],
  ['echo a | cat', [':shell:'], undefined],
  ['echo a | cat', [':display: echo'], undefined],
  [String.raw`echo '|' "a && b" \$HOME 'a $B' a|b <file> 5$`, [], undefined],
])('a prompt that shows %s with %j warns of %s', async (command, lines, word) => {
  const site = await openSite({ 'docs/index.md': directive(command, ':prompt:', ...lines) })
  expect(site.diagnostics.map(({ message }) => message.split(' was given')[0])).toEqual(
    word ? [`"${word}"`] : [],
  )
})

describe(':ellipsis:', () => {
  const letters = String.raw`printf 'a\nb\nc\nd\ne\n'`
  test.each([
    ['2', 'a b ...'],
    ['-2', 'a b c ...'],
    ['0', '...'],
    ['1,-1', 'a ... e'],
    ['1, -1', 'a ... e'],
    ['2,2', 'a b ... c d e'],
    ['3,1', 'a b c ... d e'],
    ['9', 'a b c d e ...'],
  ])('%s', async (value, lines) => {
    expect(await outputOf(letters, [`:ellipsis: ${value}`])).toBe(lines.replaceAll(' ', '\n'))
  })

  test.each(['2,', '1,2,3', 'x'])('%s is an error', async (value) => {
    const site = await openSite({ 'docs/index.md': directive(letters, `:ellipsis: ${value}`) })
    expect(site.diagnostics).toMatchObject([
      { severity: 'error', line: 2, message: expect.stringContaining(value) },
    ])
  })

  test('never cuts the prompt', async () => {
    expect(await outputOf('echo a', [':prompt:', ':ellipsis: 0'])).toBe('$ echo a\n...')
  })
})

describe('running', () => {
  test('uses no shell unless asked', async () => {
    expect(await outputOf('echo "$WHO"', [':env: WHO="a b"'])).toBe('$WHO')
    expect(await outputOf('echo "$WHO"', [':env: WHO="a b"', ':shell:'])).toBe('a b')
    expect(await outputOf('sh -c "echo a | tr a b"')).toBe('b')
  })

  test('keeps the order of stdout and stderr', async () => {
    const source = 'for (let i = 0; i < 200; i++) (i % 2 ? console.error : console.log)(String(i))'
    expect(await script(source)).toBe(Array.from({ length: 200 }, (_, index) => index).join('\n'))
    expect(await outputOf('echo 1; echo 2 > /dev/stderr; echo 3', [':shell:'])).toBe('1\n2\n3')
    expect(await outputOf('echo 1; echo 2 >&2', [':shell:', ':nostderr:'])).toBe('1')
  })

  test('closes stdin, or feeds it the body', async () => {
    expect(await outputOf('cat')).toBe('')
    expect(await outputOf('cat', [':stdin:', '', '```', '  one', ':::', '```'])).toBe('  one\n:::')
    expect(await outputOf('cat /dev/stdin', [':stdin:', 'by name'])).toBe('by name')
  })

  test('decodes broken and split characters', async () => {
    const source = `process.stdout.write(Buffer.from([0xff, 0x61, 0xe2, 0x82]))
      setTimeout(() => process.stdout.write(Buffer.from([0xac])), 50)`
    expect(await script(source)).toBe('\ufffda€')
  })

  test('goes on, and ends a child that holds its stdout', async () => {
    const pid = Number(await outputOf('sleep 600 & echo $!', [':shell:']))
    await expect.poll(() => isRunning(pid)).toBe(false)
  })

  test('pins the width and starts where :cwd: says', async () => {
    const files = { 'a/root.txt': '', 'docs/a/docs.txt': '' }
    expect(await script('console.log(process.env.COLUMNS)')).toBe('80')
    expect(await outputOf('ls', [':cwd: a'], files)).toBe('root.txt')
    for (const cwd of ['/a', './a', '@/a'])
      expect(await outputOf('ls', [`:cwd: ${cwd}`], files)).toBe('docs.txt')
  })

  test("runs the project's bins from their source, from a shell too", async () => {
    const files = {
      'package.json': '{ "name": "tool", "type": "module", "bin": "dist/cli.js" }',
      'tsconfig.json': '{ /* note */ "compilerOptions": { "outDir": "dist" }, "include": ["src"] }',
      'src/cli.ts': "import { word } from './word.js'\nconsole.log(word as string, process.argv[2])",
      'src/word.ts': "export const word = 'source'",
      'dist/cli.js': "console.log('stale')",
    }
    expect(await outputOf('tool "a b"', [], files)).toBe('source a b')
    expect(
      await outputOf('other x | cat', [':shell:'], files, { commands: { bin: { other: 'src/cli.ts' } } }),
    ).toBe('source x')
    expect(await outputOf('js-yaml --version')).toMatch(/^4\./)
  })
})

describe('showing', () => {
  const hostile = [
    '```',
    ':::',
    '{{ 1 + 1 }}',
    '</pre><b>',
    ':tada:',
    '{@link X}',
    '<!--@include: x.md-->',
    'a // [!code ++]',
    '{command}',
    '$& &amp;',
  ].join('\n')

  test.each([[[]], [[':language: js']]])('output stays text with %j', async (options) => {
    expect(await outputOf('cat out.txt', [':prompt:', ...options], { 'out.txt': hostile })).toBe(
      `$ cat out.txt\n${hostile}`,
    )
  })

  test('colour is shown unless it is stripped, and asked for on request', async () => {
    const source = String.raw`console.log('\x1b[31mred\x1b[0m', process.env.FORCE_COLOR ?? 'unasked')`
    const site = await openSite({
      'run.js': source,
      'docs/index.md':
        directive('node run.js') + directive('node run.js', ':no-ansi:') + directive('node run.js', ':ansi:'),
    })
    const page = await site.page()
    expect(await blocks(site)).toEqual(['red unasked', 'red unasked', 'red 1'])
    expect(page.querySelectorAll('pre').map((pre) => pre.querySelectorAll('.ls-ansi-fg').length)).toEqual([
      1, 0, 1,
    ])
  })

  test('the prompt follows the template and hides extra arguments', async () => {
    const options = { commands: { promptTemplate: '> {command}\n{output}\n[{returncode}]' } }
    expect(await outputOf('echo a', [':prompt:', ':extraargs: b'], {}, options)).toBe('> echo a\na b\n[0]')
    expect(await outputOf('echo a', [':prompt:', ':display: say {output}'])).toBe('$ say {output}\na')
    expect(await outputOf('true', [':prompt:'])).toBe('$ true')
  })

  test('a block has a caption, a class and a name to link to', async () => {
    const site = await openSite({
      'docs/index.md': directive('echo a', ':caption: <b>One</b>', ':name: First run', ':class: wide'),
      'docs/other.md': '{@link ref:first-run}',
    })
    expect((await site.page()).querySelector('#first-run.wide .ls-caption').textContent).toBe('<b>One</b>')
    const link = (await site.page('other.md')).querySelector('a')
    expect([link.getAttribute('href'), link.textContent]).toEqual(['/#first-run', '<b>One</b>'])
  })
})

describe('faults and limits', () => {
  const faultOf = async (page, options = {}) =>
    (await openSite({ 'docs/index.md': `# T\n\n${page}` }, options)).diagnostics

  test('another status is a warning that quotes the end, and the output shows', async () => {
    const site = await openSite({ 'docs/index.md': `# T\n\n${directive('sh -c "echo why; exit 3"')}` })
    expect(site.diagnostics).toMatchObject([{ severity: 'warning', file: 'docs/index.md', line: 3 }])
    expect(site.diagnostics[0].message).toMatch(/sh -c.*status 3.*\n +why$/)
    expect(await blocks(site)).toEqual(['why'])
    expect(await outputOf('sh -c "exit 3"', [':returncode: 3'])).toBe('')
  })

  test.each([
    [directive('no-such-program'), 'cannot start "no-such-program"'],
    [directive('echo "a'), 'cannot split'],
    [directive('ls', ':cwd: nowhere'), ':cwd: names no folder'],
    [directive('ls', ':sandbox: nowhere'), ':sandbox: names no folder'],
    [directive('ls', ':sandbox:', ':cwd: ../..'), 'leaves the sandbox'],
    [directive('ls', ':env: A'), 'sets no variable'],
    [directive('cat', '', 'text'), 'no :stdin:'],
    [directive("''"), 'names no program'],
    [directive('ls', ':name: ?'), ':name: cannot be'],
    [directive('yes'), 'printed more than 10 MB'],
  ])('%j is an error', async (page, message) => {
    expect(await faultOf(page)).toMatchObject([
      { severity: 'error', message: expect.stringContaining(message), hint: expect.any(String) },
    ])
  })

  test.each([
    ['A=1 ls', 'add :shell:'],
    ['unbuilt', '"dist/cli.js" does not exist'],
  ])('%s cannot start, and the hint says why', async (command, hint) => {
    expect(
      await faultOf(directive(command), { commands: { bin: { unbuilt: 'dist/cli.js' } } }),
    ).toMatchObject([{ hint: expect.stringContaining(hint) }])
  })

  const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
  const manifest = '{ "name": "tool", "type": "module", "bin": "dist/cli.js" }'
  const tsconfig = '{ "compilerOptions": { "outDir": "dist" } }'
  const tool = {
    'package.json': manifest,
    'tsconfig.json': tsconfig,
    'src/cli.ts': "import './word.js'",
    'src/word.ts': 'console.log(1)',
  }

  test('a tsconfig in UTF-16 still leads to the source of a bin', async () => {
    expect(await outputOf('tool', [], { ...tool, 'tsconfig.json': wide(tsconfig) })).toBe('1')
  })

  test('a bin that cannot run for how its source is saved names that file', async () => {
    const site = await openSite({
      ...tool,
      'src/word.ts': wide('console.log(1)'),
      'docs/index.md': directive('tool'),
    })
    expect(site.diagnostics).toMatchObject([
      { file: 'src/word.ts', message: expect.stringContaining('in UTF-16') },
    ])
  })

  test('a package.json with a byte-order mark is named, on the versions of Node where it stops a bin', async () => {
    const site = await openSite({
      ...tool,
      'package.json': `\ufeff${manifest}`,
      'docs/index.md': directive('tool'),
    })
    const outcome = [...(await blocks(site)), ...site.diagnostics.map(({ file }) => file)]
    expect([['1'], ['package.json']]).toContainEqual(outcome)
  })

  test('a bin that fails of itself is not blamed on how a file is saved', async () => {
    const files = { ...tool, 'tsconfig.json': wide(tsconfig), 'src/word.ts': 'process.exit(3)' }
    expect(await outputOf('tool', [':returncode: 3'], files)).toBe('')
  })

  test('a timeout ends the whole process group', async () => {
    const [{ message }] = await faultOf(directive('sleep 600 & echo $!; wait', ':shell:', ':timeout: 1'))
    expect(message).toContain('did not end within 1 s')
    await expect.poll(() => isRunning(Number(/\d+$/.exec(message)[0]))).toBe(false)
  })
})

describe('when commands run', () => {
  const counter =
    "import fs from 'node:fs'\nfs.appendFileSync('runs', 'x')\nconsole.log(fs.readFileSync('runs').length)"

  test('the same command twice is two runs, in order', async () => {
    const site = await openSite({
      'count.js': counter,
      'docs/index.md': directive('node count.js').repeat(2),
    })
    expect(await blocks(site)).toEqual(['1', '2'])
  })

  test('pages run at the same time', async () => {
    const meet = (mine, theirs) =>
      directive(`touch ${mine}; until [ -e ${theirs} ]; do sleep 0.05; done; echo met`, ':shell:')
    const site = await openSite({ 'docs/index.md': meet('a', 'b'), 'docs/other.md': meet('b', 'a') })
    expect([await blocks(site), await blocks(site, 'other.md')]).toEqual([['met'], ['met']])
  })

  test('each build runs afresh, unless :inputs: are unchanged', async () => {
    const page = directive('node count.js', ':inputs: data/*.txt !data/log.*') + directive('cat note')
    const first = await openSite({
      'count.js': counter,
      note: 'old',
      'data/a.txt': '',
      'docs/index.md': page,
    })
    const again = async (files) => blocks(await openSite(files, {}, { root: first.root }))
    expect(await again({ note: 'new' })).toEqual(['1', 'new'])
    expect(await again({ 'data/a.txt': 'edited' })).toEqual(['2', 'new'])
    expect(await again({ 'data/b.txt': '' })).toEqual(['3', 'new'])
    expect(await again({ 'data/log.txt': '' })).toEqual(['3', 'new'])
  })

  test('in the dev server, only a change to its directive or its files runs it again', async () => {
    const files = {
      'count.js': `import './lib.js'\n${counter}`,
      'lib.js': '',
      'docs/index.md': directive('node count.js'),
    }
    const site = await openSite(files, {}, { mode: 'dev' })
    await site.edit({ 'docs/index.md': `# More text\n\n${files['docs/index.md']}`, 'other.js': '' })
    expect(await blocks(site)).toEqual(['1'])
    expect(await site.edit({ 'lib.js': '// edited' })).toEqual(['index.md'])
    expect(await blocks(site)).toEqual(['2'])
  })

  test('a file that a command writes does not run it again', async () => {
    const page = directive('node write.js out.txt')
    const site = await openSite(
      {
        'write.js': "import fs from 'fs'; fs.writeFileSync(process.argv[2], 'x'); console.log(process.pid)",
        'docs/index.md': page,
      },
      {},
      { mode: 'dev' },
    )
    const written = await blocks(site)
    await site.engine.update([path.join(site.root, 'out.txt')])
    expect(await blocks(site)).toEqual(written)
  })

  test('sandboxed commands share a folder, and run again as one in a fresh one', async () => {
    const step = (command, ...options) => directive(command, ':shell:', ...options)
    const page = (last) =>
      step('echo a >> log; ls', ':sandbox:') +
      step('ls seed') +
      step('ls', ':sandbox: seed', ':cwd: sub') +
      step(last, ':sandbox:')
    const site = await openSite(
      { 'seed/sub/one': '', 'docs/index.md': page('cat log; pwd') },
      {},
      { mode: 'dev' },
    )
    const [log, folder] = (await blocks(site)).pop().split('\n')
    expect([log, existsSync(folder), existsSync(path.join(site.root, 'log'))]).toEqual(['a', false, false])

    await site.edit({ 'docs/index.md': page('cat log') })
    expect(await blocks(site)).toEqual(['log', 'sub', 'one', 'a'])
    await site.edit({ 'seed/sub/two': '' })
    expect(await blocks(site)).toEqual(['log', 'sub', 'one\ntwo', 'a'])
    await site.edit({ 'docs/index.md': `Text.\n\n${page('cat log')}` })
    expect(await blocks(site)).toEqual(['log', 'sub', 'one\ntwo', 'a'])
  })
})
