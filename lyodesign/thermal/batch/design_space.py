"""Primary drying at a steady shelf temperature and pressure.

This chooses the automatic recipe's pressure, and maps the design space round it for the report.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

from fluids.numerics import brenth

from lyodesign.catalogue.foods import Product
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.thermal.batch.desorption import equilibrium_moisture
from lyodesign.thermal.batch.heating import tray_for
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.machine import Machine, resistance_to_refrigerant
from lyodesign.thermal.batch.set_points import (
    FRONT_MARGIN,
    SURFACE_MARGIN,
    SetPoints,
    pressure_options,
)
from lyodesign.thermal.batch.tray import steady_state
from lyodesign.thermal.batch.tray_group import Tray, TrayState, hottest_face
from lyodesign.thermal.batch.vapour_path import least_pressure
from lyodesign.thermal.properties import ice

# The fractions of the ice that are left: in the middle of each fifth of primary drying, by which it
# is timed, and where the map tests the limits.
_TIMED_AT = (0.9, 0.7, 0.5, 0.3, 0.1)
_TESTED_AT = (0.95, 0.7, 0.4, 0.05)

_AS_FAST = 1.03  # the ratio to the shortest time that still counts as being as fast
_WELL_BELOW = 3  # the least ratio of the final moisture to the equilibrium moisture
_HOTTEST_SHELF = 403.15  # K: the most that a recipe can ask for

_MAP_PRESSURES = tuple(3 * 1.25**step for step in range(20))  # from 3 to 208 Pa
_MAP_SHELVES = tuple(_HOTTEST_SHELF - 10 * step for step in range(17, -1, -1))  # -40 to 130 °C


@dataclass(frozen=True)
class DesignSpace:
    """The limits and the times of primary drying, against shelf temperature and pressure."""

    pressures: tuple[float, ...]  # Pa
    product_limit: tuple[float, ...]  # K: the hottest shelves that the product allows at each
    machine_limit: tuple[float, ...]  # K: the hottest shelves that the machine allows at each
    shelves: tuple[float, ...]  # K
    times: tuple[tuple[float, ...], ...]  # s: a row for each shelf, and a column for each pressure


def best_pressure(design: Design, load: Load, points: SetPoints) -> float:
    """The highest pressure [Pa] that dries about as fast as any, since it needs the least plant."""
    tray = tray_for(design, load, points.frozen)
    times = {}
    for pressure in _pressures_that_dry(design, load.product):
        allowed = [_product_allows(tray, load.product, left, pressure) for left in _TIMED_AT]
        shelves = [min(shelf, design.shelf_maximum) for shelf in allowed]
        times[pressure] = _drying_time(tray, shelves, pressure)
    fast_enough = _AS_FAST * min(times.values())
    return max(pressure for pressure, time in times.items() if time <= fast_enough)


def fastest_drying(design: Design, load: Load, points: SetPoints) -> tuple[float, float]:
    """The vapour's flow [kg/s] and the pressure [Pa] that ask most of its path, with any plant."""
    tray = tray_for(design, load, points.frozen)
    ice_left = max(_TIMED_AT)
    settings = [(step.shelf, step.pressure or points.pressure) for step in design.recipe.drying]
    if not settings:
        allowed = _product_allows(tray, load.product, ice_left, points.pressure)
        settings = [(min(allowed, design.shelf_maximum), points.pressure)]
    demands = []
    for shelf, pressure in settings:
        demands.append((steady_state(tray, ice_left, shelf, pressure).vapour, pressure))

    def flow_per_pascal(demand: tuple[float, float]) -> float:
        flow, pressure = demand
        return flow / pressure

    return max(demands, key=flow_per_pascal)


