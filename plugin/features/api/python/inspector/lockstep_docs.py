"""Docstrings, with where they are written and what the names in them mean."""

from __future__ import annotations

import builtins
import re
import sys
from dataclasses import dataclass
from typing import Any

from lockstep_names import (
    Meaning,
    attribute,
    follow,
    home_of_class,
    is_class,
    paths_of,
    resolve,
    text_attribute,
    unique,
)
from lockstep_source import file_of, source_of

Json = dict[str, Any]

NAME = re.compile(r"(?<!\w)[^\W\d]\w*(?:\.[^\W\d]\w*)*")
# Where a name may be meant as a link: in backticks, in square brackets, or in NumPy's "See Also".
MARKED = re.compile(r"`[^`]+`|\[[\w.]+\]|See Also\b.*", re.DOTALL | re.IGNORECASE)


@dataclass
class Scope:
    """Where the names in a docstring are looked up."""

    # The module whose source has the docstring.
    module: str
    # The module that is being documented.
    documented: str
    cls: type | None = None


def has_member(cls: type, name: str) -> bool:
    homes = (home_of_class(base) for base in cls.__mro__[:-1])
    return any(name in vars(base) for base in cls.__mro__) or any(
        f"{qualname}.{name}" in source_of(module).variables for module, qualname in homes
    )


def meanings(scope: Scope, name: str, is_marked: bool) -> list[Meaning]:
    """Nearest first, as in Sphinx: the class, the module, and then the packages around it."""
    first, *rest = name.split(".")
    found: list[Meaning | None] = []
    if is_marked and scope.cls and has_member(scope.cls, first):
        found.append(follow(Meaning(scope.cls, paths_of(scope.cls)), name.split(".")))
    parts = scope.module.split(".")
    packages = [".".join(parts[:count]) for count in range(len(parts) - 1, 0, -1)]
    for module in unique([scope.module, scope.documented, *packages]):
        is_there = first in attribute(sys.modules.get(module), "__dict__", {}) or first in source_of(module).imports
        found.append(resolve(module, name) if is_there else None)
    if first in vars(builtins):
        found.append(follow(Meaning(vars(builtins)[first], [first]), rest))
    elif first in sys.modules:
        found.append(follow(Meaning(sys.modules[first], [first]), rest))
    return [each for each in found if each]


def kind_of(meaning: Meaning) -> str:
    if is_class(meaning.value):
        return "class"
    return "module" if type(meaning.value) is type(sys) else "function" if callable(meaning.value) else "other"


def names_in(text: str, scope: Scope) -> dict[str, list[Json]]:
    """A word outside any markup can only be a link as a type, so only classes are looked for there."""
    marked = {name for part in MARKED.findall(text) for name in NAME.findall(part)}
    names: dict[str, list[Json]] = {}
    for name in unique(NAME.findall(text)):
        found = [each for each in meanings(scope, name, name in marked) if name in marked or is_class(each.value)]
        if found:
            names[name] = [{"kind": kind_of(each), "paths": each.paths} for each in found]
    return names


def docstring(text: Any, scope: Scope, line: int) -> Json | None:
    if not isinstance(text, str) or not text.strip():
        return None
    formats = [text_attribute(sys.modules.get(name), "__docformat__") for name in (scope.module, scope.documented)]
    return {
        "text": text,
        "file": source_of(scope.module).file or file_of(scope.module),
        "line": line,
        "module": scope.module,
        "format": formats[0] or formats[1],
        "names": names_in(text, scope),
    }
