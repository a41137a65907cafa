"""Choosing the number and the size of the shelves in a chamber of a known bore [m]."""

from __future__ import annotations

from dataclasses import replace
from math import inf, sqrt

from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, round_up
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.plant import ShelvesTable
from lyodesign.design.units import LENGTH
from lyodesign.model.clearances import CLEARANCE, VAPOUR_GAP
from lyodesign.model.metal import material_inside
from lyodesign.model.shelves import ShelfStack
from lyodesign.model.stack_removal import COUPLING_HEADROOM
from lyodesign.sizing.choice import given_or
from lyodesign.sizing.hand_loading import is_within_reach, longest_tray
from lyodesign.sizing.plate_banks import choose_plate_banks
from lyodesign.thermal.batch.load import COVERAGE, Load, tray_lift

_USUAL_SKIN = 0.002
_THICKNESS_UP_TO_BORE = {2.6: 0.012, 3.3: 0.015, 4.5: 0.02, 6.0: 0.03, inf: 0.04}
_SHALLOWEST_CHANNEL = 0.002
_ROOM_TO_SLIDE_A_TRAY = 0.01

_WIDTH_FOR_POSTS = 0.04
_ALLOWANCE_FOR_RIMS = 1.018  # a factor on the area, for the trays' rims and the gaps between them

_MOST_SHELVES = 100
_NARROWEST = 0.08
_WIDEST = 7.0
_SHORTEST = 0.1
_LONGEST = 50.0


def choose_shelves(design: Design, load: Load, bore: float, pipe: float) -> ShelfStack:
    """The shortest stack that holds the load and fits the bore, or else the nearest miss.

    One that hands can reach is preferred. A shelf `pipe` of this diameter must have room to run
    above the stack and below it, and for its coupling.
    """
    table = design.shelves
    clear_radius = bore / 2 - CLEARANCE
    most_half_height = bore / 2 - 2 * pipe - 0.01 - COUPLING_HEADROOM
    build = _shelf_build(design, load, bore)
    if design.trays.on_trolleys:
        steel = material_inside(design.vessel, design.shelf_maximum)
        banks = choose_plate_banks(design, load, build, steel, bore=bore, pipe=pipe)
        _check_channels(banks)
        return banks
    counts = given_or(table.count, range(1, _MOST_SHELVES + 1))

    def excess_height(stack: ShelfStack) -> float:
        return stack.height(load.depth) / 2 - most_half_height

    def rank(stack: ShelfStack) -> tuple[float, ...]:
        """Lower is better, and each figure matters more than all that follow it."""
        lack_of_area = round(max(load.tray_area / stack.tray_area - 1, 0.0), 6)
        reach = stack.reach(load.depth)
        excess_reach = max(reach - clear_radius, excess_height(stack), 0.0)
        out_of_reach = 0.0 if is_within_reach(design, stack, load.depth, bore) else 1.0
        return lack_of_area, excess_reach, out_of_reach, stack.length, stack.area, reach

    stacks = []
    least_excess = inf  # m, of any stack so far that holds the load
    for count in counts:
        stack = _stack_of(count, build, table, load, clear_radius)
        if excess_height(stack) > least_excess:  # more shelves would only stand further out
            break
        stacks.append(stack)
        lack_of_area, excess_reach, *_ = rank(stack)
        if not lack_of_area:
            least_excess = min(least_excess, excess_reach)

    best = min(stacks, key=rank)
    _check_channels(best)
    return best


def _shelf_build(design: Design, load: Load, bore: float) -> ShelfStack:
    """A stack of one shelf, a metre square, whose section and pitch all the options share."""
    table = design.shelves
    stock = design.fabrication.catalogue
    skin = table.skin or stock.nearest_plate(_USUAL_SKIN)
    for_bore = next(size for widest, size in _THICKNESS_UP_TO_BORE.items() if bore <= widest)
    if design.trays.on_trolleys:  # the plates lie on brackets, and carry nothing
        for_bore = min(_THICKNESS_UP_TO_BORE.values())
    thickness = table.thickness or max(for_bore, 4 * skin)
    _check_section(table, thickness, skin)
    lift = tray_lift(design) or 0.0
    least_pitch = thickness + lift + load.depth + VAPOUR_GAP + _ROOM_TO_SLIDE_A_TRAY
    build = ShelfStack(
        count=1,
        length=1.0,
        width=1.0,
        pitch=least_pitch,
        thickness=thickness,
        skin=skin,
        top_plate=design.trays.radiant if table.top_plate is None else table.top_plate,
        lift=lift,
        stock=stock,
        longest_tray=longest_tray(design.limits, load),
    )
    if not design.trays.on_trolleys:
        over_rim = thickness + lift + build.tray_height(load.depth) + design.limits.tray_clearance
        least_pitch = max(least_pitch, over_rim)
    return replace(build, pitch=table.pitch or round_up(least_pitch, 0.005))


def _stack_of(
    count: int, build: ShelfStack, table: ShelvesTable, load: Load, clear_radius: float
) -> ShelfStack:
    """`count` shelves that hold the load. Unless the file fixes them, they are as wide as fits."""
    area = load.tray_area / COVERAGE / count
    if table.width:
        width = table.width
    elif table.length:
        width = round_up(area / table.length * _ALLOWANCE_FOR_RIMS + _WIDTH_FOR_POSTS, 0.01)
        width = _between(width, _NARROWEST, _WIDEST)
    else:
        half_height = replace(build, count=count).height(load.depth) / 2
        chord = 2 * sqrt(max(clear_radius**2 - half_height**2, 0.0))
        twice_the_length = round_up(sqrt(2 * area) + _WIDTH_FOR_POSTS, 0.01)
        width = _between(min(round_down(chord, 0.01), twice_the_length), _NARROWEST, _WIDEST)
    needed_length = round_up(area / (width - _WIDTH_FOR_POSTS) * _ALLOWANCE_FOR_RIMS, 0.01)
    length = table.length or _between(needed_length, _SHORTEST, _LONGEST)
    return replace(build, count=count, length=length, width=width, channels=table.channels or 0)


def _between(size: float, least: float, most: float) -> float:
    return min(max(size, least), most)


def _check_section(table: ShelvesTable, thickness: float, skin: float) -> None:
    mm = LENGTH.brief
    thinnest = 2 * skin + _SHALLOWEST_CHANNEL
    if thickness < thinnest:
        raise bad_input(
            "shelves.thickness",
            f"{mm(thickness)} leaves no channel between two skins of {mm(skin)}; "
            f"give at least {mm(thinnest)}",
        )
    if table.pitch and table.pitch <= thickness:
        raise bad_input(
            "shelves.pitch",
            f"{mm(table.pitch)} puts the shelves inside each other; give more than their "
            f"thickness, {mm(thickness)}, with room for the product",
        )


def _check_channels(stack: ShelfStack) -> None:
    if stack.channels % 2 == 1 or stack.channels > stack.most_channels:
        raise bad_input(
            "shelves.channels",
            f"{stack.channels} do not make two equal passes of this shelf; give an even number "
            f"up to {stack.most_channels}, or leave it out",
        )