def map_design_space(
    design: Design, load: Load, points: SetPoints, machine: Machine
) -> DesignSpace:
    """The map. Its limits hold from the first twentieth of the ice to the last, with margins."""
    tray = tray_for(design, load, points.frozen)

    def product_limit(pressure: float) -> float:
        return min(_product_allows(tray, load.product, left, pressure) for left in _TESTED_AT)

    def machine_limit(pressure: float) -> float:
        return min(_machine_allows(tray, machine, left, pressure) for left in _TESTED_AT)

    def times_at(shelf: float) -> tuple[float, ...]:
        steady = [shelf] * len(_TIMED_AT)
        return tuple(_drying_time(tray, steady, pressure) for pressure in _MAP_PRESSURES)

    return DesignSpace(
        pressures=_MAP_PRESSURES,
        product_limit=tuple(product_limit(pressure) for pressure in _MAP_PRESSURES),
        machine_limit=tuple(machine_limit(pressure) for pressure in _MAP_PRESSURES),
        shelves=_MAP_SHELVES,
        times=tuple(times_at(shelf) for shelf in _MAP_SHELVES),
    )


def _pressures_that_dry(design: Design, product: Product) -> list[float]:
    """The options [Pa] at which the product tends to well below its final moisture.

    If there is none, the lowest option is the only one.
    """
    options = pressure_options(design, product)
    hottest = min(product.surface_limit, design.shelf_maximum)
    wanted = batch_of(design).final_moisture / _WELL_BELOW
    drying = [
        pressure
        for pressure in options
        if equilibrium_moisture(product.monolayer, hottest, pressure) < wanted
    ]
    return drying or [min(options)]


def _drying_time(tray: Tray, shelves: Sequence[float], pressure: float) -> float:
    """The time [s] of primary drying, with one of `shelves` [K] for each fifth of the ice."""
    ice_in_each = tray.ice / len(_TIMED_AT)
    times = []
    for ice_left, shelf in zip(_TIMED_AT, shelves, strict=True):
        rate = steady_state(tray, ice_left, shelf, pressure).sublimation
        times.append(ice_in_each / rate if rate > 0 else inf)
    return sum(times)


def _product_allows(tray: Tray, product: Product, ice_left: float, pressure: float) -> float:
    """The hottest shelves [K] that do not collapse, melt or overheat the product."""

    def excess(state: TrayState) -> float:
        return max(
            state.front + FRONT_MARGIN - product.collapse_temperature,
            state.warmest_ice + FRONT_MARGIN - product.freezing_point,
            hottest_face(state) + SURFACE_MARGIN - product.surface_limit,
        )

    return _hottest_shelf(tray, ice_left, pressure, excess)


def _machine_allows(tray: Tray, machine: Machine, ice_left: float, pressure: float) -> float:
    """The hottest shelves [K] that the refrigeration, the heater and the vapour path can serve."""
    frost_resistance = resistance_to_refrigerant(machine, (1 - ice_left) * tray.ice)

    def excess(state: TrayState) -> float:
        heat = state.vapour * ice.SUBLIMATION_HEAT
        frost_surface = machine.coil_temperature + heat * frost_resistance
        over_frost, _ = ice.vapour_pressure_and_slope(frost_surface)
        needed = least_pressure(
            state.vapour, machine.path_conductance, machine.shelf_friction, over_frost
        )
        return max(heat / machine.capacity, heat / machine.heater, needed / pressure) - 1

    return _hottest_shelf(tray, ice_left, pressure, excess)


def _hottest_shelf(
    tray: Tray, ice_left: float, pressure: float, excess: Callable[[TrayState], float]
) -> float:
    """The shelf temperature [K] at which `excess` reaches zero, from the frost point upwards."""

    def excess_at(shelf: float) -> float:
        return excess(steady_state(tray, ice_left, shelf, pressure))

    coldest = ice.frost_point(pressure)
    if excess_at(_HOTTEST_SHELF) <= 0:
        return _HOTTEST_SHELF
    if excess_at(coldest) >= 0:
        return coldest
    return float(brenth(excess_at, coldest, _HOTTEST_SHELF, xtol=0.01))
