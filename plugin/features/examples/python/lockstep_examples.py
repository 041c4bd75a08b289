"""The process that runs the Python examples of one scope. See protocol.ts for what it reads and writes."""

import ast
import asyncio
import doctest
import faulthandler
import inspect
import json
import os
import sys
import threading
import traceback
from importlib.machinery import PathFinder

with open(sys.argv.pop(), encoding="utf-8") as request_file:
    REQUEST = json.load(request_file)
# This script's own folder is none of the project's.
sys.path[:] = [folder for folder in sys.path if folder != os.path.dirname(os.path.abspath(__file__))]

MAX_LENGTH = 20_000
THREW_HINT = "fix the code, or show the traceback in a transcript"


def send(kind, **fields):
    event = json.dumps({"type": kind, **fields})
    os.write(1, f"{REQUEST['mark']}{event}\n".encode())


def fail(step, line, message, hint, **compared):
    fault = {"line": line, "message": message[:MAX_LENGTH], "hint": hint}
    fault.update((name, text.rstrip("\n")[:MAX_LENGTH]) for name, text in compared.items())
    send("fault", step=step, fault=fault)


def describe(error):
    return traceback.format_exception_only(type(error), error)[-1].strip()


def script_name(step):
    return f"<example {step}>"


def last_line(frames, step):
    lines = [frame.lineno - 1 for frame in frames if frame.filename == script_name(step)]
    return lines[-1] if lines else None


class ImportSpy:
    """Names each source file before it loads, so that one that fails to is watched too."""

    @staticmethod
    def find_spec(name, path=None, target=None):
        spec = PathFinder.find_spec(name, path, target)
        origin = spec and spec.origin or ""
        if origin.startswith(REQUEST["root"]) and "site-packages" not in origin:
            send("used", file=origin)


class Transcript(doctest.DocTestRunner):
    def __init__(self, step):
        super().__init__(verbose=False, optionflags=doctest.ELLIPSIS)
        self.step = step

    def report_start(self, out, test, example):
        send("at", step=self.step, line=example.lineno)
        captured = sys.stdout

        # Passing it on puts what doctest captures under the limit on output.
        def write(text):
            sys.__stdout__.write(text)
            return type(captured).write(captured, text)

        captured.write = write

    def report_failure(self, out, test, example, got):
        hint = "fix the code, or write the actual answer under the prompt"
        expected = example.want
        if example.exc_msg and "Traceback" in got:
            expected, got = example.exc_msg, got.rstrip("\n").rsplit("\n", 1)[-1]
        fail(self.step, example.lineno, "the prompt gave another answer", hint, expected=expected, actual=got)

    def report_unexpected_exception(self, out, test, example, exc_info):
        fail(self.step, example.lineno, f"the example raised {describe(exc_info[1])}", THREW_HINT)


def run_transcript(step, text, names):
    try:
        test = doctest.DocTestParser().get_doctest(text, {}, "the transcript", None, 0)
    except ValueError as error:
        words = str(error).split()
        line = int(words[1]) - 1 if words[1].isdigit() else 0
        fail(step, line, f"doctest cannot read this: {error}", 'a prompt is ">>> " and goes on with "... "')
        return
    # A test would get a copy, and later examples need what this one defines.
    test.globs = names
    Transcript(step).run(test, clear_globs=False)


def run_code(step, text, names):
    try:
        code = compile(text, script_name(step), "exec", flags=ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
        result = eval(code, names)
        if inspect.iscoroutine(result):
            asyncio.run(result)
    except BaseException as error:
        line = last_line(traceback.extract_tb(error.__traceback__), step)
        if line is None:
            line = (getattr(error, "lineno", None) or 1) - 1
        fail(step, line, f"the example raised {describe(error)}", THREW_HINT)


def take_globals(step, module_name, file, names):
    """As under doctest, a docstring's examples have the names of its file, and here those of the module that shows it."""
    try:
        __import__(module_name)
    except BaseException as error:
        fail(step, 0, f"its module raised {describe(error)}", "the module must import with no mock")
        return
    home = os.path.realpath(os.path.join(REQUEST["root"], file))
    files = [(each, getattr(each, "__dict__", {}).get("__file__")) for each in list(sys.modules.values())]
    homes = [each for each, path in files if path and os.path.realpath(path) == home]
    for each in [sys.modules[module_name], *homes]:
        names.update((name, value) for name, value in vars(each).items() if name != "__name__")


def time_out(step):
    line = last_line(traceback.extract_stack(sys._current_frames()[threading.main_thread().ident]), step)
    if line is not None:
        send("at", step=step, line=line)
    send("timeout")
    os._exit(1)


def main():
    sys.meta_path.insert(0, ImportSpy)
    # Dataclasses and pickle look a class's module up by its name.
    module = sys.modules["__main__"] = type(sys)("__main__")
    ambient = REQUEST["scopes"][0]["ambient"]
    for step in REQUEST["scopes"][0]["steps"]:
        index = step["index"]
        watchdog = threading.Timer(min(REQUEST["timeout"], threading.TIMEOUT_MAX), time_out, [index])
        watchdog.daemon = True
        watchdog.start()
        # One long call into C, such as a regular expression, keeps that thread from running, but not this one.
        faulthandler.dump_traceback_later(min(REQUEST["timeout"] + 1, 2**31), exit=True, file=2)
        send("at", step=index, line=0)
        if ambient:
            take_globals(index, *ambient, vars(module))
            ambient = None
        send("printing", step=index)
        run = run_transcript if step["form"] == "transcript" else run_code
        run(index, step["text"], vars(module))
        watchdog.cancel()
    send("done")
    os._exit(0)


main()
