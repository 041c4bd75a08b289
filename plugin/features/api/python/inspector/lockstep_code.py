"""Annotations as text. Code is a list of pieces, each with the paths that it links to."""

from __future__ import annotations

import ast
import copy
import re
import sys
from functools import reduce
from typing import Any, TypeVar

from lockstep_names import is_a, is_class, paths_of, resolve, text_attribute
from lockstep_source import source_of

Code = list[tuple[str, list[str]]]

TYPING = ("typing.", "typing_extensions.")


def plain(text: str) -> Code:
    return [(text, [])]


def dotted_name(node: ast.AST) -> str | None:
    if isinstance(node, ast.Attribute):
        owner = dotted_name(node.value)
        return owner and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else None


def parse_expression(text: str) -> ast.expr | None:
    try:
        return ast.parse(f"({text.strip()})", mode="eval").body
    except (SyntaxError, ValueError):
        return None


def special_form(node: ast.AST, module: str) -> str:
    """`Optional` for `t.Optional`, and so on. Empty for what is not from `typing`."""
    name = dotted_name(node)
    meaning = resolve(module, name) if name else None
    return next((path.split(".")[1] for path in (meaning.paths if meaning else []) if path.startswith(TYPING)), "")


class Printer(ast.NodeTransformer):
    """Puts a numbered mark in place of each name, and writes `Optional` and `Union` with `|`."""

    def __init__(self, module: str, owner: str) -> None:
        self.module = module
        self.owner = owner
        self.names: Code = []

    def visit_Name(self, node: ast.Name | ast.Attribute) -> ast.AST:
        name = dotted_name(node)
        if name is None:
            return self.generic_visit(node)
        meaning = resolve(self.module, name, self.owner)
        parts = name.split(".")
        shown = ".".join(parts[min(meaning.module_parts, len(parts) - 1) :]) if meaning else name
        imported = source_of(self.module).imports.get(name, "").rpartition(".")[2]
        if meaning and is_class(meaning.value) and imported:
            shown = imported  # A reader does not know the name that `import … as` gave it.
        self.names.append((shown, meaning.paths if meaning and not is_a(meaning.value, TypeVar) else []))
        return ast.Name(f"\0{len(self.names) - 1}\0")

    visit_Attribute = visit_Name

    def visit_Constant(self, node: ast.Constant) -> Any:
        inner = parse_expression(node.value) if isinstance(node.value, str) else None
        return self.visit(inner) if inner else node

    def visit_Call(self, node: ast.Call) -> Any:
        is_reference = (dotted_name(node.func) or "").endswith("ForwardRef") and node.args
        return self.visit(node.args[0]) if is_reference else node

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        form = special_form(node.value, self.module)
        items = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
        if form in ("Optional", "Union") and items:
            branches = [self.visit(item) for item in items] + ([ast.Constant(None)] if form == "Optional" else [])
            flat = [each for branch in branches for each in union_branches(branch)]
            return reduce(lambda left, right: ast.BinOp(left, ast.BitOr(), right), flat)
        if form not in ("Literal", "Annotated"):
            return self.generic_visit(node)
        # Their strings are values, and no forward references.
        if form == "Annotated" and isinstance(node.slice, ast.Tuple):
            items[0] = self.visit(items[0])
        node.value = self.visit(node.value)
        return node


def union_branches(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
        return union_branches(node.left) + union_branches(node.right)
    return [node]


def written_type(node: ast.expr, module: str, owner: str = "") -> Code:
    printer = Printer(module, owner)
    parts = ast.unparse(printer.visit(copy.deepcopy(node))).split("\0")
    return [printer.names[int(part)] if index % 2 else (part, []) for index, part in enumerate(parts) if part]


def safe_repr(value: Any) -> str:
    try:
        return repr(value)
    except Exception:  # noqa: BLE001
        return "<>"


def runtime_type(annotation: Any, module: str) -> Code:
    """For an annotation that no source shows."""
    if annotation is None or annotation is type(None):
        return plain("None")
    if is_class(annotation):
        return [(text_attribute(annotation, "__name__"), paths_of(annotation))]
    text = annotation if isinstance(annotation, str) else safe_repr(annotation)
    text = re.sub(r"<class '([\w.]+)'>", r"\1", re.sub(r"(?<![\w'\"])~(?=\w)|, owner=<[^>]*>", "", text))
    node = parse_expression(re.sub(r"\bNoneType\b", "None", text))
    return written_type(node, module) if node else plain(re.sub(r" at 0x[\da-fA-F]+", "", text))


def annotations_of(owner: Any) -> dict[str, Any]:
    """A class's or module's own annotations, without failing on names that exist only for type checkers."""
    try:
        if sys.version_info >= (3, 14):
            import annotationlib

            return dict(annotationlib.get_annotations(owner, format=annotationlib.Format.FORWARDREF))
        else:
            return dict(vars(owner).get("__annotations__", {}))
    except Exception:  # noqa: BLE001
        return {}


def value_class(node: ast.expr | None, module: str, owner: str = "") -> list[str]:
    """The paths of the one class that an annotation allows besides `None`. `Self` gives `["Self"]`."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        node = parse_expression(node.value)
    if node is None:
        return []
    if isinstance(node, ast.Subscript):
        if special_form(node.value, module) not in ("Optional", "Final", "ClassVar", "Annotated"):
            return value_class(node.value, module, owner)
        return value_class(node.slice.elts[0] if isinstance(node.slice, ast.Tuple) else node.slice, module, owner)
    if isinstance(node, ast.BinOp):
        branches = [each for each in union_branches(node) if ast.unparse(each) != "None"]
        return value_class(branches[0], module, owner) if len(branches) == 1 else []
    name, form = dotted_name(node), special_form(node, module)
    meaning = resolve(module, name, owner) if name and not form else None
    return ["Self"] if form == "Self" else meaning.paths if meaning else []
