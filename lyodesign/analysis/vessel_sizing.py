"""Choosing, from stock, whichever of the vessel's plates, rings and flanges were left out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import pi

from lyodesign.analysis import rules
from lyodesign.analysis.door_joint import flange_twist
from lyodesign.checks import Check
from lyodesign.design.materials import STEELS
from lyodesign.design.stock import BAR_WIDTHS, PLATES, round_up
from lyodesign.design.vessel import Flange, Head, Rings, Vessel
from lyodesign.design.vessel_schema import RingsTable, VesselTable
from lyodesign.design.vessel_shape import THICKEST, check_shape, dish_for, rings_fit

# The rules take rings and flanges as rigid supports for the shell, and the FEA does not. Sized
# to this share of their limit, they are stiff enough for the FEA to pass as well.
_SUPPORT_UTILISATION = 0.6
_WELD_ALLOWANCE = 12.0  # kg of plate that cost as much as rolling and welding a metre of ring
_CLOSEST_RINGS = 0.3  # m: room for nozzles and a welder
_THINNEST = 0.003

Utilisation = Callable[[Vessel], float]


def choose_vessel(table: VesselTable, bore: float, length: float, *, doors: bool) -> Vessel:
    """The cheapest vessel that passes the rules; if none does, the one that comes closest."""
    pressure = table.design_pressure
    plates = [t for t in PLATES if max(_THINNEST, bore / 500) <= t <= THICKEST * bore]
    head = Head(dish_for(table.heads, bore), plates[0], table.heads.skirt or 0.0)
    blank = Vessel(bore, length, plates[0], head, None, STEELS[table.material])

    head_walls = [table.heads.wall] if table.heads.wall else plates
    blank = _first_passing(
        (replace(blank, head=replace(head, wall=wall)) for wall in head_walls),
        _worst(rules.check_heads, pressure),
    )
    candidates: list[Vessel] = []
    for wall in [table.wall] if table.wall else plates:
        vessel = _with_rings(table, replace(blank, wall=wall))
        candidates.append(_with_flanges(table, vessel) if doors else vessel)
        if not vessel.rings and _worst(rules.check_shell, pressure)(vessel) <= 1:
            break

    def shortfall(vessel: Vessel) -> float:
        checks = rules.check_vessel(vessel, pressure)
        heads = {check.name for check in rules.check_heads(vessel, pressure)}
        worst = max(check.utilisation for check in checks if check.name not in heads)
        return max(worst, _flange_stress(vessel, pressure)) if rings_fit(vessel) else float("inf")

    chosen = _first_passing(sorted(candidates, key=_cost), shortfall)
    check_shape(chosen)
    return chosen


def _with_rings(table: VesselTable, bare: Vessel) -> Vessel:
    given, pressure = table.rings or RingsTable(), table.design_pressure
    if given.count == 0 or (table.rings is None and table.wall):
        return bare
    counts = [given.count] if given.count else range(max(1, int(bare.length / _CLOSEST_RINGS)))
    spaced = _first_passing(
        (replace(bare, rings=Rings(n, bare.wall, bare.wall) if n else None) for n in counts[:201]),
        _worst(rules.check_shell, pressure),
    )
    if not spaced.rings:
        return spaced
    count = spaced.rings.count
    heights = [given.height] if given.height else BAR_WIDTHS
    thicknesses = [given.thickness] if given.thickness else [t for t in PLATES if t >= 0.004]
    bars = sorted((h * t, -h, t) for h in heights for t in thicknesses)

    def utilisation(vessel: Vessel) -> float:
        stiffness, *others = rules.check_rings(vessel, pressure)
        return max(stiffness.utilisation / _SUPPORT_UTILISATION, *(c.utilisation for c in others))

    return _first_passing(
        (replace(bare, rings=Rings(count, -h, t)) for _, h, t in bars), utilisation
    )


def _with_flanges(table: VesselTable, vessel: Vessel) -> Vessel:
    given, pressure = table.flange, table.design_pressure
    least_width = max(0.04, vessel.inner_diameter / 30)  # for the seal and the clamps
    least_thickness = max(0.012, vessel.inner_diameter / 75)  # to be machined flat
    widths = [given.width] if given.width else [w for w in BAR_WIDTHS if w >= least_width]
    stock = [t for t in PLATES if t >= min(least_thickness, PLATES[-1])]
    if table.heads.skirt:
        stock = [t for t in stock if t <= table.heads.skirt] or stock[:1]
    thicknesses = [given.thickness] if given.thickness else stock

    def options() -> Iterator[Vessel]:
        for _, width, thickness in sorted((w * t, w, t) for w in widths for t in thicknesses):
            skirt = table.heads.skirt
            skirt = round_up(thickness + 0.015, 0.005) if skirt is None else skirt
            head = replace(vessel.head, skirt=skirt, flange=Flange(width, thickness))
            yield replace(vessel, head=head)

    def utilisation(option: Vessel) -> float:
        stiffness = _worst(rules.check_flanges, pressure)(option) / _SUPPORT_UTILISATION
        return max(stiffness, _flange_stress(option, pressure))

    return _first_passing(options(), utilisation)


def _flange_stress(vessel: Vessel, pressure: float) -> float:
    """Against half of yield, which leaves room for the peak that the FEA finds in the corner."""
    flange = vessel.head.flange
    if not flange:
        return 0.0
    walls = (vessel.wall, vessel.head.wall)
    stress = max(flange_twist(vessel, flange, wall, pressure).wall_stress for wall in walls)
    return stress / (vessel.material.yield_strength / 2)


def _cost(vessel: Vessel) -> float:
    rings = len(vessel.ring_positions)
    return vessel.mass + _WELD_ALLOWANCE * rings * pi * vessel.inner_diameter


def _worst(check: Callable[[Vessel, float], list[Check]], pressure: float) -> Utilisation:
    return lambda vessel: max(found.utilisation for found in check(vessel, pressure))


def _first_passing(options: Iterable[Vessel], utilisation: Utilisation) -> Vessel:
    tried = []
    for option in options:
        tried.append((utilisation(option), option))
        if tried[-1][0] <= 1:
            return option
    return min(tried, key=lambda pair: pair[0])[1]
