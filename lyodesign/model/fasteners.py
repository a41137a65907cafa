"""Bolts, clamps and gaskets, which are in the bill of materials but are not solids.

H0xx are a vessel's own fasteners, in `costing/fasteners.py`. H1xx are the gaskets of flanges and
H2xx their clamps or studs, where xx counts the flange's position in the catalogue.
"""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.catalogue.flanges import FlangeSeries, VacuumFlange
from lyodesign.catalogue.pipe_flanges import PipeFlange
from lyodesign.core.rounding import round_up

HOLE_CLEARANCE = 0.003  # m by which a bolt hole is wider than its stud
_GASKET_THICKNESS = 0.003  # m
_NUT_AND_POINT = 1.2  # stud diameters at each end of a stud
_STUD_LENGTH_STEP = 0.005  # m


@dataclass(frozen=True)
class Fastener:
    """One line of the bill. Its part `number` is the same in every design."""

    number: str
    name: str
    quantity: int
    specification: str
    is_drive: bool = False  # a powered item, which has a price of its own  # what to order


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


def bolted_joint_fasteners(flange: PipeFlange) -> tuple[Fastener, ...]:
    """The gasket and the studs of one joint between a pipe flange and its blind."""
    position = flange.catalogue_position
    ends = 2 * _NUT_AND_POINT * (flange.hole - HOLE_CLEARANCE)
    length = round_up(2 * flange.thickness + _GASKET_THICKNESS + ends, _STUD_LENGTH_STEP)
    gasket = f"{flange.name} spiral-wound gasket, with inner and outer rings"
    stud = (
        f"stud {flange.thread} × {1e3 * length:.0f} mm with two nuts, of a grade that "
        f"{flange.series.standard} allows for {flange.name}"
    )
    return (
        Fastener(f"H1{position:02}", f"gasket_{flange.slug}", 1, gasket),
        Fastener(f"H2{position:02}", f"stud_{flange.slug}", flange.bolts, stud),
    )
