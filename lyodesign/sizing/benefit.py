"""What the unit operations before a dryer save, beside a dryer that takes the raw feed."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.core.checks import all_pass
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.machine import size_machine
from lyodesign.thermal.upstream.line import UpstreamLine


@dataclass(frozen=True)
class Dryer:
    """The main figures of a sized dryer, and of one batch in it.

    If several like machines share the batch, areas, powers and amounts are those of them all.
    """

    inner_diameter: float  # m
    length: float  # m
    shelf_area: float  # m²
    capacity: float  # W of refrigeration
    duration: float  # s
    water: float  # kg that the dryer removes
    energy: float  # J, with that of any unit operations before the dryer
    passed: bool


@dataclass(frozen=True)
class Benefit:
    """The dryer that is needed with the unit operations before it, and the one without them."""

    with_upstream: Dryer
    without: Dryer


def compare_with_raw_feed(design: Design, line: UpstreamLine, sizing: Sizing) -> Benefit:
    """Size a second dryer for the raw feed, and set it beside the one in `sizing`."""
    for_raw_feed = size_machine(_without_upstream(design, sizing))
    return Benefit(_main_figures(sizing, line.energy), _main_figures(for_raw_feed, 0.0))


def _main_figures(sizing: Sizing, upstream_energy: float) -> Dryer:
    plant = sizing.plant
    if not plant:
        raise ValueError("a vessel alone dries nothing")
    return Dryer(
        inner_diameter=sizing.vessel.shell.inner_diameter,
        length=sizing.vessel.shell.length,
        shelf_area=sizing.sharing * plant.internals.shelves.area,
        capacity=sizing.sharing * plant.machine.capacity,
        duration=plant.batch.duration,
        water=sizing.sharing * plant.batch.water_removed,
        energy=sizing.sharing * plant.energy + upstream_energy,
        passed=all_pass(sizing.checks),
    )


def _without_upstream(design: Design, sizing: Sizing) -> Design:
    """A design that puts the feed straight into a dryer, with every size left to be chosen."""
    batch = updated(batch_of(design), {"machines": None})
    if batch.shape == "slab":  # a given layer was meant for the concentrate
        batch = updated(batch, {"thickness": None})
    # A resolved design states both, so they are taken in a way that does not depend on that.
    assert sizing.plant
    heating = "radiant" if sizing.plant.job.design.trays.radiant else None
    trays = updated(design.trays, {"handling": None, "heating": heating})
    kept = {
        "product": design.product,
        "trays": trays,
        "site": design.site,
        "limits": design.limits,
        "batch": batch,
        "condenser.location": design.condenser.location,
        "refrigeration.refrigerant": design.refrigeration.refrigerant,
        "shelf_loop.food_safe": design.shelf_loop.food_safe,
    }
    return updated(Design(format=design.format), kept)
