"""Changing a list of tables, such as the nozzles, so that each table keeps its own comments.

A file may give each table a section under a `[[heading]]`, or a row in a bracketed list. A removed
table that had comments is commented out, since they would otherwise seem to be about the next one.
"""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from itertools import product

import tomlkit

from lyodesign.server.toml_comments import HEADING_LINE
from lyodesign.server.toml_values import Tables, inline_text

# One row of a bracketed list: an inline table, perhaps with a comma and a comment after it.
_ROW = re.compile(
    r"(?P<indent>\s*)"
    r"""(?P<table>\{(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#"'])*\})"""
    r"(?:\s*,)?(?P<comment>\s*#.*)?\s*"
)
_LEAST_LIKENESS = 0.5  # of a table that counts as an edit of an old one; see `_likeness`


@dataclass(eq=False)
class _Section:
    """The lines under one `heading`. `top` is the heading's line, with the comments above it."""

    heading: str
    top: list[str]
    body: list[str]

    @property
    def values(self) -> Tables:
        return tomllib.loads("".join(self.body))

    @property
    def text(self) -> str:
        return "".join(self.top + self.body)

    def text_with(self, table: Tables) -> str:
        """The section's text, edited to hold the values of `table` and no others."""
        kept = "".join(_without_removed_keys(line, table) for line in self.body).rstrip()
        body = tomlkit.parse(f"{kept}\n" if kept else "")
        for key, value in table.items():
            if body.get(key) != value:
                body[key] = value
        return "".join(self.top) + tomlkit.dumps(body)


@dataclass(frozen=True)
class _Row:
    """One inline table in a bracketed list. `above` are the comment lines that introduce it."""

    above: str
    line: re.Match[str]  # a match of `_ROW`

    @property
    def values(self) -> Tables:
        return tomllib.loads(f"row = {self.line['table']}")["row"]

    @property
    def text(self) -> str:
        return f"{self.above}{self.line.string}\n"

    def text_with(self, table: Tables) -> str:
        """The row's text, edited to hold `table`. An unchanged table keeps its spacing."""
        code = self.line["table"] if table == self.values else inline_text(table)
        comment = self.line["comment"] or ""
        return f"{self.above}{self.line['indent']}{code},{comment}\n"


def replace_list_of_tables(text: str, key: str, tables: list[Tables]) -> str:
    """`text` with `tables` as the list at the dotted `key`.

    It raises ValueError unless `text` already has that list, as sections or as rows.
    """
    try:
        return _replace_sections(text, key, tables)
    except ValueError:
        return _replace_rows(text, key, tables)


def _replace_sections(text: str, key: str, tables: list[Tables]) -> str:
    heading = f"[[{key}]]"
    sections = _sections_in(text)
    old = [section for section in sections if section.heading == heading]
    if not old:
        raise ValueError(f"the text has no {heading}")
    origins = _origins(tables, [section.values for section in old])

    blocks = []
    for index, section in enumerate(old):
        if index not in origins.values() and "#" in section.text:
            blocks.append(_commented_out(section.text))
    for index, table in enumerate(tables):
        if index in origins:
            section = old[origins[index]]
        else:
            section = _Section(heading, top=[f"{heading}\n"], body=[])
        blocks.append(section.text_with(table))

    spaced_blocks = [block.rstrip() + "\n\n" for block in blocks]
    others = [section.text for section in sections if section not in old]
    place = sections.index(old[0])
    return "".join([*others[:place], *spaced_blocks, *others[place:]]).rstrip() + "\n"


def _replace_rows(text: str, key: str, tables: list[Tables]) -> str:
    found = _find_bracketed_list(text, key)
    old, closing_comments = _rows_in(found["rows"])
    origins = _origins(tables, [row.values for row in old])

    lines = []
    for index, row in enumerate(old):
        if index not in origins.values() and "#" in row.text:
            lines.append(_commented_out(row.text) + "\n")
    for index, table in enumerate(tables):
        if index in origins:
            lines.append(old[origins[index]].text_with(table))
        else:
            lines.append(f"  {inline_text(table)},\n")

    start, end = found.span("rows")
    return "".join([text[:start], *lines, closing_comments, text[end:]])


