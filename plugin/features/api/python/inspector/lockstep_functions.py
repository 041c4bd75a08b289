"""Functions and methods: their signatures, overloads and docstrings."""

from __future__ import annotations

import ast
import functools
import inspect
import re
import sys
from dataclasses import dataclass
from typing import Any

from lockstep_code import Code, parse_expression, runtime_type, value_class, written_type
from lockstep_docs import Json, Scope, docstring
from lockstep_names import attribute, is_a, is_class, paths_of, text_attribute, unwrap
from lockstep_source import Function, decorator_names, first_line, source_of, string_of, stub_of
from lockstep_values import show_value

Parameter = inspect.Parameter
KINDS = {
    Parameter.POSITIONAL_ONLY: "positional",
    Parameter.POSITIONAL_OR_KEYWORD: "either",
    Parameter.VAR_POSITIONAL: "rest",
    Parameter.KEYWORD_ONLY: "keyword",
    Parameter.VAR_KEYWORD: "keywords",
}


@dataclass
class Definition:
    """Where a function is written."""

    module: str
    qualname: str
    node: Function | None

    @property
    def owner(self) -> str:
        return self.qualname.rpartition(".")[0]


def definition_of(value: Any, module: str, qualname: str) -> Definition:
    """`module` and `qualname` say where it was found, which tells most when a decorator hides the function."""
    inner = value.func if is_a(value, functools.partial, functools.partialmethod) else value
    inner = unwrap(attribute(inner, "__func__", inner))
    code, namespace = attribute(inner, "__code__"), attribute(inner, "__globals__")
    if inspect.iscode(code) and isinstance(namespace, dict):
        home = str(namespace.get("__name__"))
        for name, nodes in source_of(home).functions.items():
            for node in nodes if name.endswith(code.co_name) else []:
                if min(each.lineno for each in [node, *node.decorator_list]) == code.co_firstlineno:
                    return Definition(home, name, node)
    else:
        home = text_attribute(inner, "__module__") or module
    nodes = [node for node in source_of(module).functions.get(qualname, []) if "overload" not in decorator_names(node)]
    # A function in C that replaces one in Python need not have its parameters.
    if nodes and not (inspect.isbuiltin(inner) and source_of(module).file.endswith(".py")):
        return Definition(module, qualname, nodes[0])
    return Definition(home if inspect.iscode(code) else module, qualname, None)


def written_parameters(node: Function) -> list[tuple[ast.arg, str, ast.expr | None]]:
    args = node.args
    ordered = [(arg, "positional") for arg in args.posonlyargs] + [(arg, "either") for arg in args.args]
    defaults: list[ast.expr | None] = [None] * (len(ordered) - len(args.defaults))
    return [
        *[(arg, kind, default) for (arg, kind), default in zip(ordered, [*defaults, *args.defaults])],
        *([(args.vararg, "rest", None)] if args.vararg else []),
        *[(arg, "keyword", default) for arg, default in zip(args.kwonlyargs, args.kw_defaults)],
        *([(args.kwarg, "keywords", None)] if args.kwarg else []),
    ]


def type_parameters(node: ast.AST | None) -> str:
    return ", ".join(ast.unparse(each) for each in getattr(node, "type_params", []))


def without_self(parameters: list[Json], is_bound: bool) -> list[Json]:
    return (
        parameters[1:] if is_bound and parameters and parameters[0]["kind"] in ("positional", "either") else parameters
    )


def written_signature(node: Function, at: Definition, is_bound: bool) -> Json:
    def typed(annotation: ast.expr | None) -> Code | None:
        return written_type(annotation, at.module, at.owner) if annotation else None

    parameters = [
        {"name": arg.arg, "kind": kind, "type": typed(arg.annotation), "default": default and ast.unparse(default)}
        for arg, kind, default in written_parameters(node)
    ]
    return {
        "typeParameters": type_parameters(node),
        "parameters": without_self(parameters, is_bound),
        "returns": typed(node.returns),
        "valueClass": value_class(node.returns, at.module, at.owner),
    }


def inspect_signature(value: Any) -> inspect.Signature | None:
    try:
        if sys.version_info >= (3, 14):
            import annotationlib

            return inspect.signature(value, annotation_format=annotationlib.Format.FORWARDREF)
        else:
            return inspect.signature(value)
    except Exception:  # noqa: BLE001
        return None


def runtime_signature(signature: inspect.Signature, at: Definition, is_bound: bool) -> Json:
    """The parameters are the running function's. Their annotations are as the source or its stub writes them."""
    stubs = stub_of(at.module).functions.get(at.qualname, [])
    nodes = [node for node in [at.node, *stubs[:1]] if node]
    written = [{arg.arg: (arg, default) for arg, _, default in written_parameters(node)} for node in nodes]

    def typed(annotation: Any, sources: list[ast.expr | None]) -> Code | None:
        node = next(filter(None, sources), None)
        if node:
            return written_type(node, at.module, at.owner)
        return None if annotation is Parameter.empty else runtime_type(annotation, at.module)

    def describe(parameter: inspect.Parameter) -> Json:
        sources = [each[parameter.name] for each in written if parameter.name in each]
        default = None
        if parameter.default is not Parameter.empty:
            default = show_value(parameter.default, sources[0][1] if sources else None, at.module, at.owner) or "..."
        shown = typed(parameter.annotation, [arg.annotation for arg, _ in sources])
        return {"name": parameter.name, "kind": KINDS[parameter.kind], "type": shown, "default": default}

    returned, annotation = [node.returns for node in nodes], signature.return_annotation
    is_known = is_class(annotation) and annotation is not Parameter.empty
    return {
        "typeParameters": type_parameters(at.node),
        "parameters": without_self([describe(each) for each in signature.parameters.values()], is_bound),
        "returns": typed(annotation, returned),
        "valueClass": value_class(next(filter(None, returned), None), at.module, at.owner)
        or (paths_of(annotation) if is_known else []),
    }


