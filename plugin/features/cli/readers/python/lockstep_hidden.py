"""Finds out from a program's own help what it leaves out. hidden.ts does the same for JavaScript."""

import contextlib
import copy
import functools
import inspect
import io
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any

# Newer kinds of annotation are in quotes, since this runs on Python 3.6.

HELP_METHODS = ("format_help", "format_options", "format_commands")


def mentions(text: str, word: str) -> bool:
    return re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text) is not None


def shown_choices(choices: "list[str] | None", *texts: "str | None") -> "list[str] | None":
    """All of the choices if the texts name them all, since a part would pass for the whole."""
    text = " ".join(filter(None, texts))
    return choices if choices and all(choice == "..." or mentions(text, choice) for choice in choices) else None


def left_out(text: "str | None", spellings: "Sequence[Sequence[str]]") -> "list[bool]":
    """For each item, whether the help has none of its spellings. A help that names no item singles none out."""
    text = re.sub(r"--\[no-\]([\w-]+)", r"--\1 --no-\1", text or "")
    missing = [not any(mentions(text, word) for word in words) for words in spellings]
    return [False] * len(missing) if all(missing) else missing


def formatted(format_help: "Callable[[], str]") -> "str | None":
    """A help text without its colours. Nothing if it fails, or is printed, which may cut names short."""
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            text = re.sub(r"\x1b\[[\d;]*m", "", format_help())
    except (Exception, SystemExit):  # noqa: BLE001 - this is the program's code
        return None
    return None if printed.getvalue() else text


def record_settings(option_class: Any) -> None:
    """Keeps what each option is made with: only that tells `show_envvar=False` from click's own silence."""
    initialise = option_class.__init__
    names = list(inspect.signature(initialise).parameters)[1:]

    @functools.wraps(initialise)
    def recording(option: Any, *args: Any, **settings: Any) -> None:
        initialise(option, *args, **settings)
        option.lockstep_settings = {**dict(zip(names, args)), **settings}

    option_class.__init__ = recording


def library_class(value: Any) -> Any:
    """The class of click or typer that a program's own class is made from."""
    return next(base for base in type(value).__mro__ if re.search(r"^typer\.|click\.core$", base.__module__))


def is_switched_off(parameter: Any, setting: str) -> bool:
    """Whether the program has set `show_default` or `show_envvar` to be off."""
    value = getattr(parameter, setting, None)
    if value or value is None:
        return False
    library = library_class(parameter)
    unset = inspect.signature(library.__init__).parameters.get(setting)
    # typer turns both on, and since click 8.1 an unset `show_default` is None.
    is_never_unset = library.__module__.startswith("typer.") or getattr(unset, "default", False) is None
    return is_never_unset or setting in getattr(parameter, "lockstep_settings", ())


def help_row(parameter: Any, context: Any) -> "str | None":
    """A parameter's row in the help of a click command. It is empty if it cannot be made."""
    try:
        row = parameter.get_help_record(context)
    except Exception:  # noqa: BLE001 - it may need what the callback of a group sets up, and that has not run
        return ""
    return "  ".join(row) if row else None


def is_masked(parameter: Any, context: Any, label: str) -> bool:
    """Whether a program's own class takes a fact, such as `default: 80`, out of the row that click would write."""
    plain = copy.copy(parameter)
    plain.__class__ = library_class(parameter)
    facts = re.findall(rf"{label}: ([^;\]]+)", help_row(plain, context) or "")
    return any(fact not in (help_row(parameter, context) or "") for fact in facts)


def own_help(command: Any, context: Any) -> "str | None":
    """The help of a click command whose class writes some of it itself."""
    library = library_class(command)
    if all(getattr(type(command), name, None) is getattr(library, name, None) for name in HELP_METHODS):
        return None
    core = next(base.__module__ for base in library.__mro__ if base.__module__.endswith("click.core"))
    formatter = sys.modules[core].HelpFormatter(width=10**4)

    def format_help() -> str:
        command.format_help(context, formatter)
        return str(formatter.getvalue())

    return formatted(format_help)
