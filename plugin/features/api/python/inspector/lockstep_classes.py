"""Classes: their constructors, bases and members."""

from __future__ import annotations

import ast
import dataclasses
import enum
import inspect
import sys
import types

from lockstep_code import Code, runtime_type, value_class, written_type
from lockstep_docs import Json, Scope, docstring
from lockstep_functions import (
    Definition,
    definition_of,
    describe_function,
    doc_line,
    documented_signatures,
    inspect_signature,
    runtime_signature,
    type_parameters,
)
from lockstep_members import describe_member, own_members
from lockstep_mock import MockBase
from lockstep_names import attribute, home_of_class, is_a, is_class, is_private, package_of, paths_of, text_attribute
from lockstep_source import decorator_names, source_of
from lockstep_values import is_computed, show_value


def term_of(cls: type) -> str:
    if issubclass(cls, BaseException):
        return "exception"
    if issubclass(cls, enum.Enum):
        return "enum"
    if issubclass(cls, dict) and hasattr(cls, "__total__"):
        return "typed dict"
    if issubclass(cls, tuple) and hasattr(cls, "_fields"):
        return "named tuple"
    if vars(cls).get("_is_protocol"):
        return "protocol"
    return "dataclass" if "__dataclass_fields__" in vars(cls) else "class"


def field_parameters(cls: type, parameters: list[Json]) -> list[Json]:
    """A generated constructor has no source, but the fields that it was made from have."""
    fields = attribute(cls, "__dataclass_fields__", {})
    for parameter in parameters:
        name = parameter["name"]
        for module, qualname in map(home_of_class, cls.__mro__[:-1]):
            written = source_of(module).variables.get(f"{qualname}.{name}")
            if written and written.annotation and not written.on_instance:
                parameter["type"] = written_type(written.annotation, module, qualname)
                node = written.value
                if isinstance(node, ast.Call) and ast.unparse(node.func).lower().endswith("field"):
                    node = next((each.value for each in node.keywords if each.arg == "default"), None)
                if node and parameter["default"]:
                    default = attribute(cls, "_field_defaults", {}).get(name, attribute(fields.get(name), "default"))
                    if name in fields or hasattr(cls, "_field_defaults"):
                        parameter["default"] = show_value(default, node, module, qualname)
                    elif is_computed(node, module, qualname):
                        parameter["default"] = ast.unparse(node)
                break
        factory = attribute(fields.get(name), "default_factory", dataclasses.MISSING)
        if factory is not dataclasses.MISSING:
            maker = text_attribute(factory, "__name__")
            parameter["default"] = f"{maker}()" if maker.isidentifier() else "..."
    return parameters


def constructor_of(cls: type, scope: Scope, at: Definition) -> Json:
    """The signatures of a call to the class, and the docstring of its `__init__` or `__new__`."""
    for base in cls.__mro__[:-1]:
        if base is MockBase:
            return {"signatures": [{"parameters": [], "parameterText": "..."}]}
        for name in ("__init__", "__new__"):
            method = attribute(vars(base).get(name), "__func__", vars(base).get(name))
            if not inspect.isfunction(method) or method.__module__ == "typing":
                continue
            module, qualname = home_of_class(base)
            described = describe_function(method, module, f"{qualname}.{name}", scope, is_bound=True)
            if attribute(cls, "__signature__") is not None:
                break
            if definition_of(method, module, f"{qualname}.{name}").node is None:
                field_parameters(cls, described["signatures"][0]["parameters"])
                described["doc"] = None
            return {
                "signatures": described["signatures"],
                "constructorDoc": described["doc"],
                "inheritsConstructor": base is not cls,
            }
        # In `class Table(dict, Mixin)`, it is the compiled `dict.__init__` that is called, and not the mixin's.
        if base is not cls and is_a(vars(base).get("__init__"), types.WrapperDescriptorType):
            signature = inspect_signature(base)
            break
    else:
        signature = inspect_signature(cls)
    return {"signatures": [runtime_signature(signature, at, False)] if signature else []}


def bases_of(cls: type, node: ast.ClassDef | None, module: str) -> list[Code]:
    if node and not any(isinstance(base, (ast.Call, ast.Starred)) for base in node.bases):
        bases = [written_type(base, module) for base in node.bases]
    else:
        bases = [runtime_type(base, module) for base in cls.__bases__]
    return [base for base in bases if base[0][0] != "object"]


