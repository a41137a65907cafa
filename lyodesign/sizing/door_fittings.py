"""Choosing a door's hinge, clamps and sight glass. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import product
from math import pi

from lyodesign.analysis.rules import sight_glasses
from lyodesign.analysis.rules.clamps import clamp_strength
from lyodesign.analysis.rules.hinges import hinge_strength
from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.stock import Catalogue, smallest_size_from
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_up, tidy
from lyodesign.design.schema.vessel import ClampsTable, HingeTable
from lyodesign.design.units import LENGTH
from lyodesign.model.conditions import Conditions
from lyodesign.model.door_fittings import Clamps, Hinge, SightGlass
from lyodesign.model.doors import LARGE_BORE, Door
from lyodesign.model.footprints import WELD_ROOM
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.brief import VesselBrief
from lyodesign.sizing.choice import first_passing, given_or, utilisation_of, without_repeats

_LEAF_HEIGHTS = (0.3, 0.45, 0.6)  # above and below the axis, as fractions of the shell's radius
_THINNEST_LEAF = 0.0079  # 8 mm, or 5/16 in
_PIN_FACTORS = (1, 1.25, 1.6)  # times the usual pin for the bore
_PIN_BEYOND_RIM = 0.012  # a pin that is thicker than the rim by more would strike the jacket
_SHAFT_OVER_PIN = 1.5

_JAWS = (0.010, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06)
_DEEPEST_USUAL_BITE = 0.02
_LEAST_CLAMP_PITCH = 2.5  # in clamp widths
_CLAMP_COUNT_GROWTH = 1.2  # from one count that is tried to the next

_SIGHT_GLASSES = {"ISO-K 80": 0.6, "KF 50": 0.2, "KF 16": 0.0}  # each for bores above this
_GLASS_THICKNESSES = (0.005, 0.008, 0.010, 0.012, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08)


def with_hinge_and_clamps(vessel: Vessel, brief: VesselBrief) -> Vessel:
    """The vessel with the lightest hinge and clamps that pass on each of its doors."""
    table = brief.table
    hinge, clamps = _hinge_and_clamps(
        vessel.door.without_fittings(), table.hinge, table.clamps, brief.stock, brief.conditions
    )
    return vessel.with_each_door(lambda door: replace(door, hinge=hinge, clamps=clamps))


def with_sight_glass(vessel: Vessel, conditions: Conditions) -> Vessel:
    """The vessel with the largest sight glass that suits its doors and needs no reinforcement."""
    external = conditions.pressure
    internal = conditions.internal
    flanges = [
        VACUUM_FLANGES[size]
        for size, least_bore in _SIGHT_GLASSES.items()
        if vessel.shell.inner_diameter > least_bore
    ]
    flange = first_passing(
        flanges,
        lambda option: utilisation_of(
            *sight_glasses.mounting(vessel.door, option, pressure=external, internal=internal)
        ),
    )
    pressure = max(external, internal)
    glass = first_passing(
        (SightGlass(flange, each) for each in _GLASS_THICKNESSES if each >= flange.thickness),
        lambda option: utilisation_of(sight_glasses.glass_strength(option, pressure)),
    )
    return vessel.with_each_door(lambda door: replace(door, sight_glass=glass))


@lru_cache(maxsize=256)
def _hinge_and_clamps(
    door: Door,
    hinge_table: HingeTable,
    clamps_table: ClampsTable,
    stock: Catalogue,
    conditions: Conditions,
) -> tuple[Hinge, Clamps]:
    """The choice is remembered, since it is the same for every set of rings that is tried."""
    _check_spread(hinge_table, door.shell.inner_diameter)
    hinge = first_passing(
        _hinges_to_try(door, hinge_table, stock, conditions.jacket),
        lambda option: utilisation_of(hinge_strength(door, option)),
    )
    clamps = first_passing(
        _clamps_to_try(door, clamps_table),
        lambda option: utilisation_of(clamp_strength(door, option, hinge, conditions.internal)),
    )
    return hinge, clamps


def _check_spread(table: HingeTable, bore: float) -> None:
    """The two sets of leaves must clear each other, and stand on the rim."""
    too_close = 5 * (table.leaf or 0.008)
    widest = 0.7 * bore
    if table.spread and not too_close < table.spread <= widest:
        raise bad_input(
            "vessel.hinge.spread",
            f"{LENGTH.brief(table.spread)} leaves the leaves no rim to stand on; "
            f"give about {LENGTH.brief(round_up(0.3 * bore, 0.01))}",
        )


def _hinges_to_try(
    door: Door, table: HingeTable, stock: Catalogue, jacket: float
) -> Iterator[Hinge]:
    """The most compact hinge first, and of each spread the lightest first."""
    bore = door.shell.inner_diameter
    thickest_pin = min(door.flange.thickness, door.rim_thickness) + _PIN_BEYOND_RIM
    bars = [diameter for diameter in stock.rounds if diameter <= thickest_pin]
    usual_pin = 0.006 + bore / 90
    stock_pins = (smallest_size_from(bars, factor * usual_pin) for factor in _PIN_FACTORS)
    pins = given_or(table.pin, without_repeats(stock_pins))

    heights = (round_up(fraction * door.shell.radius, 0.005) for fraction in _LEAF_HEIGHTS)
    spreads = given_or(table.spread, (2 * height for height in heights))
    thinnest_leaf = max(bore / 60, _THINNEST_LEAF)
    for spread in spreads:
        thickest_leaf = spread / 6
        leaves = given_or(table.leaf, stock.plates_from(thinnest_leaf, thickest_leaf))
        for leaf, pin in product(leaves, pins):
            yield _hinge(door, stock, jacket, spread=spread, leaf=leaf, pin=pin)


def _hinge(
    door: Door, stock: Catalogue, jacket: float, *, spread: float, leaf: float, pin: float
) -> Hinge:
    """The inner pivot stands just clear of the flange, and the outer one clear of the jacket."""
    shaft = smallest_size_from(stock.rounds, _SHAFT_OVER_PIN * pin)
    inner_pivot = round_up(door.outer_radius + pin + 0.005, 0.005)
    clear_of_inner_pivot = inner_pivot + pin + shaft / 2 + 0.008
    outside_of_vessel = max(door.outer_radius + 0.01, door.joint_radius + jacket)
    clear_of_vessel = outside_of_vessel + 2 * pin + 0.005
    outer_pivot = round_up(max(clear_of_inner_pivot, clear_of_vessel), 0.005)
    return Hinge(
        reach=outer_pivot,
        height=spread / 2,
        leaf=leaf,
        pin=pin,
        link=tidy(outer_pivot - inner_pivot),
        shaft=shaft,
    )


def _clamps_to_try(door: Door, table: ClampsTable) -> list[Clamps]:
    """The sets of clamps that have room on the rim, the fewest and lightest first."""
    bite = _bite(door)
    thinnest_jaw = _JAWS[0]
    narrowest = min(0.03, door.shell.inner_diameter / 15)
    options = []
    for jaw in given_or(table.jaw, _JAWS):
        width = table.width or round_up(narrowest * jaw / thinnest_jaw, 0.001)
        for count in given_or(table.count, _clamp_counts(door, width)):
            options.append(Clamps(count, jaw, width, bite))
    return sorted(options, key=_clamps_cost)


def _bite(door: Door) -> float:
    """How far a clamp's jaws reach in from the rim."""
    usual = min(_DEEPEST_USUAL_BITE, door.flange.width / 2)
    if not door.clear:
        return usual
    past_the_hoop = round_up(door.acrylic_setback + 0.014, 0.001)
    short_of_the_weld = door.flange.width - 0.01
    return max(min(past_the_hoop, short_of_the_weld), usual)


def _clamp_counts(door: Door, width: float) -> list[int]:
    """The numbers of clamps to try. The fewest is tried even if the rim is crowded."""
    fewest = 3 if door.shell.inner_diameter < LARGE_BORE else 5
    counts = without_repeats(round(fewest * _CLAMP_COUNT_GROWTH**step) for step in range(20))
    rim = 2 * pi * door.outer_radius
    more = [count for count in counts[1:] if count * _LEAST_CLAMP_PITCH * width < rim]
    return [fewest, *more]


def _clamps_cost(clamps: Clamps) -> float:
    """A measure of their number and their weight together."""
    cost = clamps.count * (clamps.jaw + _JAWS[0])
    if clamps.jaw > WELD_ROOM:  # so thick a jaw cuts into the jacket, and pushes the pads along
        return 2 * cost
    return cost
