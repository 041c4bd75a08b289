import { afterAll, beforeAll, expect, test } from 'vitest'
import { openSite } from '../../../../testing/site.ts'
import { entryOf, linksIn, words } from '../fixtures/entries.ts'

const STYLES = {
  rest: `Mixes a glaze.

:param str base: What to
    start from.
:param parts: How much.
:type parts: int
:returns: The mix.
:rtype: Glaze
:raises Cracked: If it is too thin.

:Example:

>>> 1 + 1
2`,
  google: `Mixes a glaze.

Args:
    base (str): What to
        start from.
    parts (int, optional): How much.

Returns:
    Glaze: The mix.

Raises:
    Cracked: If it is too thin.

Examples:
    >>> 1 + 1
    2`,
  numpy: `Mixes a glaze.

Parameters
----------
base : str
    What to
    start from.
parts : int, optional
    How much.

Returns
-------
Glaze
    The mix.

Raises
------
Cracked
    If it is too thin.

Examples
--------
>>> 1 + 1
2`,
  markdown: `Mixes a glaze.

## Arguments

- \`base\` (str): What to
  start from.
- \`parts\` (int): How much.

## Returns

Glaze: The mix.

## Raises

- \`Cracked\`: If it is too thin.

## Example

\`\`\`python
>>> 1 + 1
2
\`\`\``,
}

/** Docstring → the text that it shows, and a selector that must match. */
const MARKUP: [docstring: string, text: string, selector?: string][] = [
  ['Use ``a  `b` c``, *one* and **two**.', 'Use a `b` c, one and two.', 'em'],
  [
    'Takes *args and **kwargs, as __init__ does; a <b>tag</b> & {{ x }} [y](z).',
    'Takes *args and **kwargs, as __init__ does; a <b>tag</b> & {{ x }} [y](z).',
  ],
  ['Like so::\n\n    a = *b*\n      c\n\nAfter.', 'Like so:pythona = *b* cAfter.', 'pre'],
  ['.. note:: Be\n   careful.', 'NOTEBe careful.', '.note'],
  ['.. code-block:: json\n   :linenos:\n\n   {"a": 1}', 'json{"a": 1}', 'pre'],
  ['.. versionchanged:: 2.0\n   It is faster.', 'Changed in version 2.0: It is faster.'],
  ['.. versionadded:: 1.2', 'Since 1.2', '.ls-since'],
  ['.. deprecated:: 3.0\n   Use another.', 'Deprecated Since version 3.0. Use another.', '.ls-deprecation'],
  ['.. deprecated:: 3.0\n   The ``x`` parameter.', 'Deprecated since version 3.0: The x parameter.'],
  [
    '.. strange:: a\n   :b: c\n\n   And :odd:`d`.\n\nAnd :odd:`e`.',
    'text.. strange:: a :b: c And :odd:`d`.And :odd:`e`.',
  ],
  ['Kinds:\n\n* one\n  more\n\n  #. inner\n* two', 'Kinds:one moreinnertwo', 'ul ol'],
  ['=== ===\nA   B\n=== ===\n1   2\n=== ===', 'AB12', 'th'],
  ['====== ==\n日本語 a\n====== ==', '日本語a', 'td:nth-child(2):not(:empty)'],
  ['+----+\n| 日 |\n+----+', '日', 'td'],
  ['Returns\n-------\nint\n    It.\n\n.. note:: Mind.', 'NOTEMind.Returnsint – It.', '.note'],
  ['Args:\n    self: See\n    https://example.com', 'Parameters self See https://example.com'],
  ['+---+---+\n| a | b |\n+---+---+', 'ab', 'td'],
  [
    'Title\n=====\n\n.. tip:: A tip.\n\n# not a heading\n\n::: todo',
    'TitleTIPA tip.# not a heading::: todo',
    '.ls-rubric',
  ],
  [
    'See `the site <https://example.com/a_b>`_ and docs_.\n\n.. _docs: https://example.com/d',
    'See the site and docs.',
    'a[href="https://example.com/d"]',
  ],
  [
    'As :pep:`8` says, see :ref:`the intro <nowhere>`.',
    'As PEP 8 says, see the intro.',
    'a[href="https://peps.python.org/pep-0008/"]',
  ],
  [
    'A [link](https://example.com) and __init__.\n\n!!! warning "Hot"\n    Very.',
    'A link and __init__.WARNINGHotVery.',
    '.warning',
  ],
  ['Text.\n\n:author: Somebody', 'Text.AuthorSomebody'],
  ['Args:\n    Not a list of names at all.', 'ArgsNot a list of names at all.'],
  [
    'Raises:\n    OSError: If bad.\n    KeyError',
    'Throws OSError – If bad. KeyError',
    '.ls-field-body > * + *, li + li',
  ],
  ['Yields:\n    int: The next.', 'Yieldsint – The next.'],
]

