"""Nozzles: their necks, their covers, and their openings by area replacement. All of one steel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from math import hypot, radians, sqrt

from lyodesign.analysis.rules import asme_div1
from lyodesign.analysis.rules.internal_pressure import JOINT_EFFICIENCY, cylinder_wall
from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import PIPE_SHARE
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.model.closures import COVER_THICKNESS, ClampedFlange
from lyodesign.model.door_fittings import SIGHT_GLASS_NECK
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.vessel import Vessel

OPENING_AREA = Criterion(
    "nozzles.opening_area", "opening, UG-37", Component.NOZZLES, ("vessel.nozzles", "vessel.wall")
)
LARGE_OPENING_AREA = Criterion(
    "nozzles.large_opening_area",
    "opening, Appendix 1-7",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.wall"),
)
OPENING_AREA_INTERNAL = Criterion(
    "nozzles.opening_area_internal",
    "opening, UG-37, internal pressure",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.wall", "vessel.internal_pressure"),
)
LARGE_OPENING_AREA_INTERNAL = Criterion(
    "nozzles.large_opening_area_internal",
    "opening, Appendix 1-7, internal pressure",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.wall", "vessel.internal_pressure"),
)
OPENING_SIZE = Criterion(
    "nozzles.opening_size",
    "opening size",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.inner_diameter"),
)
LIGAMENT = Criterion(
    "nozzles.ligament",
    "wall between openings",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.wall"),
)
NECK_BUCKLING = Criterion(
    "nozzles.neck_buckling", "neck, UG-28", Component.NOZZLES, ("vessel.nozzles",)
)
NECK_FITS_CLOSURE = Criterion(
    "nozzles.neck_fits_closure", "neck fits its flange", Component.NOZZLES, ("vessel.nozzles",)
)
NECK_UNDER_INTERNAL_PRESSURE = Criterion(
    "nozzles.neck_internal_pressure",
    "neck, internal pressure",
    Component.NOZZLES,
    ("vessel.nozzles", "vessel.internal_pressure"),
)

_LARGEST = 0.7  # of the vessel's bore: beyond it, area replacement does not hold
_COVER_FACTOR = 0.3  # C of UG-34, for a loose flat cover


@dataclass(frozen=True)
class _Need:
    """Under one pressure: the walls [m] that it needs, and the share of the hole to replace."""

    name: str
    shell: float
    neck: float
    share: float
    criteria: dict[str, Criterion]


def opening(
    vessel: Vessel, nozzle: Nozzle, P: float, internal: float = 0.0
) -> list[CalculationSheet]:
    """Follows the method of ASME VIII-1, UG-37, for an isolated opening; SI.

    For bores up to min(D/2, 510 mm) where D ≤ 1520 mm. The limit for a larger shell, Appendix 1-7
    beyond it, the 60 mm exemption where tr > 10 mm and the pipe's 12.5 % are unverified.
    """
    material, D = vessel.material, vessel.inner_diameter
    sheet = asme_div1.new_sheet(f"Opening: {nozzle.name}", "UG-37")
    tr = _needed_wall(2 * vessel.outer_radius, asme_div1.unsupported_length(vessel), P, material)
    inside = cylinder_wall(internal, vessel.radius, material.allowable_stress)
    needs = _needs(nozzle, material, P, internal, (tr, inside))
    is_large = nozzle.bore > (min(D / 2, 0.51) if D <= 1.52 else min(D / 3, 1.02))
    _replace_area(sheet, nozzle, vessel.net_wall, needs, is_large=is_large)
    sheet.check_if_exceeded(
        _of(nozzle, OPENING_SIZE), nozzle.bore, _LARGEST * D, "m", "the method's range"
    )
    _check_ligament(sheet, vessel, nozzle, max(P, internal))
    return [sheet, neck(nozzle, material, P, internal)]


def _of(nozzle: Nozzle, criterion: Criterion) -> Criterion:
    return criterion.applied_to(nozzle.id, name=f"{criterion.name}: {nozzle.name}")


def _check_ligament(
    sheet: CalculationSheet, vessel: Vessel, nozzle: Nozzle, pressure: float
) -> None:
    """Small openings are exempt one by one, but a row of them leaves less wall, as in UG-53."""
    shares = []
    for other in vessel.nozzles:
        turn = radians((other.angle - nozzle.angle + 180) % 360 - 180)
        apart = hypot(other.position - nozzle.position, turn * vessel.radius)
        holes = (nozzle.bore + other.bore) / 2
        if other.name != nozzle.name and holes < apart < 5 * holes:
            shares.append(1 - holes / apart)
    if shares and not nozzle.pad_diameter and nozzle.name in {n.name for n in vessel.nozzles}:
        left = sheet.given("η", min(shares), "", "of the wall, between it and its neighbour")
        needed = pressure * vessel.outer_radius / (left * vessel.material.allowable_stress)
        sheet.check_if_exceeded(
            _of(nozzle, LIGAMENT), needed, vessel.net_wall, "m", "needed for the hoop stress there"
        )


def sight_glass_opening(
    vessel: Vessel, glass: VacuumFlange, P: float, internal: float
) -> list[CalculationSheet]:
    """In the crown, which is taken as a sphere. A flat door's own sheet allows for the hole."""
    material, dish = vessel.material, vessel.head.dish
    nozzle = Nozzle(
        "sight glass",
        ClampedFlange(glass),
        glass.tube_wall,
        0.0,
        0.0,
        SIGHT_GLASS_NECK,
        id="sight_glass",
    )
    if not dish:
        return [neck(nozzle, material, P, internal)]
    crown = dish.flattest
    sheet = asme_div1.new_sheet("Opening: sight glass", "UG-37")
    tr = _needed_crown(crown + vessel.head.wall, P, material)
    inside = internal * crown / (2 * material.allowable_stress - 0.2 * internal)
    needs = _needs(nozzle, material, P, internal, (tr, inside))
    _replace_area(sheet, nozzle, vessel.net_head_wall, needs, is_large=False)
    return [sheet, neck(nozzle, material, P, internal)]


