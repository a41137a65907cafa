"""Arranging the shelves and the coil, and the chamber that holds them. Given sizes are kept."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, sqrt

from lyodesign.design.internals import CLEARANCE, VAPOUR_GAP, Coil, Internals, ShelfStack
from lyodesign.design.plant_schema import CondenserTable, ShelvesTable
from lyodesign.design.schema import Design
from lyodesign.design.stock import BORES, round_down, round_up
from lyodesign.design.units import LENGTH
from lyodesign.design.vessel_schema import LONGEST_SHELL
from lyodesign.errors import bad_input
from lyodesign.thermal.condenser import ice_mass, ice_thickness
from lyodesign.thermal.load import Load

ICE_GAP = 0.010  # between the ice on neighbouring tubes, for vapour to reach the inner ones
_SLENDERNESS = 2.7  # the longest chamber chosen, in bores
_ICE_SHARE = 0.85  # of the ice limit that a new coil is sized for
_TUBES = ((15, 0.0127, 0.001), (100, 0.01905, 0.0012), (800, 0.0254, 0.0015), (1e9, 0.0381, 0.0015))


@dataclass(frozen=True)
class Layout:
    internals: Internals
    bore: float
    length: float


def lay_out(design: Design, load: Load, tube_factor: float = 1.0) -> Layout:
    """The narrowest chamber that holds everything and is not too long.

    `tube_factor` asks for that many times the tube that the ice alone needs.
    """
    _check_shelves(design.shelves)
    given, layouts = design.vessel, []
    for bore in [given.inner_diameter] if given.inner_diameter else BORES:
        room = bore / 2 - CLEARANCE
        stack = _best_stack(design.shelves, load, room)
        coil = _best_coil(design.condenser, load.water, room, tube_factor)
        internals = Internals(stack, coil, load.thickness, _ice_on(coil, load.water))
        length = given.length or min(round_up(internals.length, 0.05), LONGEST_SHELL)
        layouts.append(Layout(internals, bore, length))
        if internals.reach <= room and internals.length <= (given.length or _SLENDERNESS * bore):
            return layouts[-1]
    # No bore will do, so take the narrowest that comes as near as any.
    return min(layouts, key=lambda layout: round(_misfit(layout), 2))


def _misfit(layout: Layout) -> float:
    across = (layout.internals.reach + CLEARANCE) / (layout.bore / 2)
    return max(across, layout.internals.length / layout.length, 1.0)


def _best_stack(table: ShelvesTable, load: Load, room: float) -> ShelfStack:
    def rank(stack: ShelfStack) -> tuple[float, ...]:
        reach = stack.reach(load.thickness)
        short = max(load.area / stack.area - 1, 0.0)
        return round(short, 6), max(reach - room, 0.0), stack.length, stack.area, reach

    return min(_stacks(table, load, room), key=rank)


def _stacks(table: ShelvesTable, load: Load, room: float) -> Iterator[ShelfStack]:
    pitch = table.pitch or round_up(table.thickness + load.thickness + VAPOUR_GAP + 0.01, 0.005)

    def stack(count: int, length: float, width: float) -> ShelfStack:
        return ShelfStack(count, length, width, pitch, table.thickness, table.skin, table.top_plate)

    for count in [table.count] if table.count else range(1, 101):
        each = load.area / count
        if table.width:
            width = table.width
        elif table.length:
            width = min(max(round_up(each / table.length, 0.01), 0.08), 7.0)
        else:
            half_height = stack(count, 1, 1).height(load.thickness) / 2
            widest = round_down(2 * sqrt(max(room**2 - half_height**2, 0.0)), 0.01)
            width = min(max(min(widest, round_up(sqrt(2 * each), 0.01)), 0.08), 7.0)
        yield stack(count, table.length or min(max(round_up(each / width, 0.01), 0.1), 50.0), width)


def _best_coil(table: CondenserTable, water: float, room: float, tube_factor: float) -> Coil:
    _, usual_diameter, usual_wall = next(tube for tube in _TUBES if water <= tube[0])
    diameter = table.tube_diameter or usual_diameter
    wall = table.tube_wall or min(usual_wall, diameter / 8)
    pitch = table.pitch or round_up(
        max(diameter + 2 * table.ice_limit + ICE_GAP, 2 * diameter), 0.005
    )
    _check_tubes(diameter, wall, pitch)
    per_metre = ice_mass(
        thickness=_ICE_SHARE * table.ice_limit, tube_length=1, tube_diameter=diameter
    )
    needed = tube_factor * water / per_metre

    def coil(rows: int, columns: int) -> Coil:
        length = min(max(round_up(needed / (rows * columns), 0.01), 0.1), 20.0)
        return Coil(rows, columns, table.tube_length or length, diameter, wall, pitch, 1)

    def rank(option: Coil) -> tuple[float, ...]:
        short = max(needed / option.straight_length - 1, 0.0)
        overhang = max(option.reach(_ice_on(option, water)) - room, 0.0)
        # Tubes under eight pitches long would be more bend than tube.
        length = max(option.tube_length, 8 * pitch)
        return round(short, 6), overhang, length, option.tubes, abs(option.rows - option.columns)

    most = min(ceil(2 * room / pitch) + 1, 80)
    if table.tube_length:
        most = min(max(most, ceil(sqrt(needed / table.tube_length)) + 2), 80)
    options = [
        coil(rows, columns)
        for columns in ([table.columns] if table.columns else range(2, max(most, 2) + 1, 2))
        for rows in ([table.rows] if table.rows else _rows_to_try(table, columns, most))
    ]
    divisible = [option for option in options if option.tubes % (table.circuits or 1) == 0]
    if not divisible:
        raise bad_input(
            "condenser.circuits",
            f"{table.circuits} equal circuits cannot be made of {min(options, key=rank).tubes} "
            "tubes; give a number that divides rows × columns, or leave it out",
        )
    return min(divisible, key=rank)


def _rows_to_try(table: CondenserTable, columns: int, most: int) -> range:
    """A bundle that is free both ways stays nearly square."""
    if table.columns or table.circuits:
        return range(1, 81 if table.columns else most + 1)
    return range(max(columns - 3, 1), min(columns + 3, 80) + 1)


def _ice_on(coil: Coil, water: float) -> float:
    return ice_thickness(
        mass=water, tube_length=coil.straight_length, tube_diameter=coil.tube_diameter
    )


def _check_shelves(shelves: ShelvesTable) -> None:
    mm = LENGTH.brief
    if shelves.thickness < 2 * shelves.skin + 0.002:
        raise bad_input(
            "shelves.thickness",
            f"{mm(shelves.thickness)} leaves no channel between two skins of {mm(shelves.skin)}; "
            f"give at least {mm(2 * shelves.skin + 0.002)}",
        )
    if shelves.pitch and shelves.pitch <= shelves.thickness:
        raise bad_input(
            "shelves.pitch",
            f"{mm(shelves.pitch)} puts the shelves inside each other; give more than their "
            f"thickness, {mm(shelves.thickness)}, with room for the product",
        )


def _check_tubes(diameter: float, wall: float, pitch: float) -> None:
    mm = LENGTH.brief
    if wall > diameter / 3:
        raise bad_input(
            "condenser.tube_wall",
            f"{mm(wall)} leaves no bore in a {mm(diameter)} tube; give {mm(diameter / 3)} or less",
        )
    if pitch < 1.2 * diameter:
        raise bad_input(
            "condenser.pitch",
            f"{mm(pitch)} is too tight to bend a {mm(diameter)} tube; give at least "
            f"{mm(1.2 * diameter)}",
        )