def _find_bracketed_list(text: str, key: str) -> re.Match[str]:
    """The list at `key`, if each of its "rows" is an inline table, a comment or a blank line."""
    name = re.escape(key.split(".")[-1])
    opening = rf"^[\w. \t]*\b{name} *= *\[.*\n"
    rows = r"(?P<rows>(?:[ \t]*(?:[{#].*)?\r?\n)*)"
    closing = r" *\]"
    found = re.search(opening + rows + closing, text, re.MULTILINE | re.IGNORECASE)
    if not found:
        raise ValueError(f"the text has no {key} = [")
    return found


def _rows_in(text: str) -> tuple[list[_Row], str]:
    """The rows, and the comment lines after the last of them."""
    rows = []
    above = ""
    for line in text.splitlines():
        found = _ROW.fullmatch(line)
        if found:
            rows.append(_Row(above, found))
            above = ""
        else:
            above += f"{line}\n"
    return rows, above


def _sections_in(text: str) -> list[_Section]:
    """The sections. The first, and the last with the file's closing comments, have no heading."""
    sections = [_Section("", top=[], body=[])]
    for line in text.splitlines():
        found = HEADING_LINE.fullmatch(line)
        if found:
            heading = found["heading"].replace(" ", "").lower()
            introduction = _take_introduction(sections[-1].body)
            sections.append(_Section(heading, top=[*introduction, f"{line}\n"], body=[]))
        else:
            sections[-1].body.append(f"{line}\n")
    sections[-1].body.append("\n")
    closing_comments = _take_introduction(sections[-1].body)
    return [*sections, _Section("", top=closing_comments, body=[])]


def _take_introduction(body: list[str]) -> list[str]:
    """Remove from the end of a section's `body` the comments that introduce the next section.

    Comments that come straight after the last value, and have a gap below them, are left.
    """
    start = len(body)
    while start > 0 and _is_blank_or_comment(body[start - 1]):
        start -= 1
    gaps = [index for index in range(start, len(body)) if not body[index].strip()]
    if gaps:
        start = gaps[0]
    while start < len(body) and not body[start].strip():
        start += 1
    introduction = body[start:]
    del body[start:]
    return introduction


def _is_blank_or_comment(line: str) -> bool:
    return not line.strip() or line.lstrip().startswith("#")


def _origins(new: list[Tables], old: list[Tables]) -> dict[int, int]:
    """For the index of each `new` table that is an edit of an `old` one, the index of that one."""
    likenesses = {}
    for new_index, old_index in product(range(len(new)), range(len(old))):
        likenesses[new_index, old_index] = _likeness(
            new[new_index], old[old_index], in_same_place=new_index == old_index
        )
    origins: dict[int, int] = {}
    for new_index, old_index in sorted(likenesses, key=lambda pair: -likenesses[pair]):
        are_both_free = new_index not in origins and old_index not in origins.values()
        if are_both_free and likenesses[new_index, old_index] >= _LEAST_LIKENESS:
            origins[new_index] = old_index
    return origins


def _likeness(new: Tables, old: Tables, *, in_same_place: bool) -> float:
    """The fraction of their values that two tables have in common, plus 1 if they share a name.

    A table that has both moved and been renamed counts as a new one.
    """
    if new.get("name") != old.get("name") and not in_same_place:
        return 0
    same_keys = [key for key in new if new[key] == old.get(key)]
    fraction = len(same_keys) / max(len(new), len(old), 1)
    return fraction + 1 if "name" in same_keys else fraction


def _without_removed_keys(line: str, table: Tables) -> str:
    """`line`, unless it sets a key that `table` lacks. Then only a line with a comment is kept."""
    if all(key in table for key in tomllib.loads(line)):
        return line
    return f"# {line}" if "#" in line else ""


def _commented_out(text: str) -> str:
    """`text` with "# " after the indent of each line that is not already blank or a comment."""
    return re.sub(r"^([ \t]*)(?=[^#\s])", r"\1# ", text, flags=re.MULTILINE)
