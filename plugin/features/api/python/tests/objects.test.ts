import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { pythonsWithClick } from '../../../../testing/python.ts'
import { openSite } from '../../../../testing/site.ts'
import { entryOf, linksIn, words } from '../fixtures/entries.ts'

const FILES = {
  'src/kiln/__init__.py': `"""Fires pots."""
from os import getcwd
from ._base import Tool
from .core import *
from .core import __all__ as _core
print("a greeting")
__all__ = [*_core, "Tool"]
`,
  'src/kiln/_base.py': `class _Hidden:
    def wipe(self):
        """Wipes it."""
class Tool(_Hidden):
    """A tool."""
    def __init__(self, weight: float = 1.5):
        """Makes one.

        :param weight: In kilos.
        """
        #: How heavy it is.
        self.weight = weight
        self.scratch = None
    def use(self, times=1):
        """Uses it."""
    def store(self):
        """Stores it."""
`,
  'src/kiln/glazes.py': 'class Glaze:\n    """A glaze."""\n',
  'src/kiln/core.py': `from __future__ import annotations
import abc, contextlib, dataclasses, enum, functools, os
import typing as t
from ._base import Tool
if t.TYPE_CHECKING:
    from .glazes import Glaze
    from absent.package import Thing

__all__ = """LIMIT TOKEN KEYS Heat Kiln Oven Pot Point Cone Fireable Plan Cracked fire pick timed bare made opened
login Shape cached""".split()

#: The hottest that it gets.
LIMIT = 1000 + 300
TOKEN = os.environ.get("PATH")
"""Opens the door."""
KEYS = {}
KEYS.update(path=TOKEN)
Heat = t.Union[int, float]
_UNSET = object()

class Kiln(Tool):
    """A kiln."""
    doors: t.ClassVar[int] = 1  #: How many.
    def use(self, times=2): ...
    @property
    def heat(self) -> Heat:
        """How hot it is."""
    @functools.cached_property
    def glaze(self) -> t.Optional[Glaze]: ...
    @classmethod
    def build(cls, bricks, /, *, quick=False) -> "Kiln": ...
    @staticmethod
    def cool(degrees): ...
    async def wait(self, *pots: Pot, **how: Thing) -> None: ...
    def __len__(self):
        """Counts pots."""
    def _secret(self): ...
Oven = Kiln

@dataclasses.dataclass
class Pot:
    name: str
    tags: list[str] = dataclasses.field(default_factory=list)
    size: int = dataclasses.field(default=3)
class Point(t.NamedTuple):
    x: int
    y: int = 0
class Cone(enum.Enum):
    """A cone."""
    LOW = 4  #: Earthenware.
    HIGH = enum.auto()
class Fireable(t.Protocol):
    def fire(self) -> None: ...
class Plan(t.TypedDict, total=False):
    hours: int
class Cracked(ValueError):
    """It cracked."""
class Shape(abc.ABC):
    @abc.abstractmethod
    def area(self): ...

def fire(pot: Pot, heat: int = LIMIT, cone=Cone.LOW, mode: t.Literal["Pot"] = "Pot", mark=_UNSET): ...
def login(token=TOKEN, keys=KEYS): ...
@t.overload
def pick(key: int, exact: bool = ...) -> Pot: ...
@t.overload
def pick(key: str) -> list[Pot]: ...
def pick(key, exact=True):
    """Picks pots."""
def _wraps(function):
    return functools.wraps(function)(lambda *args, **kwargs: None)
def _hides(function):
    return lambda *args, **kwargs: None
@_wraps
def timed(hours: int):
    """Is timed."""
@_hides
def bare(hours):
    """Is bare."""
@functools.lru_cache(maxsize=None)
def cached(key): ...
@contextlib.contextmanager
def opened(path) -> t.Iterator[Kiln]: yield
def made(): ...
made.__doc__ = "Made at " + "run time."
`,
  'src/kiln/local.py': `from __future__ import annotations
import enum, functools, os, pathlib, sys
import typing as t
from os import sep
HOST, PORT = os.environ.get("KILN", "a:1").split(":")
LOW, HIGH = 1, 2
FIRST, SECOND = range(2)
SYSTEM = sys.platform
try:
    import json
    HAS_JSON = True
except ImportError:
    HAS_JSON = False
TABLE = {"low": LOW}
TABLE["host"] = HOST
for LAST in os.environ: pass
HOME = None
def _load():
    global HOME
    HOME = pathlib.Path.cwd()
_load()
class Door:
    KEY = os.environ.get("KILN", "a")
    HIGH = HIGH
    def unlock(self, key=KEY, height=HIGH): ...
def knock(key=Door.KEY, port=PORT, mark=sep, table=TABLE): ...
class Place(enum.Enum):
    HERE = os.getcwd()[:9]
class Side(enum.IntFlag):
    LEFT = 1
    BOTH = LEFT | 2
def stack(pots, height=1):
    """:param pots: What to stack."""
stack_none = functools.partial(stack, [])
class Order(t.TypedDict, total=False):
    count: t.Required[int]
class _Named:
    def __init__(self, name): ...
class Stock(dict, _Named): ...
def _deprecated(message): return lambda function: function
class _warnings: deprecated = _deprecated
@t.overload
@_warnings.deprecated("Give a name.")
def find(key: int): ...
@t.overload
def find(key: str): ...
def find(key): ...
`,
  'docs/local.md': '::: automodule kiln.local\n:::\n',
  'docs/index.md': '::: automodule kiln\n:::\n\n::: automodule kiln.glazes\n:::\n',
  'docs/more.md': `::: autoclass kiln.Kiln
:inherited-members:
:special-members: __len__
:private-members:
:no-index:
:::

::: autofunction math.isclose
:::

::: autofunction kiln.getcwd
:::

::: autofunction time.strftime
:::
`,
}

