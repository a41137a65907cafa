"""Checks that the internals fit the chamber, and that it drains, opens and clears the floor."""

from __future__ import annotations

from math import asin, radians

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion, excluding
from lyodesign.model.clearances import CLEARANCE, END_GAP, INTO_DISH, VAPOUR_GAP
from lyodesign.model.coil_removal import check_coil_couplings
from lyodesign.model.fall import check_fall
from lyodesign.model.internals import Internals
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.saddles import ROOM_OVER_FLOOR, Saddles
from lyodesign.model.spray import check_spray
from lyodesign.model.vessel import Vessel

SHELVES_FIT_BORE = Criterion(
    "shelves.fit_bore",
    "shelves fit the shell bore",
    Component.SHELVES,
    ("vessel.inner_diameter", "shelves.width", "shelves.count", "shelves.pitch"),
)
COIL_FITS_BORE = Criterion(
    "coil.fits_bore",
    "iced coil fits the shell bore",
    Component.COIL,
    ("vessel.inner_diameter", "condenser.rows", "condenser.columns", "condenser.pitch"),
)
INTERNALS_FIT_LENGTH = Criterion(
    "shell.holds_internals_length",
    "shelves and iced coil fit the shell length",
    Component.SHELL,
    ("vessel.length", "shelves.length", "condenser.tube_length"),
)
PIPES_FIT = Criterion(
    "shell.holds_pipes",
    "pipes fit between the internals and the shell",
    Component.SHELL,
    ("vessel.inner_diameter", "shelves.count", "condenser.rows", "refrigeration.suction_pipe"),
)
PRODUCT_FITS = Criterion(
    "shelves.room_for_product",
    "product fits between the shelves",
    Component.SHELVES,
    ("shelves.pitch", "batch.thickness"),
)
CHAMBER_DRAINS = Criterion(
    "nozzles.drain_at_bottom", "the chamber drains", Component.NOZZLES, ("vessel.nozzles",)
)
FRONT_OPENS = Criterion(
    "heads.front_is_door",
    "the front has a door",
    Component.HEADS,
    ("vessel.heads.joint", "vessel.heads.welded_end"),
)
CLEAR_OF_FLOOR = Criterion(
    "saddles.clear_of_floor",
    "nozzles and jacket clear the floor",
    Component.SADDLES,
    ("vessel.saddles.height", "vessel.nozzles", "insulation.thickness"),
)


def check_fit(vessel: Vessel, internals: Internals) -> tuple[Check, ...]:
    stack = internals.shelves
    radius = vessel.shell.radius
    against_bore = f"{1e3 * CLEARANCE:g} mm clearance, against the bore's radius"
    checks = (
        SHELVES_FIT_BORE.check(
            internals.shelf_unit.reach + CLEARANCE,
            radius,
            "m",
            f"corner of the loaded shelf stack plus {against_bore}",
        ),
        COIL_FITS_BORE.check(
            internals.coil_unit.reach + CLEARANCE,
            radius,
            "m",
            f"corner of the iced tubes or their supports plus {against_bore}",
        ),
        INTERNALS_FIT_LENGTH.check(
            internals.length + internals.overhang,
            vessel.shell.length + INTO_DISH * vessel.rear.head.depth,
            "m",
            f"with manifolds, headers and {internals.gaps} gaps of {1e3 * END_GAP:g} mm, against "
            f"the tangent length and {INTO_DISH:g} of the rear head's depth",
        ),
        PIPES_FIT.check(
            internals.headroom,
            radius,
            "m",
            "over or under the shelves and the coil, with a bend to the nozzle",
        ),
        PRODUCT_FITS.check(
            stack.thickness + stack.lift + internals.shelf_unit.product_depth + VAPOUR_GAP,
            stack.pitch,
            "m",
            f"shelf, product and {1e3 * VAPOUR_GAP:g} mm for tray and vapour, against the pitch",
        ),
    )
    if not internals.holds_coil:
        return tuple(excluding(checks, COIL_FITS_BORE))
    if not internals.holds_shelves:
        return tuple(excluding(checks, SHELVES_FIT_BORE, PRODUCT_FITS))
    return checks


def check_servicing(vessel: Vessel, internals: Internals) -> list[Check]:
    """Whether the vessel drains, and any coil in it can be sprayed and uncoupled."""
    checks = [check_drains(vessel), *check_fall(vessel, internals)]
    if internals.holds_coil:
        unit = internals.coil_unit
        checks += check_spray(vessel, unit, internals.coil_stations(vessel.shell.length))
        if vessel.rear.is_door:
            checks.append(check_coil_couplings(vessel, unit))
    return checks


def check_drains(vessel: Vessel) -> Check:
    """The drain's opening must include the shell's lowest line.

    Nothing else can hold water back: the drain is flush inside, and the rails are open at the ends.
    """
    drain = vessel.nozzle_for(Service.DRAIN)
    angle = drain.angle % 360
    from_bottom = radians(abs(angle - 180))
    half_opening = asin(min(drain.bore / vessel.shell.inner_diameter, 1.0))
    basis = f"its drain, at {angle:g} deg, must take in the bottom line at 180 deg"
    return CHAMBER_DRAINS.yes_or_no(from_bottom > half_opening, basis)


def check_opens(vessel: Vessel) -> Check:
    basis = 'trays leave by the front; give vessel.heads.joint = "door", and weld only the rear'
    return FRONT_OPENS.yes_or_no(not vessel.front.is_door, basis)


def check_clear_of_floor(vessel: Vessel, saddles: Saddles, jacket: float) -> Check:
    """The saddles must hold each nozzle's cover, and the `jacket` [m], above the floor."""
    lowest = "the jacket" if jacket else "the shell"
    depth = vessel.shell.outer_radius + jacket
    for nozzle in vessel.nozzles:
        if _depth_below_axis(vessel, nozzle) > depth:
            lowest = f'nozzle "{nozzle.name}"'
            depth = _depth_below_axis(vessel, nozzle)
    basis = f"{lowest} and {1e3 * ROOM_OVER_FLOOR:g} mm under it, against the height of the axis"
    return CLEAR_OF_FLOOR.check(depth + ROOM_OVER_FLOOR, saddles.height, "m", basis)


def _depth_below_axis(vessel: Vessel, nozzle: Nozzle) -> float:
    """How far down the rim of the nozzle's cover reaches."""
    _, sideways, upward = nozzle.direction
    reach = vessel.shell.outer_radius + nozzle.projection + nozzle.closure.cover_thickness
    return -upward * reach + abs(sideways) * nozzle.closure.outside / 2


def pocket_notes(vessel: Vessel) -> list[str]:
    """A note on each nozzle, apart from the drain, in which water would stand."""
    return [
        f'Nozzle "{nozzle.name}" points down, so it holds water until it is opened.'
        for nozzle in vessel.nozzles
        if nozzle.points_down
        and nozzle.closure.can_hold_water
        and nozzle.service is not Service.DRAIN
    ]
