"""The choice of the shelf temperature in each time step of drying.

A stated recipe is followed as far as the pressure trip allows. The automatic recipe runs the
shelves as hot as the limits of the product and of the plant allow. The settings here are assumed.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import log

from lyodesign.thermal.batch.highest_allowed import HighestAllowed
from lyodesign.thermal.batch.machine_step import MachineStep, StepTrial
from lyodesign.thermal.batch.recipe import Leg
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


def trip_pressure(stated: float, set_point: float) -> float:
    """The pressure [Pa] above which the heat is cut: at least twice the set point."""
    return max(stated, _TRIP_OVER_SET_POINT * set_point)


class Controller:
    """Chooses the trial with which each time step of one batch ends."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._highest_allowed = HighestAllowed()

    def follow(self, step: MachineStep, shelf: float, pressure: float) -> StepTrial:
        """A stated recipe's `shelf` [K] and `pressure` [Pa], as far as trip and plant allow."""
        trip = trip_pressure(self._control.trip, pressure)

        def beyond_trip(temperature: float) -> float:
            """Positive if the pressure would exceed the trip while the shelves are being heated."""
            trial = step.trial(temperature, trip)
            # The trip can turn the heat off, but it does not cool.
            heating = trial.loop_heat / step.machine.shelf_heat_capacity
            return min(log(trial.least_pressure / trip), heating)

        if step.trial(shelf, pressure).least_pressure > pressure and beyond_trip(shelf) > 0:
            shelf = self._highest_allowed(beyond_trip, step.before.shelf, _COLDEST_SOUGHT, shelf)
        return step.nearest_possible(shelf, pressure)

    def hottest_allowed(self, step: MachineStep, shelf_speed: float) -> StepTrial:
        """The automatic recipe: the hottest shelves that exceed no limit.

        The search starts from where the last step's `shelf_speed` [K/s] would take them.
        """
        control = self._control
        machine = step.machine
        pressure = self._reachable_pressure(step)
        usable_cooling = machine.capacity / (1 + machine.reserve)
        most_vapour = _CHOKE_FRACTION * machine.path_conductance * pressure

        def excess(temperature: float) -> float:
            """The fraction by which the tightest limit is exceeded; negative if none is."""
            trial = step.trial(temperature, pressure)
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
                    state.surface - control.surface_limit,
                )
                worst = max(too_warm_by / _KELVIN_SCALE, worst)
            return worst

        lowest, highest = self._shelf_range(step)
        guess = step.before.shelf + shelf_speed * step.step
        shelf = self._highest_allowed(excess, guess, lowest, highest)
        return step.nearest_possible(shelf, pressure)

    def _reachable_pressure(self, step: MachineStep) -> float:
        """The set pressure [Pa], or a higher one if leaks or a warm coil put that out of reach."""
        over_coil, _ = ice.vapour_pressure_and_slope(step.before.coil)
        at_coil = over_coil + step.air_pressure
        if at_coil < _REACHABLE * self._control.pressure:
            return self._control.pressure
        return _OVER_COIL_PRESSURE * at_coil

    def _shelf_range(self, step: MachineStep) -> tuple[float, float]:
        """The lowest and the highest shelf temperatures [K] with which the step may end.

        Dry product follows the shelves within minutes, so they are brought down to the surface
        limit by the time that the first group of trays runs out of ice.
        """
        control = self._control
        ice_lasts = min([state.ice / (state.sublimation + TRACE_FLOW) for state in step.states])
        time_left = max(ice_lasts - step.step, 0.0)
        taper = min(_FASTEST_TAPER, _TAPER_FRACTION * control.ramp)
        ceiling = min(control.shelf_maximum, control.surface_limit + taper * time_left)

        shelf = step.before.shelf
        most_change = control.ramp * step.step
        lowest = min(max(shelf - most_change, control.shelf_minimum), shelf)
        highest = max(min(ceiling, shelf + most_change), lowest)
        return lowest, highest
