"""Changing one key of a TOML text, and nothing else in it."""

from __future__ import annotations

import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from difflib import SequenceMatcher
from functools import partial
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from lyodesign.core.errors import bad_input
from lyodesign.design.reader import spelt
from lyodesign.design.schema.fields import AUTO
from lyodesign.server.form import inline_text, texts_of, value_at
from lyodesign.server.toml_lists import HEADING, with_rows, with_tables

_CODE = re.compile(r"""(?:"(?:\\.|[^"\\])*"|'[^']*'|[^#])*+""")


def edited_text(text: str, key: str, value: Any, saved: Mapping[str, Any]) -> str:
    """Read back, since tomlkit can misplace a key among dotted keys and split tables."""
    expected = texts_of(tomllib.loads(text))
    for edit in (_edit_list, partial(_edit, inline=False), partial(_edit, inline=True)):
        with suppress(TOMLKitError, ValueError, TypeError, AttributeError):
            tables = tomllib.loads(edited := edit(text, key, value, saved))
            others_stay = texts_of(tables) | {key: ""} == expected | {key: ""}
            if others_stay and value_at(tables, key) in (
                (None, AUTO) if value is None else (value,)
            ):
                return edited
    raise bad_input(key, "cannot be written into this file as it is laid out; edit it there")


def _edit_list(text: str, key: str, value: Any, saved: Mapping[str, Any]) -> str:
    tables = [] if value is None else value
    with suppress(ValueError):
        return with_tables(text, key, tables)
    return with_rows(text, key, tables)


def _edit(text: str, key: str, value: Any, saved: Mapping[str, Any], *, inline: bool) -> str:
    document = tomlkit.parse(text)
    if value is None:
        _remove(document, key.split("."), saved)
    else:
        _put(document, key.split("."), value, inline=inline)
    return _above_the_next_table(text, _with_comments_of(text, tomlkit.dumps(document)))


def _above_the_next_table(old: str, new: str) -> str:
    """tomlkit adds to a table below the comments that introduce the next one."""
    ours, theirs = old.splitlines(keepends=True), new.splitlines(keepends=True)
    for kind, i, _, j, stop in SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes():
        if kind == "insert" and i < len(ours) and HEADING.fullmatch(ours[i]):
            top = j
            while top and theirs[top - 1].lstrip().startswith("#"):
                top -= 1
            while 0 < top < j and not theirs[top - 1].strip():
                top -= 1
            theirs[top:stop] = theirs[j:stop] + theirs[top:j]
    return "".join(theirs)


def _put(table: Any, names: list[str], value: Any, *, inline: bool) -> None:
    name = spelt(table, names[0])
    if len(names) > 1 and name in table:
        _put(table[name], names[1:], value, inline=inline)
        return
    if inline and isinstance(value, list):
        value = tomlkit.array(inline_text(value))
    for inner in reversed(names[1:]):
        holder = tomlkit.inline_table() if inline else {}
        holder[inner], value = value, holder
    table[name] = value


def _remove(table: Any, names: list[str], saved: Any) -> None:
    """A table means something just by being there, so one that the page added goes when empty."""
    if (name := spelt(table, names[0])) not in table:
        return
    if len(names) > 1:
        _remove(table[name], names[1:], value_at(saved, name))
        if not table[name] and value_at(saved, name) is None and not _is_commented(table[name]):
            del table[name]
    elif _is_commented(table[name]) and not isinstance(table[name], tomlkit.items.AoT):
        table[name] = AUTO
    else:
        del table[name]


def _is_commented(item: Any) -> bool:
    return hasattr(item, "trivia") and "#" in item.trivia.comment + item.as_string()


def _with_comments_of(old: str, new: str) -> str:
    """tomlkit drops those inside a list that it replaces. A changed line has its own above it."""
    ours, theirs = ([_split(line) for line in text.splitlines()] for text in (old, new))
    if not Counter(c for _, c in ours if c) - Counter(c for _, c in theirs if c):
        return new
    lines, above, blocks = old.splitlines(), list[str](), []
    for line, (code, comment) in zip(lines, ours, strict=True):
        if code:
            blocks.append((above, line, code, comment))
            above = []
        else:
            above.append(line)
    codes, kept = [code for code, _ in theirs if code], list[str]()
    steps = SequenceMatcher(None, [block[2] for block in blocks], codes, autojunk=False)
    for kind, i, end, j, stop in steps.get_opcodes():
        for before, line, _, comment in blocks[i:end]:
            kept += [*before, line] if kind == "equal" else [*before, *filter(None, [comment])]
        kept += [] if kind == "equal" else codes[j:stop]
    return "\n".join([*kept, *above, ""])


def _split(line: str) -> tuple[str, str]:
    """Its code and its comment."""
    comment = _CODE.sub("", line, count=1)
    return line.removesuffix(comment).strip(), comment
