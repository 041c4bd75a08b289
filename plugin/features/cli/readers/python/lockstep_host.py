"""Loads a Python program, replies with its parser, and exits. protocol.ts describes the request and the reply.

These modules use the standard library alone, and their names are prefixed so that they shadow none of the program's.
"""

import argparse
import difflib
import importlib
import importlib.machinery
import importlib.util
import json
import os
import re
import runpy
import sys
import traceback

from lockstep_argparse import read_argparse
from lockstep_click import is_click_command, read_click
from lockstep_intercept import intercept

REQUEST = {}
HERE = os.path.dirname(os.path.abspath(__file__))
# The module that the expression is evaluated in, for as long as it is loading.
loading = []


def record_used(extra=()):
    """Lists the program's own files, so that editing one updates the page."""
    installed = tuple(os.path.join(folder, "") for folder in (HERE, os.path.dirname(os.__file__)))
    files = [vars(module).get("__file__") for module in list(sys.modules.values()) if hasattr(module, "__dict__")]
    with open(REQUEST["usedFile"], "a", encoding="utf-8", errors="replace") as used:
        for file in [*files, *extra]:
            if isinstance(file, str) and os.path.isabs(file):
                if not file.startswith(installed) and not re.search(r"(site|dist)-packages", file):
                    used.write(file + "\n")


def reply(message):
    """Ends the process with no unwinding, so that no `except`, `finally` or `atexit` code of the program runs."""
    record_used()
    with open(REQUEST["replyFile"], "w", encoding="ascii") as file:
        json.dump(message, file)
    os._exit(0)


def crash(error):
    frames = traceback.extract_tb(error.__traceback__)
    record_used([frame.filename for frame in frames] + [getattr(error, "filename", None)])
    own = [frame for frame in frames if not re.match(r"<|.*(runpy|importlib.\w+|lockstep_\w+)\.py$", frame.filename)]
    lines = traceback.format_list(own[-2:]) + traceback.format_exception_only(type(error), error)
    reply({"crash": "".join(lines)})


def is_parser(value):
    return isinstance(value, argparse.ArgumentParser) or is_click_command(value)


def read(parser, settings):
    if isinstance(parser, argparse.ArgumentParser):
        # With no `prog`, argparse takes the name from how Python was started.
        is_unnamed = parser.prog == argparse.ArgumentParser().prog
        return read_argparse(parser, REQUEST["name"] if is_unnamed else parser.prog)
    # A command is named after its function, such as `main`, but a program that runs is called by its own name.
    function = getattr(parser.callback, "__name__", "").replace("_", "-")
    is_unnamed = not parser.name or (parser.name == function and not REQUEST.get("expression"))
    return read_click(parser, settings.get("prog_name") or (REQUEST["name"] if is_unnamed else parser.name), settings)


def take(parser, settings):
    try:
        module = loading and sys.modules.get(loading.pop())
        if module:
            # The module parses as it loads. The expression may name another parser that it has made by now.
            named = named_so_far(vars(module))
            parser, settings = (named, {}) if is_parser(named) and named is not parser else (parser, settings)
        reply({"program": read(parser, settings)})
    except Exception as error:
        crash(error)


def first_name():
    return re.match(r"\w*", REQUEST["expression"]).group()


def refuse_name(names):
    public = [name for name in names if not name.startswith("_")]
    near = difflib.get_close_matches(first_name(), public, 1)
    hint = f'did you mean "{near[0]}"?' if near else "it defines " + (", ".join(public[-20:]) or "nothing")
    reply({"problem": f'it defines no "{first_name()}"', "hint": hint})


def named_so_far(names):
    with open(names["__file__"], "rb") as file:
        if first_name() not in names and first_name() not in re.findall(r"\w+", file.read().decode(errors="replace")):
            refuse_name(names)
    try:
        return eval(REQUEST["expression"], names)
    except Exception:
        return None


def evaluate(names):
    expression = REQUEST["expression"]
    try:
        code = compile(expression, "<expression>", "eval")
    except SyntaxError as error:
        hint = "write a name, or a call such as make_parser()"
        reply({"problem": f'"{expression}" is not an expression: {error.msg}', "hint": hint})
    if first_name() and first_name() not in names and not hasattr(sys.modules["builtins"], first_name()):
        refuse_name(names)
    value = eval(code, names)
    if callable(value) and not is_parser(value):
        given = [argparse.ArgumentParser()] if REQUEST.get("passParser") else []
        returned = value(*given)
        value = given[0] if given else returned
    if hasattr(value, "__await__"):
        value = importlib.import_module("asyncio").run(value)
    if is_parser(value):
        take(value, {})
    shown = re.sub(r" at 0x[0-9a-fA-F]+", "", repr(value))[:120]
    hint = "name an argparse parser or a click command, or a call that returns one"
    reply({"problem": f'"{expression}" is not a parser but {shown}', "hint": hint})


def exists(module, runnable):
    """Looks for a module without importing the packages above it, whose failure is no sign that it is missing."""
    parts = module.split(".")
    spec = importlib.util.find_spec(parts[0]) if parts[0] != "__main__" else None
    for part in parts[1:]:
        folders = spec and spec.submodule_search_locations
        spec = importlib.machinery.PathFinder.find_spec(part, list(folders)) if folders else None
    if spec and runnable and spec.submodule_search_locations is not None:
        return exists(module + ".__main__", False)
    return spec is not None and not (runnable and spec.origin == "built-in")


def module_of_file(file):
    """Puts a file's folder on the path, and returns its dotted name if it is part of a package."""
    folder, name = os.path.split(os.path.realpath(file))
    parts = [os.path.splitext(name)[0]]
    own_folder = folder
    while name.endswith(".py") and os.path.isfile(os.path.join(folder, "__init__.py")):
        folder, package = os.path.split(folder)
        parts.insert(0, package)
    sys.path.insert(0, folder)
    sys.path.append(own_folder)
    return ".".join(part for part in parts if part != "__init__") if len(parts) > 1 else None


def import_file(file, name):
    loader = importlib.machinery.SourceFileLoader(name, file)
    module = importlib.util.module_from_spec(importlib.util.spec_from_file_location(name, file, loader=loader))
    sys.modules[name] = module
    loader.exec_module(module)
    return module


def main():
    file, expression = REQUEST.get("file"), REQUEST.get("expression")
    sys.path[:] = [folder for folder in sys.path if os.path.abspath(folder) != HERE]
    module = module_of_file(file) if file else REQUEST["module"]
    if not file and not exists(module, runnable=not expression):
        reply({"missing": True})
    if REQUEST.get("probe"):
        return
    sys.argv = [file or REQUEST["name"], "--help"]
    intercept(take)
    if not expression:
        if module:
            runpy.run_module(module, run_name="__main__", alter_sys=True)
        else:
            runpy.run_path(file, run_name="__main__")
        return
    stem = os.path.splitext(os.path.basename(file or ""))[0]
    name = module or (stem if stem.isidentifier() and stem not in sys.modules else "lockstep_program")
    loading.append(name)
    loaded = importlib.import_module(name) if module else import_file(file, name)
    loading.clear()
    evaluate(vars(loaded))


def run(request):
    REQUEST.update(request)
    try:
        main()
    except Exception as thrown:
        crash(thrown)
    finally:
        record_used()
