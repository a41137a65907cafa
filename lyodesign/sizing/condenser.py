"""Sizing a dryer's two vessels and the duct between them, if its condenser is separate [m]."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules.duct import sliding_force
from lyodesign.analysis.rules.weights import added_mass, lifted_mass
from lyodesign.core.constants import WATER_DENSITY
from lyodesign.core.rounding import round_up
from lyodesign.design.condenser import condenser_design, naming_condenser_keys
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.fabrication import EconomicsTable
from lyodesign.design.schema.vessel import SaddlesTable
from lyodesign.model.condenser import SeparateCondenser
from lyodesign.model.conditions import Conditions
from lyodesign.model.duct import Duct, DuctEnd
from lyodesign.model.elbows import height_for_elbow
from lyodesign.model.load_cases import load_cases
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel
from lyodesign.sizing import duct as ducts
from lyodesign.sizing.chamber import Chamber, size_chamber, unsized_chamber, with_guessed_wall
from lyodesign.sizing.duct_bay import with_bay_for_duct
from lyodesign.sizing.layout import Layout
from lyodesign.sizing.turnaround import turnaround_of
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.set_points import SetPoints

_HEIGHT_STEP = 0.05

# A generous guess, for the sliding force that the vessels are sized for before it is known.
_STEEL_OVER_BARE_VESSEL = 3.0  # for a heavier wall, and the door, the rings and the saddles


def size_vessels(
    design: Design, layout: Layout, load: Load, points: SetPoints, conditions: Conditions
) -> tuple[Chamber, SeparateCondenser | None]:
    """The chamber, and the separate condenser if the `layout` has one."""
    if not layout.condenser:
        return size_chamber(design, layout, load, points, conditions), None
    of_coil = replace(layout.condenser, internals=layout.internals.of_coil_vessel)
    bare = _bare_condenser(design, of_coil, conditions)
    conditions = replace(conditions, duct_force=_guessed_force(bare, of_coil, load, conditions))
    table = design.condenser.duct
    duct = ducts.with_valve_and_joints(
        table,
        layout.duct_bore,
        bare.material,
        conditions,
        condenser_bore=of_coil.bore,
        stock=bare.stock,
    )

    def chamber_at(height: float | None) -> Chamber:
        level = with_bay_for_duct(_with_axis_height(design, height), layout, duct.bore)
        dry = replace(conditions, flooding=0.0)  # the valve keeps the defrost's water out
        return size_chamber(level, layout, load, points, dry, _chamber_end(duct))

    def condenser_at(height: float | None, jacket: float | None) -> Chamber:
        own = updated(condenser_design(design), {"insulation.thickness": jacket})
        level = with_bay_for_duct(_with_axis_height(own, height), of_coil, duct.bore)
        with naming_condenser_keys():
            return size_chamber(level, of_coil, load, points, conditions, _condenser_end(duct))

    # The two axes are level, so the wider vessel sets their height, unless the other needs more.
    given_height = _given_height(design)
    height = given_height
    if height is None and of_coil.bore > layout.bore:
        height = _axis_height(condenser_at(None, design.insulation.thickness).vessel)
    chamber = chamber_at(height)
    condenser = condenser_at(_axis_height(chamber.vessel), chamber.conditions.jacket)
    needed = max(_height_for_elbows(chamber.vessel), _height_for_elbows(condenser.vessel))
    if given_height is None and needed > _axis_height(chamber.vessel):
        height = round_up(needed, _HEIGHT_STEP)
        chamber = chamber_at(height)
        condenser = condenser_at(height, chamber.conditions.jacket)
    return _joined(design, duct, chamber, condenser, _turnaround(layout, load))


def stand_in_condenser(
    design: Design, layout: Layout, load: Load, conditions: Conditions
) -> SeparateCondenser | None:
    """A bare vessel with a guessed wall, and a plain duct, which are all that a batch needs."""
    if not layout.condenser:
        return None
    bare = _bare_condenser(design, layout.condenser, conditions)
    duct = ducts.stand_in_duct(design.condenser.duct, layout.duct_bore, bare.stock)
    return SeparateCondenser(bare, conditions, duct, _turnaround(layout, load))


def side_travel(chamber: Vessel, condenser: SeparateCondenser) -> float:
    """How far the condenser slides either way, as all the steel between the axes warms or cools."""
    conditions = condenser.conditions
    change = max(conditions.hottest - conditions.ambient, conditions.ambient - conditions.coldest)
    between_axes = condenser.placement_beside(chamber).y
    return round_up(chamber.material.expansion * change * between_axes, 0.001)


def _turnaround(layout: Layout, load: Load) -> float:
    """The time [s] that the trays' handling needs. No size depends on `[economics]`."""
    return turnaround_of(EconomicsTable(), layout.internals.shelves, load.mass).time


