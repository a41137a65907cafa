"""Choosing what closes a nozzle, from the flange that the design file names."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.analysis.rules.fastener_fatigue import at_studs
from lyodesign.analysis.rules.nozzles import closure_loads
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.pipe_flanges import flanges_named
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import tidy
from lyodesign.design.schema.vessel import NozzleTable
from lyodesign.model.bolted_flange import BoltedFlange
from lyodesign.model.closures import ClampedFlange, Closure, WeldedPipe
from lyodesign.model.conditions import Conditions
from lyodesign.model.duct import DuctEnd
from lyodesign.model.nozzles import closure_allowance
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, utilisation_of


def closure_for(
    table: NozzleTable, key: str, vessel: Vessel, conditions: Conditions, own: Closure | None = None
) -> Closure:
    """The closure that the file asks for. Every key that chooses a closure is read here.

    If `table` changes one of a dryer's nozzles, `own` is the closure that it has so far.
    """
    if isinstance(own, DuctEnd):
        _check_leaves_duct_alone(table, key)
    if not table.flange:
        if own:
            return own
        raise bad_input(
            f"{key}.flange",
            'is missing; give a size like "KF 40", "ISO-K 100", "NPS 6" or "DN 150"',
        )
    vacuum_flange = VACUUM_FLANGES.get(table.flange)
    if isinstance(own, WeldedPipe):
        if not vacuum_flange:
            raise bad_input(
                f"{key}.flange",
                f"a pipe is welded through this nozzle, so it takes no {table.flange} flange; "
                f"give {own.designation} or a larger vacuum size, which only sets the bore",
            )
        return replace(own, size=vacuum_flange)
    if vacuum_flange:
        return ClampedFlange(vacuum_flange, allowance=closure_allowance(vessel.shell))

    if table.cover_thickness:
        raise bad_input(
            f"{key}.cover_thickness",
            f"{table.flange} has a standard blind, whose class sets its thickness; leave this out",
        )
    # A pipe's size with no class gets the lightest class that holds.
    loads = closure_loads(vessel, conditions)
    options = [BoltedFlange(size) for size in flanges_named(table.flange)]

    def utilisation(option: BoltedFlange) -> float:
        of_studs = at_studs(option, vessel.material, conditions)
        return utilisation_of(*option.calculations(loads), *of_studs)

    return first_passing(options, utilisation)


def _check_leaves_duct_alone(table: NozzleTable, key: str) -> None:
    for name, value in {"flange": table.flange, "cover_thickness": table.cover_thickness}.items():
        if value:
            raise bad_input(
                f"{key}.{name}", "is not for the duct, which [condenser.duct] sizes; leave it out"
            )


def with_cover(
    closure: Closure, table: NozzleTable | None, vessel: Vessel, conditions: Conditions
) -> Closure:
    """The closure with the cover that the file gives, or else with the thinnest that holds."""
    if isinstance(closure, BoltedFlange | DuctEnd):
        return closure
    if table and table.cover_thickness:
        return replace(closure, cover=table.cover_thickness)
    plates = vessel.stock.plates + vessel.stock.heavy_plates
    thicker = [plate for plate in plates if plate > tidy(closure.cover_thickness)]
    options = [closure, *(replace(closure, cover=plate) for plate in thicker)]
    loads = closure_loads(vessel, conditions)
    return first_passing(options, lambda option: utilisation_of(*option.calculations(loads)))
