"""Bolts, clamps and gaskets, which are in the bill of materials but are not solids.

H0xx are a vessel's own fasteners, in `costing/fasteners.py`. H1xx are the gaskets of vacuum flanges
and H2xx their clamps, where xx counts the flange's position in the catalogue.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange


@dataclass(frozen=True)
class Fastener:
    """One line of the bill. Its part `number` is the same in every design."""

    number: str
    name: str
    quantity: int
    specification: str  # what to order


def joint_fasteners(flange: VacuumFlange) -> tuple[Fastener, ...]:
    """The gasket and the clamps of one joint between two vacuum flanges."""
    position = flange.catalogue_position
    gasket = "centring ring, with a silicone O-ring"
    if flange.series is FlangeSeries.KF:
        clamp = "clamping ring"
    else:
        clamp = "double claw clamp, with its bolt"
    return (
        Fastener(f"H1{position:02}", f"gasket_{flange.slug}", 1, f"{flange.name} {gasket}"),
        Fastener(
            f"H2{position:02}", f"clamp_{flange.slug}", flange.clamps, f"{flange.name} {clamp}"
        ),
    )