const define = (name: string, docstring: string, parameters = '') =>
  `def ${name}(${parameters}):\n    r"""${docstring.replaceAll('\n', '\n    ')}\n    """\n`

const SOURCE = [
  `class Glaze:
    """A glaze.

    Attributes:
        colour (str): Its colour.
    """
    def __init__(self):
        self.colour = "red"
    def dry(self):
        """See :meth:\`wet\`, :func:\`dry\`, :attr:\`colour\`, :class:\`~mix.Glaze\`, :exc:\`it <Cracked>\`, :class:\`Nope\`,
        :class:\`!Glaze\` and :mod:\`mix\`."""
    def wet(self):
        """See [\`Glaze\`][mix.Glaze] and [mix.dry][]."""
class Cracked(Exception): ...
def dry():
    """Dries.

    See Also
    --------
    Glaze.wet, rest : The opposite.
    """
def slip(amount):
    """Slips.

    :param amonut: How much.
    """
`,
  ...Object.entries(STYLES).map(([name, docstring]) => define(name, docstring, 'base, parts=2')),
  ...MARKUP.map(([docstring], index) => define(`f${index}`, docstring)),
].join('')

let site: Awaited<ReturnType<typeof openSite>>
let page: Awaited<ReturnType<typeof site.page>>
beforeAll(async () => {
  site = await openSite(
    { 'mix.py': SOURCE, 'docs/index.md': '::: automodule mix\n:::\n' },
    {},
    { shared: true },
  )
  page = await site.page()
})
afterAll(() => site.close())

const squeezed = (text: string | undefined) => text?.replace(/\s/g, '')

test.each(Object.keys(STYLES))(
  '%s style gives parameters, a result, what is raised and an example',
  (name) => {
    const entry = entryOf(page, `mix.${name}`)
    expect(entry.querySelectorAll('.ls-field').map((field) => squeezed(field.textContent))).toEqual(
      [
        'Parameters base str What to start from. parts int default 2 How much.',
        'Returns Glaze – The mix.',
        'Throws Cracked – If it is too thin.',
        'Example pycon >>> 1 + 1 2',
      ].map(squeezed),
    )
    expect(linksIn(entry)).toEqual(['Glaze > #class-glaze', 'Cracked > #class-cracked'])
  },
)

test.each(MARKUP.map((row, index) => [row[0], index] as const))('%j', (_, index) => {
  const [, text, selector = '*'] = MARKUP[index]!
  const entry = entryOf(page, `mix.f${index}`)
  entry.querySelector('.ls-signature')!.remove()
  expect(squeezed(entry.textContent)).toBe(squeezed(text))
  expect(entry.querySelector(selector)).not.toBeNull()
})

test("a package has the id with no mark, though Sphinx's anchor is the same", () => {
  expect(page.querySelector('.ls-module').id).toBe('module-mix')
})

test('roles link as in Sphinx, and one that leads nowhere is plain code', () => {
  expect(linksIn(entryOf(page, 'mix.Glaze.dry'))).toEqual([
    'wet() > #method-glaze-wet',
    'dry() > #function-dry',
    'colour > #property-glaze-colour',
    'Glaze > #class-glaze',
    'it > #class-cracked',
    'mix > #module-mix',
  ])
  expect(words(entryOf(page, 'mix.Glaze.dry'))).toContain('Nope, Glaze and')
  expect(linksIn(entryOf(page, 'mix.Glaze.wet'))).toEqual(['Glaze > #class-glaze', 'mix.dry > #function-dry'])
  expect(linksIn(entryOf(page, 'mix.dry'))).toEqual([
    'Glaze.wet > #method-glaze-wet',
    'rest > #function-rest',
  ])
})

test('"Attributes" describes an attribute', () =>
  expect(words(entryOf(page, 'mix.Glaze.colour'))).toMatch(/^colour: str ?Its colour\.$/))

test('a parameter that does not exist is a warning at its line, and the only one', () => {
  const line = SOURCE.split('\n').findIndex((text) => text.includes('amonut')) + 1
  expect(site.diagnostics).toMatchObject([
    { severity: 'warning', file: 'mix.py', line, hint: 'did you mean "amount"?' },
  ])
})
