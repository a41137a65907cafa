"""The choice of the shelf temperature in each time step of drying.

A stated recipe is followed as far as the pressure trip allows. The automatic recipe runs the
shelves as hot as the limits of the product and of the plant allow. The settings here are assumed.

Each choice returns the trial that it asks for, and the `slope` that its search ended with.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, log

from lyodesign.thermal.batch.machine_step import MachineStep, StepTrial, trial_at
from lyodesign.thermal.batch.recipe import Leg
from lyodesign.thermal.batch.searches import highest_allowed
from lyodesign.thermal.batch.tray_group import hottest_face
from lyodesign.thermal.batch.vapour_path import choking_flow
from lyodesign.thermal.properties import ice

TRACE_FLOW = 1e-30  # kg/s, added to a flow that may be zero before dividing by it

_TRIP_OVER_SET_POINT = 2  # the least ratio of the trip to the set pressure
_COLDEST_SOUGHT = 150.0  # K: the low end of the search for shelves that do not trip

_CHOKE_FRACTION = 0.85  # of the choked vapour flow, that the automatic recipe goes up to
_FASTEST_TAPER = 0.5 / 60  # K/s at which it brings the shelves down to the surface limit
_TAPER_FRACTION = 0.5  # of the recipe's ramp, if that is slower
_REACHABLE = 0.9  # the fraction of the set point that the pressure at the coil must stay below
_OVER_COIL_PRESSURE = 1.3  # the ratio to the pressure at the coil, to dry at if it does not
_KELVIN_SCALE = 10  # K over a temperature limit that count as 100 % over any other limit


@dataclass(frozen=True)
class Control:
    """The recipe for drying, and the limits that the automatic recipe keeps within."""

    legs: Sequence[Leg] | None  # a stated recipe, or None for the automatic one
    pressure: float  # Pa: the automatic recipe's set point, or a stated recipe's first
    trip: float  # Pa, as the design states it; see `trip_pressure`
    ramp: float  # K/s
    shelf_minimum: float  # K
    shelf_maximum: float  # K
    front_limit: float  # K at the sublimation front
    ice_limit: float  # K anywhere in the ice
    surface_limit: float  # K at the product's faces
    water_allowed: float  # kg in dry product, for each kg of ice that it started with

    @property
    def is_automatic(self) -> bool:
        return self.legs is None


def trip_pressure(stated: float, set_point: float) -> float:
    """The pressure [Pa] above which the heat is cut: at least twice the set point."""
    return max(stated, _TRIP_OVER_SET_POINT * set_point)


def follow_recipe(
    step: MachineStep, control: Control, shelf: float, pressure: float, slope: float
) -> tuple[StepTrial, float]:
    """A stated recipe's `shelf` [K] and `pressure` [Pa], as far as the trip allows."""
    stated = trial_at(step, shelf, pressure)
    if stated.least_pressure <= pressure:
        return stated, slope
    setting = (step, trip_pressure(control.trip, pressure))
    excess, _ = _beyond_trip(shelf, setting)
    if excess <= 0:
        return stated, slope
    guess = step.before.shelf
    at_trip, slope = highest_allowed(_beyond_trip, setting, guess, _COLDEST_SOUGHT, shelf, slope)
    return trial_at(step, at_trip.shelf, pressure), slope


def _beyond_trip(shelf: float, setting: tuple[MachineStep, float]) -> tuple[float, StepTrial]:
    """The excess is positive if the pressure would pass the trip while the shelves are heated."""
    step, trip = setting
    trial = trial_at(step, shelf, trip)
    # The trip can turn the heat off, but it does not cool.
    heating = trial.loop_heat / step.machine.shelf_heat_capacity
    return min(log(trial.least_pressure / trip), heating), trial


def hottest_allowed(
    step: MachineStep, control: Control, shelf_speed: float, slope: float
) -> tuple[StepTrial, float]:
    """The automatic recipe: the hottest shelves that exceed no limit.

    The search starts from where the last step's `shelf_speed` [K/s] would take them.
    """
    setting = (step, control, _reachable_pressure(step, control))
    lowest, highest = _shelf_range(step, control)
    guess = step.before.shelf + shelf_speed * step.length
    return highest_allowed(_beyond_limits, setting, guess, lowest, highest, slope)


def _beyond_limits(
    shelf: float, setting: tuple[MachineStep, Control, float]
) -> tuple[float, StepTrial]:
    """The excess is the fraction by which the tightest limit is exceeded; negative if none is."""
    step, control, pressure = setting
    machine = step.machine
    usable_cooling = machine.capacity / (1 + machine.reserve)
    choking = choking_flow(pressure, machine.path_conductance, machine.shelf_friction)
    most_vapour = _CHOKE_FRACTION * choking
    trial = trial_at(step, shelf, pressure)
    utilisation = max(
        trial.loop_heat * (1 + machine.reserve) / machine.heater,
        trial.coil_load / usable_cooling,
        trial.vapour / most_vapour,
        trial.least_pressure / pressure,
    )
    worst = utilisation - 1
    for state in trial.states:
        too_warm_by = max(
            state.front - control.front_limit,
            state.warmest_ice - control.ice_limit,
            hottest_face(state) - control.surface_limit,
        )
        worst = max(too_warm_by / _KELVIN_SCALE, worst)
    return worst, trial


def _reachable_pressure(step: MachineStep, control: Control) -> float:
    """The set pressure [Pa], or a higher one if leaks or a warm coil put that out of reach."""
    over_coil, _ = ice.vapour_pressure_and_slope(step.before.coil)
    at_coil = over_coil + step.air_pressure
    if at_coil < _REACHABLE * control.pressure:
        return control.pressure
    return _OVER_COIL_PRESSURE * at_coil


def _shelf_range(step: MachineStep, control: Control) -> tuple[float, float]:
    """The lowest and the highest shelf temperatures [K] with which the step may end.

    Dry product follows the shelves within minutes, so they are brought down to the surface limit
    by the time that the first group of trays runs out of ice.
    """
    ice_lasts = inf  # s
    for tray_step in step.tray_steps:
        state = tray_step.state
        ice_lasts = min(ice_lasts, state.ice / (state.sublimation + TRACE_FLOW))
    time_left = max(ice_lasts - step.length, 0.0)
    taper = min(_FASTEST_TAPER, _TAPER_FRACTION * control.ramp)
    ceiling = min(control.shelf_maximum, control.surface_limit + taper * time_left)

    shelf = step.before.shelf
    most_change = control.ramp * step.length
    lowest = min(max(shelf - most_change, control.shelf_minimum), shelf)
    highest = max(min(ceiling, shelf + most_change), lowest)
    return lowest, highest
