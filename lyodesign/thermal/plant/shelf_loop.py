"""The loop that heats and cools the shelves: its fluid, flow, pipes, circulator and tanks."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

from fluids import friction_factor

from lyodesign.core.constants import ATMOSPHERE, GRAVITY, HOUR
from lyodesign.core.rounding import preferred, round_up
from lyodesign.design.schema.design import Design
from lyodesign.design.schema.plant import ShelfLoopTable
from lyodesign.design.units import VOLUME_FLOW
from lyodesign.model.shelves import ShelfStack
from lyodesign.thermal.batch.set_points import SetPoints
from lyodesign.thermal.properties import shelf_fluid
from lyodesign.thermal.properties.shelf_fluid import Liquid, ShelfFluid

# Typical; no source.
CIRCULATOR_EFFICIENCY = 0.45
_FASTEST_FLOW = 2.0  # m/s
_STEEPEST_GRADIENT = 4000.0  # Pa/m when cold: this is what sizes the pipe for glycol
_FLOW_MARGIN = 1.1
_TEST_FACTOR = 1.5  # on the highest pressure in a shelf
_COLD_TANK_SWING = 10.0  # K that the tank's temperature may move
_HOT_TANK_SWING = 20.0  # K, likewise

_TANK_PRESSURE = 2 * ATMOSPHERE  # Pa, absolute: about a bar above the room; assumed
_SMALLEST_FLOW = 0.01  # m³/h
_SMALLEST_TANK_DUTY = 1  # W, so that a loop with no duty still has a tank
_CONCENTRATION_STEP = 0.01  # of glycol
_WEAKEST_CONCENTRATION = 0.1


@dataclass(frozen=True)
class ShelfLoop:
    """The sized loop. "Cold" and "hot" are with the shelves at their coldest and their hottest."""

    fluid: ShelfFluid
    concentration: float | None  # if the fluid is a glycol
    flow: float  # m³/s
    needed_flow: float  # m³/s, to carry the peak duty
    pipe: float  # m, the outside diameter that the chamber was laid out with
    needed_pipe: float  # m, the outside diameter that the flow needs
    cold_pressure: float  # Pa of friction round the loop
    hot_pressure: float
    cold_head: float  # m of the fluid, for the same friction
    hot_head: float
    cold_tank: float  # m³
    hot_tank: float

    @property
    def circulator_power(self) -> float:
        """The circulator's shaft power [W], V Δp / η, at the greater of the two frictions."""
        return self.flow * max(self.cold_pressure, self.hot_pressure) / CIRCULATOR_EFFICIENCY

    @property
    def shelf_pressure(self) -> float:
        """The highest pressure [Pa, absolute] in a shelf: the tanks', and all the friction."""
        return _TANK_PRESSURE + max(self.cold_pressure, self.hot_pressure)

    @property
    def test_pressure(self) -> float:
        """The pressure [Pa, gauge] at which the shelves and their manifolds are to be tested."""
        return _TEST_FACTOR * self.shelf_pressure

    def running_power(self, *, shelf_is_cold: bool) -> float:
        """The circulator's shaft power [W], V Δp / η, at the cold or the hot friction."""
        friction = self.cold_pressure if shelf_is_cold else self.hot_pressure
        return self.flow * friction / CIRCULATOR_EFFICIENCY


def choose_fluid(
    design: Design, points: SetPoints, hottest: float
) -> tuple[ShelfFluid, float | None]:
    """The shelf fluid, and its concentration if it is a glycol.

    If the design leaves both out, it is the usual fluid if that covers the shelves' range up to
    their `hottest` [K], and otherwise silicone oil.
    """
    table = design.shelf_loop
    kind = table.fluid or _usual_fluid(table)
    coldest = points.shelf_minimum - table.freezing_margin
    concentration = None
    if kind in shelf_fluid.READY_MIXED:
        fluid = shelf_fluid.READY_MIXED[kind]
    else:
        concentration = table.concentration or _weakest_concentration(coldest, kind)
        fluid = shelf_fluid.glycol(concentration, kind)

    is_given = bool(table.fluid or table.concentration)
    covers_range = fluid.freezing_point <= coldest and hottest <= fluid.highest_temperature
    if is_given or covers_range:
        return fluid, concentration
    return shelf_fluid.SILICONE_OIL, None


def _usual_fluid(table: ShelfLoopTable) -> str:
    if not table.food_safe:
        return "glycol"
    if table.concentration:  # only a glycol has one
        return "propylene glycol"
    return "potassium formate"


