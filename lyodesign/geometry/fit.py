"""Whether the shelves and the iced coil fit the chamber. Plain dimensions: no CAD library."""

from __future__ import annotations

from lyodesign.checks import Check
from lyodesign.design.internals import CLEARANCE, END_GAP, VAPOUR_GAP, Internals
from lyodesign.design.vessel import Vessel


def check_fit(vessel: Vessel, internals: Internals) -> tuple[Check, ...]:
    stack, coil = internals.shelves, internals.coil
    clear = f"{1e3 * CLEARANCE:g} mm clearance, against the bore's radius"
    return (
        Check(
            "shelves fit the shell bore",
            stack.reach(internals.product_depth) + CLEARANCE,
            vessel.radius,
            "m",
            f"corner of the loaded shelf stack plus {clear}",
        ),
        Check(
            "iced coil fits the shell bore",
            coil.reach(internals.ice_thickness) + CLEARANCE,
            vessel.radius,
            "m",
            f"ice on the corner tubes plus {clear}",
        ),
        Check(
            "shelves and iced coil fit the shell length",
            internals.length,
            vessel.length,
            "m",
            f"end to end with three gaps of {1e3 * END_GAP:g} mm, against the tangent length",
        ),
        Check(
            "product fits between the shelves",
            stack.thickness + internals.product_depth + VAPOUR_GAP,
            stack.pitch,
            "m",
            f"shelf, product and {1e3 * VAPOUR_GAP:g} mm for tray and vapour, against the pitch",
        ),
    )