def neck(nozzle: Nozzle, material: Material, P: float, internal: float) -> CalculationSheet:
    sheet = asme_div1.new_sheet(f"Neck: {nozzle.name}", "UG-28(c)")
    Do = sheet.given("Do", nozzle.outside, "m", "outside diameter")
    tn = sheet.given("tn", PIPE_SHARE * nozzle.wall, "m", "wall, less 12.5 % for pipe")
    L = sheet.given("L", nozzle.projection, "m", "shell to flange")
    Pa = asme_div1.shell_allowable(Do=Do, t=tn, L=L, material=material)
    sheet.let("Pa", "as for the shell, with Do, tn, L", Pa, "Pa", "allowable pressure")
    sheet.check(_of(nozzle, NECK_BUCKLING), P, Pa, "Pa", "buckling of the neck")
    detail = "its outside, against that of its flange"
    sheet.check_if_exceeded(_of(nozzle, NECK_FITS_CLOSURE), Do, nozzle.flange.outside, "m", detail)
    if internal:
        needed = cylinder_wall(
            internal, nozzle.bore / 2, JOINT_EFFICIENCY * material.allowable_stress
        )
        sheet.given("tri", needed, "m", "wall that UG-27 needs under internal pressure")
        sheet.check_if_exceeded(
            _of(nozzle, NECK_UNDER_INTERNAL_PRESSURE), needed, tn, "m", "UG-27's wall"
        )
    return sheet


def covers(vessel: Vessel, pressure: float) -> CalculationSheet:
    """The weakest blank, each as if it were bored for a pipe, which doubles C: UG-34 and UG-39."""
    sheet = asme_div1.new_sheet("Nozzle covers", "UG-34")
    nozzle = max(vessel.nozzles, key=lambda each: each.bore / each.cover_thickness)
    P = sheet.given("P", pressure, "Pa", "from either side")
    d = sheet.given("d", nozzle.bore + 2 * nozzle.flange.tube_wall, "m", "across the seal")
    S = sheet.given("S", vessel.material.allowable_stress, "stress", "allowable stress")
    needed = sheet.let("tr", "d √(0.6 P/S)", d * sqrt(2 * _COVER_FACTOR * P / S), "m")
    detail = f"thickness needed, against that of the {nozzle.flange.name} blank"
    sheet.check(COVER_THICKNESS, needed, nozzle.cover_thickness, "m", detail)
    return sheet


