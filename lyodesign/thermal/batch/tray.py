"""One time step of drying on a group of like trays: a receding front, with desorption behind it.

The product is a network of resistances round one temperature, the core. That is the sublimation
front while there is ice, and the product's mean afterwards. For a slab:

    shelf ─ contact ─ bottom ─ ice ─ CORE ─ dried layer ─ top ─ radiation ─ shelf or wall above

In a round piece, both flows of heat reach one surface and cross the same dried layer. A bed has
dried product on both sides of its ice.

The front is sharp and the dried layer quasi-steady. Vapour leaves at the product's temperature
with the specific heat of ice, so that the heat of sublimation is one constant.
"""

from __future__ import annotations

from dataclasses import replace
from math import inf

from lyodesign.core.errors import SolverError
from lyodesign.thermal.batch.desorption import NO_DESORPTION
from lyodesign.thermal.batch.sublimation import gas_film, radiation_film
from lyodesign.thermal.batch.tray_group import Tray, TrayState
from lyodesign.thermal.properties import ice
from lyodesign.thermal.properties.ice import SUBLIMATION_HEAT

_GAUSS_POINTS = (0.2113, 0.7887)  # fractions of the way from the front to the face
_FRONT_TOLERANCE = 1e-4  # K; Newton's next correction would be below 1e-6 K
_MOST_ITERATIONS = 100

_INSTANT = 1e-3  # s: a step in which the front hardly moves
_BED_GONE_FROM_BELOW = 0.6  # the fraction of its lost ice, for a bed whose history is not known


