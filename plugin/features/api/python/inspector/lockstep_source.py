"""What only a module's source can tell: comments, overloads, imports, and where things are written."""

from __future__ import annotations

import ast
import importlib.util
import os
import re
import sys
import tokenize
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Union

Function = Union[ast.FunctionDef, ast.AsyncFunctionDef]
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)

files_read: list[str] = []


@dataclass
class Variable:
    line: int
    annotation: ast.expr | None = None
    value: ast.expr | None = None
    doc: str | None = None
    doc_line: int = 0
    # Set as `self.name` in a method, and not in the class's body.
    on_instance: bool = False
    is_type_statement: bool = False
    # `annotation` is its own, and not that of the parameter that it is set from.
    is_annotated: bool = False


@dataclass
class Source:
    """Each table is by qualified name, such as `Class.method`."""

    module: str
    file: str = ""
    doc_line: int = 1
    functions: dict[str, list[Function]] = field(default_factory=dict)
    classes: dict[str, ast.ClassDef] = field(default_factory=dict)
    variables: dict[str, Variable] = field(default_factory=dict)
    # Name -> the dotted path that it was imported from, under `TYPE_CHECKING` too.
    imports: dict[str, str] = field(default_factory=dict)
    # Those written `import name as name`, which marks a re-export.
    reexports: set[str] = field(default_factory=set)
    star_imports: list[str] = field(default_factory=list)
    # Assigned more than once, or by `for` or `with`, so that no one expression gives their value.
    rebound: set[str] = field(default_factory=set)
    # Those that later code may fill or replace: `NAME[key] = …`, `NAME.update(…)` or `global NAME`.
    mutated: set[str] = field(default_factory=set)


def statements(body: list[ast.stmt]) -> Iterator[tuple[ast.stmt, ast.stmt | None]]:
    """Each statement of a scope with the one after it, those in `if`, `try` and the like too."""
    for index, node in enumerate(body):
        yield node, body[index + 1] if index + 1 < len(body) else None
        if not isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            handlers = [handler.body for handler in getattr(node, "handlers", [])]
            for block in [getattr(node, "body", []), *handlers, getattr(node, "orelse", [])]:
                yield from statements(block)


def string_of(node: ast.stmt | None) -> str | None:
    value = node.value if isinstance(node, ast.Expr) else None
    return value.value if isinstance(value, ast.Constant) and isinstance(value.value, str) else None


def first_line(node: ast.stmt) -> int:
    """Where a docstring's text starts, which is a line down if a backslash follows its quotes."""
    return max(node.lineno, (node.end_lineno or 0) - (string_of(node) or "").count("\n"))


def decorator_names(node: Function | ast.ClassDef) -> list[str]:
    """The last word of each: `overload` for `@typing.overload`."""
    called = [each.func if isinstance(each, ast.Call) else each for each in node.decorator_list]
    return [ast.unparse(each).rpartition(".")[2] for each in called]


def unpacked(target: ast.expr, value: ast.expr | None) -> Iterator[tuple[ast.expr, ast.expr | None]]:
    """Each target in `a, (b, c) = value`, with the expression that gives it its value, if one does."""
    if isinstance(target, ast.Starred):
        yield target.value, None
    elif isinstance(target, (ast.Tuple, ast.List)):
        items = value.elts if isinstance(value, (ast.Tuple, ast.List)) else []
        if value and ast.unparse(value) == f"range({len(target.elts)})":
            items = [ast.Constant(index) for index in range(len(target.elts))]
        is_counted = not any(isinstance(each, ast.Starred) for each in [*target.elts, *items])
        for index, each in enumerate(target.elts):
            if value is None or not is_counted:
                yield from unpacked(each, None)
            else:
                is_paired = len(items) == len(target.elts)
                yield from unpacked(each, items[index] if is_paired else ast.Subscript(value, ast.Constant(index)))
    else:
        yield target, value


