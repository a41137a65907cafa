"""Refusing a vessel whose walls, ends and rings cannot exist together."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.design.units import LENGTH
from lyodesign.model.given_shape import check_wall
from lyodesign.model.rings import Rings
from lyodesign.model.vessel import Vessel

_mm = LENGTH.brief
_SHORTEST_PLATE = 0.01  # m of shell between the two ends
_LEAST_FRACTION_LEFT = 0.5  # of a wall, after its tolerance and any forming


def check_shape(vessel: Vessel) -> None:
    """Raise a `DesignError` that names the key at fault, if the vessel's parts have no room."""
    shell = vessel.shell
    check_wall("vessel.wall", shell.wall, shell.inner_diameter)
    for end in vessel.ends:
        check_wall("vessel.heads.wall", end.head.wall, shell.inner_diameter)
    _check_skirts(vessel)
    _check_tolerance(vessel)
    if vessel.rings:
        _check_tee(vessel.rings)
    _check_length(vessel)
    if vessel.rings and not rings_fit(vessel):
        _refuse_rings(vessel, vessel.rings)


def rings_fit(vessel: Vessel) -> bool:
    """Whether each ring is at least one wall thickness from the next ring, and from the ends."""
    if not vessel.rings:
        return True
    first_bay, *inner_bays, last_bay = vessel.bays
    gap_at_ends = min(first_bay, last_bay) - _least_end_bay(vessel, vessel.rings)
    gaps_between = [bay - vessel.rings.width for bay in inner_bays]
    return min([gap_at_ends, *gaps_between]) >= vessel.shell.wall


def leaves_enough(wall: float, tolerance: float) -> bool:
    """Whether a plate of this `wall` keeps at least half of it, once its `tolerance` is taken."""
    return (wall - tolerance) / wall >= _LEAST_FRACTION_LEFT


def _least_end_bay(vessel: Vessel, rings: Rings) -> float:
    """The distance from a tangent line at which a ring would touch the end."""
    return max(rings.width, vessel.end_reach + rings.width / 2)


def _check_skirts(vessel: Vessel) -> None:
    for door in vessel.doors:
        if door.head.dish and door.head.skirt < door.flange.thickness:
            raise bad_input(
                "vessel.heads.skirt",
                f"{_mm(door.head.skirt)} cannot carry the door's flange; "
                f"give at least {_mm(door.flange.thickness)}",
            )


def _check_tolerance(vessel: Vessel) -> None:
    shell = vessel.shell
    fractions_left = [end.net_wall / end.head.wall for end in vessel.ends]
    has_enough_shell = leaves_enough(shell.wall, shell.plate_tolerance)
    if not has_enough_shell or min(fractions_left) < _LEAST_FRACTION_LEFT:
        raise bad_input(
            "vessel.plate_tolerance",
            f"{_mm(shell.plate_tolerance)} leaves less than half of the wall; give less",
        )


def _check_tee(rings: Rings) -> None:
    is_flat_bar = not rings.flange_width
    is_tee = rings.flange_width > rings.thickness and rings.web_height >= rings.flange_thickness
    if not (is_flat_bar or is_tee):
        raise bad_input(
            "vessel.rings.flange_width",
            f"{_mm(rings.flange_width)} by {_mm(rings.flange_thickness)} makes no tee; a flange "
            "must be wider than the web is thick, and no thicker than half the ring's height",
        )


def _check_length(vessel: Vessel) -> None:
    shortest = 2 * vessel.end_reach + _SHORTEST_PLATE
    if vessel.shell.length < shortest:
        raise bad_input(
            "vessel.length",
            f"{_mm(vessel.shell.length)} leaves no shell between the skirts and flanges; "
            f"give at least {_mm(shortest)}",
        )


def _refuse_rings(vessel: Vessel, rings: Rings) -> None:
    shell = vessel.shell
    if rings.positions:
        nearest = _least_end_bay(vessel, rings) + shell.wall
        raise bad_input(
            "vessel.rings.positions",
            f"{', '.join(map(_mm, rings.positions))} put rings into each other or off the shell; "
            f"give {_mm(nearest)} to {_mm(shell.length - nearest)}, at least "
            f"{_mm(rings.width + shell.wall)} apart",
        )
    raise bad_input(
        "vessel.rings.count",
        f"{rings.count} rings {_mm(rings.width)} wide run into each other or into the "
        f"ends of a {_mm(shell.length)} shell; use fewer or thinner rings",
    )
