"""The optimiser's winner, as values that the page can put into the design."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from lyodesign import _api, pipeline
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.writer import to_data
from lyodesign.outputs.formatting import Units
from lyodesign.outputs.summary import verdict
from lyodesign.runtime.stages import Progress
from lyodesign.server.form import fields, value_at

# The search fixes these. Pinned for nothing, they would outlast the wall that they were for.
_INCIDENTAL = ("vessel.plate_tolerance", "vessel.heads.thinning", "vessel.heads.skirt")


@dataclass(frozen=True)
class Offer:
    """None among the `values` leaves its key out."""

    text: str
    values: dict[str, Any]


def find_offer(design: Design, progress: Progress) -> Offer:
    result = _api.optimise(design, progress=progress)
    data, show = result.to_dict(), Units(design.report.units)
    if not result.passed:
        return Offer(f"The optimiser has nothing that passes. {verdict(data, show)}", {})
    best = result._job[pipeline.DESIGN]
    ours, theirs = to_data(design), to_data(best)
    values = {k: value_at(theirs, k) for k in fields() if value_at(theirs, k) != value_at(ours, k)}
    for key in _INCIDENTAL:
        if key in values and value_at(ours, key) is None:
            unpinned = pipeline.plan(updated(best, {key: None}))
            if unpinned[pipeline.SIZING].vessel == result._job[pipeline.SIZING].vessel:
                del values[key]
    mass = show(data["vessel"]["mass_kg"], "kg")
    return Offer(f"The best by {design.optimise.objective} has a chamber of {mass}.", values)