class Indexer:
    def __init__(self, source: Source, text: str, package: str) -> None:
        self.source = source
        self.lines = text.split("\n")
        self.package = package

    def comment(self, node: ast.stmt, following: ast.stmt | None) -> tuple[str | None, int]:
        """A string after an assignment, or `#:` comments beside or above it."""
        docstring = string_of(following)
        if following and docstring is not None:
            return docstring, first_line(following)
        last = node.end_lineno or node.lineno
        beside = re.match(r"\s*#: ?(.*)", self.lines[last - 1].encode()[node.end_col_offset :].decode())
        if beside:
            return beside[1], last
        first = node.lineno
        while first > 1 and self.lines[first - 2].lstrip().startswith("#:"):
            first -= 1
        above = [re.sub(r"^\s*#: ?", "", line) for line in self.lines[first - 1 : node.lineno - 1]]
        # The empty first line makes it dedent as a whole, like a docstring that starts under its quotes.
        return ("\n" + "\n".join(above) if above else None), first - 1

    def assignment(self, node: ast.stmt, following: ast.stmt | None, prefix: str, method: Function | None) -> None:
        is_type_statement = type(node).__name__ == "TypeAlias"
        if not is_type_statement and not isinstance(node, (ast.Assign, ast.AnnAssign, ast.AugAssign)):
            return
        targets = getattr(node, "targets", None) or [getattr(node, "target", None) or vars(node)["name"]]
        arguments = [*method.args.posonlyargs, *method.args.args, *method.args.kwonlyargs] if method else []
        for target in targets:
            for each, value in unpacked(target, getattr(node, "value", None)):
                if method is None and isinstance(each, ast.Name):
                    name = each.id
                elif (
                    arguments and isinstance(each, ast.Attribute) and getattr(each.value, "id", "") == arguments[0].arg
                ):
                    name = each.attr
                else:
                    continue
                found = self.source.variables.setdefault(prefix + name, Variable(node.lineno, on_instance=bool(method)))
                passed = [arg.annotation for arg in arguments if arg.arg == getattr(value, "id", None)]
                if isinstance(node, ast.AnnAssign) and not found.is_annotated:
                    found.annotation, found.is_annotated = node.annotation, True
                elif method and not found.is_annotated:
                    # A second assignment may give it a value of another type.
                    found.annotation = passed[0] if passed and found.line == node.lineno else None
                if method is None:
                    if found.value or isinstance(node, ast.AugAssign) or (value is None and each is not target):
                        self.source.rebound.add(prefix + name)
                    found.value = found.value or value
                    found.on_instance = False
                    found.is_type_statement = is_type_statement
                if found.doc is None:
                    found.doc, found.doc_line = self.comment(node, following)

    def changes(self, node: ast.stmt, prefix: str) -> None:
        """Notes the names that a statement gives a value without assigning to them."""
        items = [item.optional_vars for item in getattr(node, "items", [])]
        for target in [node.target] if isinstance(node, ast.For) else filter(None, items):
            self.source.rebound.update(prefix + each.id for each in ast.walk(target) if isinstance(each, ast.Name))
        called = node.value.func if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) else None
        for part in [called, getattr(node, "target", None), *getattr(node, "targets", [])]:
            while isinstance(part, (ast.Attribute, ast.Subscript)):
                part = part.value
                if isinstance(part, (ast.Name, ast.Attribute)):
                    self.source.mutated.add(prefix + ast.unparse(part))

    def imported(self, node: ast.Import | ast.ImportFrom) -> None:
        origin = ""
        if isinstance(node, ast.ImportFrom):
            try:
                origin = importlib.util.resolve_name("." * node.level + (node.module or ""), self.package)
            except ImportError:
                return
        for alias in node.names:
            if alias.name == "*":
                self.source.star_imports.append(origin)
                continue
            path = f"{origin}.{alias.name}" if origin else alias.name if alias.asname else alias.name.split(".")[0]
            self.source.imports.setdefault(alias.asname or alias.name.split(".")[0], path)
            if alias.asname == alias.name:
                self.source.reexports.add(alias.name)

    def scope(self, body: list[ast.stmt], prefix: str) -> None:
        for node, following in statements(body):
            if isinstance(node, FUNCTIONS):
                self.source.functions.setdefault(prefix + node.name, []).append(node)
                if prefix and node.name in ("__init__", "__post_init__"):
                    for inner, after in statements(node.body):
                        self.assignment(inner, after, prefix, node)
            elif isinstance(node, ast.ClassDef):
                self.source.classes.setdefault(prefix + node.name, node)
                self.scope(node.body, f"{prefix}{node.name}.")
            elif isinstance(node, (ast.Import, ast.ImportFrom)):
                if not prefix:
                    self.imported(node)
            else:
                self.assignment(node, following, prefix, None)
                self.changes(node, prefix)


def read_source(module: str, file: str) -> Source:
    files_read.append(file)
    try:
        with tokenize.open(file) as stream:
            text = stream.read()
        tree = ast.parse(text)
    except (OSError, SyntaxError, ValueError):
        return Source(module)
    source = Source(module, file, first_line(tree.body[0]) if tree.body and string_of(tree.body[0]) else 1)
    for names in re.findall(r"^[ \t]+global +([\w, ]+)", text, re.MULTILINE):
        source.mutated.update(names.replace(",", " ").split())
    is_package = os.path.basename(file).startswith("__init__.")
    Indexer(source, text, module if is_package else module.rpartition(".")[0]).scope(tree.body, "")
    return source


def file_of(module: str) -> str:
    file = getattr(sys.modules.get(module), "__dict__", {}).get("__file__")
    return file if isinstance(file, str) else ""


@cache
def stub_of(module: str) -> Source:
    """The `.pyi` file beside a module. It is empty if there is none."""
    folder, name = os.path.split(file_of(module))
    return read_source(module, os.path.join(folder, name.split(".")[0] + ".pyi")) if name else Source(module)


@cache
def source_of(module: str) -> Source:
    """For an extension module, that is its stub."""
    file = file_of(module)
    return read_source(module, file) if file.endswith(".py") else stub_of(module)
