import { deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { measureCoverage } from '../../../../bin/check/coverage.ts'
import { openSite } from '../../../../testing/site.ts'
import { readInventory } from '../../../inventories/read.ts'
import { entryOf, linksIn, words } from '../fixtures/entries.ts'

const POT = 'class Pot:\n    """A Python pot."""\n    def fill(self): ...\n'

test('Python and TypeScript may share a name, and links say which is meant', async () => {
  const site = await openSite(
    {
      'src/index.ts': '/** A TypeScript pot. */\nexport class Pot {}',
      'kit/__init__.py': 'from .pots import Pot',
      'kit/pots.py': POT,
      'docs/index.md': '::: automodule kit\n:::\n\n::: automodule kit\n:language: python\n:::\n',
      'docs/guide.md': '{@link js:Pot} {@link py:Pot} {@link kit.pots.Pot.fill}\n\n{@link Pot}\n',
    },
    { modules: { kit: 'src/index.ts' } },
  )
  const pots = site.objects().filter(({ name }) => name === 'Pot')
  expect(pots).toMatchObject([
    { url: '#class-pot', summary: 'A TypeScript pot.' },
    { url: expect.stringMatching(/#class-pot-\d\w{3}$/), summary: 'A Python pot.', language: 'python' },
  ])
  expect(pots[0]).not.toHaveProperty('language')
  const links = (await site.page('guide.md'))
    .querySelectorAll('a')
    .map((link) => link.getAttribute('href').split('#')[1])
  expect(links).toEqual([
    ...pots.map(({ url }) => url.split('#')[1]),
    expect.stringMatching(/^method-pot-fill/),
  ])
  expect(site.diagnostics).toMatchObject([{ line: 3, hint: 'write "js:kit:Pot" or "py:kit:Pot"' }])

  const inventory = readInventory(Buffer.from(await site.file('objects.inv')))
  const roles = (name: string) => inventory.named(name).map(({ role }) => role)
  expect(['kit', 'kit.Pot', 'kit.pots.Pot.fill'].map(roles)).toEqual([
    ['js:module', 'py:module'],
    ['js:class', 'py:class'],
    ['py:method'],
  ])
})

test.each([
  [
    'automodule broken',
    /"broken" failed as it was imported:[^]*broken.py", line 2[^]*ZeroDivisionError/,
    /fix the module/,
  ],
  ['automodule needy', /No module named 'absent_package'/, /:mock: absent_package/],
  ['automodule script', /SystemExit: 3/, /__main__/],
  ['automodule slow', /did not end within 1 s/, /commands.timeout/],
  ['automodule pots.Pot', /no Python module "pots.Pot"/, /use autodoc/],
  ['automodule nowhere', /^no Python module "nowhere"$/, /programs.python/],
  ['autoclass pots.Pott', /no symbol "Pott" in "pots"/, /did you mean "Pot"/],
  ['autofunction pots.Pot', /is a class, not a function/, /use autoclass/],
])('%s is an error', async (directive, message, hint) => {
  const files = {
    'pyproject.toml': '',
    'pots.py': POT,
    'broken.py': 'print("chatter" * 2)\n1 / 0\n',
    'needy.py': 'import absent_package.part\n',
    'script.py': 'raise SystemExit(3)\n',
    'slow.py': 'import time\ntime.sleep(100)\n',
    'docs/index.md': `# Title\n\n::: ${directive}\n:::\n`,
  }
  const site = await openSite(files, directive.endsWith('slow') ? { commands: { timeout: 1 } } : {})
  expect(site.diagnostics).toMatchObject([
    {
      severity: 'error',
      file: 'docs/index.md',
      line: 3,
      message: expect.stringMatching(message),
      hint: expect.stringMatching(hint),
    },
  ])
  expect(site.diagnostics[0].message).not.toMatch(/chatterchatter|lockstep_/)
})

test(':mock: stands in for bases, decorators, annotations and defaults', async () => {
  const site = await openSite({
    'net.py': `import torch
from torch import nn
class Net(nn.Module, metaclass=torch.Meta):
    @torch.no_grad()
    def forward(self, x: torch.Tensor | None, kind=torch.float32) -> nn.Out[int]:
        """Runs."""
`,
    'docs/index.md': '::: automodule net\n:mock: torch\n:::\n',
  })
  expect(site.diagnostics).toEqual([])
  expect(site.objects().map(({ signature }) => signature)).toEqual([
    undefined,
    'Net(...)',
    'forward(x: Tensor | None, kind=torch.float32) -> nn.Out[int]',
  ])
})

test('annotations and roles link to other sites through inventories', async () => {
  const lines =
    'pathlib.Path py:class 1 pathlib.html#$ -\nstr py:class 1 str.html#$ -\nos.getcwd py:function 1 os.html#$ -\n'
  const header = '# Sphinx inventory version 2\n# Project: P\n# Version: 3\n# zlib\n'
  const site = await openSite(
    {
      'python.inv': Buffer.concat([Buffer.from(header), deflateSync(lines)]),
      'disk.py':
        'from pathlib import Path as P\ndef read(path: P) -> str:\n    """From :func:`os.getcwd`."""\ndef write(): ...\n',
      'docs/index.md':
        '::: autofunction disk.read\n:::\n\n::: autofunction disk.write\n:::\n\n{@link py:write}\n',
    },
    { inventories: { py: { url: 'https://docs.example.org', file: 'python.inv' } } },
  )
  expect(site.diagnostics).toEqual([])
  expect(linksIn(entryOf(await site.page(), 'disk.read')).sort()).toEqual([
    'Path > https://docs.example.org/pathlib.html#pathlib.Path',
    'os.getcwd() > https://docs.example.org/os.html#os.getcwd',
    'str > https://docs.example.org/str.html#str',
  ])
})

test('an edit to a module, a broken one too, reaches the pages that show it', async () => {
  const files = {
    'kit/__init__.py': 'from .pots import Pot',
    'kit/pots.py': POT,
    'docs/index.md': '::: automodule kit\n:no-members:\n:::\n\n::: autoclass Pot\n:::\n',
    'docs/other.md': '# Other\n',
  }
  const site = await openSite(files, {}, { mode: 'dev' })
  await site.edit({ 'kit/pots.py': 'class Pot(' })
  expect(site.diagnostics[0].message).toContain('SyntaxError')
  await site.edit({ 'kit/pots.py': POT.replace('Python', 'mended') })
  expect(site.diagnostics).toEqual([])
  expect(words(await site.page())).toContain('A mended pot.')
})

test("coverage counts the project's package, and source links lead to pyproject.toml's repository", async () => {
  const site = await openSite({
    'pyproject.toml':
      '[project]\nname = "my-kit"\nurls.Repository = "https://github.com/a/kit"\n[tool.setuptools.packages.find]\nwhere = ["lib"]\n',
    'lib/my_kit/__init__.py': 'from .pots import Pot',
    'lib/my_kit/pots.py': `${POT}def spare(): ...\n`,
    'lib/my_kit/_inner.py': 'def inner(): ...\n',
    'docs/index.md':
      '::: automodule my_kit\n:::\n\n::: autofunction textwrap.dedent\n:::\n\n::: autosummary\nmy_kit\nmy_kit.Pot\n:::\n',
  })
  const coverage = await measureCoverage(site.engine.project, site.engine.index.view())
  expect(coverage).toMatchObject({
    total: 2,
    documented: 1,
    notShown: [{ name: 'spare', module: 'my_kit.pots' }],
  })
  const page = await site.page()
  expect(linksIn(entryOf(page, 'my_kit.Pot'))).toEqual([
    'Source > https://github.com/a/kit/blob/HEAD/lib/my_kit/pots.py#L1',
  ])
  expect(linksIn(entryOf(page, 'textwrap.dedent'))).toEqual([])
  expect(linksIn(page.querySelector('table'))).toEqual(['my_kit > #module-my-kit', 'Pot > #class-pot'])
})

test("transcripts in docstrings run with their module's names, whether or not a page shows them", async () => {
  const source = `def double(n):
    """Doubles.

    >>> x = double(_BASE)

    And then::

        not run

    >>> x
    5
    """
    return n * 2
_BASE = 2
def _hidden():
    """\\
    >>> "a\\\\n" * double(1)
    'a\\\\na\\\\n'
    >>> double(2)
    6
    """
    text = """
    >>> no docstring
    """
`
  const files = { 'sums.py': source, 'docs/index.md': '::: automodule sums\n:::\n' }
  const site = await openSite(files, { doctest: { examples: true } })
  expect(
    site.diagnostics.map(({ file, line, message }) => `${file}:${line} ${message.split('\n')[0]}`),
  ).toEqual(['sums.py:10 the prompt gave another answer', 'sums.py:19 the prompt gave another answer'])
  expect((await openSite(files)).diagnostics).toEqual([])
})
