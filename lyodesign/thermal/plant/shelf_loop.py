"""Flow, pipes and tanks of the loop that heats and cools the shelves."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

from fluids import friction_factor

from lyodesign.core.constants import ATMOSPHERE, GRAVITY, HOUR
from lyodesign.core.rounding import preferred
from lyodesign.design.schema.plant import ShelfLoopTable
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.batch.recipe import SetPoints
from lyodesign.thermal.properties.shelf_fluid import Liquid, ShelfFluid

# Typical; no source.
_FASTEST = 2.0  # m/s
_STEEPEST = 4000.0  # Pa/m, cold: this is what sizes the pipe for glycol
_CIRCULATOR_EFFICIENCY = 0.45
_FLOW_MARGIN = 1.1
_TEST_FACTOR = 1.5
COLD_SWING, HOT_SWING = 10.0, 20.0  # K that a tank's temperature may move


@dataclass(frozen=True)
class ShelfLoop:
    """SI. Pressures are friction round the loop, at the coldest and the hottest shelves."""

    fluid: ShelfFluid
    concentration: float | None
    flow: float
    needed_flow: float
    pipe: float
    needed_pipe: float
    cold_pressure: float
    hot_pressure: float
    cold_head: float
    hot_head: float
    cold_tank: float
    hot_tank: float

    @property
    def circulator_power(self) -> float:
        """[W] at the shaft: V Δp / η at the greater friction, with η assumed."""
        return self.flow * max(self.cold_pressure, self.hot_pressure) / _CIRCULATOR_EFFICIENCY

    @property
    def shelf_pressure(self) -> float:
        """The most in a shelf [Pa, absolute]: an assumed bar on the tanks, and all the friction."""
        return 2 * ATMOSPHERE + max(self.cold_pressure, self.hot_pressure)

    @property
    def test_pressure(self) -> float:
        """[Pa, gauge] for the shelves and their manifolds. The factor is typical; no source."""
        return _TEST_FACTOR * self.shelf_pressure

    def running_power(self, shelf_is_cold: bool) -> float:
        """[W] at the shaft: V Δp / η at the cold or the hot friction, with η assumed."""
        pressure = self.cold_pressure if shelf_is_cold else self.hot_pressure
        return self.flow * pressure / _CIRCULATOR_EFFICIENCY


def size_loop(
    table: ShelfLoopTable,
    fluid: ShelfFluid,
    concentration: float | None,
    stack: ShelfStack,
    points: SetPoints,
    pipe: float,
    *,
    heating: float,
    cooling: float,
) -> ShelfLoop:
    """For the highest `heating` and `cooling` [W] of the shelves."""
    cold, hot = fluid.at(points.shelf_minimum), fluid.at(points.shelf_maximum)
    drop = table.temperature_drop
    needed = max(flow_for(heating, hot, drop=drop), flow_for(cooling, cold, drop=drop))
    flow = table.flow or VOLUME_FLOW.to_si(preferred(max(_FLOW_MARGIN * needed * HOUR, 0.01)))

    def gradient(liquid: Liquid, bore: float) -> float:
        return pipe_gradient(liquid, bore=bore, velocity=4 * flow / (pi * bore**2))

    pipes, pipe_bore = stack.stock.pipes, stack.stock.pipe_bore
    least, bore = bore_for(flow, velocity=_FASTEST), pipe_bore(pipe)
    wide = (p for p in pipes if pipe_bore(p) >= least and gradient(cold, pipe_bore(p)) <= _STEEPEST)
    pressures = [
        gradient(liquid, bore) * table.pipe_length + shelf_pressure_drop(stack, liquid, flow)
        for liquid in (cold, hot)
    ]
    return ShelfLoop(
        fluid=fluid,
        concentration=concentration,
        flow=flow,
        needed_flow=needed,
        pipe=pipe,
        needed_pipe=next(wide, pipes[-1]),
        cold_pressure=pressures[0],
        hot_pressure=pressures[1],
        cold_head=pressures[0] / (cold.density * GRAVITY),
        hot_head=pressures[1] / (hot.density * GRAVITY),
        cold_tank=table.buffer_time / hold_up_time(1, cold, swing=COLD_SWING, duty=max(cooling, 1)),
        hot_tank=table.buffer_time / hold_up_time(1, hot, swing=HOT_SWING, duty=max(heating, 1)),
    )


def shelf_pressure_drop(stack: ShelfStack, liquid: Liquid, flow: float) -> float:
    """[Pa] along the two passes of a shelf, with the shelves in parallel.

    Jones's laminar-equivalent diameter, Dh (2/3 + 11/24 a (2 − a)) at an aspect ratio a ≤ 1,
    lets the round-pipe friction serve flat channels. Entries and turns are left out.
    """
    width, height = stack.channel_width, stack.channel_height
    velocity = flow / (stack.plates * stack.channels / 2 * width * height)
    hydraulic, aspect = 2 * width * height / (width + height), min(height / width, width / height)
    equivalent = hydraulic * (2 / 3 + 11 / 24 * aspect * (2 - aspect))
    per_equivalent = pipe_gradient(liquid, bore=equivalent, velocity=velocity)
    return per_equivalent * equivalent / hydraulic * 2 * stack.length


def flow_for(duty: float, liquid: Liquid, *, drop: float) -> float:
    """[m³/s] that carries `duty` [W] with a `drop` [K]; energy balance, Q / (ρ c ΔT)."""
    return duty / (liquid.density * liquid.specific_heat * drop)


def bore_for(flow: float, *, velocity: float) -> float:
    """[m] that passes `flow` [m³/s] at `velocity` [m/s], by continuity: √(4 V / (π v))."""
    return sqrt(4 * flow / (pi * velocity))


def reynolds(liquid: Liquid, *, bore: float, velocity: float) -> float:
    """Re = ρ v D / μ; SI."""
    return liquid.density * velocity * bore / liquid.viscosity


def pipe_gradient(liquid: Liquid, *, bore: float, velocity: float) -> float:
    """[Pa/m] of developed flow in a smooth pipe; Darcy-Weisbach, f ρ v² / (2 D).

    f is 64/Re below Re = 2040, and above it Colebrook's, as the fluids library solves it.
    """
    darcy = friction_factor(reynolds(liquid, bore=bore, velocity=velocity))
    return float(darcy * liquid.density * velocity**2 / (2 * bore))


def hold_up_time(volume: float, liquid: Liquid, *, swing: float, duty: float) -> float:
    """[s] for which a buffer tank covers `duty` while its temperature moves by `swing`.

    Energy balance on a mixed tank: ρ V c ΔT / Q.
    """
    return volume / flow_for(duty, liquid, drop=swing)
