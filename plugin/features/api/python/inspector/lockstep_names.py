"""What a name means in a module, as the dotted paths under which it may have an entry."""

from __future__ import annotations

import builtins
import importlib
import inspect
import sys
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Any

from lockstep_mock import Mock
from lockstep_source import source_of

MISSING: Any = object()


def attribute(owner: Any, name: str, default: Any = None) -> Any:
    """`getattr` for objects that may raise anything, as proxies and lazy modules do."""
    try:
        return getattr(owner, name)
    except (Exception, SystemExit):  # noqa: BLE001
        return default


def is_a(value: Any, *classes: type) -> bool:
    """`isinstance` without asking the value, since a proxy may fail or lie."""
    return issubclass(type(value), classes)


def is_class(value: Any) -> bool:
    return is_a(value, type)


def text_attribute(owner: Any, name: str) -> str:
    value = attribute(owner, name)
    return value if isinstance(value, str) else ""


def package_of(module: str) -> str:
    """The top package. `_json` counts as a part of `json`."""
    return module.split(".")[0].lstrip("_")


def is_private(path: str) -> bool:
    return any(part.startswith("_") for part in path.split("."))


def unique(paths: list[str]) -> list[str]:
    return list(dict.fromkeys(paths))


def defined_at(value: Any) -> tuple[str, str] | None:
    """The module and the qualified name that a class or function gives for itself, if it is really there."""
    module, qualname = text_attribute(value, "__module__"), text_attribute(value, "__qualname__")
    found = sys.modules.get(module, MISSING)
    for part in qualname.split("."):
        found = attribute(found, part, MISSING)
    return (module, qualname) if found is value else None


def paths_in_packages(module: str, qualname: str) -> list[str]:
    """`pkg.core.Thing`, and `pkg.Thing` if the package hands it on."""
    if module == "builtins":
        return [qualname]
    first, parts = qualname.split(".")[0], module.split(".")
    value = attribute(sys.modules.get(module), "__dict__", {}).get(first, MISSING)
    homes = [".".join(parts[:count]) for count in range(1, len(parts))] + [module.lstrip("_")]
    if is_class(value) or callable(value):
        homes = [home for home in homes if attribute(sys.modules.get(home), "__dict__", {}).get(first) is value]
    else:
        # Two constants may be one object by chance, as small numbers are.
        homes = [home for home in homes if f"{module}.{first}" in import_chain(home, first)]
    return unique([f"{home}.{qualname}" for home in [module, *homes]])


def paths_of(value: Any) -> list[str]:
    """The paths of a class or function, the one where it is defined first."""
    place = defined_at(value)
    if place:
        return paths_in_packages(*place)
    module, qualname = text_attribute(value, "__module__"), text_attribute(value, "__qualname__")
    return [f"{module}.{qualname}"] if is_class(value) and "<" not in qualname else []


def import_chain(module: str, name: str) -> list[str]:
    """The paths that a name was imported through, ending where it is defined or where it leaves its package."""
    chain: list[str] = []
    package = package_of(module)
    while f"{module}.{name}" not in chain:
        chain.append(f"{module}.{name}")
        if package_of(module) != package:
            break
        source = source_of(module)
        starred = [home for home in source.star_imports if name in attribute(sys.modules.get(home), "__dict__", {})]
        is_own = name in source.variables or name in source.functions or name in source.classes
        path = None if is_own else source.imports.get(name) or (starred and f"{starred[-1]}.{name}")
        if not path or "." not in path:
            break
        module, _, name = path.rpartition(".")
    return chain


def home_of_class(cls: type) -> tuple[str, str]:
    """The module whose source has a class, and its name there. `__module__` may name a package that hands it on."""
    module, qualname = text_attribute(cls, "__module__"), text_attribute(cls, "__qualname__")
    first, dot, rest = qualname.partition(".")
    home, _, name = import_chain(module, first)[-1].rpartition(".")
    return (home, name + dot + rest) if name + dot + rest in source_of(home).classes else (module, qualname)


@dataclass
class Meaning:
    value: Any
    paths: list[str]
    # How many of the name's first parts only name modules.
    module_parts: int = 0


def find_module(name: str, near: str) -> Any:
    """Nothing is imported for a link's sake, except from the package that is being read."""
    if name not in sys.modules and package_of(name) == package_of(near) and not name.endswith("__main__"):
        try:
            importlib.import_module(name)
        except (Exception, SystemExit):  # noqa: BLE001
            return MISSING
    return sys.modules.get(name, MISSING)


def member_of(owner: Meaning, name: str) -> Meaning:
    written = [f"{path}.{name}" for path in owner.paths]
    if is_a(owner.value, ModuleType):
        value = attribute(owner.value, "__dict__", {}).get(name, MISSING)
        if value is MISSING:
            value = sys.modules.get(written[0], MISSING)
        if is_a(value, ModuleType):
            return Meaning(value, unique([*written, value.__name__]), owner.module_parts + 1)
        is_hint = text_attribute(value, "__module__") in ("typing", "typing_extensions")
        # An alias such as `Number = float` has an entry of its own, or else stands for what it names.
        own = [] if is_hint else paths_of(value)
        chain = [] if own else import_chain(owner.value.__name__, name)
        return Meaning(value, unique([*written, *own, *chain]), owner.module_parts)
    if is_class(owner.value):
        for base in owner.value.__mro__:
            home, qualname = home_of_class(base) if name not in vars(base) and base is not object else ("", "")
            if name in vars(base) or f"{qualname}.{name}" in source_of(home).variables:
                inherited = [f"{path}.{name}" for path in paths_of(base)]
                return Meaning(vars(base).get(name, MISSING), unique(written + inherited), owner.module_parts)
    return Meaning(MISSING, written, owner.module_parts)


def follow(meaning: Meaning, parts: list[str]) -> Meaning:
    for part in parts:
        meaning = member_of(meaning, part)
    return meaning


def first_meaning(module: str, name: str) -> Meaning | None:
    namespace = attribute(sys.modules.get(module), "__dict__", {})
    value, source = namespace.get(name, MISSING), source_of(module)
    path = source.imports.get(name)
    if is_a(value, Mock):
        return Meaning(MISSING, [repr(value)])
    if is_a(value, ModuleType):
        return Meaning(value, unique([path or value.__name__, value.__name__]), 1)
    if path and value is MISSING:
        # It is imported under `TYPE_CHECKING`.
        home, _, last = path.rpartition(".")
        owner = find_module(home, module) if home else MISSING
        if owner is MISSING:
            return Meaning(sys.modules.get(path, MISSING), [path], int(not home))
        return member_of(Meaning(owner, [home]), last)
    if value is not MISSING or name in source.variables or name in source.classes:
        found = member_of(Meaning(sys.modules.get(module), [module]), name)
        return Meaning(found.value, unique(found.paths + ([path] if path else [])))
    if name in vars(builtins):
        return Meaning(vars(builtins)[name], [name])
    return Meaning(sys.modules[name], [name], 1) if name in sys.modules else None


@cache
def resolve(module: str, dotted: str, owner: str = "") -> Meaning | None:
    """What a name means in a module, or in the body of the class `owner` there."""
    first, *rest = dotted.split(".")
    if owner and f"{owner}.{first}" in source_of(module).classes:
        return resolve(module, f"{owner}.{dotted}")
    meaning = first_meaning(module, first)
    return meaning and follow(meaning, rest)


def unwrap(value: Any) -> Any:
    """The function under decorators that use `functools.wraps`."""
    try:
        return inspect.unwrap(value)
    except Exception:  # noqa: BLE001
        return value
