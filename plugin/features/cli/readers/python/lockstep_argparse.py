"""Reads an argparse parser into the model of program-model.ts."""

import argparse
import re

from lockstep_hidden import formatted, left_out, mentions, shown_choices
from lockstep_parsing import argparse_parsing, argparse_takes_other_values
from lockstep_text import PROG, paragraphs, show_choices, show_default, show_value, unwrap, usage_forms

PLACEHOLDER = re.compile(r"%%|%\((\w+)\)([-#0 +\d.]*[a-zA-Z])")
REPEATING_ACTIONS = (argparse._AppendAction, argparse._AppendConstAction, argparse._CountAction)


def is_suppressed(value):
    return isinstance(value, str) and value == argparse.SUPPRESS


def expand(text, values):
    """Fills in `%(name)s` as argparse does, but leaves a stray `%` as written where argparse would fail."""

    def fill(match):
        name, conversion = match.groups()
        if name is None:
            return "%"
        if name not in values:
            return match.group()
        value = values[name]
        if is_suppressed(value) or conversion == ".0s":
            return ""
        if conversion[-1] not in "sr" or isinstance(value, str):
            try:
                return ("%" + conversion) % (value,)
            except (TypeError, ValueError):
                pass
        return show_value(value)

    return PLACEHOLDER.sub(fill, text)


def prose(parser, text):
    """A description or an epilog."""
    if not text or is_suppressed(text):
        return None
    text = expand(str(text), {"prog": parser.prog})
    formatter = parser._get_formatter()
    is_raw = isinstance(formatter, argparse.RawDescriptionHelpFormatter)
    return text if is_raw or "\n" in formatter._fill_text("a\nb", 80, "").strip() else unwrap(text)


def help_of(parser, action):
    if action is None or not action.help:
        return None
    values = dict(vars(action), prog=parser.prog)
    if action.choices is not None:
        values["choices"] = ", ".join(show_choices(action.choices) or [])
    text = expand(str(action.help), values)
    return text if len(parser._get_formatter()._split_lines("a\nb", 80)) > 1 else unwrap(text)


def hides_default(parser, action):
    """`%(default).0s` prints nothing, and a formatter that adds defaults may pass some over."""
    if is_suppressed(action.default) or "%(default).0s" in str(action.help):
        return True
    formatter = parser._get_formatter()
    if not action.help or not isinstance(formatter, argparse.ArgumentDefaultsHelpFormatter):
        return False
    usual = argparse.ArgumentDefaultsHelpFormatter._get_help_string(formatter, action)
    return "%(default)" in usual and "%(default)" not in formatter._get_help_string(action)


def choices_of(parser, action):
    """A `metavar` takes the place of the choices in the help."""
    choices = show_choices(action.choices)
    return choices if action.metavar is None else shown_choices(choices, str(action.metavar), help_of(parser, action))


def read_parameter(parser, action, group):
    formatter = parser._get_formatter()
    is_option = bool(action.option_strings)
    if is_option:
        names = list(action.option_strings)
        placeholder = formatter._get_default_metavar_for_optional(action) if action.nargs != 0 else None
        value = placeholder and formatter._format_args(action, placeholder)
    else:
        name = action.metavar if isinstance(action.metavar, str) and action.metavar else action.dest
        names = [name, action.dest]
        value = " ".join(action.metavar) if isinstance(action.metavar, tuple) else name
    takes_any_number = action.nargs in (argparse.ZERO_OR_MORE, argparse.REMAINDER)
    variable = getattr(action, "env_var", None) if getattr(parser, "_add_env_var_help", True) else None
    return {
        "names": names,
        "value": value or None,
        "help": help_of(parser, action),
        "choices": choices_of(parser, action),
        "takesOtherValues": (action.choices is not None and argparse_takes_other_values(parser, action)) or None,
        "default": None if hides_default(parser, action) else show_default(action.default),
        "preset": show_default(action.const) if is_option and action.nargs == argparse.OPTIONAL else None,
        "env": [variable] if isinstance(variable, str) else None,
        "required": bool(action.required) and (is_option or not takes_any_number),
        "repeatable": takes_any_number or action.nargs == argparse.ONE_OR_MORE or isinstance(action, REPEATING_ACTIONS),
        "deprecated": bool(getattr(action, "deprecated", False)),
        "group": group,
    }


