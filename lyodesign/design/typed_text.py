"""Text as a user types it: comparing it loosely, suggesting what was meant, and quoting it back."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from unicodedata import normalize

# Unicode's full-width forms are the printable ASCII characters, moved up by a fixed offset.
_FULL_WIDTH_OFFSET = 0xFEE0
_FULL_WIDTH_FORMS = {code: chr(code - _FULL_WIDTH_OFFSET) for code in range(0xFF01, 0xFF5F)}
_MINUS_SIGNS = {ord("−"): "-", ord("–"): "-"}
# An East Asian keyboard offers units as single signs: ㎏, ㎜, ㎡.
_UNIT_SIGNS = {code: normalize("NFKC", chr(code)) for code in range(0x3380, 0x33E0)}
_TO_ASCII = _FULL_WIDTH_FORMS | _MINUS_SIGNS | _UNIT_SIGNS

_LIKENESS = 0.84  # from 0 to 1; high enough that "beet" is not taken for "beef"
_SHORTEST_START = 4  # characters that must be typed before a name is completed
_LONGEST_COMPARED = 100  # characters; comparing takes time as the square of the length
_LONGEST_SHOWN = 60  # characters


def with_ascii_signs(text: str) -> str:
    """`text` with ASCII in place of full-width characters, unit signs and typographic minuses."""
    return text.translate(_TO_ASCII)


def fold(name: str) -> str:
    """`name` without the letter case, spaces, hyphens and commas that people vary.

    >>> fold("R-404A") == fold("r404a")
    True
    """
    return "".join(letter for letter in with_ascii_signs(name).casefold() if letter not in " -_,")


@lru_cache(maxsize=1024, typed=True)  # the live page looks up every field after each edit
def usual_key(key: object) -> str:
    """A key as the schema spells it: in lower case, with underscores in place of hyphens."""
    return str(key).lower().replace("-", "_")


def key_as_written(table: Mapping[str, object], name: str) -> str:
    """The key `name` as `table` spells it, or `name` itself if the table has no such key."""
    wanted = usual_key(name)
    for key in table:
        if usual_key(key) == wanted:
            return key
    return name


def likely_meant(wrong: str, names: Iterable[str], *, likeness: float = _LIKENESS) -> list[str]:
    """The names that `wrong` may be the start of, or a slip for. There may be none.

    A slip must have the same digits as the name, since R449A is no answer to R134a. `likeness` is
    how alike the two must be, from 0 to 1.
    """
    by_fold = {fold(name): name for name in names}
    typed = fold(wrong[:_LONGEST_COMPARED])
    completions = [name for folded, name in by_fold.items() if folded.startswith(typed)]
    if len(typed) >= _SHORTEST_START and len(completions) in (2, 3):
        return completions
    same_digits = [folded for folded in by_fold if _digits(folded) == _digits(typed)]
    closest = get_close_matches(typed, same_digits, n=1, cutoff=likeness)
    return [by_fold[folded] for folded in closest]


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)


def did_you_mean(names: Iterable[str]) -> str:
    return "did you mean " + " or ".join(f'"{name}"' for name in names) + "?"


def choose_from(names: Iterable[str]) -> str:
    distinct_names = {fold(name): name for name in names}.values()
    return "choose from " + ", ".join(distinct_names)


def suggest(wrong: str, names: Collection[str], *, likeness: float = _LIKENESS) -> str:
    """A hint for an unknown name: the names that were likely meant, or else all of them."""
    likely = likely_meant(wrong, names, likeness=likeness)
    return did_you_mean(likely) if likely else choose_from(names)


def show(raw: object) -> str:
    """A value from the file as the user wrote it, cut short if it is long."""
    try:
        text = f'"{raw}"' if isinstance(raw, str) else str(raw)
    except (ValueError, RecursionError):  # it has thousands of digits, or of levels
        return "a huge value"
    if isinstance(raw, bool):
        return text.lower()  # as TOML writes it
    if len(text) > _LONGEST_SHOWN:
        return text[: _LONGEST_SHOWN - len("...")] + "..."
    return text
