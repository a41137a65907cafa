"""Giving a vessel its saddles, nozzles and lugs, sized and placed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from lyodesign.analysis.rules.nozzles import opening
from lyodesign.analysis.rules.saddles import on_saddles, saddle_steel
from lyodesign.analysis.rules.weights import lifted_mass
from lyodesign.core.calculation import checks_of
from lyodesign.core.checks import worst_utilisation
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.fields import fold
from lyodesign.design.schema.vessel import HeadsTable, NozzleTable, SaddlesTable, VesselTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.heads import Side
from lyodesign.model.internals import Internals
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.placement import place
from lyodesign.model.saddles import Saddles
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of
from lyodesign.sizing.doors import with_sight_glass
from lyodesign.sizing.lugs import with_lugs
from lyodesign.sizing.nozzles import wished_nozzles

_HEAVIEST_LIFT = 30e3  # kg on two lugs; a heavier machine needs a lifting plan of its own
_JACKET_ROOM = 0.09  # m that a machine's nozzles leave for insulation, however thin that is


@dataclass(frozen=True)
class Contents:
    """A machine's internals, and the bores [m] that its relief, defrost spray and drain need."""

    internals: Internals
    bores: dict[str, float]


def has_sight_glass(heads: HeadsTable, contents: Contents | None) -> bool:
    usual = bool(contents) and heads.door_material == "metal"
    return usual if heads.sight_glass is None else heads.sight_glass


def add_attachments(
    vessel: Vessel, table: VesselTable, conditions: Conditions, contents: Contents | None
) -> Vessel:
    projection = round_up(max(conditions.jacket, _JACKET_ROOM if contents else 0.05) + 0.06, 0.01)
    if vessel.flange:
        if table.heads.welded_end:
            vessel = vessel.with_welded_end(Side(table.heads.welded_end))
        if has_sight_glass(table.heads, contents):
            vessel = with_sight_glass(vessel, conditions)
    saddles = table.saddles or (SaddlesTable() if contents else None)
    internals, bores = (contents.internals, contents.bores) if contents else (None, {})
    wishes = wished_nozzles(vessel, internals, table.nozzles, projection, bores)
    listed = {fold(nozzle.name): nozzle for nozzle in table.nozzles}
    wishes = [
        replace(
            w, nozzle=_reinforced(vessel, w.nozzle, listed.get(fold(w.nozzle.name)), conditions)
        )
        for w in wishes
    ]
    if not (saddles and saddles.count):
        return place(vessel, wishes, move_saddles=False) if wishes else vessel

    def arranged(stand: Saddles) -> Vessel:
        placed = place(replace(vessel, saddles=stand), wishes, move_saddles=not saddles.distance)
        count = table.lugs.count
        is_lifted = lifted_mass(placed, conditions) <= _HEAVIEST_LIFT if count is None else count
        return with_lugs(placed, table.lugs, conditions) if is_lifted else placed

    # The saddles carry all the rest, and where they find room changes their share of it.
    stands = _saddles(vessel, saddles, projection)
    fitted = arranged(stands[0])
    for _ in range(3):
        where = fitted.saddle_positions[0]
        best = first_passing(
            (replace(stand, distance=where) for stand in stands),
            partial(_saddle_use, fitted, conditions),
        )
        if best == fitted.saddles:
            break
        stands = stands[stands.index(replace(best, distance=stands[0].distance)) :]
        fitted = arranged(best)
    return fitted


def _saddle_use(vessel: Vessel, conditions: Conditions, saddles: Saddles) -> float:
    """Of the shell first: no heavier saddle can make up for that."""
    standing = replace(vessel, saddles=saddles)
    shell = checks_of(on_saddles(standing, conditions))
    uses = worst_utilisation(c for c in shell if c.name != "saddle position")
    steel = utilisation_of(saddle_steel(standing, conditions))
    return max(uses, 1.0) * max(steel, 1.0)


def _reinforced(
    vessel: Vessel, nozzle: Nozzle, given: NozzleTable | None, conditions: Conditions
) -> Nozzle:
    """A heavier neck, where it or the shell has too little to spare; and then a pad too."""
    given = given or NozzleTable.model_construct()
    heavier = [
        t for t in vessel.stock.plates if nozzle.wall < t <= min(2 * vessel.wall, nozzle.bore / 5)
    ]
    walls = given_or(given.wall, (nozzle.wall, *heavier))
    options = []
    if not given.pad_diameter and (given.pad_diameter == 0 or not given.pad_thickness):
        options += [replace(nozzle, wall=t, pad_diameter=0.0, pad_thickness=0.0) for t in walls]
    if given.pad_diameter != 0:
        widest = 0.9 * vessel.inner_diameter
        usual = (min(round_up(k * nozzle.bore + 0.04, 0.01), widest) for k in (1.25, 1.5, 1.9))
        thicknesses = given_or(
            given.pad_thickness, vessel.stock.plates_from(vessel.wall, 3 * vessel.wall)
        )
        options += [
            replace(nozzle, wall=t, pad_diameter=across, pad_thickness=pad)
            for across, t, pad in product(given_or(given.pad_diameter, usual), walls, thicknesses)
            if across >= nozzle.bore + 2 * t + 0.01
        ]

    def use(option: Nozzle) -> float:
        sheets = opening(vessel, option, conditions.pressure, conditions.internal)
        return worst_utilisation(
            c for c in checks_of(sheets) if not c.name.startswith("opening size")
        )

    return first_passing(options or [replace(nozzle, pad_diameter=0.0, pad_thickness=0.0)], use)


def _saddles(vessel: Vessel, table: SaddlesTable, projection: float) -> list[Saddles]:
    """The plainest first."""
    lowest = max(vessel.overall_diameter / 2, vessel.outer_radius + vessel.wall) + 0.03
    height = table.height or round_up(max(vessel.outer_radius + projection + 0.15, lowest), 0.05)
    if height < lowest:
        raise bad_input(
            "vessel.saddles.height",
            f"{LENGTH.brief(height)} puts the vessel into the floor; give at least "
            f"{LENGTH.brief(lowest)}",
        )
    fifth = round_down(0.2 * vessel.length, 0.01)
    distance = table.distance or fifth
    usual = max(round_up(0.12 * vessel.inner_diameter, 0.01), 0.08)
    widths = [table.width] if table.width else [round_up(usual * k, 0.01) for k in (1, 1.25, 1.6)]
    if (
        not vessel.end_reach + widths[0] / 2 <= distance <= (vessel.length - widths[0]) / 2
        and abs(distance - fifth) > 1e-9  # then the shell is too short, which the checks say
    ):
        raise bad_input(
            "vessel.saddles.distance",
            f"{LENGTH.brief(distance)} puts a saddle off the shell or onto the other; "
            f"give about {LENGTH.brief(fifth)}",
        )
    stock = vessel.stock.plates_from(min(max(vessel.wall, 0.005), 0.012), 0.03)
    angles = given_or(table.angle, (120.0, 135.0, 150.0, 160.0))
    sizes = product(angles, widths, given_or(table.thickness, stock))
    return [Saddles(distance, *size, height, vessel.stock) for size in sizes]
