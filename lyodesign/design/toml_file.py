"""Reading a design file's text as tables, with a fix for each way that it may fail to be TOML."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import Any

from lyodesign.core.errors import DesignError, Problem, bad_input
from lyodesign.design.text_file import read_text

Tables = dict[str, Any]  # keys and tables as a file holds them, which may be anything at all

_MOST_LINES = 10_000
_LONGEST_REASON = 200  # characters of the parser's own message that are shown

# The TOML parser takes time as the square of a dotted key's length, so 32 dots are refused.
_DEEP_KEY = re.compile(r"^(?!#).*?(?:\.[^.,=\n]++){32}", re.MULTILINE)
# A word processor's curly quotes, where they open a value and where they close one.
_OPENING_QUOTE = re.compile(r"(^|[=\[,])(\s*)[“”„‘‚«]\s?")
_CLOSING_QUOTE = re.compile(r"\s?[”“’‘»](?=\s*(?:$|[,\]}#]))")
_PLACE_IN_REASON = re.compile(r" \(at line (?P<line>\d+), column \d+\)$")
_YAML_LINE = re.compile(r"---|\s*[\w .-]+:(\s|$)")
_INCH_MARK_IN_QUOTES = re.compile(r'\d""')


def read_tables(path: Path) -> Tables:
    """The keys and tables in the file, not yet validated."""
    return tomllib.loads(toml_text(path))


def toml_text(path: Path) -> str:
    """The file's text as valid TOML, line for line, with any curly quotes made straight."""
    text = read_text(path, holds_names=True)
    _check_size(path, text)
    if _syntax_error(text) is None:
        return text
    text = "\n".join(_with_straight_quotes(line) for line in text.split("\n"))
    reason = _syntax_error(text)
    if reason is not None:
        raise DesignError(_syntax_problem(path, text, reason))
    return text


def _check_size(path: Path, text: str) -> None:
    """Refuse text that the parser would take very long over."""
    if text.count("\n") > _MOST_LINES:
        raise bad_input(str(path), f"has more than {_MOST_LINES} lines; is it the right file?")
    deep_key = _DEEP_KEY.search(text)
    if deep_key:
        line_number = text.count("\n", 0, deep_key.start()) + 1
        raise DesignError(Problem(str(path), "has a key with too many dots", line_number))


def _syntax_error(text: str) -> str | None:
    """The parser's reason for refusing `text`, or None if it is valid TOML."""
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return str(error)
    return None


def _with_straight_quotes(line: str) -> str:
    """A line that is already valid is left alone, since its curly quotes are part of a name."""
    if line.isascii() or _syntax_error(line) is None:
        return line
    line = _OPENING_QUOTE.sub(r'\1\2"', line)
    return _CLOSING_QUOTE.sub('"', line)


def _syntax_problem(path: Path, text: str, reason: str) -> Problem:
    lines = text.rstrip().split("\n")
    line_number = None
    place = _PLACE_IN_REASON.search(reason)
    if place:
        line_number = int(place["line"])
        reason = reason[: place.start()]
    elif "end of document" in reason:
        line_number = len(lines)
    line = lines[min(line_number, len(lines)) - 1] if line_number else ""
    fix = _likely_fix(text=text, line=line, reason=reason)
    return Problem(str(path), f"not valid TOML: {reason[:_LONGEST_REASON]}. {fix}", line_number)


def _likely_fix(*, text: str, line: str, reason: str) -> str:
    """Advice for a file whose `text` the parser refused at `line`, for this `reason`."""
    write_toml = 'Write TOML, with tables like [vessel] and keys like wall = "5 mm"'
    if text.lstrip().startswith("{"):
        return f"This looks like JSON. {write_toml}"
    if _YAML_LINE.match(line):
        return f"This looks like YAML. {write_toml}"
    if "twice" in reason or "overwrite" in reason:
        return "Give each key and each table once"
    if "\\" in line:
        return "Write a file's path with / in place of \\"
    if _INCH_MARK_IN_QUOTES.search(line):
        return 'Write inches as in: length = "48 in"'
    return 'Text and values with units need quotes: wall = "5 mm"'
