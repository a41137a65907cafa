"""The coil, its headers, the manifolds and their pipes, which hold a fluid against the vacuum.

Each feature gives its membrane stress for unit pressure. That is held to S in service, and to
0.9 Sy in the test. Walls count 87.5 %.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import hypot, inf, sqrt

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import PIPE_SHARE
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.coil import Coil
from lyodesign.model.headers import Header, Manifold, header_of
from lyodesign.model.internals import Internals
from lyodesign.model.shelves import SLOT, SLOT_PITCH, SLOT_WIDTH, ShelfStack

COIL_TUBES = Criterion(
    "coil.tube_pressure",
    "coil tubes under pressure",
    Component.COIL,
    ("condenser.tube_wall", "condenser.tube_diameter", "refrigeration.standstill"),
)
COIL_BENDS = Criterion(
    "coil.bend_pressure",
    "coil bends under pressure",
    Component.COIL,
    (
        "condenser.tube_wall",
        "condenser.pitch",
        "condenser.tube_diameter",
        "refrigeration.standstill",
    ),
)
LIQUID_HEADER = Criterion(
    "coil_headers.liquid_pressure",
    "liquid header under pressure",
    Component.COIL_HEADERS,
    ("condenser.liquid_header_wall", "refrigeration.standstill"),
)
SUCTION_HEADER = Criterion(
    "coil_headers.suction_pressure",
    "suction header under pressure",
    Component.COIL_HEADERS,
    ("condenser.suction_header_wall", "refrigeration.standstill"),
)
LIQUID_PIPE = Criterion(
    "refrigerant_pipes.liquid_pressure",
    "liquid pipe under pressure",
    Component.REFRIGERANT_PIPES,
    ("refrigeration.liquid_pipe_wall", "refrigeration.liquid_pipe", "refrigeration.standstill"),
)
SUCTION_PIPE = Criterion(
    "refrigerant_pipes.suction_pressure",
    "suction pipe under pressure",
    Component.REFRIGERANT_PIPES,
    ("refrigeration.suction_pipe_wall", "refrigeration.suction_pipe", "refrigeration.standstill"),
)
SHELF_PIPES = Criterion(
    "shelf_pipes.pressure",
    "shelf pipes under pressure",
    Component.SHELF_PIPES,
    ("shelf_loop.pipe_wall", "shelf_loop.pipe"),
)
MANIFOLDS = Criterion(
    "shelf_pipes.manifold_pressure",
    "manifolds under pressure",
    Component.SHELF_PIPES,
    ("shelf_loop.pipe_wall", "shelf_loop.pipe", "shelves.skin"),
)
SHELF_PRESSURE = Criterion(
    "shelves.pressure",
    "shelves under pressure",
    Component.SHELVES,
    ("shelves.channels", "shelves.skin", "shelves.thickness"),
)

_SEAM = 0.85  # joint efficiency of welded tube
_IN_TEST = 0.9  # of yield
_END_FACTOR = 0.33  # C of UG-34, for a welded flat end


@dataclass(frozen=True)
class Service:
    """A circuit's pressures [Pa] across its wall. The steel is `hot` in service, `cool` in test."""

    name: str
    pressure: float
    test: float
    hot: Material
    cool: Material


def straight(outside: float, wall: float) -> float:
    """(D − 0.8 t) / (2 t E), as in ASME VIII-1, Appendix 1-1; t up to D/4."""
    t = PIPE_SHARE * wall
    return (outside - 0.8 * t) / (2 * t * _SEAM)


def bend(outside: float, wall: float, radius: float) -> float:
    """A torus (Lorenz): the inside of the bend, or the outside, which bending also thins."""
    k = 4 * radius / outside
    return straight(outside, wall) * max((k - 1) / (k - 2), (k + 1) / (k + 2) * (1 + 2 / k))


def tee(
    run: tuple[float, float], branch: tuple[float, float], *, along: float = inf, up: float = inf
) -> float:
    """By the pressure-area method: the load on the section's fluid, over the area of its steel.

    Each is an outside diameter and a wall. √(d t) of each counts, or as much as there is `along`
    the run beside the branch, and `up` the branch.
    """
    (D, T), (d, t) = ((outside, PIPE_SHARE * wall) for outside, wall in (run, branch))
    on_run, on_branch = min(sqrt((D - T) * T), along), min(sqrt((d - t) * t), up) + T
    fluid = (on_run + d / 2) * (D / 2 - T) + on_branch * (d / 2 - t)
    return fluid / (on_run * T + on_branch * t) + 0.5


def flat_end(outside: float, wall: float, plate: float) -> float:
    """C (d/t)², as in UG-34."""
    return _END_FACTOR * ((outside - 2 * wall) / plate) ** 2


def coil_tubes(coil: Coil, service: Service) -> list[CalculationSheet]:
    size = coil.tube_diameter, coil.tube_wall
    return [
        _sheet("coil tubes", COIL_TUBES, service, {"straight tube": straight(*size)}),
        _sheet("coil bends", COIL_BENDS, service, {"return bend": bend(*size, coil.pitch / 2)}),
    ]


def liquid_pipe(outside: float, wall: float, service: Service) -> CalculationSheet:
    return _pipe("liquid pipe", LIQUID_PIPE, outside, wall, service)


def suction_pipe(outside: float, wall: float, service: Service) -> CalculationSheet:
    return _pipe("suction pipe", SUCTION_PIPE, outside, wall, service)


