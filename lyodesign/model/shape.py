"""Whether a vessel's parts leave each other room."""

from __future__ import annotations

from lyodesign.core.errors import bad_input
from lyodesign.design.units import LENGTH
from lyodesign.model.given_shape import check_wall
from lyodesign.model.vessel import Vessel

_mm = LENGTH.brief


def check_shape(vessel: Vessel) -> None:
    """Refuse a vessel whose parts run into one another."""
    check_wall("vessel.wall", vessel.wall, vessel.inner_diameter)
    check_wall("vessel.heads.wall", vessel.head.wall, vessel.inner_diameter)
    head, rings = vessel.head, vessel.rings
    if head.dish and vessel.flange and head.skirt < vessel.flange.thickness:
        raise bad_input(
            "vessel.heads.skirt",
            f"{_mm(head.skirt)} cannot carry the door's flange; "
            f"give at least {_mm(vessel.flange.thickness)}",
        )
    if min(vessel.net_wall / vessel.wall, vessel.net_head_wall / head.wall) < 0.5:
        raise bad_input(
            "vessel.plate_tolerance",
            f"{_mm(vessel.plate_tolerance)} leaves less than half of the wall; give less",
        )
    if (
        rings
        and rings.flange_width
        and not (
            rings.flange_width > rings.thickness and rings.web_height >= rings.flange_thickness
        )
    ):
        raise bad_input(
            "vessel.rings.flange_width",
            f"{_mm(rings.flange_width)} by {_mm(rings.flange_thickness)} makes no tee; a flange "
            "must be wider than the web is thick, and no thicker than half the ring's height",
        )
    end = vessel.end_reach
    if vessel.length < 2 * end + 0.01:
        raise bad_input(
            "vessel.length",
            f"{_mm(vessel.length)} leaves no shell between the skirts and flanges; "
            f"give at least {_mm(2 * end + 0.01)}",
        )
    if rings and rings.positions and not rings_fit(vessel):
        margin = max(rings.width, vessel.end_reach + rings.width / 2) + vessel.wall
        raise bad_input(
            "vessel.rings.positions",
            f"{', '.join(map(_mm, rings.positions))} put rings into each other or off the shell; "
            f"give {_mm(margin)} to {_mm(vessel.length - margin)}, at least "
            f"{_mm(rings.width + vessel.wall)} apart",
        )
    if rings and not rings_fit(vessel):
        raise bad_input(
            "vessel.rings.count",
            f"{rings.count} rings {_mm(rings.width)} wide run into each other or into the "
            f"ends of a {_mm(vessel.length)} shell; use fewer or thinner rings",
        )


def rings_fit(vessel: Vessel) -> bool:
    if not vessel.rings:
        return True
    width = vessel.rings.width
    first, *inner, last = vessel.bays
    gaps = [
        min(first, last) - max(width, vessel.end_reach + width / 2),
        *(bay - width for bay in inner),
    ]
    return min(gaps) >= vessel.wall
