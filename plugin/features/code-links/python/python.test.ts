import { afterAll, beforeAll, expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'

const KILN = `from __future__ import annotations
from typing import Optional
class Tool:
    def clean(self): ...
class Kiln(Tool):
    """A kiln.

    >>> shape().glaze()
    """
    lid: Lid
    def __enter__(self):
        return self
    def fire(self) -> Optional[Pot]: ...
class Lid:
    def lift(self): ...
class Pot:
    def glaze(self): ...
class Cracked(Exception):
    def where(self): ...
def light() -> Kiln: ...
def open(): ...
def shape():
    """:rtype: Pot"""
`

/** Code → the names of the entries that it links to, in order. */
const CASES: [code: string, links: string, language?: string][] = [
  ['import kiln as k\nk.light().fire().glaze()', 'kiln kiln light Kiln.fire Pot.glaze'],
  [
    'from kiln.core import (Kiln as K, light)\nx = K()\nx.clean()\nx.lid.lift()',
    'kiln Kiln light Kiln Tool.clean Kiln.lid Lid.lift',
  ],
  ['from kiln import *\nshape().glaze()', 'kiln shape Pot.glaze'],
  [
    'def f(a: Kiln, b: "Pot", c: Lid | None = None, *d: Pot):\n    a.fire(); b.glaze(); c.lift(); d.glaze()',
    'Kiln Pot Lid Pot Kiln.fire Pot.glaze Lid.lift',
  ],
  ['with Kiln() as k:\n    k.fire()', 'Kiln Kiln.fire'],
  ['try: ...\nexcept Cracked as e:\n    e.where()', 'Cracked Cracked.where'],
  ['class Mine(Kiln):\n    def fire(self):\n        self.clean(); self.fire()', 'Kiln Tool.clean'],
  ['@kiln.light()\ndef f(): ...', 'kiln light'],
  ['>>> k = light()\nKiln\n... Pot\n>>> if k:\n...     k.fire()', 'light Kiln.fire', 'pycon'],
  ['k = Kiln(\nlight()', 'Kiln light'],
  ['k = Kiln()\nk = other()\nk.fire()', 'Kiln'],
  ['from elsewhere import Kiln\nfrom . import Pot\nKiln().fire(Pot)', ''],
  ['def f(light):\n    light()\n[Pot for Pot in x]\nf(Kiln=1)\nopen("Kiln")  # Kiln\nshape.size', ''],
  ['new Kiln().fire()', '', 'ts'],
]

let site: Awaited<ReturnType<typeof openSite>>
beforeAll(async () => {
  const pages = CASES.map(([code, , language = 'python'], index) => [
    `docs/${index}.md`,
    `# Case\n\n\`\`\`${language}\n${code}\n\`\`\`\n`,
  ])
  const files = {
    'kiln/__init__.py': 'from .core import *',
    'kiln/core.py': KILN,
    'use.py': 'import kiln\nk = kiln.Kiln()\n# #region use\nk.fire()\n# #endregion use\n',
    'docs/api.md': '::: automodule kiln\n:::\n',
    'docs/guide.md':
      '```py\nk = Kiln()\n```\n\n```py\nk.clean()\n```\n\n```py no-links\nPot()\n```\n\n::: literalinclude use.py\n:lines: 4\n:::\n',
    ...Object.fromEntries(pages),
  }
  site = await openSite(files, {}, { shared: true })
})
afterAll(() => site.close())

async function linked(page: string, selector = 'pre a') {
  const names = new Map(site.objects().map(({ url, name }) => [url.split('#')[1], name]))
  const links = (await site.page(page)).querySelectorAll(selector)
  return links.map((link) => names.get(link.getAttribute('href').split('#')[1])).join(' ')
}

test.each(CASES.map(([code, links], index) => [code, links, index] as const))(
  '%j links %j',
  async (_, links, index) => expect(await linked(`${index}.md`)).toBe(links),
)

test("a page's fences share their names, an excerpt has its file's, and both count as uses", async () => {
  expect(site.diagnostics).toEqual([])
  expect(await linked('guide.md')).toBe('Kiln Tool.clean Kiln.fire')
  expect(site.objects().find(({ name }) => name === 'Tool.clean').usedIn).toContain('guide.html')
})

test("a docstring's example has the names of its module", async () =>
  expect(await linked('api.md', '.language-pycon a')).toContain('shape Pot.glaze'))
