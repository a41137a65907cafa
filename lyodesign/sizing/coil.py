"""Choosing the tube, the rows and the columns of the condenser's coil. Lengths are in metres."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import ceil, sqrt

from lyodesign.catalogue.stock import Catalogue, TubeSize
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up
from lyodesign.design.schema.plant import CondenserTable
from lyodesign.design.units import LENGTH
from lyodesign.model.clearances import CLEARANCE
from lyodesign.model.coil import ICE_GAP, ROOM_TO_WELD, Coil
from lyodesign.model.coil_removal import radius_for_coil_couplings
from lyodesign.model.coil_unit import CoilUnit
from lyodesign.model.feed import MOST_MODULES
from lyodesign.model.spray import radius_for_spray
from lyodesign.sizing.choice import given_or
from lyodesign.thermal.batch.frost import ice_mass, ice_thickness

_MOST_ICE_FOR_TUBE = (15, 100, 400, 700, 1300)  # kg, for the catalogue's first coil tubes
_FRACTION_OF_ICE_LIMIT = 0.85  # that a new coil is sized for
_LEAST_GAP_BETWEEN_TUBES = 0.018

_ROUNDING_ERROR = 1e-9

_MOST_ROWS_OR_COLUMNS = 80
_MOST_OUT_OF_SQUARE = 3  # rows more or fewer than the columns
_SHORTEST_TUBE = 0.1
_LONGEST_TUBE = 20.0
_SHORTEST_USEFUL_TUBE = 8  # in pitches; a shorter one would be more bend than tube


@dataclass(frozen=True)
class CoilNeeds:
    """What a coil needs beyond room for its ice, which only a simulated batch can show."""

    tube_factor: float = 1.0  # it has this many times the tube that its ice alone needs
    has_open_supports: bool = False
    least_tube: float = 0.0  # the outside diameter that keeps the refrigerant's friction low
    modules: int = 1


def choose_coil(
    table: CondenserTable,
    stock: Catalogue,
    water: float,
    needs: CoilNeeds,
    radius: float,
    unit_of: Callable[[Coil], CoilUnit],
) -> Coil:
    """The shortest coil that holds `water` [kg] as ice and fits, or else the nearest miss.

    The shell has this inside `radius`, and `unit_of` gives a coil its pipes and headers. Each row
    of each module is one circuit, unless the file gives their number.
    """
    tube = _tube(table, stock, water, needs)
    pitch = table.pitch or _usual_pitch(tube.diameter, table.ice_limit)
    _check_tubes(tube, pitch)
    thickness = _FRACTION_OF_ICE_LIMIT * table.ice_limit
    ice_per_metre = ice_mass(thickness=thickness, tube_length=1, tube_diameter=tube.diameter)
    needed = needs.tube_factor * water / ice_per_metre
    clear_radius = radius - CLEARANCE

    options = []
    for rows, columns in _grids_to_try(table, needed, pitch, clear_radius, needs.modules):
        each = round_up(needed / (rows * columns), 0.01)
        length = table.tube_length or min(max(each, _SHORTEST_TUBE), _LONGEST_TUBE)
        modules = needs.modules if columns % (2 * needs.modules) == 0 else 1
        circuits = table.circuits or rows * modules
        options.append(Coil(rows, columns, length, tube.diameter, tube.wall, pitch, circuits))

    def rank(coil: Coil) -> tuple[float, ...]:
        """Lower is better, and each figure matters more than all that follow it."""
        unit = unit_of(coil)
        lack_of_tube = round(max(needed / coil.straight_length - 1, 0.0), 6)
        excess_reach = max(unit.reach - clear_radius, radius_to_serve(unit) - radius, 0.0)
        length = max(coil.tube_length, _SHORTEST_USEFUL_TUBE * pitch)
        out_of_square = abs(coil.rows - coil.columns)
        has_too_few_modules = coil.modules < needs.modules
        faults = (lack_of_tube, unit.feed is None, has_too_few_modules, excess_reach)
        return *faults, length, coil.tubes, out_of_square

    if not table.circuits:
        return min(options, key=rank)
    divisible = [coil for coil in options if table.circuits in coil.possible_circuits]
    if divisible:
        return min(divisible, key=rank)
    best = min((replace(coil, circuits=coil.rows) for coil in options), key=rank)
    possible = ", ".join(str(count) for count in best.possible_circuits)
    raise bad_input(
        "condenser.circuits",
        f"{table.circuits} equal circuits of {best.rows} × {best.columns} tubes cannot meet the "
        f"headers; give one of {possible}, or leave it out",
    )


def radius_to_serve(unit: CoilUnit) -> float:
    """The radius of shell that has room for the coil's couplings and its spray."""
    return max(radius_for_coil_couplings(unit), radius_for_spray(unit))


