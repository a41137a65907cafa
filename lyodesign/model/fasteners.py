"""Bolts, clamps and gaskets, which are in the bill of materials but are not solids."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.catalogue.flanges import VACUUM_FLANGES, FlangeSeries, VacuumFlange


@dataclass(frozen=True)
class Fastener:
    """One line of the bill. Its part `number` is the same in every design."""

    number: str
    name: str
    quantity: int
    size: str


def joint_fasteners(flange: VacuumFlange) -> tuple[Fastener, ...]:
    """The gasket and the clamps of one joint between two vacuum flanges."""
    place = list(VACUUM_FLANGES.values()).index(flange) + 1
    gasket = "centring ring, with a silicone O-ring"
    if flange.series is FlangeSeries.KF:
        clamp = "clamping ring"
    else:
        clamp = "double claw clamp, with its bolt"
    return (
        Fastener(f"H1{place:02}", f"gasket_{flange.slug}", 1, f"{flange.name} {gasket}"),
        Fastener(f"H2{place:02}", f"clamp_{flange.slug}", flange.clamps, f"{flange.name} {clamp}"),
    )
