"""Constants, type aliases and attributes."""

from __future__ import annotations

import ast
from typing import Any

from lockstep_code import annotations_of, runtime_type, special_form, value_class, written_type
from lockstep_docs import Json, Scope, docstring
from lockstep_functions import doc_line, own_doc
from lockstep_mock import Mock
from lockstep_names import MISSING, attribute, is_a, is_class, paths_of, text_attribute
from lockstep_source import Variable, source_of, string_of, stub_of
from lockstep_values import PLAIN_DATA, show_value, was_changed


def is_type_alias(value: Any, written: Variable, module: str) -> bool:
    if written.is_type_statement or (written.annotation and special_form(written.annotation, module) == "TypeAlias"):
        return True
    is_hint = type(value).__module__ in ("typing", "typing_extensions", "types", "collections.abc")
    return (
        is_hint and attribute(value, "__args__") is not None and isinstance(written.value, (ast.Subscript, ast.BinOp))
    )


def describe_variable(value: Any, holder: Any, qualname: str, scope: Scope) -> Json:
    """`holder` is its class or module. `value` is `MISSING` for what only an instance has."""
    module, (owner, _, name) = scope.module, qualname.rpartition(".")
    source = source_of(module)
    written = source.variables.get(qualname) or Variable(0)
    # A decorator may have made an object of a function.
    function = source.functions.get(qualname, [None])[0] if not written.line else None
    doc = docstring(written.doc, scope, written.doc_line)
    if not doc and value is not MISSING and not is_class(value) and type(value).__module__ not in ("typing", "types"):
        doc = docstring(own_doc(value) or (function and string_of(function.body[0])), scope, doc_line(function))
    line = function.lineno if function else written.line
    described: Json = {"kind": "variable", "file": source.file if line else None, "line": line or None, "doc": doc}
    if written.value and is_type_alias(value, written, module):
        return {**described, "kind": "type", "type": written_type(written.value, module, owner)}

    annotation = written.annotation or (stub_of(module).variables.get(qualname) or written).annotation
    annotations = annotations_of(holder)
    if annotation:
        described.update(
            type=written_type(annotation, module, owner), valueClass=value_class(annotation, module, owner)
        )
    elif name in annotations:
        described["type"] = runtime_type(annotations[name], module)
    is_instance = value is not MISSING and type(value) not in PLAIN_DATA and not is_a(value, Mock, type)
    if is_instance and attribute(type(value), "__get__") is None and not described.get("valueClass"):
        described["valueClass"] = paths_of(type(value))
        if text_attribute(type(value), "__module__") not in ("builtins", "typing"):
            described.setdefault("type", runtime_type(type(value), module))
    if (value is not MISSING or written.value) and not was_changed(module, qualname, value):
        described["value"] = show_value(value, written.value, module, owner)
    return described
