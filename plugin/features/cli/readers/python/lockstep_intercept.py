"""Catches the moment at which a program would parse."""

import argparse
import importlib.machinery
import linecache
import re
import sys

from lockstep_hidden import record_settings


def is_preliminary(parser, caller):
    """Whether a parser only picks out an option such as `--config`, before the same file builds the real one."""
    source = "".join(linecache.getlines(caller.f_code.co_filename))
    return "--help" not in parser._option_string_actions and len(re.findall(r"\.parse_\w*args\(", source)) > 1


def intercept_argparse(take):
    parse_known_args = argparse.ArgumentParser.parse_known_args

    def parse(parser, *_, **__):
        take(parser, {})

    def parse_known(parser, *args, **kwargs):
        if is_preliminary(parser, sys._getframe(1)):
            return parse_known_args(parser, *args, **kwargs)
        take(parser, {})

    argparse.ArgumentParser.parse_known_args = parse_known
    for method in ("parse_args", "parse_intermixed_args", "parse_known_intermixed_args"):
        setattr(argparse.ArgumentParser, method, parse)


def intercept_click(core, take):
    def main(command, args=None, prog_name=None, *_, **settings):
        take(command, dict(settings, prog_name=prog_name))

    def make_context(command, info_name, *_, **settings):
        take(command, settings)

    # Before 8.2 these are inherited, so this shadows them. A subclass with its own `main` still makes a context.
    core.Command.main = main
    core.Command.make_context = make_context
    if hasattr(core, "Option"):
        record_settings(core.Option)


class ClickFinder:
    """Changes click as it is imported: only then is it known which copy the program uses."""

    def __init__(self, take):
        self.take = take

    def find_spec(self, name, path, target=None):
        spec = importlib.machinery.PathFinder.find_spec(name, path) if name.endswith("click.core") else None
        if spec is None:
            return None
        execute = spec.loader.exec_module

        def exec_module(module):
            execute(module)
            if hasattr(module, "Command"):
                intercept_click(module, self.take)

        spec.loader.exec_module = exec_module
        return spec


def intercept(take):
    """Calls `take(parser, settings)`, which does not return, in place of parsing."""
    intercept_argparse(take)
    sys.meta_path.insert(0, ClickFinder(take))
