"""Changing a list of tables, such as the nozzles, so that each keeps its own comments."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from itertools import product
from typing import Any

import tomlkit

from lyodesign.server.form import inline_text

HEADING = re.compile(r"\s*(\[\[?[\w. -]+\]\]?)\s*(#.*)?\s*")
_ROW = re.compile(r"""(\s*)(\{(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#"'])*\})(?:\s*,)?(\s*#.*)?\s*""")
_Table = dict[str, Any]


@dataclass(eq=False)
class _Section:
    """`top` is its heading's line, with the comments that introduce it."""

    heading: str
    top: list[str]
    body: list[str]

    @property
    def values(self) -> _Table:
        return tomllib.loads("".join(self.body))

    @property
    def text(self) -> str:
        return "".join(self.top + self.body)


def with_tables(text: str, key: str, tables: list[_Table]) -> str:
    """One that goes is commented out if it has comments, lest they seem to be another's.

    Raises ValueError unless `text` has that list under headings of its own.
    """
    sections = _sections(text)
    old = [section for section in sections if section.heading == f"[[{key}]]"]
    if not old:
        raise ValueError(f"no [[{key}]]")
    pairs = _paired([section.values for section in old], tables)
    left = [section.text for i, section in enumerate(old) if i not in pairs.values()]
    listed = [_commented_out(gone) for gone in left if "#" in gone]
    for index, table in enumerate(tables):
        new = _Section("", [f"[[{key}]]\n"], [])
        listed.append(_holding(old[pairs[index]] if index in pairs else new, table))
    others = [section.text for section in sections if section not in old]
    place = sections.index(old[0])
    blocks = [block.rstrip() + "\n\n" for block in listed]
    return "".join([*others[:place], *blocks, *others[place:]]).rstrip() + "\n"


def with_rows(text: str, key: str, tables: list[_Table]) -> str:
    """As `with_tables`, for a list in brackets with one table to a line."""
    name = re.escape(key.rpartition(".")[2])
    found = re.search(
        rf"(?mi)^[\w. \t]*\b{name} *= *\[.*\n((?:[ \t]*(?:[{{#].*)?\r?\n)*) *\]", text
    )
    if not found:
        raise ValueError(f"no {key} = [")
    above, rows = "", list[tuple[str, re.Match[str]]]()
    for line in found[1].splitlines():
        if row := _ROW.fullmatch(line):
            rows.append((above, row))
            above = ""
        else:
            above += f"{line}\n"
    old = [tomllib.loads(f"row = {row[2]}")["row"] for _, row in rows]
    pairs = _paired(old, tables)
    left = [f"{top}{row[0]}\n" for i, (top, row) in enumerate(rows) if i not in pairs.values()]
    listed = [f"{_commented_out(gone)}\n" for gone in left if "#" in gone]
    for index, table in enumerate(tables):
        if index not in pairs:
            listed.append(f"  {inline_text(table)},\n")
            continue
        top, row = rows[pairs[index]]
        code = row[2] if old[pairs[index]] == table else inline_text(table)
        listed.append(f"{top}{row[1]}{code},{row[3] or ''}\n")
    return "".join([text[: found.start(1)], *listed, above, text[found.end(1) :]])


def _sections(text: str) -> list[_Section]:
    sections = [_Section("", [], [])]
    for line in text.splitlines():
        if found := HEADING.fullmatch(line):
            top = [*_take_introduction(sections[-1].body), f"{line}\n"]
            sections.append(_Section(found[1].replace(" ", "").lower(), top, []))
        else:
            sections[-1].body.append(f"{line}\n")
    sections[-1].body.append("\n")
    return [*sections, _Section("", _take_introduction(sections[-1].body), [])]


def _take_introduction(body: list[str]) -> list[str]:
    """Its last comments, but for any that follow a value and have a gap below them."""
    start = len(body)
    while start and body[start - 1].lstrip()[:1] in ("", "#"):
        start -= 1
    start = next((i for i in range(start, len(body)) if not body[i].strip()), start)
    while start < len(body) and not body[start].strip():
        start += 1
    taken, body[start:] = body[start:], []
    return taken


def _paired(old: list[_Table], tables: list[_Table]) -> dict[int, int]:
    """The index in `old` of each table that was there. One that is renamed keeps its place."""

    def likeness(index: int, was: int) -> float:
        ours, theirs = tables[index], old[was]
        if ours.get("name") != theirs.get("name") and index != was:
            return 0
        same = [key for key in ours if ours[key] == theirs.get(key)]
        return ("name" in same) + len(same) / max(len(ours), len(theirs), 1)

    pairs = dict[int, int]()
    choices = product(range(len(tables)), range(len(old)))
    for index, was in sorted(choices, key=lambda choice: -likeness(*choice)):
        if likeness(index, was) >= 0.5 and index not in pairs and was not in pairs.values():
            pairs[index] = was
    return pairs


def _holding(section: _Section, table: _Table) -> str:
    kept = [_without_others(line, table) for line in section.body]
    body = tomlkit.parse("".join(kept).rstrip() + "\n" if any(map(str.strip, kept)) else "")
    for name, value in table.items():
        if body.get(name) != value:
            body[name] = value
    return "".join(section.top) + tomlkit.dumps(body)


def _without_others(line: str, table: _Table) -> str:
    if tomllib.loads(line).keys() <= table.keys():
        return line
    return f"# {line}" if "#" in line else ""


def _commented_out(text: str) -> str:
    return re.sub(r"(?m)^([ \t]*)(?=[^#\s])", r"\1# ", text)
