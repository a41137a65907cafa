"""The vessel's checks that need no mesh. Every command runs them, and sizing is done by them."""

from __future__ import annotations

from math import sqrt

from lyodesign.analysis import asme_div1
from lyodesign.analysis.ring_section import Bar
from lyodesign.checks import Check
from lyodesign.design.vessel import Vessel


def check_vessel(vessel: Vessel, pressure: float) -> tuple[Check, ...]:
    return (
        *check_shell(vessel, pressure),
        *check_rings(vessel, pressure),
        *check_heads(vessel, pressure),
        *check_flanges(vessel, pressure),
    )


def check_shell(vessel: Vessel, pressure: float) -> list[Check]:
    return [asme_div1.check_shell(vessel, pressure)]


def check_heads(vessel: Vessel, pressure: float) -> list[Check]:
    return [asme_div1.check_head(vessel, pressure)]


def check_rings(vessel: Vessel, pressure: float) -> list[Check]:
    rings, material = vessel.rings, vessel.material
    if not rings:
        return []
    bar = Bar(vessel.outer_radius, rings.height, rings.thickness)
    span = vessel.ring_pitch + vessel.head.dish.depth / (3 if rings.count == 1 else 6)
    return [
        asme_div1.check_ring("rings", vessel, bar, pressure, span=span, sides=2),
        Check(
            "ring tripping",
            rings.height / rings.thickness,
            0.4 * sqrt(material.modulus / material.yield_strength),
            "",
            "height over thickness, against 0.4 √(E/Sy) of DNV-RP-C202",
        ),
    ]


def check_flanges(vessel: Vessel, pressure: float) -> list[Check]:
    """A door slides on its seal, so the shell's flange alone must hold the end round."""
    flange = vessel.head.flange
    if not flange:
        return []
    bar = Bar(vessel.outer_radius, vessel.flange_radius - vessel.outer_radius, flange.thickness)
    span = vessel.ring_pitch / 2
    return [asme_div1.check_ring("door flanges", vessel, bar, pressure, span=span, sides=1)]