class TrayStep:
    """One time step [s] from `state`, to be tried at several shelf temperatures and pressures.

    The contact, the resistances and the rate of desorption are worked out once, at the
    `expected_pressure` [Pa], and are held through the step.
    """

    _resistance_below: float  # K/W from the bottom face to the core
    _resistance_above: float  # K/W from the top face to the core
    _vapour_conductance: float  # kg/(s Pa) from the front to the chamber
    _desorption: float  # kg/s
    # Desorption takes its heat within the dried layer. These are the K/W from there to the core.
    _sink_below: float
    _sink_above: float

    def __init__(self, tray: Tray, state: TrayState, step: float, expected_pressure: float) -> None:
        self._tray = tray
        self._state = state
        self._step = step
        self._contact = tray.contact.at(expected_pressure)  # W/K
        self._storage = tray.heat_capacity(state) / step  # W/K
        self._desorption = 0.0
        self._sink_below = 0.0
        self._sink_above = 0.0

        gas_conductivity = tray.pore_size * gas_film(expected_pressure, tray.pore_size)
        # The resistance [K/W] of each metre of dried layer.
        per_depth = 1 / ((tray.dry_conductivity + gas_conductivity) * tray.surface)
        if state.ice:
            self._find_resistances_to_front(per_depth)
            if not tray.desorption.stated:
                self._find_desorption_behind_front(per_depth, expected_pressure)
        else:
            self._find_secondary_drying(per_depth, expected_pressure)

    def _find_resistances_to_front(self, per_depth: float) -> None:
        """Set the resistances to heat and vapour, for the front's position at mid-step.

        Behind a dried layer L, the resistance to vapour is R_skin + L / (b (1 + bend L)), where b
        is the permeability.
        """
        tray = self._tray
        state = self._state
        lost_by_mid_step = min(state.sublimation * self._step, state.ice) / 2  # kg
        ice_left = (state.ice - lost_by_mid_step) / tray.ice
        layer = tray.dried_layer(ice_left)
        if tray.is_bed:
            lost_below = state.gone_from_below + lost_by_mid_step * _fraction_from_below(state)
            lower_layer = lost_below / tray.ice * tray.depth
            self._resistance_below = tray.in_pieces + lower_layer * per_depth
            self._resistance_above = tray.in_pieces + (layer - lower_layer) * per_depth
        elif tray.dimensions == 1:
            frozen_layer = ice_left * tray.depth
            self._resistance_below = frozen_layer / (tray.frozen_conductivity * tray.surface)
            self._resistance_above = layer * per_depth
        else:
            self._resistance_below = layer * per_depth
            self._resistance_above = layer * per_depth
        through_layer = layer / (tray.permeability * (1 + tray.resistance_bend * layer))
        self._vapour_conductance = tray.surface / (tray.skin_resistance + through_layer)

    def _find_desorption_behind_front(self, per_depth: float, pressure: float) -> None:
        """Set the rate at which the dried layer loses bound water, and where it takes the heat.

        Temperature and pressure are taken as linear from the front to the face.
        """
        tray = self._tray
        state = self._state
        is_bed = tray.is_bed
        front = state.temperature
        face = (state.top + state.bottom) / 2 if is_bed else state.top
        front_pressure = pressure + state.sublimation / self._vapour_conductance
        conditions = [
            (front + x * (face - front), front_pressure + x * (pressure - front_pressure))
            for x in _GAUSS_POINTS
        ]
        still_frozen = state.ice / tray.ice
        exposed_water = state.bound_water - still_frozen * tray.bound_water
        exposed_solids = (1 - still_frozen) * tray.solids
        released = tray.desorption.released(exposed_water, exposed_solids, conditions, self._step)
        self._desorption = released / self._step

        # The heat is taken in the middle of the dried product.
        if is_bed:  # each of the two layers takes half of the heat, at half of its depth
            self._sink_below = self._resistance_below / 4
            self._sink_above = self._resistance_above / 4
            return
        middle_of_whole = tray.depth * per_depth / (tray.dimensions + 1)
        face_to_sink = min(self._resistance_above / 2, middle_of_whole)
        self._sink_above = self._resistance_above - face_to_sink
        if tray.dimensions > 1:
            self._sink_below = self._sink_above

    def _find_secondary_drying(self, per_depth: float, pressure: float) -> None:
        """Set the resistances and the desorption for product with no ice.

        The product has one mean temperature, behind the resistance of a parabolic profile.
        """
        tray = self._tray
        state = self._state
        depth = tray.depth / 2 if tray.is_bed else tray.depth
        resistance = tray.in_pieces + depth * per_depth / (tray.dimensions + 2)
        self._resistance_below = resistance
        self._resistance_above = resistance
        conditions = [(state.temperature, pressure)]
        released = tray.desorption.released(state.bound_water, tray.solids, conditions, self._step)
        self._desorption = released / self._step
        self._frost_point = ice.frost_point(min(pressure, ice.TRIPLE_PRESSURE))

    def outcome(self, shelf: float, above: float, pressure: float) -> TrayState:
        """The state at the end of the step, which is valid while no ice melts.

        `shelf` and `above` are the temperatures [K] under and over the product, and `pressure`
        [Pa] is the chamber's. The core's energy balance [W] is implicit in its temperature T:

            C (T − T_before) / step = under (shelf − T) + over (above − T) − ΔH × vapour flow
        """
        state = self._state
        if not state.ice and not self._tray.dry_heat_capacity:  # pure ice leaves an empty tray
            return TrayState.uniform(0.0, 0.0, state.temperature)._replace(warmest_ice=-inf)
        under, over = self._conductances(shelf, above)
        conductance = under + over + self._storage
        # The core's temperature [K] if no vapour left, and its fall for each kg/s that does.
        uncooled = (under * shelf + over * above + self._storage * state.temperature) / conductance
        cooling_per_flow = SUBLIMATION_HEAT / conductance

        if not state.ice:
            # Desorption cools the product, but not to below the frost point of the chamber.
            most_desorption = max(uncooled - self._frost_point, 0.0) / cooling_per_flow
            desorption = min(self._desorption, most_desorption)
            core = uncooled - desorption * cooling_per_flow
            return self._without_ice(
                core, desorption, under * (shelf - core), over * (above - core)
            )

        # By cooling the dried layer, desorption draws heat [W] that the front would not have had.
        desorption_heat = self._desorption * SUBLIMATION_HEAT
        extra_from_shelf = desorption_heat * under * self._sink_below
        extra_from_above = desorption_heat * over * self._sink_above
        uncooled -= (desorption_heat - extra_from_shelf - extra_from_above) / conductance

        cooling_per_pascal = self._vapour_conductance * cooling_per_flow
        front = _front_temperature(uncooled, cooling_per_pascal, pressure, state.temperature)
        sublimation = (uncooled - front) / cooling_per_flow
        from_shelf = under * (shelf - front) + extra_from_shelf
        from_above = over * (above - front) + extra_from_above
        return self._with_ice(front, sublimation, from_shelf, from_above)

    def _conductances(self, shelf: float, above: float) -> tuple[float, float]:
        """The conductances [W/K] to the core, from the shelf and from above.

        Radiation is linearised about the faces' temperatures at the start of the step.
        """
        tray = self._tray
        state = self._state
        under = self._contact
        over = radiation_film(tray.radiating_area, above, state.top)
        if tray.dimensions == 1:  # each flow has a face, and a resistance, of its own
            if tray.radiating_below:
                under += radiation_film(tray.radiating_below, shelf, state.bottom)
            return (
                under / (1 + under * self._resistance_below),
                over / (1 + over * self._resistance_above),
            )
        if tray.radiating_below:
            under += radiation_film(tray.radiating_below, shelf, state.top)
        shared_layer = 1 + (under + over) * self._resistance_above
        return under / shared_layer, over / shared_layer

    def _faces(self, core: float, from_shelf: float, from_above: float) -> tuple[float, float]:
        """The top and the bottom temperatures [K] that drive those flows [W] to the `core`."""
        desorption_heat = self._desorption * SUBLIMATION_HEAT
        cooled_above = desorption_heat * self._sink_above
        if self._tray.dimensions == 1:
            top = core + from_above * self._resistance_above - cooled_above
            bottom = core + from_shelf * self._resistance_below - desorption_heat * self._sink_below
            return top, bottom
        surface = core + (from_shelf + from_above) * self._resistance_above - cooled_above
        return surface, core

    def _without_ice(
        self, mean: float, desorption: float, from_shelf: float, from_above: float
    ) -> TrayState:
        """The state after a step of secondary drying, by the mass balance of the bound water."""
        top, bottom = self._faces(mean, from_shelf, from_above)
        return TrayState(
            ice=0.0,
            bound_water=self._state.bound_water - desorption * self._step,
            temperature=mean,
            top=top,
            bottom=bottom,
            warmest_ice=-inf,
            vapour=desorption,
            from_shelf=from_shelf,
            from_above=from_above,
        )

    def _with_ice(
        self, front: float, sublimation: float, from_shelf: float, from_above: float
    ) -> TrayState:
        """The state after a step of primary drying, by the mass balances of ice and bound water.

        If the ice runs out within the step, the trays stand idle for the rest of it.
        """
        state = self._state
        top, bottom = self._faces(front, from_shelf, from_above)
        sublimed = sublimation * self._step  # kg
        active = 1.0  # the fraction of the step for which there is ice
        if sublimed >= state.ice:
            active = state.ice / sublimed
            sublimed = state.ice
        if self._tray.is_bed:
            warmest_ice = front
            gone_from_below = state.gone_from_below + sublimed * _fraction_from_below(state)
        else:
            warmest_ice = max(front, bottom)
            gone_from_below = 0.0
        ice_left = state.ice - sublimed
        bound_water = state.bound_water - active * self._desorption * self._step
        temperature = state.temperature + active * (front - state.temperature)
        vapour = active * (sublimation + self._desorption)
        # This is the innermost loop of a batch, which keyword arguments would slow.
        return TrayState(
            ice_left,
            bound_water,
            temperature,
            top,
            bottom,
            warmest_ice,
            vapour,
            active * sublimation,
            active * from_shelf,
            active * from_above,
            front,
            gone_from_below,
        )


