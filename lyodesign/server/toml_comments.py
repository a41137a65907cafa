"""Putting right two things that tomlkit does to the comments of a file that it edits."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher

# A line that opens a table, as `[vessel]` or `[[vessel.nozzles]] # a comment`.
HEADING_LINE = re.compile(r"\s*(?P<heading>\[\[?[\w. -]+\]\]?)\s*(#.*)?\s*")
# A line as far as its comment, which starts at the first "#" that is outside quotes.
_BEFORE_COMMENT = re.compile(r"""(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#])*+""")


@dataclass(frozen=True)
class _Statement:
    """A `line` that holds TOML, with the comment lines and blank lines `above` it."""

    above: list[str]
    line: str


def restore_lost_comments(*, old: str, new: str) -> str:
    """`new`, with the comments of `old` that tomlkit dropped from inside a list that it replaced.

    A comment that stood beside a changed line gets a line of its own, above the change.
    """
    lost_comments = _comments_in(old) - _comments_in(new)
    if not lost_comments:
        return new
    statements, closing_lines = _statements_in(old)
    old_code = [_code_of(statement.line) for statement in statements]
    new_code = [_code_of(line) for line in new.splitlines() if _code_of(line)]
    differences = SequenceMatcher(None, old_code, new_code, autojunk=False).get_opcodes()

    lines: list[str] = []
    for kind, old_start, old_stop, new_start, new_stop in differences:
        is_unchanged = kind == "equal"
        for statement in statements[old_start:old_stop]:
            lines += statement.above
            if is_unchanged:
                lines.append(statement.line)
            elif _comment_of(statement.line):
                lines.append(_comment_of(statement.line))
        if not is_unchanged:
            lines += new_code[new_start:new_stop]
    return "\n".join([*lines, *closing_lines, ""])


def raise_additions_above_comments(*, old: str, new: str) -> str:
    """`new`, with any lines added to a table moved above the comments that introduce the next.

    tomlkit takes those comments to be the end of the table, and adds below them.
    """
    old_lines = old.splitlines(keepends=True)
    lines = new.splitlines(keepends=True)
    differences = SequenceMatcher(None, old_lines, lines, autojunk=False).get_opcodes()
    for kind, old_index, _, start, stop in differences:
        next_line = old_lines[old_index] if old_index < len(old_lines) else ""
        if kind == "insert" and HEADING_LINE.fullmatch(next_line):
            top = _top_of_comments(lines, below=start)
            lines[top:stop] = lines[start:stop] + lines[top:start]
    return "".join(lines)


def _top_of_comments(lines: list[str], *, below: int) -> int:
    """The index at which the comments that end at `below` start, with the gap above them."""
    top = below
    while top > 0 and lines[top - 1].lstrip().startswith("#"):
        top -= 1
    has_comments = top < below
    while has_comments and top > 0 and not lines[top - 1].strip():
        top -= 1
    return top


def _statements_in(text: str) -> tuple[list[_Statement], list[str]]:
    """The statements, and the comment lines and blank lines after the last of them."""
    statements = []
    above: list[str] = []
    for line in text.splitlines():
        if _code_of(line):
            statements.append(_Statement(above, line))
            above = []
        else:
            above.append(line)
    return statements, above


def _comments_in(text: str) -> Counter[str]:
    comments = [_comment_of(line) for line in text.splitlines()]
    return Counter(comment for comment in comments if comment)


def _comment_of(line: str) -> str:
    return _BEFORE_COMMENT.sub("", line, count=1)


def _code_of(line: str) -> str:
    return line.removesuffix(_comment_of(line)).strip()
