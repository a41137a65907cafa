"""What lets the coil slide out through the rear door as one unit, in metres.

        ||            a leg of a tube support
        ======        the skid, which joins the legs of one side
         []  ||       a strip of plastic on the rail, and the skid's lip
         ||  ||
         ||           the rail

Each of the coil's two pipes is parted at a coupling, just inside the wall. One screw through each
lip holds the coil at its rear.
"""

from __future__ import annotations

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.nozzles import Service
from lyodesign.model.stack_removal import parting_level, radius_for_coupling
from lyodesign.model.vessel import Vessel

LIP_DEPTH = 0.02  # under the skid
SKID_SCREWS = 2

COIL_COUPLINGS_FIT = Criterion(
    "refrigerant_pipes.room_for_couplings",
    "refrigerant pipes have room for their couplings",
    Component.REFRIGERANT_PIPES,
    ("vessel.inner_diameter", "condenser.rows", "refrigeration.suction_pipe"),
    follows_from=("shell.holds_pipes",),
)


def coil_parting_level(vessel: Vessel, unit: CoilUnit, service: Service) -> float | None:
    """How far from the axis a pipe is parted. None if there is no room, or no door to reach it."""
    radius = vessel.shell.radius
    if not vessel.rear.is_door:
        return None
    if service is Service.LIQUID:
        return parting_level(unit.liquid_pipe, unit.liquid_run + unit.liquid_pipe, radius)
    return parting_level(unit.suction_pipe, unit.suction_run + unit.suction_pipe, radius)


def radius_for_coil_couplings(unit: CoilUnit) -> float:
    return max(
        radius_for_coupling(unit.liquid_pipe, unit.liquid_run + unit.liquid_pipe),
        radius_for_coupling(unit.suction_pipe, unit.suction_run + unit.suction_pipe),
    )


def check_coil_couplings(vessel: Vessel, unit: CoilUnit) -> Check:
    basis = "between each pipe's last bend and the wall, against the bore's radius"
    return COIL_COUPLINGS_FIT.check(
        radius_for_coil_couplings(unit), vessel.shell.radius, "m", basis
    )


def built_in_notes(vessel: Vessel) -> list[str]:
    """A note if the coil in this vessel has no door to leave by."""
    if vessel.rear.is_door:
        return []
    return [
        "With no rear door, the coil goes in before the rear head is welded on, and comes out only "
        "if that head is cut off. Leave out vessel.heads.welded_end for a coil that slides out."
    ]
