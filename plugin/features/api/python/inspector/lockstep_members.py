"""The methods, properties and attributes of a class."""

from __future__ import annotations

import ast
import enum
import functools
import inspect
import re
import types
from typing import Any

from lockstep_code import annotations_of, special_form
from lockstep_docs import Json, Scope, docstring
from lockstep_functions import describe_function, own_doc
from lockstep_names import MISSING, attribute, home_of_class, is_a, is_class, unwrap
from lockstep_source import source_of
from lockstep_values import show_value
from lockstep_variables import describe_variable

# What Python and its standard library put in a class.
MACHINERY = re.compile(r"_abc_\w+|_is_\w*protocol|_field\w+|_[a-z]\w*[a-z]_")
SLOTS = (types.MemberDescriptorType, types.GetSetDescriptorType)


def own_members(cls: type) -> dict[str, Any]:
    """Name -> value, in the order of the source. What only instances have is `MISSING`."""
    module, qualname = home_of_class(cls)
    source, prefix = source_of(module), f"{qualname}."
    lines = {name: each.line for name, each in source.variables.items() if name.startswith(prefix)}
    lines.update({name: nodes[0].lineno for name, nodes in source.functions.items() if name.startswith(prefix)})
    lines.update({name: node.lineno for name, node in source.classes.items() if name.startswith(prefix)})
    written = [name[len(prefix) :] for name in source.variables if name.rpartition(".")[0] == qualname]
    members = {**dict.fromkeys([*annotations_of(cls), *written], MISSING), **vars(cls)}
    if issubclass(cls, enum.Enum):
        members.update(cls.__members__)

    def is_authors(name: str) -> bool:
        if name.startswith("__"):
            is_written = prefix + name in source.functions
            is_compiled = not source.file.endswith(".py") and inspect.isroutine(members[name])
            return name.endswith("__") and name not in ("__init__", "__new__") and (is_written or is_compiled)
        return prefix + name in lines or not MACHINERY.fullmatch(name)

    names = [name for name in members if isinstance(name, str) and is_authors(name)]
    return {name: members[name] for name in sorted(names, key=lambda name: lines.get(prefix + name, 0))}


def getter_of(value: Any) -> Any:
    """The function behind a property, or behind a descriptor that acts like one."""
    if is_a(value, classmethod):
        value = value.__func__
    if is_a(value, property, types.DynamicClassAttribute):
        return value.fget
    if is_a(value, functools.cached_property) or "property" in type(value).__name__.lower():
        found = (attribute(value, name) for name in ("func", "fget", "__wrapped__"))
        return next(filter(inspect.isfunction, found), None)
    return None


def describe_property(value: Any, getter: Any, qualname: str, scope: Scope) -> Json:
    described = describe_function(getter, scope.module, qualname, scope, is_bound=True)
    signature = described["signatures"][0]
    written = source_of(scope.module).variables.get(qualname)
    text = own_doc(value) if not is_a(value, classmethod) else ""
    if written and written.doc:
        described["doc"] = docstring(written.doc, scope, written.doc_line)
    elif text and text != own_doc(getter):
        described["doc"] = docstring(text, scope, written.line if written else described["line"] or 1)
    elif not inspect.isfunction(unwrap(getter)):
        described["doc"] = None
    return {
        **described,
        "kind": "variable",
        "term": "property",
        "signatures": [],
        "type": signature.get("returns"),
        "valueClass": signature.get("valueClass"),
        "isReadOnly": is_a(value, property) and value.fset is None,
    }