def entered_class(cls: type) -> list[str]:
    """The class of what `with` gives."""
    method = attribute(cls, "__enter__") or attribute(cls, "__aenter__")
    at = definition_of(method, "", "") if method else None
    if at is None or at.node is None:
        return []
    results = {ast.unparse(each) for each in ast.walk(at.node) if isinstance(each, ast.Return)}
    return ["Self"] if results == {"return self"} else value_class(at.node.returns, at.module, at.owner)


def class_doc(cls: type) -> str:
    """Without what `dataclass`, `namedtuple` and `Enum` write for a class that has none."""
    text = vars(cls).get("__doc__")
    text = text if isinstance(text, str) else text_attribute(cls, "__doc__") if text else ""
    is_made = term_of(cls) in ("dataclass", "named tuple") and "\n" not in text and text.startswith(f"{cls.__name__}(")
    return "" if is_made or text == "An enumeration." else text


def can_have_entry(base: type, documented: str) -> bool:
    """Whether a base is public somewhere, so that its members may be shown there."""
    is_exported = vars(sys.modules[documented]).get(base.__name__) is base and not base.__name__.startswith("_")
    return is_exported or any(not is_private(path) for path in paths_of(base))


def members_of(cls: type, scope: Scope, shows_inherited: bool, outer: tuple[type, ...]) -> Json:
    members: list[Json] = []
    inherited: list[Json] = []
    seen: set[str] = set()
    for base in cls.__mro__[:-1]:
        is_near = package_of(text_attribute(base, "__module__")) in (
            package_of(scope.documented),
            package_of(scope.module),
        )
        if base is not cls and (
            base is MockBase or base.__module__ in ("typing", "enum") or not (is_near or shows_inherited)
        ):
            seen.update(vars(base))
            continue
        own = {name: value for name, value in own_members(base).items() if name not in seen}
        seen.update(own)
        mention = {"name": base.__name__, "paths": paths_of(base)}
        if base is not cls and not shows_inherited and can_have_entry(base, scope.documented):
            names = [name for name in own if not name.startswith("_")]
            inherited += [{"base": mention, "members": names}] if names else []
            continue
        for name, value in own.items():
            if base is not cls and name.startswith("_") and not is_near:
                continue
            is_nested = is_class(value) and text_attribute(value, "__qualname__") == f"{base.__qualname__}.{name}"
            if is_nested and value not in outer:
                member = describe_class(value, scope.documented, shows_inherited, (*outer, cls))
            else:
                member = describe_member(base, name, value, Scope(home_of_class(base)[0], scope.documented, cls))
            members.append({**member, "name": name, "inheritedFrom": mention if base is not cls else None})
    return {"members": members, "inherited": inherited}


def describe_class(cls: type, documented: str, shows_inherited: bool, outer: tuple[type, ...] = ()) -> Json:
    module, qualname = home_of_class(cls)
    source, term = source_of(module), term_of(cls)
    node = source.classes.get(qualname)
    scope, at = Scope(module, documented, cls), Definition(module, f"{qualname}.__init__", None)
    text = class_doc(cls)
    constructor: Json = (
        {"signatures": []} if term in ("enum", "protocol", "typed dict") else constructor_of(cls, scope, at)
    )
    if not constructor["signatures"] and (node is None or not source.file.endswith(".py")) and term != "enum":
        if at.qualname in source.functions:
            constructor["signatures"] = describe_function(cls.__init__, module, at.qualname, scope, True)["signatures"]  # type: ignore[misc]
        written, text = documented_signatures(cls.__name__, text, at)
        constructor["signatures"] = constructor["signatures"] or written
    # A class made by a call, as with `namedtuple`, is commented like a variable.
    variable = source.variables.get(qualname)
    comment = docstring(variable.doc, scope, variable.doc_line) if variable else None
    line = node.lineno if node else variable.line if variable else None
    return {
        "kind": "class",
        "term": term,
        "file": source.file if line else None,
        "line": line,
        "decorators": ["final"] if node and "final" in decorator_names(node) else [],
        "isAbstract": inspect.isabstract(cls) and term != "protocol",
        "typeParameters": type_parameters(node),
        "bases": bases_of(cls, node, module),
        "valueClass": entered_class(cls),
        "ancestors": [paths_of(base) for base in cls.__mro__[1:-1]],
        "doc": comment or docstring(text, scope, doc_line(node)),
        "deprecated": vars(cls).get("__deprecated__") if isinstance(vars(cls).get("__deprecated__"), str) else None,
        **constructor,
        **members_of(cls, scope, shows_inherited, outer),
    }
