"""Defaults and constants as text. A value that may differ between machines is shown by its source, or not at all."""

from __future__ import annotations

import ast
import enum
import inspect
import sys
from typing import Any

from lockstep_code import dotted_name, parse_expression, safe_repr
from lockstep_mock import Mock
from lockstep_names import MISSING, attribute, home_of_class, import_chain, is_a, is_class, resolve, text_attribute
from lockstep_source import source_of

LONGEST_VALUE = 400
# How many constants may be defined by one another before the first counts as computed.
MOST_STEPS = 8
PLAIN_DATA = (bool, int, float, complex, str, bytes, tuple, list, dict, set, frozenset, type(None))
MACHINE_MODULES = ("os", "os.path", "posixpath", "ntpath", "sys")


def was_changed(module: str, qualname: str, value: Any) -> bool:
    """Whether code gave a variable another value than its first."""
    source = source_of(module)
    written = source.variables.get(qualname)
    if qualname in source.rebound:
        return True
    if not written or not written.value or value is MISSING:
        return False
    try:
        first = ast.literal_eval(written.value)
    except (ValueError, TypeError):
        return qualname in source.mutated and type(value) in PLAIN_DATA
    if is_a(value, enum.Enum):
        value = value.value
    # A descriptor in its place stands for the same value.
    return bool(first != value) if type(value) in PLAIN_DATA else attribute(type(value), "__get__") is None


def home_of_name(name: str, module: str, owner: str) -> tuple[str, str]:
    """The module and the qualified name of the variable that a name means, in the body of the class `owner`."""
    if f"{owner}.{name}" in source_of(module).variables:
        return module, f"{owner}.{name}"
    holder, _, last = name.rpartition(".")
    meaning = resolve(module, holder, owner) if holder else None
    if meaning and is_class(meaning.value) and not issubclass(meaning.value, enum.Enum):
        home, qualname = home_of_class(next((it for it in meaning.value.__mro__ if last in vars(it)), meaning.value))
        return home, f"{qualname}.{last}"
    if holder and not (meaning and inspect.ismodule(meaning.value)):
        return module, name
    home, _, last = import_chain(meaning.paths[-1] if meaning else module, last)[-1].rpartition(".")
    return home, last


def is_computed(node: ast.expr, module: str, owner: str = "", steps: int = 0) -> bool:
    """Whether a value comes from a call, a look-up or the system, as `os.environ["KEY"]` and `sys.platform` do."""
    if steps > MOST_STEPS or any(isinstance(each, (ast.Call, ast.Subscript)) for each in ast.walk(node)):
        return True
    for name in filter(None, map(dotted_name, ast.walk(node))):
        home, qualname = home_of_name(name, module, owner)
        value = sys.modules.get(home)
        for part in qualname.split("."):
            value = attribute(value, part, MISSING)
        if inspect.ismodule(value):
            continue
        if name == "__file__" or home in MACHINE_MODULES or was_changed(home, qualname, value):
            return True
        written = source_of(home).variables.get(qualname)
        # Another package may in turn have imported it.
        origin = written.value if written else ast.Name(qualname) if qualname in source_of(home).imports else None
        # In a class, `LIMIT = LIMIT` means the module's.
        within = "" if origin is node else qualname.rpartition(".")[0]
        if origin and is_computed(origin, home, within, steps + 1):
            return True
    return False


def value_text(value: Any) -> str | None:
    """As Python would write it. Nothing for what has no such form, as `<object at 0x7f…>` has not."""
    if is_a(value, enum.Enum):
        name = value.name
        return f"{type(value).__name__}.{name}" if isinstance(name, str) and name.isidentifier() else None
    if value is MISSING or is_a(value, Mock):
        return None
    if type(value) in (set, frozenset) and value:
        items = "{" + ", ".join(sorted(map(safe_repr, value))) + "}"
        text = items if type(value) is set else f"frozenset({items})"
    else:
        text = "..." if value is Ellipsis else safe_repr(value)
    return " ".join(text.split("\n")) if parse_expression(text) else None


def show_value(value: Any, node: ast.expr | None, module: str, owner: str) -> str | None:
    """The value itself where it is the same on every machine and can be written, and else its source."""
    text = None if node and is_computed(node, module, owner) else value_text(value)
    if node and (text is None or len(text) > LONGEST_VALUE):
        text = ast.unparse(node)
    if text is None and (is_class(value) or inspect.isroutine(value)):
        text = text_attribute(value, "__qualname__").rpartition("<locals>.")[2].replace("<lambda>", "") or None
    return text if text is None or len(text) <= LONGEST_VALUE else None
