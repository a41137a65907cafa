"""The checks and notes that depend on how the trays are handled: by hand, or on trolleys."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.analysis.rules.shelves import shelf_bending
from lyodesign.analysis.rules.trolleys import plate_brackets, trolley_arms
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet, all_solving, checks_of
from lyodesign.core.checks import Check, grouped, of_strength
from lyodesign.core.constants import CELSIUS_ZERO, HOUR
from lyodesign.design.schema.design import Design
from lyodesign.model.load_cases import Case
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.shelves import ALUMINIUM_SPECIFIC_HEAT
from lyodesign.model.track import Track
from lyodesign.model.trolleys import PlateBanks
from lyodesign.sizing.hand_loading import check_hand_loading, check_tray_mass, hand_loading_notes
from lyodesign.sizing.track import check_trolley_handling, size_track, track_rules, trolley_notes
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.upstream.trolley_freezer import FreezerDuty, freezer_duty


@dataclass(frozen=True)
class Handling:
    """The `sheets` are the calculations of what carries the trays. By hand there is no `track`."""

    sheets: tuple[CalculationSheet, ...]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    track: Track | None = None


def assess_handling(design: Design, chamber: PlacedVessel, plant: Plant, hot: Material) -> Handling:
    """Check the loading of the `chamber`, whose steel is `hot` when its shelves are."""
    stack = plant.internals.shelves
    if isinstance(stack, PlateBanks):
        return _on_trolleys(design, chamber, plant, stack, hot)
    sheet = shelf_bending(
        plant.internals.shelf_unit,
        hot,
        product=plant.load.mass,
        fluid_pressure=plant.loop.shelf_pressure,
    )
    limits = design.limits
    of_hands = [
        check_tray_mass(limits, stack, plant.load),
        *check_hand_loading(limits, chamber, chamber.floor),
    ]
    checks = (*grouped("fit", of_hands), *of_strength("plant", sheet.checks))
    return Handling((sheet,), checks, tuple(hand_loading_notes(limits, chamber, chamber.floor)))


def outside_freezer(plant: Plant, steel: Material) -> FreezerDuty | None:
    """The freezer that a dryer with trolleys needs, if its product does not arrive frozen."""
    unit = plant.internals.shelf_unit
    banks = unit.shelves
    if not isinstance(banks, PlateBanks):
        return None
    with_trays = banks.trolleys * banks.trolley_mass(steel.density, unit.product_depth)
    of_steel = (with_trays - unit.tray_mass) * steel.specific_heat
    return freezer_duty(plant.load, of_steel + unit.tray_mass * ALUMINIUM_SPECIFIC_HEAT)


def _on_trolleys(
    design: Design, chamber: PlacedVessel, plant: Plant, banks: PlateBanks, hot: Material
) -> Handling:
    load = plant.load
    rules = track_rules(chamber, banks, load.mass)
    track = size_track(design, chamber.vessel, rules, chamber.floor)
    inside = [
        trolley_arms(banks, hot, loading=load.loading, product_depth=load.depth),
        plate_brackets(banks, hot, load.depth),
    ]
    sheets = (*all_solving(inside, Case.CONTENTS), *rules.all_sheets(track))
    of_people = [
        check_tray_mass(design.limits, banks, load),
        *check_trolley_handling(design.limits, rules, track),
    ]
    checks = (*grouped("fit", of_people), *of_strength("internals", checks_of(sheets)))
    notes = (*_freezer_notes(plant, chamber.vessel.material), *trolley_notes(rules, track))
    return Handling(sheets, checks, notes, track)


def _freezer_notes(plant: Plant, steel: Material) -> list[str]:
    duty = outside_freezer(plant, steel)
    if not duty:
        return []
    frozen = plant.load.entry_temperature - CELSIUS_ZERO
    return [
        f"A FREEZER IS NEEDED, and is not in the bill, the energy or the cost. It must bring the "
        f"loaded trolleys to {frozen:.0f} °C: a mean of {duty.load / 1e3:.3g} kW over "
        f"{duty.time / HOUR:.2g} h, in air at {duty.air - CELSIUS_ZERO:.0f} °C, plus its room's "
        "losses. A [freezer] table sizes and checks one."
    ]
