"""Putting the fitted values into the trial's design, and into the text of its file."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import tomlkit

from lyodesign.design.reader import Source
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.text_file import read_text
from lyodesign.design.typed_text import usual_key
from lyodesign.design.units import Kind
from lyodesign.design.writer import to_data, to_toml
from lyodesign.loading import load
from lyodesign.studies.fit.estimate import Estimate
from lyodesign.studies.fit.trial import Trial
from lyodesign.studies.fit.unknowns import REPLACED_KEYS

_LEAST_CONTACT_PRESSURE = 0.1  # Pa, the least that `trays.contact_pressure` accepts
_EDITED_TABLES = ("product", "trays", "ranges")


def with_fitted_values(design: Design, trial: Trial, found: Estimate) -> Design:
    """`design` with the fitted values and their ranges, and the conditions that they hold under."""
    changes: dict[str, object] = dict.fromkeys((*REPLACED_KEYS, "trays.contact_pressure"), None)
    for fitted in found.values:
        _, name = fitted.key.split(".")
        low = _to_four_digits(fitted.low, fitted.kind)
        high = _to_four_digits(fitted.high, fitted.kind)
        changes[fitted.key] = _to_four_digits(fitted.value, fitted.kind)
        changes[f"ranges.{name}"] = (low, high)
    if found.has_fitted("trays.contact"):
        pressure = np.median(trial.pressure[trial.while_probes_count])
        changes["trays.contact_pressure"] = max(float(f"{pressure:.3g}"), _LEAST_CONTACT_PRESSURE)
    if found.has_fitted("product.dry_conductivity"):
        # A conductivity that is given alone would make the pores' size zero.
        changes["product.pore_size"] = found.design.product.pore_size
    return updated(design, changes)


def fitted_file(source: Source, *, before: Design, after: Design) -> str:
    """The text of a design file that reads as `after`.

    It is the user's own file, with its comments, if `source` is a file and that can be so edited.
    """
    if isinstance(source, Design | Mapping):
        return to_toml(after)
    try:
        text = _edited(read_text(Path(source), holds_names=True), before=before, after=after)
        reads_back = load(tomllib.loads(text)) == after
    except (ValueError, TypeError):  # a DesignError too, or a layout that tomlkit cannot edit
        reads_back = False
    return text if reads_back else to_toml(after)


def _edited(text: str, *, before: Design, after: Design) -> str:
    """`text`, with the keys that differ between the two designs set as they are in `after`."""
    document = tomlkit.parse(text)
    document.setdefault("name", after.name)  # else the new file's own name would become the name
    old_tables = to_data(before)
    new_tables = to_data(after)
    for table_name in _EDITED_TABLES:
        old = old_tables.get(table_name, {})
        new = new_tables.get(table_name, {})
        changed = [key for key in old | new if old.get(key) != new.get(key)]
        table = document.setdefault(table_name, tomlkit.table())
        for key in list(table):
            if usual_key(key) in changed:
                del table[key]
        table.update({key: new[key] for key in changed if key in new})
    return tomlkit.dumps(document)


def _to_four_digits(value: float, kind: Kind) -> float:
    """The SI `value`, rounded in the unit that the file shows it in."""
    return kind.to_si(float(f"{kind.from_si(value):.4g}"))
