"""Imports one module and describes it as JSON. See protocol.ts for what it reads and writes."""

from __future__ import annotations

import importlib
import json
import os
import sys
import traceback
import warnings
from typing import Any

OLDEST_PYTHON = (3, 9)
HERE = os.path.dirname(os.path.abspath(__file__))


def describe_failure(name: str, error: BaseException) -> dict[str, Any]:
    absent = (error.name or "") if isinstance(error, ModuleNotFoundError) else ""
    if absent and f"{name}.".startswith(f"{absent}."):
        return {"missing": absent}
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(("<frozen", HERE)) and frame.filename != importlib.__file__
    ]
    lines = traceback.format_list(frames) + traceback.format_exception_only(type(error), error)
    files = [frame.filename for frame in frames]
    if isinstance(error, SyntaxError) and error.filename:
        files.append(error.filename)
    return {"traceback": "".join(lines), "needs": absent, "exited": isinstance(error, SystemExit), "files": files}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if sys.version_info[:2] < OLDEST_PYTHON:
        return {"tooOld": f"{sys.version_info[0]}.{sys.version_info[1]}"}
    from lockstep_mock import install_mocks
    from lockstep_module import describe_module
    from lockstep_source import files_read

    # The project comes onto the path only now, so that none of its modules stands in for one that this script needs.
    sys.path[:] = request["path"] + [folder for folder in sys.path if os.path.abspath(folder) != HERE]
    sys.argv[:] = [request["module"]]
    install_mocks(request["mock"])
    reply: dict[str, Any]
    try:
        module = importlib.import_module(request["module"])
    except BaseException as error:  # noqa: BLE001 - a module may raise anything, SystemExit too
        reply = describe_failure(request["module"], error)
    else:
        warnings.simplefilter("ignore")
        reply = {"module": describe_module(module, request)}
    loaded = [getattr(each, "__dict__", {}).get("__file__") for each in list(sys.modules.values())]
    files = [*reply.get("files", []), *files_read, *loaded]
    return {**reply, "files": [file for file in files if isinstance(file, str) and not file.startswith(HERE)]}


def main() -> None:
    request = json.loads(sys.argv[1])
    # What the module prints is dropped. Only a fault of this script reaches the real stderr.
    stderr = os.dup(2)
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    try:
        reply = json.dumps(answer(request))
        with open(request["replyFile"], "w", encoding="utf-8") as file:
            file.write(reply)
    except BaseException:  # noqa: BLE001
        os.write(stderr, traceback.format_exc().encode(errors="replace"))
        os._exit(1)
    # A thread or an exit handler of the module must not keep the process alive.
    os._exit(0)


main()
