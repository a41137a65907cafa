"""Loading a design: the reader's checks of each key, and the model's check of the shape."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from lyodesign.design import reader
from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design
from lyodesign.design.toml_file import Tables
from lyodesign.model.given_shape import check_given_shape


def load(source: Source, overrides: Mapping[str, object] | None = None) -> Design:
    """Read and validate a design: a TOML file's path, its tables as a dictionary, or a design.

    `overrides` sets values by dotted key, as `--set` does: `{"vessel.wall": "8 mm"}`.
    Raises `DesignError`, which lists every fault found.
    """
    return reader.read_design(source, overrides, check_given_shape)


def load_as_file(data: Tables, path: Path, overrides: Mapping[str, object] | None = None) -> Design:
    """The design in the tables `data`, as if they had been read from the file at `path`."""
    return reader.read_as_file(data, path, overrides, check_given_shape)
