"""Reads a click command into the model of program-model.ts, through the program's own copy of click."""

import enum
import inspect
import re
import sys

from lockstep_hidden import help_row, is_masked, is_switched_off, left_out, own_help, shown_choices
from lockstep_parsing import click_parsing, click_takes_other_values
from lockstep_text import PROG, paragraphs, show_choices, show_default, unwrap

# A group that loads its commands lazily may hand back new groups for ever.
DEEPEST = 12


def is_click_command(value):
    methods = ("make_context", "get_params", "collect_usage_pieces")
    return not inspect.isclass(value) and all(callable(getattr(type(value), name, None)) for name in methods)


def without_markup(text, command):
    """typer's help shows `[bold]cm[/bold]` as `cm`, if it uses Rich."""
    typer = sys.modules.get("typer.core")
    uses_rich = getattr(typer, "HAS_RICH", None) or getattr(typer, "rich", None)
    if not uses_rich or getattr(command, "rich_markup_mode", None) != "rich":
        return text
    try:
        from rich.text import Text

        # Rich would drop the backspace that marks a paragraph.
        return Text.from_markup(text.replace("\b", "\ufdd1")).plain.replace("\ufdd1", "\b")
    except Exception:
        return text


def prose(text, command):
    """click hides what follows a form feed, and keeps the lines of a paragraph that starts with a backspace."""
    if not text:
        return None
    text = without_markup(inspect.cleandoc(text).partition("\f")[0], command)
    blocks = re.split(r"\n\s*\n", text.strip("\n"))
    return paragraphs(*(read_block(block) for block in blocks))


def read_block(block):
    first, _, rest = block.partition("\n")
    if first.strip() == "\b":
        return rest
    return block if block.startswith(" ") else unwrap(block)


def metavar_of(parameter, context):
    # Since 8.2 it takes the context.
    takes_context = inspect.signature(parameter.make_metavar).parameters
    return parameter.make_metavar(context) if takes_context else parameter.make_metavar()


def as_typed(value, parameter, context):
    """A choice as it is typed. Since 8.2 that is the name of an enumeration's member, and in typer its value."""
    if isinstance(value, (list, tuple)):
        return [as_typed(item, parameter, context) for item in value]
    normalize = getattr(parameter.type, "normalize_choice", None)
    return normalize(value, context) if normalize and isinstance(value, enum.Enum) else value


def choices_of(parameter, context):
    choices = getattr(parameter.type, "choices", None)
    if choices is not None and hasattr(parameter.type, "normalize_choice"):
        choices = [parameter.type.normalize_choice(choice, context) for choice in choices]
    # `metavar` and `show_choices` take them out of the help.
    return shown_choices(show_choices(choices), help_row(parameter, context) or metavar_of(parameter, context))


def hides_default(parameter, context):
    shown = getattr(parameter, "show_default", None)
    in_context = getattr(context, "show_default", None)
    is_off = is_switched_off(parameter, "show_default") or (not shown and in_context is False)
    # In typer and in click 8.0, a context that shows defaults overrules its options.
    is_overruled = in_context and re.search(r"[\[;] ?default: ", help_row(parameter, context) or "")
    return (is_off and not is_overruled) or getattr(parameter, "hide_input", False)


def default_of(parameter, context):
    shown = getattr(parameter, "show_default", None)
    if is_masked(parameter, context, "default"):
        return None
    if isinstance(shown, str):
        return shown or None
    if hides_default(parameter, context):
        return None
    value = (context.default_map or {}).get(parameter.name, parameter.default)
    # Since 8.3 a default that is not set is a member of this enumeration.
    is_flag = getattr(parameter, "is_flag", False)
    if type(value).__name__ == "Sentinel":
        if not is_flag or not parameter.is_bool_flag or parameter.required:
            return None
        value = False
    if is_flag and parameter.secondary_opts and isinstance(value, bool):
        return (parameter.opts if value else parameter.secondary_opts)[-1]
    # Among flags that set one value, True marks the one whose value is the default.
    if is_flag and value is True and not parameter.is_bool_flag:
        value = getattr(parameter, "flag_value", value)
    return None if value is False and is_flag else show_default(as_typed(value, parameter, context))


def variables_of(parameter, context):
    if is_switched_off(parameter, "show_envvar") or is_masked(parameter, context, "env var"):
        return None
    if parameter.envvar:
        return [parameter.envvar] if isinstance(parameter.envvar, str) else list(parameter.envvar)
    if context.auto_envvar_prefix and getattr(parameter, "allow_from_autoenv", False) and parameter.expose_value:
        return [f"{context.auto_envvar_prefix}_{parameter.name.upper()}"]
    return None


