"""Finds out what a parser refuses, for `Command.parsing` in model.ts. When in doubt, it refuses nothing."""

import argparse
import functools
import linecache
import os
import sys
import traceback
from typing import Any

from lockstep_hidden import library_class

ARGPARSE_METHODS = ("parse_args", "parse_known_args", "_parse_known_args", "_parse_optional", "_check_value")


def overrides(value: Any, base: Any, *methods: str) -> bool:
    return any(getattr(type(value), name, None) is not getattr(base, name, None) for name in methods)


@functools.lru_cache(maxsize=1)
def keeps_unknown_arguments() -> bool:
    """Whether the program may call `parse_known_args`. A parser that an expression names has not been called yet."""
    loaded = [vars(module).get("__file__") for module in list(sys.modules.values()) if hasattr(module, "__dict__")]
    files = {file for file in loaded if isinstance(file, str) and file.endswith(".py")}
    files.update(frame.filename for frame in traceback.extract_stack())
    here, standard = os.path.dirname(__file__), os.path.dirname(os.__file__)
    own = [file for file in files if os.path.dirname(file) != here]
    own = [file for file in own if not file.startswith(standard) or "-packages" in file]
    return any(".parse_known_" in line for file in own for line in linecache.getlines(file))


def argparse_parsing(parser: Any) -> "dict[str, object] | None":
    if overrides(parser, argparse.ArgumentParser, *ARGPARSE_METHODS):
        return None
    positionals = [action for action in parser._actions if not action.option_strings]
    groups = [action for action in positionals if isinstance(action, argparse._SubParsersAction)]
    takes_rest = any(action.nargs in (argparse.REMAINDER, argparse.PARSER) for action in parser._actions if action not in groups)
    return {
        "refusesUnknownOptions": not takes_rest and not keeps_unknown_arguments(),
        "refusesUnknownCommands": bool(groups) and positionals == groups,
        "hidden": [*parser._option_string_actions, *(name for group in groups for name in group.choices)],
        "abbreviations": getattr(parser, "allow_abbrev", True),
    }


def argparse_takes_other_values(parser: Any, action: Any) -> bool:
    """A `type` may turn any word into a choice. After an argument of several words, places cannot be counted."""
    positionals = [other for other in parser._actions if not other.option_strings]
    is_uncounted = any(isinstance(other.nargs, int) or other.help == argparse.SUPPRESS for other in positionals)
    return action.type not in (None, str, int, float) or (not action.option_strings and is_uncounted)


def click_parsing(command: Any, context: Any) -> "dict[str, object] | None":
    library = library_class(command)
    is_chained = context.parent is not None and getattr(context.parent.command, "chain", False)
    if is_chained or context.token_normalize_func or overrides(command, library, "parse_args", "make_parser"):
        return None
    parameters = command.get_params(context)
    options = [item for item in parameters if item.param_type_name == "option"]
    has_arguments = len(options) < len(parameters)
    is_group = hasattr(command, "list_commands")
    # A group of the program's own may take abbreviations, or fall back on a default command.
    is_plain_group = is_group and not overrides(command, library, "get_command", "resolve_command", "invoke")
    passes_rest_on = not is_group and not context.allow_interspersed_args
    return {
        "refusesUnknownOptions": not context.ignore_unknown_options and not passes_rest_on,
        "refusesUnknownCommands": is_plain_group and not has_arguments,
        "hidden": [*(name for item in options for name in item.opts + item.secondary_opts), *getattr(command, "commands", ())],
    }


def click_takes_other_values(parameter: Any, context: Any) -> bool:
    """A type of the program's own may take more than it lists. Places are counted as for argparse."""
    arguments = [item for item in context.command.params if item.param_type_name != "option"]
    is_uncounted = any(item.nargs > 1 or getattr(item, "hidden", False) for item in arguments)
    is_standard = type(parameter.type).__module__.split(".")[0] in ("click", "typer")
    return not is_standard or (parameter in arguments and is_uncounted)