def shelf_pipes(outside: float, wall: float, service: Service) -> CalculationSheet:
    return _pipe("shelf pipes", SHELF_PIPES, outside, wall, service)


# TEMPORARY: use liquid_pipe, suction_pipe or shelf_pipes
def pipe(name: str, outside: float, wall: float, service: Service) -> CalculationSheet:
    rules = {"suction pipe": suction_pipe, "shelf pipes": shelf_pipes}
    return rules.get(name, liquid_pipe)(outside, wall, service)


def _pipe(
    name: str, criterion: Criterion, outside: float, wall: float, service: Service
) -> CalculationSheet:
    features = {"straight pipe": straight(outside, wall), "bend": bend(outside, wall, outside)}
    return _sheet(name, criterion, service, features)


def liquid_header(internals: Internals, service: Service) -> CalculationSheet:
    return _header(LIQUID_HEADER, internals.coil, header_of(internals, inlet=True), service)


def suction_header(internals: Internals, service: Service) -> CalculationSheet:
    return _header(SUCTION_HEADER, internals.coil, header_of(internals, inlet=False), service)


# TEMPORARY: use liquid_header or suction_header
def header(coil: Coil, header: Header, service: Service) -> CalculationSheet:
    criterion = LIQUID_HEADER if header.name == "liquid" else SUCTION_HEADER
    return _header(criterion, coil, header, service)


def _header(criterion: Criterion, coil: Coil, header: Header, service: Service) -> CalculationSheet:
    branch, trunk = (header.branch, header.wall), (header.trunk, header.trunk_wall)
    tube, between = (coil.tube_diameter, coil.tube_wall), (coil.pitch - coil.tube_diameter) / 2
    nipple = 0.0025  # its free length, shared between its two ends
    apart = inf if header.branches == 1 else max(coil.pitch * coil.passes - header.branch, 0.0) / 2
    features = {
        "trunk": straight(*trunk),
        "tubes on a branch": tee(branch, tube, along=between),
        "nipple on a branch": tee(branch, branch, up=nipple),
        "nipple on the trunk": tee(trunk, branch, along=apart, up=nipple),
        "line on the trunk": tee(trunk, (header.line, header.line_wall)),
        "flat ends": max(flat_end(*branch, header.branch_end), flat_end(*trunk, header.trunk_end)),
    }
    return _sheet(f"{header.name} header", criterion, service, features)


def manifolds(stack: ShelfStack, manifold: Manifold, service: Service) -> CalculationSheet:
    """A spigot's faces bend as strips, which may reach one and a half times the limit."""
    size, slot = (manifold.pipe, manifold.wall), (stack.thickness, stack.skin)
    features = {
        "pipe": straight(*size),
        "slots": tee(size, slot, along=(stack.pitch - stack.thickness) / 2, up=0.0),
        "spigots": max(manifold.window / stack.skin, stack.channel_height / manifold.side) ** 2 / 3,
        "flat end": flat_end(*size, manifold.end),
    }
    return _sheet("manifolds", MANIFOLDS, service, features)


def shelf_skins(stack: ShelfStack, service: Service) -> CalculationSheet:
    """A clamped strip, p b² / (2 t²), to 1.5 times the limit.

    The lower skin is held only at its plug welds, so a span reaches from one's edge to the next.
    The widest is where the ribs stop: the circle through two ribs' last welds and the edge.
    """
    between = stack.channel_width + stack.rib - SLOT_WIDTH
    gap, half = stack.plenum + stack.rib, between / 2
    span = max(gap + half**2 / gap if gap > half else 0.0, hypot(between, SLOT_PITCH - SLOT))
    features = {
        "skin at the ribs' ends": (span / stack.skin) ** 2 / 3,
        "edges": (stack.channel_height / stack.rib) ** 2 / 3,
        "plug welds": (stack.channel_width + stack.rib)
        * SLOT_PITCH
        / (0.55 * 2 * SLOT * stack.skin),
    }
    return _sheet("shelves", SHELF_PRESSURE, service, features)


def _sheet(
    part: str, criterion: Criterion, service: Service, features: dict[str, float]
) -> CalculationSheet:
    sheet = CalculationSheet(
        f"{part.capitalize()} under pressure", "membrane theory and pressure-area balance"
    )
    P = sheet.given("P", service.pressure, "Pa", f"{service.name}, against vacuum")
    Pt = sheet.given("Pt", service.test, "Pa", "test pressure, gauge")
    for number, (feature, stress) in enumerate(features.items(), 1):
        sheet.given(f"k{number}", stress, "", f"stress over pressure: {feature}")
    weakest = max(features, key=features.__getitem__)
    k = sheet.let("k", "the highest", features[weakest])
    S = sheet.given("S", service.hot.allowable_stress, "stress", "allowable stress")
    Sy = sheet.given("Sy", service.cool.yield_strength, "stress", "yield strength in the test")
    cases = [
        (P, sheet.let("Pa", "S / k", S / k, "Pa", "allowed in service"), service.name),
        (Pt, sheet.let("Pta", "0.9 Sy / k", _IN_TEST * Sy / k, "Pa", "allowed"), "in the test"),
    ]
    demand, limit, case = max(cases, key=lambda each: each[0] / each[1])
    detail = f"{case}, which is the worse of service and test; weakest at the {weakest}"
    sheet.check(criterion, demand, limit, "Pa", detail)
    return sheet
