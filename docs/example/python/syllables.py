"""Cuts words into syllables."""

import re
from dataclasses import dataclass


@dataclass
class Word:
    """A word in pieces, as :func:`split` returns it."""

    #: In the order that they are spoken.
    parts: list[str]

    def join(self, mark: str = "-") -> str:
        """Puts the pieces together with ``mark`` between them."""
        return mark.join(self.parts)


def split(text: str, *, vowels: str = "aeiou") -> Word:
    """Cuts a word after each run of vowels but the last.

    Args:
        text: One word, in lower case.
        vowels: The letters that carry a syllable.

    Raises:
        ValueError: If it has no vowel.

    Example:
        >>> split("garonne").parts
        ['ga', 'ro', 'nne']
    """
    parts = re.findall(f"[^{vowels}]*[{vowels}]+(?:[^{vowels}]+$)?", text)
    if not parts:
        raise ValueError(f"{text!r} has no vowel")
    return Word(parts)
