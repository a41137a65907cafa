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
from lyodesign.model.coil import ICE_GAP, Coil
from lyodesign.sizing.choice import given_or
from lyodesign.thermal.batch.frost import ice_mass, ice_thickness

_MOST_ICE_FOR_TUBE = (15, 100, 800)  # kg, for each of the catalogue's coil tubes but the largest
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


def choose_coil(
    table: CondenserTable,
    stock: Catalogue,
    water: float,
    needs: CoilNeeds,
    clear_radius: float,
    excess_reach: Callable[[Coil], float],
) -> Coil:
    """The shortest coil that holds `water` [kg] as ice and fits, or else the nearest miss.

    `clear_radius` is about the room that it has,
    and `excess_reach` says exactly how far a coil stands outside its room.
    """
    tube = _tube(table, stock, water)
    pitch = table.pitch or _usual_pitch(tube.diameter, table.ice_limit)
    _check_tubes(tube, pitch)
    thickness = _FRACTION_OF_ICE_LIMIT * table.ice_limit
    ice_per_metre = ice_mass(thickness=thickness, tube_length=1, tube_diameter=tube.diameter)
    needed = needs.tube_factor * water / ice_per_metre

    options = []
    for rows, columns in _grids_to_try(table, needed, pitch, clear_radius):
        each = round_up(needed / (rows * columns), 0.01)
        length = table.tube_length or min(max(each, _SHORTEST_TUBE), _LONGEST_TUBE)
        circuits = table.circuits or rows
        options.append(Coil(rows, columns, length, tube.diameter, tube.wall, pitch, circuits))

    def rank(coil: Coil) -> tuple[float, ...]:
        """Lower is better, and each figure matters more than all that follow it."""
        lack_of_tube = round(max(needed / coil.straight_length - 1, 0.0), 6)
        length = max(coil.tube_length, _SHORTEST_USEFUL_TUBE * pitch)
        out_of_square = abs(coil.rows - coil.columns)
        return lack_of_tube, excess_reach(coil), length, coil.tubes, out_of_square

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


def _tube(table: CondenserTable, stock: Catalogue, water: float) -> TubeSize:
    """A larger coil takes a larger tube. Its wall is made heavier later if the pressure needs."""
    usual = stock.coil_tubes[bisect_left(_MOST_ICE_FOR_TUBE, water)]
    diameter = table.tube_diameter or usual.diameter
    heaviest = min(usual.wall, diameter / 8)
    walls = [wall for wall in stock.tube_walls if wall <= heaviest]
    return TubeSize(diameter, table.tube_wall or max(walls, default=stock.tube_walls[0]))


def _usual_pitch(diameter: float, ice_limit: float) -> float:
    gap = max(2 * ice_limit + ICE_GAP, _LEAST_GAP_BETWEEN_TUBES)
    tightest_bend = 2 * diameter
    return round_up(max(diameter + gap, tightest_bend), 0.005)


def _grids_to_try(
    table: CondenserTable, needed: float, pitch: float, clear_radius: float
) -> Iterator[tuple[int, int]]:
    """The numbers of rows and columns, for `needed` metres of tube in all."""
    most = ceil(2 * clear_radius / pitch) + 1
    if table.tube_length:  # short tubes may need more rows and columns than there is room for
        most = max(most, ceil(sqrt(needed / table.tube_length)) + 2)
    most = min(most, _MOST_ROWS_OR_COLUMNS)
    even_numbers = range(2, max(most, 2) + 1, 2)
    for columns in given_or(table.columns, even_numbers):
        for rows in given_or(table.rows, _rows_to_try(table, columns, most)):
            yield rows, columns


def _rows_to_try(table: CondenserTable, columns: int, most: int) -> range:
    """A bundle that is free both ways stays nearly square."""
    if table.columns:
        return range(1, _MOST_ROWS_OR_COLUMNS + 1)
    if table.circuits:
        return range(1, most + 1)
    fewest = max(columns - _MOST_OUT_OF_SQUARE, 1)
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
