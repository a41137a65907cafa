"""The checks and notes of a separate condenser and its duct, added to those of its dryer."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules.duct import duct_sheets, tipping_by_duct
from lyodesign.core.calculation import CalculationSheet, checks_of
from lyodesign.core.checks import grouped, of_strength
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.design.condenser import condenser_check, condenser_design, condenser_note
from lyodesign.design.schema.design import Design
from lyodesign.model.condenser import SeparateCondenser
from lyodesign.model.fit import check_fit, check_servicing, pocket_notes
from lyodesign.sizing.assessment import Sizing, assess_vessel
from lyodesign.sizing.condenser import side_travel
from lyodesign.sizing.duct import check_length
from lyodesign.sizing.limits import check_size_limits
from lyodesign.sizing.relief_device import check_relief_above_water, rate_relief_device
from lyodesign.thermal.plant.duct import duct_notes
from lyodesign.thermal.plant.equipment_checks import check_drain
from lyodesign.thermal.plant.plant import Plant

CONDENSER_OPENS = Criterion(
    "heads.door_for_coil",
    "a door lets the coil out",
    Component.HEADS,
    ("vessel.heads.joint", "vessel.heads.welded_end"),
)

_VALVE_NOTE = (
    "Interlock the isolation valve. It may turn only when both vessels are at the same pressure, "
    "and the defrost may start only once it is proved shut. Each vessel has its own vent, gauge "
    "and relief device: vent the one whose door is to be opened. Lock the valve before anyone "
    "reaches into the duct."
)


def with_condenser_assessed(design: Design, dryer: Sizing) -> Sizing:
    """The `dryer`, with its separate condenser and its duct if it has them."""
    plant = dryer.plant
    if not plant or not plant.condenser:
        return dryer
    separate = plant.condenser
    duct = separate.duct
    condenser = _assess_condenser(condenser_design(design), dryer, plant, separate)
    of_duct = [
        *duct_sheets(
            duct, dryer.vessel.material, separate.conditions, separate.vessel.shell.inner_diameter
        ),
        tipping_by_duct(dryer.vessel, dryer.conditions),
    ]
    checks = (
        *dryer.checks,
        *grouped("fit", [check_length(duct, dryer.vessel, separate.vessel)]),
        *of_strength("vessel", checks_of(of_duct)),
        *(condenser_check(check) for check in condenser.checks),
    )
    notes = (
        *dryer.notes,
        *duct_notes(duct, plant.batch.history),
        _VALVE_NOTE,
        *(condenser_note(note) for note in condenser.notes if note not in dryer.notes),
    )
    return replace(
        dryer,
        model=replace(dryer.model, vessels=(dryer.model.chamber, condenser.model.chamber)),
        sheets=(*dryer.sheets, *of_duct),
        checks=checks,
        notes=notes,
        condenser=condenser,
    )


def _assess_condenser(
    design: Design, dryer: Sizing, plant: Plant, separate: SeparateCondenser
) -> Sizing:
    """Check the condenser's vessel, whose sizes this `design` has under `[vessel]`."""
    vessel = separate.vessel
    conditions = separate.conditions
    internals = plant.internals.of_coil_vessel
    of_vessel = assess_vessel(design, vessel, conditions)
    relief, relief_sheet = rate_relief_device(design, vessel, plant, conditions.internal)
    tipping = tipping_by_duct(vessel, conditions)
    of_plant = [
        *relief_sheet.checks,
        check_drain(plant, vessel),
        check_relief_above_water(vessel, conditions.flooding),
    ]
    of_fit = [
        *check_fit(vessel, internals),
        *check_servicing(vessel, internals),
        CONDENSER_OPENS.yes_or_no(not vessel.rear.is_door, "it leaves by the rear, headers first"),
        *check_size_limits(design.limits, vessel),
    ]
    checks = (
        *grouped("plant", of_plant),
        *grouped("fit", of_fit),
        *of_strength("vessel", tipping.checks),
        *of_vessel.checks,
    )
    placed = replace(
        of_vessel.model.chamber,
        name="condenser",
        placement=separate.placement_beside(dryer.vessel),
        internals=internals,
        jacket=dryer.model.chamber.jacket,
        jacket_material=dryer.model.chamber.jacket_material,
        relief=relief,
        duct=separate.duct,
        side_travel=side_travel(dryer.vessel, separate),
    )
    sheets: tuple[CalculationSheet, ...] = (*of_vessel.sheets, tipping, relief_sheet)
    return replace(
        of_vessel,
        model=replace(of_vessel.model, vessels=(placed,)),
        plant=plant,
        sheets=sheets,
        checks=checks,
        notes=(*of_vessel.notes, *pocket_notes(vessel)),
    )
