"""The fall of a dryer's vessel towards its drain, in metres.

The vessel is built square, and is set on site with one saddle packed up. The shelves' rails are
cut to the opposite taper, so that the shelves stay level. The solids show neither.
"""

from __future__ import annotations

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.heads import Side
from lyodesign.model.internals import Internals
from lyodesign.model.nozzles import Service
from lyodesign.model.vessel import Vessel

# Both are the usual practice of hygienic plant, from memory, and are unverified.
FALL = 1 / 200
_DEEPEST_POOL = 0.003  # between the drain and the low end; it dries off in the next pump-down

FURTHEST_DRAIN = _DEEPEST_POOL / FALL  # from the low end's tangent line
FALL_TEXT = f"1 in {1 / FALL:.0f}"
_LEAST_CLEARANCE = 0.005  # from the levelled stack to the wall

FALLS_TO_DRAIN = Criterion(
    "nozzles.drain_at_low_end",
    "the floor falls to the drain",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.saddles.distance"),
)
LEVEL_STACK_FITS = Criterion(
    "shelves.fit_when_levelled",
    "level shelves fit the sloping shell",
    Component.SHELVES,
    ("vessel.inner_diameter", "shelves.length", "shelves.count"),
    follows_from=("shelves.fit_bore",),
)


def low_end(vessel: Vessel) -> Side:
    """The vessel falls towards the end that is nearer its drain."""
    is_at_rear = vessel.nozzle_for(Service.DRAIN).position >= vessel.shell.length / 2
    return Side.REAR if is_at_rear else Side.FRONT


def high_end(vessel: Vessel) -> Side:
    return Side.FRONT if low_end(vessel) is Side.REAR else Side.REAR


def saddle_packing(vessel: Vessel) -> float:
    """How much higher the saddle at the high end stands than the other."""
    front, rear = vessel.saddle_positions
    return FALL * (rear - front)


def room_to_level(length: float) -> float:
    """The room between the wall and the corners of a stack of this `length`, to set it level."""
    return FALL * length / 2 + _LEAST_CLEARANCE


def check_fall(vessel: Vessel, internals: Internals) -> list[Check]:
    drain = vessel.nozzle_for(Service.DRAIN).position
    beyond_drain = min(drain, vessel.shell.length - drain)
    pool_basis = (
        f"water left beyond the drain at a fall of {FALL_TEXT}, against an unverified limit; give "
        f"the drain a position within {1e3 * FURTHEST_DRAIN:.0f} mm of an end"
    )
    checks = [FALLS_TO_DRAIN.check(FALL * beyond_drain, _DEEPEST_POOL, "m", pool_basis)]
    if internals.holds_shelves:
        needed = internals.shelf_unit.reach + room_to_level(internals.shelves.length)
        basis = (
            f"the stack's corner, levelled about its middle, plus {1e3 * _LEAST_CLEARANCE:g} mm, "
            "against the bore's radius"
        )
        checks.append(LEVEL_STACK_FITS.check(needed, vessel.shell.radius, "m", basis))
    return checks
