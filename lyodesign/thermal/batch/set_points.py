"""The batch's set points: those that the design states, and rules of thumb for the rest.

The rules of thumb are typical of practice, and have no source.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import floor

from lyodesign.catalogue.foods import Product
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, tidy
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.refrigeration import SINGLE
from lyodesign.design.units import TEMPERATURE, VACUUM
from lyodesign.thermal.properties import ice
from lyodesign.thermal.properties.refrigerant import refrigerant

FRONT_MARGIN = 2.0  # K by which the automatic recipe keeps the ice below collapse and melting
SURFACE_MARGIN = 1.0  # K by which it keeps dried product below its limit
LEAST_BELOW_FREEZING = 1  # K below its freezing point, at which product counts as frozen

# The chamber's pressure. Each fraction is of the vapour pressure at the warmest front allowed, and
# the rest of that drives the drying.
_USUAL_FRACTION = 0.35
_HIGHEST_OPTION_FRACTION = 0.4
_REFUSED_FRACTION = 0.95
_HIGHEST_USUAL_PRESSURE = 50.0  # Pa
_PRESSURE_OPTIONS = (10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 65.0, 80.0, 100.0)  # Pa

# The evaporating temperature. Each difference is in kelvin.
_COIL_BELOW_FROST_POINT = 12
_FOR_THE_VAPOUR_PATH = 5
_COIL_BELOW_SHELVES = 8
_LEAST_COIL_BELOW_SHELVES = 2

# Freezing. Each difference is in kelvin.
_FROZEN_BELOW_COLLAPSE = 7
_FROZEN_BELOW_FREEZING = 3
_FROZEN_ABOVE_SHELVES = 3
_LEAST_FROZEN_ABOVE_SHELVES = 0.5
_SHELVES_BELOW_FROZEN = 10
_SHELVES_ABOVE_COIL = 5
_USUAL_FROZEN = TEMPERATURE.to_si(-25)
_WARMEST_FROZEN = TEMPERATURE.to_si(-5)
_COLDEST_FREEZING_SHELF = TEMPERATURE.to_si(-70)
_WARMEST_FREEZING_SHELF = TEMPERATURE.to_si(-8)


@dataclass(frozen=True)
class SetPoints:
    """The pressure and the temperatures for which the machine is sized."""

    pressure: float  # Pa in the chamber during drying
    frozen: float  # K to which the product is frozen
    freezing_shelf: float  # K: the coldest shelves during freezing
    shelf_minimum: float  # K: the coldest shelves of the whole batch
    shelf_maximum: float  # K: the hottest shelves of the whole batch
    evaporating: float  # K of the refrigerant


@dataclass(frozen=True)
class _CoilRange:
    """The evaporating temperatures between which one is chosen, in whole degrees Celsius."""

    warmest_celsius: int
    coldest_celsius: int


_USUAL_COIL = _CoilRange(-55, -90)
_SINGLE_STAGE_COIL = _CoilRange(-45, -90)
_CARBON_DIOXIDE_COIL = _CoilRange(-52, -54)  # R744 turns to dry ice at -56.6 °C


@dataclass(frozen=True)
class _FreezingShelves:
    """The shelves' temperatures [K] during freezing, and the design key that decides them."""

    coldest: float
    last: float
    key: str


def choose_set_points(design: Design, product: Product, best: float | None = None) -> SetPoints:
    """The set points of a batch. `best` is the best pressure [Pa] to dry at, if that is known."""
    recipe = design.recipe
    pressure = _drying_pressure(design, product, best)
    freezing_shelves = _freezing_shelves(design, product)
    frozen = _frozen_temperature(design, product, freezing_shelves)
    freezing_shelf = tidy(freezing_shelves.coldest)

    stated_freezing = [step.shelf for step in recipe.freezing]
    stated_drying = [step.shelf for step in recipe.drying]
    coldest = min([freezing_shelf, *stated_drying])
    if recipe.drying:
        hottest = max([*stated_freezing, *stated_drying])
    else:
        hottest = max([design.shelf_maximum, *stated_freezing])
    return SetPoints(
        pressure=pressure,
        frozen=frozen,
        freezing_shelf=freezing_shelf,
        shelf_minimum=coldest,
        shelf_maximum=hottest,
        evaporating=_evaporating(design, pressure, coldest),
    )


def pressure_options(design: Design, product: Product) -> list[float]:
    """The pressures [Pa], rising, from which the automatic recipe chooses. There is always one.

    They are low enough for the product and, if any such are, high enough for the coil to hold.
    """
    highest = _HIGHEST_OPTION_FRACTION * ice.vapour_pressure(_warmest_front(product))
    suit_product = [pressure for pressure in _PRESSURE_OPTIONS if pressure <= highest]
    if not suit_product:
        return [_usual_pressure(product)]
    usual_coil = TEMPERATURE.to_si(_coil_range(design).warmest_celsius)
    coil = design.refrigeration.evaporating or usual_coil
    lowest = ice.vapour_pressure(coil + _COIL_BELOW_FROST_POINT + _FOR_THE_VAPOUR_PATH)
    suit_both = [pressure for pressure in suit_product if pressure >= lowest]
    if not suit_both:
        return [max(suit_product)]
    return suit_both


def _warmest_front(product: Product) -> float:
    """The warmest sublimation front [K] that the automatic recipe allows."""
    return min(product.collapse_temperature, product.freezing_point) - FRONT_MARGIN


