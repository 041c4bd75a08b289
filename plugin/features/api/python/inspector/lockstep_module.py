"""A module: which of its names are public, and what each one is."""

from __future__ import annotations

import functools
import inspect
import pkgutil
import sys
from types import ModuleType
from typing import Any

from lockstep_classes import describe_class
from lockstep_code import annotations_of
from lockstep_docs import Json, Scope, docstring
from lockstep_functions import describe_function
from lockstep_mock import Mock
from lockstep_names import (
    MISSING,
    attribute,
    defined_at,
    import_chain,
    is_a,
    is_class,
    is_private,
    package_of,
    paths_in_packages,
    paths_of,
    text_attribute,
    unique,
    unwrap,
)
from lockstep_source import source_of
from lockstep_variables import describe_variable

TYPE_VARIABLES = ("TypeVar", "ParamSpec", "TypeVarTuple")


def is_function(value: Any) -> bool:
    if is_a(value, Mock) or not callable(value) or attribute(value, "__supertype__") is not None:
        return False
    is_compiled = type(value).__name__ in ("cython_function_or_method", "ufunc", "nb_func")
    return is_compiled or is_a(value, functools.partial) or inspect.isroutine(unwrap(value))


def is_own(module: ModuleType, name: str, value: Any) -> bool:
    """Whether a name is defined here, or imported in a way that hands it on."""
    source = source_of(module.__name__)
    if name in source.reexports or name in source.variables or name in source.functions or name in source.classes:
        return True
    chain = import_chain(module.__name__, name)
    if len(chain) == 1:
        # It was made at run time, or the module is compiled.
        home = text_attribute(value, "__module__") if is_class(value) or is_function(value) else ""
        return not source.file.endswith(".py") or not home or package_of(home) == package_of(module.__name__)
    origin = chain[1].rpartition(".")[0]
    if origin in source.star_imports and is_private(origin):
        return True
    # A package hands on what it takes from its own modules, and `json` what it takes from `_json`.
    return f"{origin}.".startswith(f"{module.__name__}.") or origin == f"_{module.__name__}"


def describe_export(module: str, name: str, value: Any, shows_inherited: bool) -> Json:
    chain = import_chain(module, name)
    home, _, declared = chain[-1].rpartition(".")
    scope = Scope(home, module)
    place = defined_at(value)
    written = source_of(home).variables.get(declared)
    # `Text = str` names a type, and does not make `str` a class of this module.
    is_foreign = written and place and package_of(place[0]) != package_of(home)
    if is_class(value) and not is_foreign:
        described = describe_class(value, module, shows_inherited)
    elif is_function(value) and not is_class(value):
        described = describe_function(value, home, declared, scope)
    else:
        described = describe_variable(value, sys.modules.get(home), declared, scope)
        place = None
    if written and written.doc:
        described["doc"] = docstring(written.doc, scope, written.doc_line)
    paths = [*(paths_of(value) if place else []), *paths_in_packages(home, declared), *chain]
    return {**described, "name": name, "paths": unique([*paths, *paths_in_packages(module, name)])}


def loaded_under(name: str) -> list[str]:
    """The modules that can be imported from under it though it has no file for them, as `os.path` can."""
    return [each.rpartition(".")[2] for each in list(sys.modules) if each.rpartition(".")[0] == name]


def describe_module(module: ModuleType, request: Json) -> Json:
    # A module may put another in its place, as `os.path` does.
    name = text_attribute(module, "__name__") or request["module"]
    sys.modules.setdefault(name, module)
    source, namespace = source_of(name), dict(vars(module))
    listed = None if request["ignoreAll"] else attribute(module, "__all__")
    exported = [each for each in listed if isinstance(each, str)] if isinstance(listed, (list, tuple)) else None
    declared = [*annotations_of(module), *(each for each, it in source.variables.items() if it.doc and "." not in each)]

    members: list[Json] = []
    absent: list[str] = []
    for each in unique([*(exported or []), *namespace, *declared, *request["names"]]):
        is_listed, is_asked = each in (exported or []), each in request["names"]
        value = namespace.get(each, MISSING)
        if value is MISSING and (is_listed or is_asked):
            value = attribute(module, each, MISSING)
        if value is MISSING and each not in declared:
            absent += [each] if is_listed else []
            continue
        if is_a(value, ModuleType) or not each.isidentifier():
            continue
        is_public = is_listed if exported is not None else not each.startswith("_")
        is_special = each.startswith("__") and each.endswith("__")
        if not (is_listed or is_asked):
            if (is_special and each not in source.variables) or each == "__all__":
                continue
            is_imported = request["imported"] and is_public and (is_class(value) or is_function(value))
            if not is_imported and not is_own(module, each, value):
                continue
        member = describe_export(name, each, value, request["inherited"])
        if member["kind"] == "variable" and not is_listed and not member["doc"]:
            # A logger, a type variable or a loop's leftover is public only by accident.
            is_meant = each.isupper() or each in declared or each in source.functions or each in source.imports
            is_new_type = attribute(value, "__supertype__") is not None
            is_public = is_public and (is_meant or is_new_type) and type(value).__name__ not in TYPE_VARIABLES
        members.append({**member, "isPrivate": not is_public})

    if exported is None:
        members.sort(key=lambda member: member["line"] or 0 if member["file"] == source.file else 0)
    children = sorted(each.name for each in pkgutil.iter_modules(namespace.get("__path__") or []))
    submodules = unique([*children, *loaded_under(name)])
    return {
        "name": request["module"],
        "file": source.file,
        "doc": docstring(namespace.get("__doc__"), Scope(name, name), source.doc_line),
        "members": members,
        "children": children,
        "submodules": submodules,
        "allLine": source.variables["__all__"].line if "__all__" in source.variables else 1,
        "absent": [each for each in absent if each not in submodules],
    }