def with_less_friction(needs: CoilNeeds, table: CondenserTable, unit: CoilUnit) -> CoilNeeds | None:
    """The needs of a coil that passes more refrigerant than `unit`, or None if there is none.

    Wider tubes come first. A second module comes before the widest, which makes a long coil.
    """
    wider = [tube for tube in unit.stock.coil_tubes if tube.diameter > unit.coil.tube_diameter]
    may_widen = bool(wider) and not table.tube_diameter
    may_divide = needs.modules < MOST_MODULES and not table.circuits
    if may_widen and (len(wider) > 1 or not may_divide):
        return replace(needs, least_tube=wider[0].diameter)
    if may_divide:
        return replace(needs, modules=MOST_MODULES)
    return None


def with_support_openings(coil: Coil, table: CondenserTable, needs: CoilNeeds) -> Coil:
    """The coil with the openings that the file gives, or else with the widest, if it needs any."""
    widest = coil.widest_support_opening
    given = table.support_opening
    if given is None:
        return replace(coil, support_opening=widest if needs.has_open_supports else 0.0)
    if given > widest + _ROUNDING_ERROR:
        raise bad_input(
            "condenser.support_opening",
            f"{LENGTH.brief(given)} leaves too little plate between the tubes; give at most "
            f"{LENGTH.brief(widest)}, or leave it out",
        )
    return replace(coil, support_opening=given)


def ice_on(coil: Coil, water: float) -> float:
    """The thickness of `water` [kg] when it is frozen evenly onto the coil's straight tubes."""
    return ice_thickness(
        mass=water, tube_length=coil.straight_length, tube_diameter=coil.tube_diameter
    )


def _tube(table: CondenserTable, stock: Catalogue, water: float, needs: CoilNeeds) -> TubeSize:
    """A larger coil takes a larger tube. Its wall is made heavier later if the pressure needs."""
    for_ice = stock.coil_tubes[bisect_left(_MOST_ICE_FOR_TUBE, water) :]
    usual = next(tube for tube in for_ice if tube.diameter >= needs.least_tube)
    diameter = table.tube_diameter or usual.diameter
    heaviest = min(usual.wall, diameter / 8)
    walls = [wall for wall in stock.tube_walls if wall <= heaviest]
    return TubeSize(diameter, table.tube_wall or max(walls, default=stock.tube_walls[0]))


def _usual_pitch(diameter: float, ice_limit: float) -> float:
    gap = max(2 * ice_limit + ICE_GAP, ROOM_TO_WELD)
    tightest_bend = 2 * diameter
    return round_up(max(diameter + gap, tightest_bend), 0.005)


def _grids_to_try(
    table: CondenserTable, needed: float, pitch: float, clear_radius: float, modules: int
) -> Iterator[tuple[int, int]]:
    """The numbers of rows and columns, for `needed` metres of tube in all."""
    most = ceil(2 * clear_radius / pitch) + 1
    if table.tube_length:  # short tubes may need more rows and columns than there is room for
        most = max(most, ceil(sqrt(needed / table.tube_length)) + 2)
    most = min(most, _MOST_ROWS_OR_COLUMNS)
    even_numbers = range(2, max(most, 2) + 1, 2)
    for columns in given_or(table.columns, even_numbers):
        for rows in given_or(table.rows, _rows_to_try(table, columns, most, modules)):
            yield rows, columns


def _rows_to_try(table: CondenserTable, columns: int, most: int, modules: int) -> range:
    """A bundle that is free both ways stays nearly square. Two modules' leads need a wider one."""
    if table.columns:
        return range(1, _MOST_ROWS_OR_COLUMNS + 1)
    if table.circuits:
        return range(1, most + 1)
    fewest = max(columns - modules**2 * _MOST_OUT_OF_SQUARE, 1)
    return range(fewest, min(columns + _MOST_OUT_OF_SQUARE, _MOST_ROWS_OR_COLUMNS) + 1)


def _check_tubes(tube: TubeSize, pitch: float) -> None:
    mm = LENGTH.brief
    heaviest = tube.diameter / 3
    if tube.wall > heaviest:
        raise bad_input(
            "condenser.tube_wall",
            f"{mm(tube.wall)} leaves no bore in a {mm(tube.diameter)} tube; "
            f"give {mm(heaviest)} or less",
        )
    closest = tube.diameter + _LEAST_GAP_BETWEEN_TUBES
    if pitch < closest:
        raise bad_input(
            "condenser.pitch",
            f"{mm(pitch)} leaves no room for the bends and headers of {mm(tube.diameter)} tubes; "
            f"give at least {mm(closest)}",
        )