def range_of(parameter):
    """The bounds of a number, as click's own help adds them."""
    describe = getattr(parameter.type, "_describe_range", None)
    is_bounded = describe and (parameter.type.min, parameter.type.max) != (None, None)
    return f"[{describe()}]" if is_bounded and not getattr(parameter, "count", False) else None


def group_of(item):
    """click has no groups, but typer has panels, and click-option-group and cloup have groups of options."""
    titles = [getattr(item, "rich_help_panel", None)]
    titles += [getattr(getattr(item, "group", None), field, None) for field in ("title", "name")]
    return next((title for title in titles if isinstance(title, str)), None)


def read_parameter(parameter, context):
    is_counted = getattr(parameter, "count", False)
    if parameter.param_type_name == "option":
        names = sorted(parameter.opts, key=lambda name: name.startswith("--")) + parameter.secondary_opts
        value = None if parameter.is_flag or is_counted else metavar_of(parameter, context)
    else:
        names = [parameter.human_readable_name, parameter.name]
        value = parameter.human_readable_name
    text = prose(getattr(parameter, "help", None), context.command)
    return {
        "names": names,
        "value": value,
        "help": " ".join(filter(None, [text, range_of(parameter)])) or None,
        "choices": choices_of(parameter, context),
        "takesOtherValues": (hasattr(parameter.type, "choices") and click_takes_other_values(parameter, context)) or None,
        "default": default_of(parameter, context),
        "env": variables_of(parameter, context),
        "required": bool(parameter.required),
        "repeatable": bool(parameter.multiple or is_counted or parameter.nargs == -1),
        "deprecated": getattr(parameter, "deprecated", False),
        "group": group_of(parameter),
    }


def context_for(command, name, parent, settings):
    """A context with nothing parsed into it, so that no callback runs."""
    core = next(
        sys.modules[base.__module__]
        for base in reversed(type(command).__mro__)
        if hasattr(sys.modules.get(base.__module__), "Context")
    )
    context_class = getattr(command, "context_class", core.Context)
    return context_class(command, info_name=name, parent=parent, **{**command.context_settings, **settings})


def read_subcommands(group, context, depth):
    if not hasattr(group, "list_commands") or depth > DEEPEST:
        return []
    declared = list(getattr(group, "commands", ()))
    names = list(group.list_commands(context))
    # click sorts them, unless the group has an order of its own.
    if names == sorted(declared):
        names = declared
    found = {}
    for name in names:
        child = group.get_command(context, name)
        if child is not None and not getattr(child, "hidden", False):
            found.setdefault(id(child), (child, []))[1].append(name)

    commands = []
    for child, spellings in found.values():
        name, *aliases = sorted(spellings, key=lambda spelling: spelling != child.name)
        command = read_command(child, context_for(child, name, context, {}), depth + 1)
        commands.append(dict(command, name=name, aliases=aliases, group=group_of(child)))
    return commands


def is_visible(parameter, context):
    if getattr(parameter, "hidden", False):
        return False
    return parameter.param_type_name != "option" or help_row(parameter, context) is not None


def read_command(command, context, depth):
    with context.scope(cleanup=False):
        visible = [parameter for parameter in command.get_params(context) if is_visible(parameter, context)]
        options = [read_parameter(item, context) for item in visible if item.param_type_name == "option"]
        commands = read_subcommands(command, context, depth)
        spellings = [option["names"] for option in options] + [[child["name"], *child["aliases"]] for child in commands]
        hidden = left_out(own_help(command, context), spellings)
        return {
            "summary": prose(command.short_help, command),
            "description": prose(command.help, command),
            "usage": [" ".join(filter(None, [context.command_path, *command.collect_usage_pieces(context)]))],
            "arguments": [read_parameter(item, context) for item in visible if item.param_type_name != "option"],
            "options": [option for option, is_hidden in zip(options, hidden) if not is_hidden],
            "commands": [child for child, is_hidden in zip(commands, hidden[len(options) :]) if not is_hidden],
            "epilog": prose(command.epilog, command),
            "deprecated": getattr(command, "deprecated", False),
            "parsing": click_parsing(command, context),
        }


def read_click(command, name, settings):
    """`settings` are those that the program passed when it called the command, such as `auto_envvar_prefix`."""
    known = ("auto_envvar_prefix", "default_map", "help_option_names", "obj", "show_default", "token_normalize_func")
    context = context_for(command, PROG, None, {key: settings[key] for key in known if key in settings})
    return dict(read_command(command, context, 0), name=name)