def _needs(
    nozzle: Nozzle, material: Material, P: float, internal: float, walls: tuple[float, float]
) -> list[_Need]:
    """`walls` are those that the shell or the head needs, outside and inside."""
    needs = [
        _Need(
            "",
            walls[0],
            _needed_wall(nozzle.outside, nozzle.projection, P, material),
            0.5,
            {"UG-37": OPENING_AREA, "Appendix 1-7": LARGE_OPENING_AREA},
        )
    ]
    if internal:
        trn = cylinder_wall(internal, nozzle.bore / 2, material.allowable_stress)
        needs.append(
            _Need(
                ", internal pressure",
                walls[1],
                trn,
                1.0,
                {"UG-37": OPENING_AREA_INTERNAL, "Appendix 1-7": LARGE_OPENING_AREA_INTERNAL},
            )
        )
    return needs


def _replace_area(
    sheet: CalculationSheet, nozzle: Nozzle, wall: float, needs: list[_Need], *, is_large: bool
) -> None:
    """A wall that is too thin counts against the area. A large opening follows Appendix 1-7(a)."""
    d = sheet.given("d", nozzle.bore, "m", "bore")
    t = sheet.given("t", wall, "m", "wall that it pierces, less its tolerance")
    thickest = max(need.shell for need in needs)
    if d <= (0.089 if thickest <= 0.01 else 0.06):
        sheet.given("tr", thickest, "m", "wall that the pressure needs")
        sheet.let(
            "A", "none needed for d and tr", 0.0, "m2", "exempt as a small opening, UG-36(c)(3)"
        )
        return
    tn = sheet.given("tn", PIPE_SHARE * nozzle.wall, "m", "neck, less 12.5 % for pipe")
    te = min(nozzle.pad_thickness, 2.5 * t) if nozzle.pad_diameter else 0.0
    if te:
        sheet.given("te", te, "m", "pad, as far as 2.5 t from the shell")
    zones = {"UG-37": (1.0, 1.0)} | ({"Appendix 1-7": (0.75, 2 / 3)} if is_large else {})
    for need, (rule, (reach, part)) in product(needs, zones.items()):
        tr = sheet.given("tr", need.shell, "m", f"wall needed{need.name}")
        trn = sheet.given("trn", need.neck, "m", f"neck needed{need.name}")
        W = max(reach * d, d / 2 + t + tn)
        sheet.let("W", f"max({reach:g} d, d/2 + t + tn)", W, "m", f"from the axis, by {rule}")
        needed = sheet.let("A", f"{part * need.share:.3g} d tr", part * need.share * d * tr, "m2")
        areas = [
            sheet.let("A1", "(2 W − d) (t − tr)", (2 * W - d) * (t - tr), "m2"),
            sheet.let("A2", "5 min(t, tn) (tn − trn)", 5 * min(t, tn) * (tn - trn), "m2"),
            sheet.let("A4", "min(t, tn)²", min(t, tn) ** 2, "m2", "a fillet of that leg"),
        ]
        if te:
            across = min(nozzle.pad_diameter, 2 * W) - nozzle.outside
            areas.append(sheet.let("A5", "te × the pad's width within W", across * te, "m2"))
        sheet.check(
            _of(nozzle, need.criteria[rule]),
            needed,
            sum(areas),
            "m2",
            "area needed, against available",
        )


@lru_cache(maxsize=1024)
def _needed_wall(Do: float, L: float, P: float, material: Material) -> float:
    return _least(lambda t: asme_div1.shell_allowable(Do=Do, t=t, L=L, material=material) >= P, Do)


def _needed_crown(Ro: float, P: float, material: Material) -> float:
    return _least(lambda t: asme_div1.factor_b(0.125 * t / Ro, material) * t / Ro >= P, Ro)


def _least(is_enough: Callable[[float], bool], size: float) -> float:
    """The thinnest wall [m] that is enough, by bisection; a solid bar if a quarter of it is not."""
    low, high = 1e-4 * size, size / 4
    if not is_enough(high):
        return size / 2
    for _ in range(18):
        t = (low * high) ** 0.5
        low, high = (low, t) if is_enough(t) else (t, high)
    return high
