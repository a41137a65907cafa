"""Primary drying at steady shelves and pressure, for choosing the one and for mapping both."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from scipy.optimize import brentq

from lyodesign.catalogue.foods import Product
from lyodesign.design.schema.design import Design, batch_of
from lyodesign.thermal.batch.desorption import equilibrium_moisture
from lyodesign.thermal.batch.heating import tray_for
from lyodesign.thermal.batch.load import Load
from lyodesign.thermal.batch.machine import Machine
from lyodesign.thermal.batch.recipe import FRONT_MARGIN, SURFACE_MARGIN, SetPoints, pressure_options
from lyodesign.thermal.batch.tray import Tray, TrayState, steady_state
from lyodesign.thermal.batch.vapour_path import upstream_pressure
from lyodesign.thermal.properties import ice

_LEFT = 0.9, 0.7, 0.5, 0.3, 0.1  # of the ice, in the middle of each fifth
_AS_FAST = 1.03
_HOTTEST = 403.15  # K, that a recipe can ask for


@dataclass(frozen=True)
class DesignSpace:
    """For each of `pressures` [Pa], the hottest steady shelves [K] that each limit allows.

    `times` [s] are of primary drying, for each of `shelves` at each pressure.
    """

    pressures: tuple[float, ...]
    product_limit: tuple[float, ...]
    machine_limit: tuple[float, ...]
    shelves: tuple[float, ...]
    times: tuple[tuple[float, ...], ...]


def best_pressure(design: Design, load: Load, points: SetPoints) -> float:
    """The highest [Pa] that is about as fast as any, since a higher one needs less plant.

    One at which the product would not get well below its final moisture is no use.
    """
    product, tray = load.product, tray_for(design, load, points.frozen)
    hottest = design.recipe.shelf_maximum
    warmth, options = min(product.surface_limit, hottest), pressure_options(design, product)
    wanted = batch_of(design).final_moisture / 3
    dry = [p for p in options if equilibrium_moisture(product.monolayer, warmth, p) < wanted]

    def time(pressure: float) -> float:
        shelves = [min(_product_allows(tray, product, x, pressure), hottest) for x in _LEFT]
        return _time(tray, shelves, pressure)

    times = {pressure: time(pressure) for pressure in dry or options[:1]}
    return max(p for p, taken in times.items() if taken <= _AS_FAST * min(times.values()))


def map_design_space(
    design: Design, load: Load, points: SetPoints, machine: Machine
) -> DesignSpace:
    """The limits hold from the first twentieth of the ice to the last, with the usual margins."""
    tray, spots = tray_for(design, load, points.frozen), (0.95, 0.7, 0.4, 0.05)
    pressures = tuple(3 * 1.25**step for step in range(20))
    shelves = tuple(_HOTTEST - 10 * step for step in range(17, -1, -1))
    return DesignSpace(
        pressures,
        tuple(min(_product_allows(tray, load.product, x, p) for x in spots) for p in pressures),
        tuple(min(_machine_allows(tray, machine, x, p) for x in spots) for p in pressures),
        shelves,
        tuple(tuple(_time(tray, [each] * len(_LEFT), p) for p in pressures) for each in shelves),
    )


def _time(tray: Tray, shelves: list[float], pressure: float) -> float:
    rates = [
        steady_state(tray, left, shelf, pressure).sublimation
        for left, shelf in zip(_LEFT, shelves, strict=True)
    ]
    return sum(tray.ice / len(_LEFT) / rate if rate > 0 else inf for rate in rates)


def _product_allows(tray: Tray, product: Product, left: float, pressure: float) -> float:
    def excess(state: TrayState) -> float:
        return max(
            state.front + FRONT_MARGIN - product.collapse_temperature,
            state.warmest_ice + FRONT_MARGIN - product.freezing_point,
            state.surface + SURFACE_MARGIN - product.surface_limit,
        )

    return _hottest(tray, left, pressure, excess)


def _machine_allows(tray: Tray, machine: Machine, left: float, pressure: float) -> float:
    frost = machine.frost_resistance((1 - left) * tray.ice)

    def excess(state: TrayState) -> float:
        heat = state.vapour * ice.SUBLIMATION_HEAT
        at_frost, _ = ice.vapour_pressure_and_slope(machine.coil_temperature + heat * frost)
        needed = upstream_pressure(state.vapour, machine.path_conductance, at_frost)
        return max(heat / machine.capacity, heat / machine.heater, needed / pressure) - 1

    return _hottest(tray, left, pressure, excess)


def _hottest(
    tray: Tray, left: float, pressure: float, excess: Callable[[TrayState], float]
) -> float:
    def at(shelf: float) -> float:
        return excess(steady_state(tray, left, shelf, pressure))

    coldest = ice.frost_point(pressure)
    if at(_HOTTEST) <= 0:
        return _HOTTEST
    return coldest if at(coldest) >= 0 else float(brentq(at, coldest, _HOTTEST, xtol=0.1))