def _weakest_concentration(coldest: float, kind: str) -> float:
    weakest = round_up(shelf_fluid.weakest_glycol(coldest, kind), _CONCENTRATION_STEP)
    return max(weakest, _WEAKEST_CONCENTRATION)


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
    drop: float,
) -> ShelfLoop:
    """The loop for the shelves' peak `heating` and `cooling` [W], in a `pipe` [m, outside].

    The fluid may change by `drop` [K] in a shelf.
    """
    cold = fluid.at(points.shelf_minimum)
    hot = fluid.at(points.shelf_maximum)
    needed_flow = max(
        flow_for(heating, hot, drop=drop),
        flow_for(cooling, cold, drop=drop),
    )
    flow = table.flow or _rated_flow(needed_flow)
    cold_friction = _loop_friction(table, stack, cold, flow=flow, pipe=pipe)
    hot_friction = _loop_friction(table, stack, hot, flow=flow, pipe=pipe)
    return ShelfLoop(
        fluid=fluid,
        concentration=concentration,
        flow=flow,
        needed_flow=needed_flow,
        pipe=pipe,
        needed_pipe=_smallest_pipe(stack, cold, flow),
        cold_pressure=cold_friction,
        hot_pressure=hot_friction,
        cold_head=cold_friction / (cold.density * GRAVITY),
        hot_head=hot_friction / (hot.density * GRAVITY),
        cold_tank=_tank_volume(table, cold, swing=_COLD_TANK_SWING, duty=cooling),
        hot_tank=_tank_volume(table, hot, swing=_HOT_TANK_SWING, duty=heating),
    )


def _rated_flow(needed_flow: float) -> float:
    """`needed_flow` [m³/s] with its margin, raised to a preferred number of m³/h."""
    per_hour = max(_FLOW_MARGIN * needed_flow * HOUR, _SMALLEST_FLOW)
    return VOLUME_FLOW.to_si(preferred(per_hour))


def _smallest_pipe(stack: ShelfStack, cold: Liquid, flow: float) -> float:
    """The smallest stock pipe [m] within the limits of speed and friction, or else the largest."""
    least_bore = bore_for(flow, velocity=_FASTEST_FLOW)
    for pipe in stack.stock.pipes:
        bore = stack.stock.pipe_bore(pipe)
        if bore >= least_bore and _gradient_at(flow, cold, bore) <= _STEEPEST_GRADIENT:
            return pipe
    return stack.stock.pipes[-1]


def _loop_friction(
    table: ShelfLoopTable, stack: ShelfStack, liquid: Liquid, *, flow: float, pipe: float
) -> float:
    """The friction [Pa] of the pipes and of a shelf, in series."""
    in_pipes = _gradient_at(flow, liquid, stack.stock.pipe_bore(pipe)) * table.pipe_length
    return in_pipes + shelf_pressure_drop(stack, liquid, flow)


def _gradient_at(flow: float, liquid: Liquid, bore: float) -> float:
    return pipe_gradient(liquid, bore=bore, velocity=4 * flow / (pi * bore**2))


def _tank_volume(table: ShelfLoopTable, liquid: Liquid, *, swing: float, duty: float) -> float:
    """The volume [m³] that covers `duty` [W] for the buffer time, within a `swing` [K]."""
    time_per_volume = hold_up_time(1, liquid, swing=swing, duty=max(duty, _SMALLEST_TANK_DUTY))
    return table.buffer_time / time_per_volume


def shelf_pressure_drop(stack: ShelfStack, liquid: Liquid, flow: float) -> float:
    """The friction [Pa] out and back along a shelf, with `flow` [m³/s] split among all of them.

    Jones's laminar-equivalent diameter, Dh (2/3 + 11/24 a (2 − a)) at an aspect ratio a ≤ 1,
    lets the friction of round pipes serve for flat channels. Entries and turns are left out.
    """
    width = stack.channel_width
    height = stack.channel_height
    parallel_channels = stack.plates * stack.channels / 2  # the other half lead back
    velocity = flow / (parallel_channels * width * height)
    Dh = 2 * width * height / (width + height)
    a = min(height / width, width / height)
    equivalent_diameter = Dh * (2 / 3 + 11 / 24 * a * (2 - a))
    in_equivalent_pipe = pipe_gradient(liquid, bore=equivalent_diameter, velocity=velocity)
    gradient = in_equivalent_pipe * equivalent_diameter / Dh
    return gradient * 2 * stack.length


def flow_for(duty: float, liquid: Liquid, *, drop: float) -> float:
    """The flow [m³/s] that carries `duty` [W] with a temperature `drop` [K]: Q / (ρ c ΔT)."""
    return duty / (liquid.density * liquid.specific_heat * drop)


def bore_for(flow: float, *, velocity: float) -> float:
    """The bore [m] that carries `flow` [m³/s] at `velocity` [m/s]: √(4 V / (π v))."""
    return sqrt(4 * flow / (pi * velocity))


def reynolds(liquid: Liquid, *, bore: float, velocity: float) -> float:
    """The Reynolds number, ρ v D / μ, in a `bore` [m] at `velocity` [m/s]."""
    return liquid.density * velocity * bore / liquid.viscosity


def pipe_gradient(liquid: Liquid, *, bore: float, velocity: float) -> float:
    """The friction [Pa/m] of developed flow in a smooth pipe; Darcy-Weisbach, f ρ v² / (2 D).

    f is 64/Re below Re = 2040, and above it Colebrook's, as the fluids library solves it.
    """
    f = friction_factor(reynolds(liquid, bore=bore, velocity=velocity))
    return float(f * liquid.density * velocity**2 / (2 * bore))


def hold_up_time(volume: float, liquid: Liquid, *, swing: float, duty: float) -> float:
    """The time [s] for which a tank of `volume` [m³] covers `duty` [W], within a `swing` [K].

    This is an energy balance on a mixed tank: ρ V c ΔT / Q.
    """
    return volume / flow_for(duty, liquid, drop=swing)