const PYTHONS = [pythonsWithClick(), process.env.LOCKSTEP_OLDEST_PYTHON ?? []].flat()

describe.each(PYTHONS)('%s', (python) => {
  let site: Awaited<ReturnType<typeof openSite>>
  let page: Awaited<ReturnType<typeof site.page>>
  beforeAll(async () => {
    site = await openSite(FILES, { programs: { python } }, { shared: true })
    page = await site.page()
  })
  afterAll(() => site.close())
  const objectNamed = (name: string) =>
    site.engine.index
      .view()
      .entries()
      .find(({ object }) => object.name === name)?.object

  test.each([
    ['LIMIT', 'variable', 'LIMIT = 1300', 'The hottest that it gets.'],
    ['TOKEN', 'variable', "TOKEN = os.environ.get('PATH')", 'Opens the door.'],
    ['KEYS', 'variable', 'KEYS', undefined],
    ['Heat', 'type', 'Heat = int | float', undefined],
    ['Tool', 'class', 'Tool(weight: float = 1.5)', 'A tool.'],
    ['Tool.weight', 'attribute', 'weight: float', 'How heavy it is.'],
    ['Tool.wipe', 'method', 'wipe()', 'Wipes it.'],
    ['Kiln', 'class', 'Kiln(weight: float = 1.5)', 'A kiln.'],
    ['Kiln.doors', 'attribute', 'doors: ClassVar[int] = 1', 'How many.'],
    ['Kiln.use', 'method', 'use(times=2)', 'Uses it.'],
    ['Kiln.heat', 'read-only property', 'heat: Heat', 'How hot it is.'],
    ['Kiln.glaze', 'property', 'glaze: Glaze | None', undefined],
    ['Kiln.build', 'class method', 'build(bricks, /, *, quick=False) -> Kiln', undefined],
    ['Kiln.cool', 'static method', 'cool(degrees)', undefined],
    ['Kiln.wait', 'method', 'wait(*pots: Pot, **how: Thing) -> None', undefined],
    ['Pot', 'dataclass', 'Pot(name: str, tags: list[str] = list(), size: int = 3)', undefined],
    ['Point', 'named tuple', 'Point(x: int, y: int = 0)', undefined],
    ['Point.y', 'attribute', 'y: int = 0', undefined],
    ['Cone', 'enum', 'Cone', 'A cone.'],
    ['Cone.LOW', 'member', 'LOW = 4', 'Earthenware.'],
    ['Cone.HIGH', 'member', 'HIGH = 5', undefined],
    ['Fireable', 'protocol', 'Fireable', undefined],
    ['Plan.hours', 'optional key', 'hours: int', undefined],
    ['Cracked', 'exception', 'Cracked', 'It cracked.'],
    ['Shape.area', 'abstract method', 'area()', undefined],
    [
      'fire',
      'function',
      "fire(pot: Pot, heat: int = 1300, cone=Cone.LOW, mode: Literal['Pot'] = 'Pot', mark=_UNSET)",
      undefined,
    ],
    ['login', 'function', 'login(token=TOKEN, keys=KEYS)', undefined],
    [
      'pick',
      'function',
      'pick(key: int, exact: bool = True) -> Pot\npick(key: str) -> list[Pot]',
      'Picks pots.',
    ],
    ['timed', 'function', 'timed(hours: int)', 'Is timed.'],
    ['bare', 'function', 'bare(hours)', 'Is bare.'],
    ['cached', 'function', 'cached(key)', undefined],
    ['made', 'function', 'made()', 'Made at run time.'],
    [
      'isclose',
      'function',
      'isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0)',
      expect.stringMatching(/^Determine/),
    ],
    [
      'strftime',
      'function',
      expect.stringMatching(/^strftime\(format\[, \w+\]\)/),
      expect.stringMatching(/^Convert/),
    ],
    ['getcwd', 'function', 'getcwd()', expect.stringMatching(/working directory/)],
  ])('%s is a %s', (name, term, signature, summary) => {
    const object = objectNamed(name)
    expect([object?.term ?? object?.kind, object?.signature, object?.summary]).toEqual([
      term,
      signature,
      summary,
    ])
  })

  test.each([
    "HOST = os.environ.get('KILN', 'a:1').split(':')[0]",
    'HIGH = 2',
    'SECOND = 1',
    'SYSTEM = sys.platform',
    'HAS_JSON',
    'TABLE',
    'LAST',
    'Side.BOTH = 3',
    'Door.unlock(key=KEY, height=2)',
    'knock(key=Door.KEY, port=PORT, mark=sep, table=TABLE)',
    'Place.HERE = os.getcwd()[:9]',
  ])('nothing of this machine is shown in %s', (text) =>
    expect(objectNamed(/[\w.]+/.exec(text)[0]).signature).toBe(text.replace(/^\w+\./, '')),
  )

  test('what the running object does not tell is read from its source', async () => {
    expect(objectNamed('HOME').signature).not.toContain('=')
    expect(objectNamed('Order.count').term).toBe('key')
    expect(words(entryOf(await site.page('local.md'), 'kiln.local.stack_none'))).not.toContain('pots')
    expect(objectNamed('Stock').signature).toBe('Stock')
    const text = words(entryOf(await site.page('local.md'), 'kiln.local.find'))
    expect(text).toMatch(/Overload 1 ?Deprecated ?Give a name\..*Overload 2(?!.*Deprecated)/)
  })

  test('what is private, special or set in passing has no entry, and nothing is reported or printed', () => {
    const names = ['Kiln._secret', 'Kiln.__len__', 'Tool.scratch', 'Tool.__init__', 'Kiln.store', '_UNSET']
    expect(names.filter(objectNamed)).toEqual([])
    expect([site.diagnostics, site.log]).toEqual([[], []])
    expect(page.textContent).not.toContain('a greeting')
  })

  test('a class shows its constructor, its bases and what it inherits', () => {
    expect(words(entryOf(page, 'kiln.Tool'))).toMatch(/A tool\..*Makes one\..*weight.*In kilos\./)
    expect(words(entryOf(page, 'kiln.Kiln'))).not.toContain('Makes one.')
    expect(linksIn(entryOf(page, 'kiln.Kiln'))).toEqual(
      expect.arrayContaining(['Tool > #class-tool', 'store > #method-tool-store']),
    )
    expect(linksIn(entryOf(page, 'kiln.Oven'))).toContain('Kiln > #class-kiln')
  })

  test('annotations link, those that only a type checker imports too', () => {
    expect(linksIn(entryOf(page, 'kiln.Kiln.glaze'))).toEqual([
      expect.stringMatching(/^Glaze > #class-glaze/),
    ])
    expect(linksIn(entryOf(page, 'kiln.Kiln.heat'))).toEqual(['Heat > #type-heat'])
    expect(linksIn(entryOf(page, 'kiln.fire'))).toEqual(['Pot > #class-pot'])
  })

  test('async and a decorator that changes the result are shown', () => {
    expect(words(entryOf(page, 'kiln.Kiln.wait'))).toContain('async def wait(')
    expect(words(entryOf(page, 'kiln.opened'))).toContain('@contextmanager def opened(')
  })

  test('options show inherited, special and private members', async () => {
    const text = words(await site.page('more.md'))
    for (const shown of ['Stores it.', 'Counts pots.', 'def _secret()']) expect(text).toContain(shown)
    expect(text).not.toContain('__init__')
  })
})
