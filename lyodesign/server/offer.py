"""The optimiser's winner, as values that the page can put into the design."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign import _api, pipeline
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.writer import to_data
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import verdict
from lyodesign.runtime.job import Job
from lyodesign.runtime.stages import Progress
from lyodesign.server.form import fields
from lyodesign.server.toml_values import value_at

# The search holds these constant. They are offered only where they change the vessel, because a
# value in the file would stay there after the wall that it suited had been changed.
_INCIDENTAL_KEYS = ("vessel.plate_tolerance", "vessel.heads.thinning", "vessel.heads.skirt")


@dataclass(frozen=True)
class Offer:
    """A sentence about the winner, and its `values` by dotted key. None leaves a key out."""

    text: str
    values: dict[str, object]


def find_offer(design: Design, progress: Progress) -> Offer:
    """Run the optimiser on `design`. The offer has no values if nothing passes."""
    result = _api.best_design(design, progress, with_chart=False)
    data = result.to_dict()
    units = Units(design.report.units)
    if not result.passed:
        return Offer(f"The optimiser has nothing that passes. {verdict(data, units)}", {})
    mass = units(data["vessel"]["mass_kg"], "kg")
    text = f"The best by {design.optimise.objective} has a chamber of {mass}."
    return Offer(text, _changed_values(design, winner=result._job))


def _changed_values(design: Design, winner: Job) -> dict[str, object]:
    given_tables = to_data(design)
    winning_tables = to_data(winner[pipeline.DESIGN])
    values = {}
    for key in fields():
        given_value = value_at(given_tables, key)
        winning_value = value_at(winning_tables, key)
        if winning_value == given_value:
            continue
        is_incidental = key in _INCIDENTAL_KEYS and given_value is None
        if is_incidental and _has_same_vessel_without(key, winner):
            continue
        values[key] = winning_value
    return values


def _has_same_vessel_without(key: str, winner: Job) -> bool:
    without_key = pipeline.plan(updated(winner[pipeline.DESIGN], {key: None}))
    return without_key[pipeline.SIZING].vessel == winner[pipeline.SIZING].vessel