def steady_state(tray: Tray, ice_left: float, shelf: float, pressure: float) -> TrayState:
    """The state between two shelves at `shelf` [K], at that fraction of `ice_left`.

    No heat is stored, and no bound water leaves.
    """
    bare = replace(tray, dry_heat_capacity=0.0, ice_specific_heat=0.0, desorption=NO_DESORPTION)
    start = TrayState.uniform(ice_left * tray.ice, 0.0, ice.frost_point(pressure))
    start = start._replace(gone_from_below=_BED_GONE_FROM_BELOW * (1 - ice_left) * tray.ice)
    first = TrayStep(bare, start, _INSTANT, pressure).outcome(shelf, shelf, pressure)
    # Radiation depends on the faces' temperatures, so the step is repeated with those just found.
    start = start._replace(temperature=first.temperature, top=first.top, bottom=first.bottom)
    return TrayStep(bare, start, _INSTANT, pressure).outcome(shelf, shelf, pressure)


def _fraction_from_below(state: TrayState) -> float:
    """The fraction of the last step's heat that came from below, or a half if none came."""
    from_below = max(state.from_shelf, 0.0)
    total = from_below + max(state.from_above, 0.0)
    return from_below / total if total else 0.5


def _front_temperature(
    uncooled: float, cooling_per_pascal: float, pressure: float, guess: float
) -> float:
    """The temperature T [K] that closes the front's energy balance, by Newton's method.

    Sublimation cools the front from `uncooled` [K], in proportion to the excess of the ice's vapour
    pressure over the chamber's: T = uncooled − cooling_per_pascal (p_ice(T) − pressure).
    """
    front = min(guess, uncooled)
    for _ in range(_MOST_ITERATIONS):
        at_front, slope = ice.vapour_pressure_and_slope(front)
        if front == uncooled and at_front <= pressure:  # the ice is too cold to sublime
            return uncooled
        residual = front + cooling_per_pascal * (at_front - pressure) - uncooled
        correction = residual / (1 + cooling_per_pascal * slope)
        front -= correction
        if front > uncooled:
            front = uncooled
        if abs(correction) < _FRONT_TOLERANCE:
            return front
    raise SolverError("the temperature of the sublimation front did not converge")
