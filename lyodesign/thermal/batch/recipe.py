"""The batch's set points, and a stated recipe as shelf temperature against time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import copysign, floor, inf

from lyodesign.catalogue.foods import Product
from lyodesign.core.errors import bad_input
from lyodesign.core.rounding import round_down, tidy
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.process import FreezingStep
from lyodesign.design.schema.refrigeration import SINGLE
from lyodesign.design.units import TEMPERATURE, VACUUM
from lyodesign.thermal.properties import ice

FRONT_MARGIN = 2.0  # K that the automatic recipe keeps the ice below collapse and melting
SURFACE_MARGIN = 1.0

# Rules of thumb for the set points that the file leaves out: typical; no source.
_PRESSURE_SHARE = 0.35  # of the front's vapour pressure; the rest drives the drying
_HIGHEST_SHARE = 0.95  # of it, from which a given pressure is refused
_HIGHEST_USUAL_PRESSURE = 50.0  # Pa
_PRESSURES = 10.0, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 65.0, 80.0, 100.0
_HIGHEST_OPTION = 0.4  # of the front's vapour pressure
_FOR_THE_VAPOUR_PATH = 5  # K
_COIL_BELOW_FROST_POINT = 12  # K
_COIL_BELOW_SHELVES = 8  # K
_LEAST_COIL_BELOW_SHELVES = 2  # K
_FROZEN_BELOW_COLLAPSE = 7  # K
_SHELVES_BELOW_FROZEN = 10  # K

_warmth = TEMPERATURE.brief


@dataclass(frozen=True)
class SetPoints:
    """`shelf_minimum` and `shelf_maximum` are the extremes of the whole batch."""

    pressure: float
    frozen: float
    freezing_shelf: float
    shelf_minimum: float
    shelf_maximum: float
    evaporating: float


@dataclass(frozen=True)
class Leg:
    """The set point goes evenly from `start` to `end` [K] between two times [s].

    The pressure's starts `pressure_gap` short of `pressure`, and closes at `pressure_ramp` [Pa/s].
    """

    begins: float
    ends: float
    start: float
    end: float
    pressure: float
    pressure_gap: float = 0.0
    pressure_ramp: float = 0.0

    def pressure_at(self, time: float) -> float:
        gap = max(abs(self.pressure_gap) - self.pressure_ramp * (time - self.begins), 0.0)
        return self.pressure - copysign(gap, self.pressure_gap)

    def shelf(self, time: float) -> float:
        share = (time - self.begins) / (self.ends - self.begins)
        return self.start + (self.end - self.start) * share

    @property
    def longest_step(self) -> float:
        """[s] in which the set point moves by one kelvin."""
        rise = abs(self.end - self.start)
        return (self.ends - self.begins) / rise if rise else inf


def schedule(
    steps: Sequence[FreezingStep], *, start: float, ramp: float, pressure: float
) -> list[Leg]:
    """A ramp and a hold for each step. The last leg has no end if its hold was left open."""
    legs: list[Leg] = []
    clock = 0.0
    for step in steps:
        set_pressure = getattr(step, "pressure", None) or pressure
        rate = getattr(step, "pressure_ramp", None) or 0.0
        climb = abs(step.shelf - start) / (step.ramp or ramp)
        for duration in (climb, inf if step.hold is None else step.hold):
            if duration > 0:
                gap = set_pressure - legs[-1].pressure_at(clock) if rate and legs else 0.0
                legs.append(
                    Leg(clock, clock + duration, start, step.shelf, set_pressure, gap, rate)
                )
            clock, start = clock + duration, step.shelf
    return legs


def leg_at(legs: Sequence[Leg], time: float) -> Leg | None:
    return next((leg for leg in legs if time < leg.ends - 1e-6), None)


def pressure_options(design: Design, product: Product) -> list[float]:
    """[Pa], rising, that the automatic recipe chooses from: those that its coil can hold."""
    coil = design.refrigeration.evaporating or TEMPERATURE.to_si(_coil_range(design)[0])
    lowest = ice.vapour_pressure(coil + _COIL_BELOW_FROST_POINT + _FOR_THE_VAPOUR_PATH)
    highest = _HIGHEST_OPTION * ice.vapour_pressure(_warmest_front(product))
    options = [p for p in _PRESSURES if p <= highest]
    return [p for p in options if p >= lowest] or options[-1:] or [_usual_pressure(product)]


def _coil_range(design: Design) -> tuple[int, int]:
    """[°C], the warmest and the coldest that is chosen. R744 turns to dry ice at -56.6."""
    if design.refrigeration.refrigerant == "R744":
        return -52, -54
    return -45 if design.refrigeration.cycle == SINGLE else -55, -90


def _warmest_front(product: Product) -> float:
    return min(product.collapse_temperature, product.freezing_point) - FRONT_MARGIN


def _usual_pressure(product: Product) -> float:
    usual = _PRESSURE_SHARE * ice.vapour_pressure(_warmest_front(product))
    usual = min(usual, _HIGHEST_USUAL_PRESSURE)
    return max(round_down(usual, 5.0 if usual > 10 else 1.0), 1.0)


def choose_set_points(design: Design, product: Product, best: float | None = None) -> SetPoints:
    """Those given, the `best` pressure if it is known, and the rest by rules of thumb."""
    recipe, front, usual = design.recipe, _warmest_front(product), _usual_pressure(product)
    first_stated = recipe.drying[0].pressure if recipe.drying else None
    pressure = recipe.pressure or first_stated or best or usual
    if not recipe.drying and pressure >= _HIGHEST_SHARE * ice.vapour_pressure(front):
        raise bad_input(
            "recipe.pressure",
            f"at {VACUUM.brief(pressure)} ice sublimes only above "
            f"{_warmth(ice.frost_point(pressure))}, and the front must stay below {_warmth(front)} "
            f"to be clear of collapse; try {VACUUM.brief(usual)}",
        )
    frozen, freezing_shelf = _freezing_points(design, product)
    coldest = min([freezing_shelf, *(step.shelf for step in recipe.drying)])
    stated = [step.shelf for step in (*recipe.freezing, *recipe.drying)]
    hottest = max(stated if recipe.drying else [recipe.shelf_maximum, *stated])

    lowest = min([pressure, *(step.pressure for step in recipe.drying if step.pressure)])
    needed = min(ice.frost_point(lowest) - _COIL_BELOW_FROST_POINT, coldest - _COIL_BELOW_SHELVES)
    usual_coil, coldest_coil = _coil_range(design)
    celsius = min(usual_coil, floor(TEMPERATURE.from_si(needed)))
    chosen = TEMPERATURE.to_si(max(celsius, coldest_coil))
    evaporating = design.refrigeration.evaporating or chosen
    warmest_coil = coldest - _LEAST_COIL_BELOW_SHELVES
    if evaporating > warmest_coil:
        raise bad_input(
            "refrigeration.evaporating",
            f"{_warmth(evaporating)} cannot cool the shelves to {_warmth(coldest)}; "
            f"give {_warmth(warmest_coil)} or less, or raise recipe.shelf_minimum",
        )
    return SetPoints(pressure, frozen, freezing_shelf, coldest, hottest, evaporating)


def _freezing_points(design: Design, product: Product) -> tuple[float, float]:
    """The temperature [K] to freeze to, and the shelves' for it. The margins are assumed."""
    recipe, evaporating = design.recipe, design.refrigeration.evaporating
    usual = min(product.collapse_temperature - _FROZEN_BELOW_COLLAPSE, TEMPERATURE.to_si(-25))
    shelf = min((step.shelf for step in recipe.freezing), default=recipe.shelf_minimum)
    key = "recipe.freezing" if recipe.freezing else "recipe.shelf_minimum"
    reachable = recipe.freezing[-1].shelf if recipe.freezing else shelf
    if shelf is None:
        shelf = max(
            (recipe.frozen_temperature or usual) - _SHELVES_BELOW_FROZEN, TEMPERATURE.to_si(-70)
        )
        reachable = shelf = min(max(shelf, (evaporating or 0) + 5), TEMPERATURE.to_si(-8))
        key = "refrigeration.evaporating"
    assert reachable is not None
    warmest = min(product.freezing_point - 3, TEMPERATURE.to_si(-5))
    frozen = recipe.frozen_temperature or min(max(usual, reachable + 3), warmest)
    if frozen >= product.freezing_point - 1:
        raise bad_input(
            "recipe.frozen_temperature",
            f"{_warmth(frozen)} does not freeze this product; give less than "
            f"{_warmth(product.freezing_point - 1)}",
        )
    if reachable > frozen - 0.5:
        raise bad_input(
            key,
            f"leaves the shelves at {_warmth(reachable)}, which never brings the product to "
            f"{_warmth(frozen)}; make it colder, or raise recipe.frozen_temperature",
        )
    return tidy(frozen), tidy(shelf)