def describe_method(cls: type, value: Any, qualname: str, scope: Scope) -> Json | None:
    is_static = is_a(value, staticmethod, types.BuiltinFunctionType)
    is_class_method = is_a(value, classmethod, types.ClassMethodDescriptorType)
    function = value.__func__ if is_a(value, staticmethod, classmethod) else value
    if is_a(value, functools.singledispatchmethod):
        return describe_method(cls, value.func, qualname, scope)
    if is_a(value, functools.partialmethod):
        function = attribute(cls, qualname.rpartition(".")[2])
    is_written = qualname in source_of(scope.module).functions and attribute(type(function), "__get__") is not None
    if is_class(function) or not callable(function) or not (inspect.isroutine(unwrap(function)) or is_written):
        return None
    is_bound = not is_static and not inspect.ismethod(function)
    term = "static method" if is_static else "class method" if is_class_method else "method"
    return {**describe_function(function, scope.module, qualname, scope, is_bound), "term": term}


def is_optional_key(cls: type, name: str, annotation: Any, module: str) -> bool:
    """Under `from __future__ import annotations`, Python itself overlooks `Required` and `NotRequired`."""
    if not isinstance(annotation, ast.Subscript):
        return name in attribute(cls, "__optional_keys__", ())
    form = special_form(annotation.value, module)
    if form in ("Required", "NotRequired"):
        return form == "NotRequired"
    inner = annotation.slice.elts[0] if isinstance(annotation.slice, ast.Tuple) else annotation.slice
    return is_optional_key(cls, name, inner if form in ("Annotated", "ReadOnly") else None, module)


def describe_attribute(cls: type, name: str, value: Any, qualname: str, scope: Scope) -> Json:
    written = source_of(scope.module).variables.get(qualname)
    if issubclass(cls, enum.Enum) and name in cls.__members__:
        described = describe_variable(MISSING, cls, qualname, scope)
        node = written.value if written else None
        is_numbered = isinstance(node, ast.Call) and ast.unparse(node.func).endswith("auto")
        shown = show_value(value.value, None if is_numbered else node, scope.module, qualname.rpartition(".")[0])
        shown = shown or described.get("value")
        return {**described, "term": "member", "type": None, "value": shown, "valueClass": ["Self"]}
    is_field = type(value).__name__ == "_tuplegetter"
    is_slot = is_field or is_a(value, *SLOTS)
    default = attribute(cls, "_field_defaults", {}).get(name, MISSING) if is_field else MISSING
    described = describe_variable(default if is_slot else value, cls, qualname, scope)
    slots = vars(cls).get("__slots__")
    text = slots.get(name) if isinstance(slots, dict) else own_doc(value) if is_slot else None
    if not described["doc"] and text and not text.startswith("Alias for field number"):
        described["doc"] = docstring(text, scope, described["line"] or 1)
    if issubclass(cls, dict):
        described["isOptional"] = is_optional_key(cls, name, written and written.annotation, scope.module)
    # `self.name = …` alone does not make a name public. A comment, an annotation or the class's docstring does.
    is_implied = value is MISSING and written and written.on_instance and not written.is_annotated and not written.doc
    return {**described, "kind": "variable", "term": "attribute", "isImplied": bool(is_implied)}


def describe_own(cls: type, name: str, value: Any, scope: Scope) -> Json:
    qualname = f"{home_of_class(cls)[1]}.{name}"
    getter = getter_of(value)
    if getter is not None:
        return describe_property(value, getter, qualname, scope)
    return describe_method(cls, value, qualname, scope) or describe_attribute(cls, name, value, qualname, scope)


def describe_member(cls: type, name: str, value: Any, scope: Scope) -> Json:
    """One that has no docstring takes that of the member that it overrides."""
    described = describe_own(cls, name, value, scope)
    for base in cls.__mro__[1:-1]:
        if described["doc"] or described["term"] == "member":
            break
        module, qualname = home_of_class(base)
        if name in vars(base) or f"{qualname}.{name}" in source_of(module).variables:
            above = describe_own(base, name, vars(base).get(name, MISSING), Scope(module, scope.documented, scope.cls))
            described["doc"] = above["doc"] and {**above["doc"], "isInherited": True}
    return {**described, "isAbstract": attribute(value, "__isabstractmethod__") is True}
