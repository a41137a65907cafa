"""The reference page of all design keys, docs/keys.md, which is made from the JSON Schema."""

from __future__ import annotations

from collections.abc import Iterator

from lyodesign.design.schema.json_schema import Schema, json_schema

_INTRODUCTION = """# Keys of the design file

Generated from the JSON Schema by `scripts/generate_reference.py`. A key with no default
is sized, or worked out as its text says. Ranges are in one unit, but any unit of that
kind will do: see [the design file](design-file.md).
"""


def key_reference() -> str:
    """The page, in Markdown."""
    sections = _sections(json_schema(), heading="Top level", prefix="")
    return "\n".join([_INTRODUCTION, *sections])


def _sections(table: Schema, heading: str, prefix: str) -> Iterator[str]:
    """The section on `table`, and then those on the tables within it."""
    yield _section(table, heading)
    for name, entry in table["properties"].items():
        if _is_key(entry):
            continue
        path = prefix + name
        if "items" in entry:  # a list of tables
            yield from _sections(entry["items"], heading=f"`[[{path}]]`", prefix=f"{path}.")
        else:
            yield from _sections(entry, heading=f"`[{path}]`", prefix=f"{path}.")


def _section(table: Schema, heading: str) -> str:
    lines = [
        f"## {heading}",
        "",
        table["description"],
        "",
        "| Key | Accepts | Default | Meaning |",
        "|---|---|---|---|",
    ]
    for name, entry in table["properties"].items():
        if not _is_key(entry):
            continue
        default = "required" if name in table["required"] else _as_text(entry.get("default", ""))
        lines.append(f"| `{name}` | {entry['x-accepts']} | {default} | {entry['description']} |")
    return "\n".join(lines) + "\n"


def _is_key(entry: Schema) -> bool:
    """Whether the entry holds a value, and not a table."""
    return "x-accepts" in entry


def _as_text(default: object) -> str:
    if isinstance(default, list):
        return ", ".join(_as_text(each) for each in default)
    if isinstance(default, bool):
        return str(default).lower()
    return str(default)
