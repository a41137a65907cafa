"""The bolts, clamps and gaskets that a vessel needs. They are not solids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.stock import METRIC
from lyodesign.model.vessel import Vessel

_ANCHORS = {0.014: ("M12", "1/2 in"), 0.022: ("M20", "3/4 in")}  # by their holes


class Fastener(NamedTuple):
    number: str
    name: str
    quantity: int
    size: str


def fasteners(vessel: Vessel) -> Iterator[Fastener]:
    doors = len(vessel.doors)
    if vessel.saddles:
        thread = _ANCHORS[vessel.saddles.bolt_hole][vessel.stock is not METRIC]
        yield Fastener("H001", "anchor_bolt", 4, f"{thread}, with a washer and two nuts")
    if vessel.hinge and vessel.clamps:
        pin = vessel.stock.by(vessel.hinge.pin)
        yield Fastener(
            "H002", "hinge_washer", 4 * doors, f"bronze thrust washer, for a pin of {pin}"
        )
        bolts = doors * vessel.clamps.count
        yield Fastener(
            "H003", "door_clamp_screw", bolts, "hand screw and pivot bolt, with the clamp"
        )
    joints = Counter(nozzle.flange for nozzle in vessel.nozzles if not nozzle.pipe)
    if vessel.sight_glass:
        joints[vessel.sight_glass] += doors
    for place, flange in enumerate(VACUUM_FLANGES.values(), 1):
        if count := joints[flange]:
            gasket = f"{flange.name} centring ring, with a silicone O-ring"
            yield Fastener(f"H1{place:02}", f"gasket_{flange.slug}", count, gasket)
            kind = "clamping ring" if flange.clamps == 1 else "double claw clamp, with its bolt"
            clamps = count * flange.clamps
            yield Fastener(f"H2{place:02}", f"clamp_{flange.slug}", clamps, f"{flange.name} {kind}")
