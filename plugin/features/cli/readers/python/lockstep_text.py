"""Values and help text as a page shows them."""

import enum
import functools
import inspect
import io
import re
import sys

# Stands for the program's name; see program-model.ts.
PROG = "\ufdd0"

# A line that is indented, in columns, or an item of a list or a table.
LAID_OUT = re.compile(r"^(?:\s|[-*+\u2022]\s|\d+[.)]\s|[|>#]|\$\s|```)|[^\s.!?] {2,}\S")


def show_value(value, depth=0):
    """A default or a choice as a reader would write it: never an address, and the same in every run."""
    if isinstance(value, enum.Enum):
        return value.value if isinstance(value.value, str) else value.name
    if isinstance(value, str):
        text = "python" if value == sys.executable and value else value
        return repr(text) if depth else text
    if depth > 4:
        return "..."
    if isinstance(value, dict):
        pairs = (f"{show_value(key, depth + 1)}: {show_value(item, depth + 1)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, (list, tuple, set, frozenset)):
        items = [show_value(item, depth + 1) for item in value]
        return "[" + ", ".join(items if isinstance(value, (list, tuple)) else sorted(items)) + "]"
    if isinstance(value, io.IOBase):
        return str(getattr(value, "name", "stream")).strip("<>")
    if isinstance(value, functools.partial):
        return show_value(value.func)
    if callable(value) and hasattr(value, "__name__"):
        return "(computed)" if value.__name__ == "<lambda>" else value.__name__
    text = str(value)
    return type(value).__name__ if re.search(r" at 0x[0-9a-fA-F]+", text) else text


def show_default(value):
    return None if value is None else show_value(value)


def show_choices(choices):
    if choices is None:
        return None
    if isinstance(choices, range) and len(choices) > 12:
        return [str(choices[0]), str(choices[1]), "...", str(choices[-1])]
    try:
        shown = [show_value(choice) for choice in choices]
    except TypeError:
        # Choices need only answer `in`.
        return None
    return sorted(shown) if isinstance(choices, (set, frozenset)) else shown


def unwrap(text):
    """Joins lines that were broken only to fit the source, and keeps paragraphs and layout."""
    # A backslash at the end of a line of source leaves the next one's indentation in the text.
    if "\n" not in text:
        return " ".join(text.split())
    joined = ""
    before = ""
    fenced = False
    for line in inspect.cleandoc(text).splitlines():
        line = line.rstrip()
        flows = before and line and not fenced and not LAID_OUT.search(before) and not LAID_OUT.search(line)
        joined += (" " if flows else "\n") + line
        fenced ^= line.startswith("```")
        before = line
    return joined[1:]


def paragraphs(*texts):
    return "\n\n".join(text for text in texts if text) or None


def usage_forms(text):
    """One line for each form of a usage text, in which a line that starts like an argument continues the last."""
    forms = []
    for line in filter(None, map(str.strip, text.splitlines())):
        if forms and line[0] in "-[<{(|.":
            forms[-1] += " " + line
        else:
            forms.append(re.sub(r"(?i)^(usage|or):\s*", "", line))
    return forms