def _usual_pressure(product: Product) -> float:
    """A round pressure [Pa] to dry at, by rule of thumb."""
    usual = _USUAL_FRACTION * ice.vapour_pressure(_warmest_front(product))
    usual = min(usual, _HIGHEST_USUAL_PRESSURE)
    increment = 5.0 if usual > 10 else 1.0
    return max(round_down(usual, increment), 1.0)


def _drying_pressure(design: Design, product: Product, best: float | None) -> float:
    """The pressure [Pa] that is stated, or else the `best`, or else the usual one."""
    recipe = design.recipe
    front = _warmest_front(product)
    usual = _usual_pressure(product)
    first_stated = recipe.drying[0].pressure if recipe.drying else None
    pressure = recipe.pressure or first_stated or best or usual
    if not recipe.drying and pressure >= _REFUSED_FRACTION * ice.vapour_pressure(front):
        raise bad_input(
            "recipe.pressure",
            f"at {VACUUM.brief(pressure)} ice sublimes only above "
            f"{TEMPERATURE.brief(ice.frost_point(pressure))}, and the front must stay below "
            f"{TEMPERATURE.brief(front)} to be clear of collapse; try {VACUUM.brief(usual)}",
        )
    return pressure


def _coil_range(design: Design) -> _CoilRange:
    refrigeration = design.refrigeration
    if refrigerant(refrigeration.refrigerant).forms_dry_ice:
        return _CARBON_DIOXIDE_COIL
    return _SINGLE_STAGE_COIL if refrigeration.cycle == SINGLE else _USUAL_COIL


def _evaporating(design: Design, pressure: float, coldest_shelf: float) -> float:
    """The evaporating temperature [K]: cold enough to hold the pressure and to cool the shelves."""
    stated_pressures = [step.pressure for step in design.recipe.drying if step.pressure]
    for_pressure = ice.frost_point(min([pressure, *stated_pressures])) - _COIL_BELOW_FROST_POINT
    for_shelves = coldest_shelf - _COIL_BELOW_SHELVES
    needed_celsius = floor(TEMPERATURE.from_si(min(for_pressure, for_shelves)))
    coil = _coil_range(design)
    chosen_celsius = max(min(coil.warmest_celsius, needed_celsius), coil.coldest_celsius)
    evaporating = design.refrigeration.evaporating or TEMPERATURE.to_si(chosen_celsius)

    warmest = coldest_shelf - _LEAST_COIL_BELOW_SHELVES
    if evaporating > warmest:
        raise bad_input(
            "refrigeration.evaporating",
            f"{TEMPERATURE.brief(evaporating)} cannot cool the shelves to "
            f"{TEMPERATURE.brief(coldest_shelf)}; give {TEMPERATURE.brief(warmest)} or less, "
            "or raise recipe.shelf_minimum",
        )
    return evaporating


def _usual_frozen(product: Product) -> float:
    """The temperature [K] to freeze to, if the shelves can reach it."""
    return min(product.collapse_temperature - _FROZEN_BELOW_COLLAPSE, _USUAL_FROZEN)


def _freezing_shelves(design: Design, product: Product) -> _FreezingShelves:
    """The shelves as they are stated, or else as cold as the product needs and the coil allows."""
    recipe = design.recipe
    if recipe.freezing:
        stated = [step.shelf for step in recipe.freezing]
        return _FreezingShelves(coldest=min(stated), last=stated[-1], key="recipe.freezing")
    if recipe.shelf_minimum is not None:
        shelf = recipe.shelf_minimum
        return _FreezingShelves(coldest=shelf, last=shelf, key="recipe.shelf_minimum")
    frozen = recipe.frozen_temperature or _usual_frozen(product)
    shelf = max(frozen - _SHELVES_BELOW_FROZEN, _COLDEST_FREEZING_SHELF)
    if design.refrigeration.evaporating:
        shelf = max(shelf, design.refrigeration.evaporating + _SHELVES_ABOVE_COIL)
    shelf = min(shelf, _WARMEST_FREEZING_SHELF)
    return _FreezingShelves(coldest=shelf, last=shelf, key="refrigeration.evaporating")


def _frozen_temperature(design: Design, product: Product, shelves: _FreezingShelves) -> float:
    """The temperature [K] to freeze to, which must freeze the product and be within reach."""
    reachable = max(_usual_frozen(product), shelves.last + _FROZEN_ABOVE_SHELVES)
    chosen = min(reachable, product.freezing_point - _FROZEN_BELOW_FREEZING, _WARMEST_FROZEN)
    frozen = design.recipe.frozen_temperature or chosen

    warmest = product.freezing_point - LEAST_BELOW_FREEZING
    if frozen >= warmest:
        raise bad_input(
            "recipe.frozen_temperature",
            f"{TEMPERATURE.brief(frozen)} does not freeze this product; give less than "
            f"{TEMPERATURE.brief(warmest)}",
        )
    if shelves.last > frozen - _LEAST_FROZEN_ABOVE_SHELVES:
        raise bad_input(
            shelves.key,
            f"leaves the shelves at {TEMPERATURE.brief(shelves.last)}, which never brings the "
            f"product to {TEMPERATURE.brief(frozen)}; make it colder, or raise "
            "recipe.frozen_temperature",
        )
    return tidy(frozen)