def documented_signatures(name: str, text: str, at: Definition) -> tuple[list[Json], str]:
    """Extension modules start a docstring with the signature. Returns those found, and the text without them."""
    pattern = re.compile(rf"\s*(?:\d+\. )?(?:\w+\.)*{re.escape(name)}\((.*?)\)(?:\s*-+>\s*(.*?))?\s*")
    lines = text.split("\n")
    is_overloaded = "Overloaded function." in lines[:3]
    found: list[Json] = []
    for index, line in enumerate(lines):
        match = pattern.fullmatch(line)
        if not match and line.strip() and not is_overloaded:
            break
        returns = parse_expression(match[2]) if match and match[2] else None
        # A result that is told in words stays in the text.
        if (match and (returns or not match[2])) or line == "Overloaded function.":
            lines[index] = ""
        if not match or (is_overloaded and index == 0):
            continue
        try:
            node = ast.parse(f"def f({match[1]}): pass").body[0]
        except SyntaxError:
            signature: Json = {"parameters": [], "parameterText": match[1]}
        else:
            assert isinstance(node, ast.FunctionDef)
            signature = written_signature(node, at, match[1].startswith("self"))
        shown = written_type(returns, at.module) if returns else None
        found.append({**signature, "returns": shown, "valueClass": value_class(returns, at.module)})
    return (found, "\n".join(lines)) if found else ([], text)


def deprecation_of(node: Function) -> str | None:
    """The message in `@deprecated("…")`, from the source: an overload is gone once its module has run."""
    for name, decorator in zip(decorator_names(node), node.decorator_list):
        if name == "deprecated":
            first = next(iter(getattr(decorator, "args", [])), None)
            return (first and string_of(ast.Expr(first))) or ""
    return None


def overload_signature(node: Function, at: Definition, scope: Scope, is_bound: bool, running: list[Json]) -> Json:
    """A default of `...` stands for that of the implementation, whose parameters are `running`."""
    signature = written_signature(node, at, is_bound)
    defaults = {each["name"]: each["default"] for each in running}
    for parameter in signature["parameters"]:
        if parameter["default"] == "...":
            parameter["default"] = defaults.get(parameter["name"]) or "..."
    doc = docstring(string_of(node.body[0]), scope, doc_line(node))
    return {**signature, "doc": doc, "deprecated": deprecation_of(node)}


def passes_all_on(signature: inspect.Signature, is_bound: bool) -> bool:
    kinds = [KINDS[each.kind] for each in signature.parameters.values()]
    return kinds == ["rest", "keywords"] or (is_bound and kinds[1:] == ["rest", "keywords"])


def signatures_of(value: Any, at: Definition, scope: Scope, is_bound: bool) -> list[Json]:
    """`is_bound` says that the first parameter is the instance or class, which a caller does not pass."""
    skips_first = is_bound or inspect.ismethod(value)
    signature = inspect_signature(value)
    for source in (source_of(at.module), stub_of(at.module)):
        overloads = [node for node in source.functions.get(at.qualname, []) if "overload" in decorator_names(node)]
        if overloads and not is_a(value, functools.partial):
            running = runtime_signature(signature, at, is_bound)["parameters"] if signature else []
            return [overload_signature(node, at, scope, skips_first, running) for node in overloads]
    if at.node and (signature is None or passes_all_on(signature, is_bound)):
        return [written_signature(at.node, at, skips_first)]
    return [runtime_signature(signature, at, is_bound)] if signature else []


def doc_line(node: Function | ast.ClassDef | None) -> int:
    return 1 if node is None else first_line(node.body[0]) if string_of(node.body[0]) is not None else node.lineno


def own_doc(value: Any) -> str:
    """An instance's `__doc__` is its class's, which says nothing of this one."""
    text = text_attribute(value, "__doc__")
    return "" if text == text_attribute(type(value), "__doc__") else text


def describe_function(value: Any, module: str, qualname: str, scope: Scope, is_bound: bool = False) -> Json:
    at = definition_of(value, module, qualname)
    scope = Scope(at.module, scope.documented, scope.cls)
    text = own_doc(value) or (at.node and string_of(at.node.body[0])) or ""
    signatures = signatures_of(value, at, scope, is_bound)
    if not inspect.isfunction(unwrap(attribute(value, "__func__", value))):
        documented, rest = documented_signatures(text_attribute(value, "__name__"), text, at)
        if documented and (not signatures or at.node):
            signatures, text = signatures or documented, rest
    decorators = decorator_names(at.node) if at.node else []
    is_context = "contextmanager" in decorators or "asynccontextmanager" in decorators
    is_async = inspect.iscoroutinefunction(value) or isinstance(at.node, ast.AsyncFunctionDef)
    doc = docstring(text, scope, doc_line(at.node))
    if doc and at.node and is_a(value, functools.partial) and text == string_of(at.node.body[0]):
        doc["isInherited"] = True
    return {
        "kind": "function",
        "file": source_of(at.module).file if at.node else None,
        "line": at.node.lineno if at.node else None,
        "decorators": [name for name in decorators if name in ("contextmanager", "asynccontextmanager", "final")],
        "isAsync": is_async,
        "signatures": [{**each, "valueClass": []} if is_context else each for each in signatures]
        or [{"parameters": [], "parameterText": "..."}],
        "doc": doc,
        "deprecated": text_attribute(value, "__deprecated__") or None,
    }
