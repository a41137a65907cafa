"""The phases before drying: cooling the shelves, freezing, cooling the coil and pumping down."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import nan

from lyodesign.core.constants import ATMOSPHERE
from lyodesign.thermal.batch.freezing import FreezingPiece
from lyodesign.thermal.batch.history import LONGEST_PHASE, Phase, Sample
from lyodesign.thermal.batch.machine import CHILLER_APPROACH, Machine
from lyodesign.thermal.batch.recipe import Leg, leg_at
from lyodesign.thermal.batch.sublimation import radiation_film
from lyodesign.thermal.batch.vacuum import pump_down

_TOLERANCE = 1e-6  # K within which a set point has been reached

# The lengths of the time steps. In a long phase they grow with the clock.
_LONGEST_STEP = 600.0  # s, since the steel's temperatures are stepped explicitly
_PRECOOLING_STEPS_PER_CLOCK = 30
_FREEZING_STEP = 20.0  # s
_FREEZING_STEPS_PER_CLOCK = 150
_COIL_STEPS = 8  # in the time that the whole plant would take to cool the coil
_MOST_COIL_STEPS = 40
_SHORTEST_COIL_STEP = 30.0  # s
_PUMP_POINTS_PER_STEP = 6


class Chilling:
    """A machine that starts at the room's temperature, with `water` [kg] in its product.

    Each method runs one phase, and adds its steps to `samples`. `coarseness` scales the time steps
    of freezing.
    """

    def __init__(self, machine: Machine, water: float, coarseness: float = 1.0) -> None:
        self._machine = machine
        self._water = water
        self._coarseness = coarseness
        start = Sample(
            time=0.0,
            step=0.0,
            phase=Phase.FREEZING,
            shelf=machine.room,
            wall=machine.room,
            coil=machine.room,
            pressure=ATMOSPHERE,
            water=water,
        )
        self.samples = [start]

    @property
    def now(self) -> Sample:
        """The machine's present state."""
        return self.samples[-1]

    def precool(self, target: float, ramp: float) -> None:
        """Cool the empty shelves to `target` [K] at `ramp` [K/s], ready for frozen product."""
        one_kelvin = 1 / ramp  # s
        while self.now.shelf > target + _TOLERANCE and self.now.time < LONGEST_PHASE:
            step = max(one_kelvin, min(self.now.time / _PRECOOLING_STEPS_PER_CLOCK, _LONGEST_STEP))
            set_point = max(target, self.now.shelf - ramp * step)
            self._advance(step, Phase.SHELF_COOLING, set_point)

    def freeze(
        self, piece: FreezingPiece, surface: float, legs: Sequence[Leg], frozen: float
    ) -> float:
        """Follow the recipe's `legs`, and return the product's warmest point [K] at the end.

        `piece` stands for all the product, whose cooled `surface` is in m². An open-ended leg lasts
        until the warmest point is down to `frozen` [K].
        """
        started = self.now.time
        warmest = float(piece.temperatures.max())
        # The shelves lag the product by one step, so a step is at most half their time constant.
        stable_step = 0.5 * self._machine.shelf_heat_capacity / (piece.total_film * surface)
        while True:
            clock = self.now.time - started
            leg = leg_at(legs, clock)
            if leg is None or clock > LONGEST_PHASE:
                return warmest
            if leg.is_open_ended and warmest <= frozen:
                return warmest
            usual_step = self._coarseness * max(_FREEZING_STEP, clock / _FREEZING_STEPS_PER_CLOCK)
            step = min(usual_step, stable_step, leg.ends - clock)
            heat = surface * piece.advance(step, self.now.shelf)
            temperatures = piece.temperatures
            warmest = float(temperatures.max())
            self._advance(
                step,
                Phase.FREEZING,
                leg.shelf_at(clock + step),
                from_product=heat / step,
                product=warmest,
                bottom=float(temperatures[0]),
            )

    def evacuate(self, pressure: float, product: float) -> float:
        """Cool the coil, pump down to `pressure` [Pa], and return the time [s] that the pump took.

        The shelves are held meanwhile, and the product stays at the temperature `product` [K].
        """
        machine = self._machine
        held_shelf = self.now.shelf

        def hold(step: float, reached: float) -> None:
            self._advance(
                step, Phase.PUMP_DOWN, held_shelf, product=product, bottom=product, pressure=reached
            )

        coil_heat = machine.coil_heat_capacity * (self.now.coil - machine.coil_temperature)
        coil_step = coil_heat / machine.capacity / _COIL_STEPS
        coil_step = min(max(coil_step, _SHORTEST_COIL_STEP), _LONGEST_STEP)
        for _ in range(_MOST_COIL_STEPS):
            if self.now.coil <= machine.coil_temperature + _TOLERANCE:
                break
            hold(coil_step, ATMOSPHERE)

        curve = pump_down(machine.pump, machine.gas, machine.volume, pressure, machine.ambient)
        *on_the_way, end = curve
        for earlier, later in pairwise([*on_the_way[::_PUMP_POINTS_PER_STEP], end]):
            interval = later.time - earlier.time
            count = int(interval / _LONGEST_STEP) + 1
            for _ in range(count):
                hold(interval / count, later.pressure)
        return end.time

    def _advance(
        self,
        step: float,
        phase: Phase,
        set_point: float,
        *,
        from_product: float = 0.0,
        product: float = nan,
        bottom: float = nan,
        pressure: float = ATMOSPHERE,
    ) -> None:
        """Take one `step` [s] towards the shelves' `set_point` [K], with `from_product` [W].

        The shelves, the wall and the coil are each one lump, with C dT/dt = Σ Q stepped explicitly.
        The temperatures `product` and `bottom` are only recorded.
        """
        machine = self._machine
        now = self.now
        # Laminar natural convection goes as Ra^(1/4), and so as the square root of the pressure.
        convection = machine.shelves_in_air * (pressure / ATMOSPHERE) ** 0.5
        radiation = radiation_film(machine.shelf_radiating_area, now.wall, now.shelf)
        wall_to_shelves = (convection + radiation) * (now.wall - now.shelf)
        wall_to_coil = machine.radiation_to_coil(now.wall, now.coil)
        from_room = machine.room_to_wall * (machine.room - now.wall)

        # The cooling [W] that would bring the shelves to their set point within the step.
        shelf_demand = machine.shelf_heat_capacity * (now.shelf - set_point) / step
        shelf_demand += wall_to_shelves + from_product
        heating = min(max(-shelf_demand, 0.0), machine.heater)
        if phase is Phase.PUMP_DOWN:  # the coil is cooled too, and has at least half of the plant
            usable = machine.capacity / (1 + machine.reserve)
            coil_demand = machine.coil_heat_capacity * (now.coil - machine.coil_temperature) / step
            coil_demand += wall_to_coil
            shelf_cooling = min(max(shelf_demand, 0.0), usable / 2)
            coil_cooling = min(max(coil_demand, 0.0), usable - shelf_cooling)
        else:
            usable = machine.capacity_at(now.shelf - CHILLER_APPROACH) / (1 + machine.reserve)
            shelf_cooling = min(max(shelf_demand, 0.0), usable)
            coil_cooling = 0.0

        into_shelves = wall_to_shelves + from_product + heating - shelf_cooling
        into_wall = from_room - wall_to_shelves - wall_to_coil
        into_coil = wall_to_coil - coil_cooling
        sample = Sample(
            time=now.time + step,
            step=step,
            phase=phase,
            shelf=now.shelf + into_shelves * step / machine.shelf_heat_capacity,
            wall=now.wall + into_wall * step / machine.wall_heat_capacity,
            coil=now.coil + into_coil * step / machine.coil_heat_capacity,
            pressure=pressure,
            cooling=shelf_cooling + coil_cooling,
            heating=heating,
            shelf_cooling=shelf_cooling,
            coil_cooling=coil_cooling,
            from_room=from_room,
            product=product,
            bottom=bottom,
            water=self._water,
        )
        self.samples.append(sample)
