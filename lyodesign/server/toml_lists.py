"""Changing a list of tables, such as the nozzles, so that each keeps its own comments."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from typing import Any

import tomlkit

HEADING = re.compile(r"\s*(\[\[?[\w. -]+\]\]?)\s*(#.*)?\s*")
_Table = dict[str, Any]


@dataclass(eq=False)
class _Section:
    """`top` is its heading's line, with the comments that stand right above that."""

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
    pairs, left = _paired(old, tables)
    listed = [_commented_out(section) for section in left if "#" in section.text]
    for index, table in enumerate(tables):
        new = _Section("", [f"[[{key}]]\n"], [])
        listed.append(_holding(pairs.get(index, new), table))
    others = [section.text for section in sections if section not in old]
    place = sections.index(old[0])
    blocks = [block.rstrip() + "\n\n" for block in listed]
    return "".join([*others[:place], *blocks, *others[place:]]).rstrip() + "\n"


def _sections(text: str) -> list[_Section]:
    sections = [_Section("", [], [])]
    for line in text.splitlines():
        body = sections[-1].body
        if found := HEADING.fullmatch(line):
            top = [f"{line}\n"]
            while body and body[-1].lstrip().startswith("#"):
                top.insert(0, body.pop())
            sections.append(_Section(found[1].replace(" ", "").lower(), top, []))
        else:
            body.append(f"{line}\n")
    return sections


def _paired(
    old: list[_Section], tables: list[_Table]
) -> tuple[dict[int, _Section], list[_Section]]:
    """The section of each table, by its index, and those that are left over."""
    pairs, left = dict[int, _Section](), list(old)

    def likeness(index: int, section: _Section) -> float:
        ours, theirs = tables[index], section.values
        same = [key for key in ours if ours[key] == theirs.get(key)]
        return ("name" in same) + len(same) / max(len(ours), len(theirs), 1)

    choices = [(likeness(i, section), i, section) for i in range(len(tables)) for section in old]
    for share, index, section in sorted(choices, key=lambda choice: -choice[0]):
        if share >= 0.5 and index not in pairs and section in left:
            pairs[index] = section
            left.remove(section)
    return pairs, left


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


def _commented_out(section: _Section) -> str:
    return re.sub(r"(?m)^(?=[ \t]*[^#\s])", "# ", section.text)