def _bare_condenser(design: Design, layout: Layout, conditions: Conditions) -> Vessel:
    with naming_condenser_keys():
        return with_guessed_wall(
            unsized_chamber(condenser_design(design), layout, conditions).vessel
        )


def _guessed_force(bare: Vessel, layout: Layout, load: Load, conditions: Conditions) -> float:
    coil = layout.internals.coil_unit.coil_mass(bare.material.density)
    water = max(load.water, WATER_DENSITY * conditions.flooding * bare.volume)
    return sliding_force(_STEEL_OVER_BARE_VESSEL * bare.mass + coil + water)


def _joined(
    design: Design, duct: Duct, chamber: Chamber, condenser: Chamber, turnaround: float
) -> tuple[Chamber, SeparateCondenser]:
    """Both vessels with the duct's true length, weight and force, in place of the guesses."""
    table = design.condenser.duct
    duct = ducts.with_length(
        duct, table, chamber.vessel, condenser.vessel, chamber.conditions.jacket
    )
    force = sliding_force(_mass_in_service(condenser, duct))
    conditions = replace(condenser.conditions, duct_force=force)
    duct = ducts.with_tie_rods(duct, table, conditions, chamber.vessel.stock)
    with_true_end = _with_duct_end(chamber.vessel, _chamber_end(duct))
    vessel = _with_duct_end(condenser.vessel, _condenser_end(duct))
    return (
        Chamber(with_true_end, replace(chamber.conditions, duct_force=force)),
        SeparateCondenser(vessel, conditions, duct, turnaround),
    )


def _mass_in_service(condenser: Chamber, duct: Duct) -> float:
    """The most mass [kg] that slides. In a pressure test, the duct is not yet fitted."""
    vessel = _with_duct_end(condenser.vessel, _condenser_end(duct))
    conditions = condenser.conditions
    cases = [case for case in load_cases(vessel, conditions).values() if case.water_fraction < 1]
    held = max(added_mass(vessel, conditions, case) for case in cases)
    flooded = WATER_DENSITY * conditions.flooding * vessel.volume
    return lifted_mass(vessel, conditions) + max(held, flooded)


def _chamber_end(duct: Duct) -> DuctEnd:
    return duct.end(carried=duct.bellows_volume / 2)


def _condenser_end(duct: Duct) -> DuctEnd:
    return duct.end(carried=duct.bellows_volume / 2 + duct.valve_volume)


def _with_duct_end(vessel: Vessel, end: DuctEnd) -> Vessel:
    nozzles = (
        replace(nozzle, closure=end) if nozzle.service is Service.DUCT else nozzle
        for nozzle in vessel.nozzles
    )
    return replace(vessel, nozzles=tuple(nozzles))


def _given_height(design: Design) -> float | None:
    """The height of the axes, if the file gives it for either vessel."""
    for saddles in (design.vessel.saddles, design.condenser.vessel.saddles):
        if saddles and saddles.height:
            return saddles.height
    return None


def _with_axis_height(design: Design, height: float | None) -> Design:
    saddles = design.vessel.saddles or SaddlesTable()
    return updated(design, {"vessel.saddles": saddles, "vessel.saddles.height": height})


def _height_for_elbows(vessel: Vessel) -> float:
    hanging = [nozzle for nozzle in vessel.nozzles if nozzle.points_down]
    return max((height_for_elbow(vessel.shell, nozzle) for nozzle in hanging), default=0.0)


def _axis_height(vessel: Vessel) -> float:
    assert vessel.saddles
    return vessel.saddles.height