def read_subcommands(parser, action, root_prog, group, own_help):
    names_of = {}
    for name, child in action.choices.items():
        names_of.setdefault(id(child), (child, []))[1].append(name)
    listings = {listing.dest: listing for listing in action._choices_actions}

    commands = []
    # With no list, a name in the rest of the help is only a word, such as the "show" in the help of `--help`.
    naming = own_help if listings or action.metavar is None else str(action.metavar)
    hidden = left_out(naming, [names for _, names in names_of.values()])
    for (child, (name, *aliases)), is_hidden in zip(names_of.values(), hidden):
        listing = listings.get(name)
        # Under a `metavar`, the help lists only those that were given a `help`.
        is_unlisted = listings and not listing and action.metavar is not None and not mentions(str(action.metavar), name)
        if is_hidden or is_unlisted or (listing and is_suppressed(listing.help)):
            continue
        # argparse would put the whole of a hand-written usage text before the name.
        is_derived = not parser.usage and child.prog.startswith(root_prog + " ") and child.prog.endswith(" " + name)
        child.prog = PROG + child.prog[len(root_prog) :] if is_derived else f"{parser.prog} {name}"
        command = read_parser(child, root_prog)
        deprecated = name in getattr(action, "_deprecated", ())
        command.update(name=name, aliases=aliases, summary=help_of(parser, listing), deprecated=deprecated, group=group)
        commands.append(command)
    return commands


def usage_of(parser, commands):
    visible = [name for command in commands for name in [command["name"], *command["aliases"]]]
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            # argparse would name the hidden subcommands too.
            action.metavar = action.metavar or "{" + ",".join(name for name in action.choices if name in visible) + "}"
    formatter = parser._get_formatter()
    # The page wraps the line, once it knows the program's name.
    formatter._width = 10**6
    formatter.add_usage(parser.usage, parser._actions, parser._mutually_exclusive_groups, "")
    return usage_forms(formatter.format_help())


def read_parser(parser, root_prog):
    # A formatter or a parser of the program's own may leave options out.
    own_help = formatted(parser.format_help)
    options = [action for action in parser._actions if action.option_strings]
    for action, is_hidden in zip(options, left_out(own_help, [action.option_strings for action in options])):
        if is_hidden:
            action.help = argparse.SUPPRESS

    groups = {}
    titles = {}
    untitled = []
    for group in parser._action_groups:
        actions = group._group_actions
        if actions and all(is_suppressed(action.help) for action in actions):
            continue
        description = prose(parser, group.description)
        if group in (parser._positionals, parser._optionals) or not group.title or is_suppressed(group.title):
            untitled.append(description)
            continue
        title = str(group.title).rstrip(": ")
        groups[title] = paragraphs(groups.get(title), description)
        titles.update((id(action), title) for action in actions)

    command = {"arguments": [], "options": [], "commands": []}
    for action in parser._actions:
        title = titles.get(id(action))
        if is_suppressed(action.help):
            continue
        if isinstance(action, argparse._SubParsersAction):
            title = title or (action.help and "Commands") or None
            command["commands"] += read_subcommands(parser, action, root_prog, title, own_help)
            if title:
                groups[title] = paragraphs(groups.get(title), help_of(parser, action))
        else:
            if isinstance(action.choices, (set, frozenset)):
                # A set has a new order in every run, which would show in the value name.
                action.choices = show_choices(action.choices)
            command["options" if action.option_strings else "arguments"].append(read_parameter(parser, action, title))

    command.update(
        description=paragraphs(prose(parser, parser.description), *untitled),
        usage=usage_of(parser, command["commands"]),
        groups=[{"title": title, "description": description} for title, description in groups.items()],
        epilog=prose(parser, parser.epilog),
        parsing=argparse_parsing(parser),
    )
    return command


def read_argparse(parser, name):
    root_prog, parser.prog = parser.prog, PROG
    return dict(read_parser(parser, root_prog), name=name)
