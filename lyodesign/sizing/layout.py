"""Arranging the shelves and the coil, and the chamber that holds them. Given sizes are kept."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import astuple, dataclass, replace
from math import ceil, sqrt

from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.plant import CondenserTable, ShelvesTable
from lyodesign.design.schema.vessel import LONGEST_SHELL, VesselTable
from lyodesign.design.units import LENGTH
from lyodesign.model.coil import ICE_GAP, Coil
from lyodesign.model.internals import CLEARANCE, INTO_DISH, VAPOUR_GAP, Internals, Pipes
from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.batch.frost import ice_mass, ice_thickness
from lyodesign.thermal.batch.load import COVERAGE, Load, tray_lift

_BETWEEN_TUBES = 0.018
_EDGES, _RIMS = 0.04, 1.018  # what posts, and the rims and gaps of trays, take of a shelf
_SLENDERNESS = 2.7  # the longest chamber chosen, in bores
_DISH_TAKEN = 0.04  # of the bore: how far the headers' trunks may reach into the rear head
_HEADS = {"flat": 0.1, "ellipsoidal": 0.52, "Korbbogen": 0.53}  # both ends' length, in bores
_ICE_SHARE = 0.85  # of the ice limit that a new coil is sized for
_SHELVES = ((2.6, 0.012), (3.3, 0.015), (4.5, 0.02), (6.0, 0.03), (1e9, 0.04))  # bore, thickness
_ICE_ON_TUBES = 15, 100, 800  # kg, the most for each of the catalogue's coil tubes but the last
_StackOf = Callable[[int, float, float], ShelfStack]  # from its count, length and width


@dataclass(frozen=True)
class Layout:
    internals: Internals
    bore: float
    length: float


def lay_out(design: Design, load: Load, pipes: Pipes, tube_factor: float = 1.0) -> Layout:
    """The narrowest chamber that holds everything and is not too long.

    `tube_factor` asks for that many times the tube that the ice alone needs.
    """
    given, limits, layouts = design.vessel, design.limits, []
    bores = design.fabrication.catalogue.bores
    within = [bore for bore in bores if _over_flanges(bore) <= limits.diameter]
    for bore in [given.inner_diameter] if given.inner_diameter else within or bores[:1]:
        layouts.append(_in_bore(design, load, pipes, bore, tube_factor))
        if _misfit(layouts[-1], design) <= 1 and (
            given.length or layouts[-1].length <= _SLENDERNESS * bore
        ):
            return layouts[-1]
    fitting = [layout for layout in layouts if _misfit(layout, design) <= 1]
    if fitting:
        return min(fitting, key=lambda layout: layout.length)
    return min(layouts, key=lambda layout: round(_misfit(layout, design), 2))


def machines_needed(design: Design, load: Load, pipes: Pipes) -> int | None:
    """How many equal chambers within the size limits hold the load; None if a thousand do not.

    Each takes 3 % to spare, since its own pipes and so its length are only estimated here.
    """
    shelves = design.shelves.model_copy(update=dict.fromkeys(("count", "length", "width")))
    coil = dict.fromkeys(("rows", "columns", "tube_length", "circuits"))
    free = updated(design, {"shelves": shelves, "vessel": VesselTable()})
    free = updated(free, {f"condenser.{key}": value for key, value in coil.items()})
    stock = design.fabrication.catalogue

    def holds(count: int) -> bool:
        smaller = Pipes(
            *(stock.pipe_for(stock.pipe_bore(pipe) / count**0.5) for pipe in astuple(pipes))
        )
        return (
            _misfit(lay_out(free, replace(load, mass=1.03 * load.mass / count), smaller), free) <= 1
        )

    count = bisect_left(range(1, 1001), True, key=holds) + 1
    return count if count <= 1000 else None


def _over_flanges(bore: float) -> float:
    """Room for the wall and the rings or flanges, before they are sized."""
    return 1.11 * bore + 0.1


def _in_bore(design: Design, load: Load, pipes: Pipes, bore: float, tube_factor: float) -> Layout:
    room, stock = bore / 2 - CLEARANCE, design.fabrication.catalogue
    skin = design.shelves.skin or stock.plate(0.002)
    usual = max(next(t for span, t in _SHELVES if bore <= span), 4 * skin)
    thickness = design.shelves.thickness or usual
    _check_shelves(design.shelves, thickness, skin)
    top_plate = (
        design.trays.radiant if design.shelves.top_plate is None else design.shelves.top_plate
    )
    lift = tray_lift(design) or 0.0
    pitch = design.shelves.pitch or round_up(
        thickness + lift + load.depth + VAPOUR_GAP + 0.01, 0.005
    )
    build = pitch, thickness, skin, top_plate, design.shelves.channels or 0, lift, stock

    def stack_of(count: int, length: float, width: float) -> ShelfStack:
        return ShelfStack(count, length, width, *build)

    stack = _best_stack(design.shelves, stack_of, load, room, bore / 2 - 2 * pipes.shelf - 0.01)

    def with_coil(coil: Coil) -> Internals:
        return Internals(stack, coil, load.depth, _ice_on(coil, load.water), pipes)

    def overhang(coil: Coil) -> float:
        internals = with_coil(coil)
        over = max(internals.coil_run(pipe) + pipe for pipe in (pipes.liquid, pipes.suction))
        return max(internals.coil_reach - room, over - bore / 2, 0.0)

    internals = with_coil(
        _best_coil(design.condenser, stock, load.water, room, tube_factor, overhang)
    )
    if stack.channels % 2 or stack.channels > stack.most_channels:
        raise bad_input(
            "shelves.channels",
            f"{stack.channels} do not make two equal passes of this shelf; give an even number "
            f"up to {stack.most_channels}, or leave it out",
        )
    needed = internals.length + max(
        internals.overhang - _DISH_TAKEN * bore * _is_dished(design), 0.0
    )
    length = design.vessel.length or min(round_up(needed, stock.step), LONGEST_SHELL)
    return Layout(internals, bore, length)


def _is_dished(design: Design) -> bool:
    return design.vessel.heads.shape != "flat"


def _misfit(layout: Layout, design: Design) -> float:
    """Above one if the internals do not fit the chamber, or the chamber its limits."""
    heads = _HEADS.get(design.vessel.heads.shape, 0.41) * layout.bore
    return (
        max(
            (layout.internals.reach + CLEARANCE) / (layout.bore / 2),
            layout.internals.headroom / (layout.bore / 2),
            (layout.internals.length + layout.internals.overhang)
            / (layout.length + INTO_DISH * 0.19 * layout.bore * _is_dished(design)),
            (layout.length + heads) / design.limits.length,
            _over_flanges(layout.bore) / design.limits.diameter,
            1.0,
        )
        - 1e-9
    )


def _best_stack(
    table: ShelvesTable, stack_of: _StackOf, load: Load, room: float, half_height: float
) -> ShelfStack:
    """Within a circle of radius `room`, and low enough to leave the pipes their way."""

    def rank(stack: ShelfStack) -> tuple[float, ...]:
        reach = stack.reach(load.depth)
        short = max(load.area / stack.tray_area - 1, 0.0)
        overhang = max(reach - room, stack.height(load.depth) / 2 - half_height, 0.0)
        return round(short, 6), overhang, stack.length, stack.area, reach

    return min(_stacks(table, stack_of, load, room), key=rank)


def _stacks(table: ShelvesTable, stack: _StackOf, load: Load, room: float) -> Iterator[ShelfStack]:
    for count in [table.count] if table.count else range(1, 101):
        each = load.area / COVERAGE / count
        if table.width:
            width = table.width
        elif table.length:
            width = min(max(round_up(each / table.length * _RIMS + _EDGES, 0.01), 0.08), 7.0)
        else:
            half_height = stack(count, 1, 1).height(load.depth) / 2
            widest = round_down(2 * sqrt(max(room**2 - half_height**2, 0.0)), 0.01)
            width = min(max(min(widest, round_up(sqrt(2 * each) + _EDGES, 0.01)), 0.08), 7.0)
        length = min(max(round_up(each / (width - _EDGES) * _RIMS, 0.01), 0.1), 50.0)
        yield stack(count, table.length or length, width)


def _best_coil(
    table: CondenserTable,
    stock: Catalogue,
    water: float,
    room: float,
    tube_factor: float,
    overhang: Callable[[Coil], float],
) -> Coil:
    usual_diameter, usual_wall = stock.coil_tubes[bisect_left(_ICE_ON_TUBES, water)]
    diameter = table.tube_diameter or usual_diameter
    wall = table.tube_wall or max(
        [stock.tube_walls[0], *(t for t in stock.tube_walls if t <= min(usual_wall, diameter / 8))]
    )
    pitch = table.pitch or round_up(
        max(diameter + max(2 * table.ice_limit + ICE_GAP, _BETWEEN_TUBES), 2 * diameter), 0.005
    )
    _check_tubes(diameter, wall, pitch)
    per_metre = ice_mass(
        thickness=_ICE_SHARE * table.ice_limit, tube_length=1, tube_diameter=diameter
    )
    needed = tube_factor * water / per_metre

    def coil(rows: int, columns: int) -> Coil:
        length = min(max(round_up(needed / (rows * columns), 0.01), 0.1), 20.0)
        return Coil(
            rows,
            columns,
            table.tube_length or length,
            diameter,
            wall,
            pitch,
            table.circuits or rows,
        )

    def rank(option: Coil) -> tuple[float, ...]:
        short = max(needed / option.straight_length - 1, 0.0)
        # Tubes under eight pitches long would be more bend than tube.
        length = max(option.tube_length, 8 * pitch)
        return (
            round(short, 6),
            overhang(option),
            length,
            option.tubes,
            abs(option.rows - option.columns),
        )

    most = min(ceil(2 * room / pitch) + 1, 80)
    if table.tube_length:
        most = min(max(most, ceil(sqrt(needed / table.tube_length)) + 2), 80)
    options = [
        coil(rows, columns)
        for columns in ([table.columns] if table.columns else range(2, max(most, 2) + 1, 2))
        for rows in ([table.rows] if table.rows else _rows_to_try(table, columns, most))
    ]
    divisible = [o for o in options if not table.circuits or table.circuits in o.possible_circuits]
    if not divisible:
        best = min((replace(option, circuits=option.rows) for option in options), key=rank)
        raise bad_input(
            "condenser.circuits",
            f"{table.circuits} equal circuits of {best.rows} × {best.columns} tubes cannot "
            "meet the "
            f"headers; give one of {', '.join(map(str, best.possible_circuits))}, or leave it out",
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


def _check_shelves(shelves: ShelvesTable, thickness: float, skin: float) -> None:
    mm = LENGTH.brief
    if thickness < 2 * skin + 0.002:
        raise bad_input(
            "shelves.thickness",
            f"{mm(thickness)} leaves no channel between two skins of {mm(skin)}; "
            f"give at least {mm(2 * skin + 0.002)}",
        )
    if shelves.pitch and shelves.pitch <= thickness:
        raise bad_input(
            "shelves.pitch",
            f"{mm(shelves.pitch)} puts the shelves inside each other; give more than their "
            f"thickness, {mm(thickness)}, with room for the product",
        )


def _check_tubes(diameter: float, wall: float, pitch: float) -> None:
    mm = LENGTH.brief
    if wall > diameter / 3:
        raise bad_input(
            "condenser.tube_wall",
            f"{mm(wall)} leaves no bore in a {mm(diameter)} tube; give {mm(diameter / 3)} or less",
        )
    if pitch < diameter + _BETWEEN_TUBES:
        raise bad_input(
            "condenser.pitch",
            f"{mm(pitch)} leaves no room for the bends and headers of {mm(diameter)} tubes; "
            f"give at least {mm(diameter + _BETWEEN_TUBES)}",
        )
