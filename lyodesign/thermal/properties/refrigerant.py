"""The thermodynamic states of refrigerants, from CoolProp. `Any` marks CoolProp's own objects."""

from __future__ import annotations

import atexit
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from threading import RLock
from typing import Any, NamedTuple

from lyodesign.core.errors import SolverError
from lyodesign.thermal.properties.coolprop import coolprop

# The vapour qualities at the two ends of boiling.
BUBBLE = 0
DEW = 1


class Hazard(NamedTuple):
    """How harmful a refrigerant is."""

    gwp: int  # its global warming potential over 100 years (IPCC AR4)
    safety_class: str  # of ISO 817


@dataclass(frozen=True)
class _Facts:
    """What is known of a refrigerant without CoolProp."""

    rating: Hazard
    # Only a blend has this [K], since CoolProp is slow to find a blend's. They are unverified.
    blend_critical_temperature: float | None = None
    forms_dry_ice: bool = False


# A row for each choice of `refrigeration.refrigerant`.
_FACTS = {
    "R404A": _Facts(Hazard(3922, "A1")),
    "R507A": _Facts(Hazard(3985, "A1")),
    "R410A": _Facts(Hazard(2088, "A1")),
    "R290": _Facts(Hazard(3, "A3")),
    "R1270": _Facts(Hazard(2, "A3")),
    "R717": _Facts(Hazard(0, "B2L")),
    "R448A": _Facts(Hazard(1387, "A1"), blend_critical_temperature=355.8),
    "R449A": _Facts(Hazard(1397, "A1"), blend_critical_temperature=354.6),
    "R452A": _Facts(Hazard(2140, "A1"), blend_critical_temperature=348.1),
    "R744": _Facts(Hazard(1, "A1"), forms_dry_ice=True),
    "R170": _Facts(Hazard(6, "A3")),
    "R23": _Facts(Hazard(14800, "A1")),
}

_COLDEST_BLEND = 203.15  # K
_VISCOSITY_STAND_IN = "R404A"

_NEAR_CRITICAL = 0.5  # K below the critical point, from which a fluid is taken as past it
_MOST_SUPERHEAT = 900  # K: the far end of the search for a vapour's temperature

# Where CoolProp fails on a blend, the mean of two neighbours is taken, further apart at each try.
# They are at most 1 K or 2 % from the state that is sought, and their mean is good to four digits.
_NEIGHBOUR_TRIES = 6
_NEIGHBOUR_TEMPERATURE_STEP = 0.2  # K
_NEIGHBOUR_PRESSURE_STEP = 4e-3  # as a fraction of the pressure

_IN_USE = RLock()  # threads that share one of CoolProp's objects get wrong answers


@dataclass(frozen=True)
class State:
    """A thermodynamic state of a refrigerant."""

    pressure: float  # Pa
    temperature: float  # K
    enthalpy: float  # J/kg
    entropy: float  # J/(kg K)
    density: float  # kg/m³


class Viscosities(NamedTuple):
    """The dynamic viscosities [Pa s] of a saturated liquid and its vapour."""

    liquid: float
    vapour: float


@dataclass(frozen=True)
class Refrigerant:
    """A refrigerant, which `refrigerant(name)` gives.

    CoolProp takes seconds to import, so this is stored by its name alone, and does not ask for
    CoolProp until a state is needed.
    """

    name: str  # its number in ISO 817, by which the design file and CoolProp know it

    def __reduce__(self) -> tuple[Callable[[str], Refrigerant], tuple[str]]:
        return refrigerant, (self.name,)

    @property
    def is_hazardous(self) -> bool:
        """Whether it is flammable or toxic, which only class A1 of ISO 817 is not."""
        _, safety_class = self.rating
        return safety_class != "A1"

    @property
    def rating(self) -> Hazard:
        return self._facts.rating

    @property
    def forms_dry_ice(self) -> bool:
        """Whether it freezes at temperatures that a coil often has, as carbon dioxide does."""
        return self._facts.forms_dry_ice

    @property
    def is_blend(self) -> bool:
        """Whether it boils over a range of temperature that is wide enough to matter."""
        return self._facts.blend_critical_temperature is not None

    @property
    def lowest_temperature(self) -> float:
        """The lowest temperature [K] at which its states are known."""
        if self.is_blend:
            return _COLDEST_BLEND
        with _IN_USE:
            return float(self._fluid.Tmin())

    @property
    def critical_temperature(self) -> float:
        if self._facts.blend_critical_temperature is not None:
            return self._facts.blend_critical_temperature
        with _IN_USE:
            return float(self._fluid.T_critical())

    @property
    def molar_mass(self) -> float:
        """The molar mass [kg/mol]."""
        with _IN_USE:
            return float(self._fluid.molar_mass())

    def saturation_pressure(self, temperature: float, quality: int) -> float:
        """The pressure [Pa] at which `temperature` [K] is the `BUBBLE` or the `DEW` point."""
        return self._state(coolprop().QT_INPUTS, quality, temperature).pressure

    def saturated(self, pressure: float, quality: int) -> State:
        """The `BUBBLE` or the `DEW` point at `pressure` [Pa]."""
        return self._state(coolprop().PQ_INPUTS, pressure, quality)

    def vapour(self, pressure: float, temperature: float) -> State:
        return self._state(coolprop().PT_INPUTS, pressure, temperature, coolprop().iphase_gas)

    def liquid(self, pressure: float, temperature: float) -> State:
        return self._state(coolprop().PT_INPUTS, pressure, temperature, coolprop().iphase_liquid)

    def vapour_with_enthalpy(self, pressure: float, enthalpy: float) -> State:
        """The superheated or slightly wet vapour at `pressure` [Pa] with that enthalpy [J/kg]."""
        return self._vapour_with(pressure, lambda state: state.enthalpy, enthalpy)

    def vapour_with_entropy(self, pressure: float, entropy: float) -> State:
        """The superheated or slightly wet vapour at `pressure` with that entropy [J/(kg K)]."""
        return self._vapour_with(pressure, lambda state: state.entropy, entropy)

    def idle_state(self, temperature: float) -> State:
        """The vapour in a closed plant that stands at `temperature` [K].

        It lies over its liquid. Above the critical point, it is taken at the critical density.
        """
        if temperature < self.critical_temperature - _NEAR_CRITICAL:
            return self.saturated(self.saturation_pressure(temperature, BUBBLE), DEW)
        with _IN_USE:
            critical_density = self._fluid.rhomass_critical()
        return self._state(coolprop().DmassT_INPUTS, critical_density, temperature)

    def viscosities(self, pressure: float) -> Viscosities:
        """The viscosities at saturation at `pressure` [Pa].

        CoolProp's are not usable for the blends, so R404A's at the same temperature stand in.
        Friction depends on only about their fourth root.
        """
        if self.is_blend:
            stand_in = refrigerant(_VISCOSITY_STAND_IN)
            dew_point = self.saturated(pressure, DEW).temperature
            dew_point = max(dew_point, stand_in.lowest_temperature + 1)
            return stand_in.viscosities(stand_in.saturation_pressure(dew_point, DEW))
        return Viscosities(
            liquid=self._viscosity(pressure, BUBBLE), vapour=self._viscosity(pressure, DEW)
        )

    def _viscosity(self, pressure: float, quality: int) -> float:
        with _IN_USE:
            self.saturated(pressure, quality)  # this leaves `_fluid` at that state
            return float(self._fluid.viscosity())

    def _vapour_with(
        self, pressure: float, quantity: Callable[[State], float], value: float
    ) -> State:
        """The vapour at `pressure` [Pa] whose `quantity`, which rises with heat, has that `value`.

        It is sought by temperature, since CoolProp's own flash is slow and unsure for blends.
        """
        from fluids.numerics import brenth

        dew = self.saturated(pressure, DEW)
        if value <= quantity(dew):
            bubble = self.saturated(pressure, BUBBLE)
            wetness = (quantity(dew) - value) / (quantity(dew) - quantity(bubble))
            return self._state(coolprop().PQ_INPUTS, pressure, 1 - wetness)

        def excess(temperature: float) -> float:
            return float(quantity(self.vapour(pressure, temperature)) - value)

        if excess(dew.temperature) >= 0:
            return dew
        temperature = brenth(excess, dew.temperature, dew.temperature + _MOST_SUPERHEAT, xtol=1e-8)
        return self.vapour(pressure, temperature)

    def _state(self, inputs: Any, first: float, second: float, phase: Any = None) -> State:
        """The state at two values, whose meaning is given by CoolProp's code `inputs`."""
        with _IN_USE:
            with suppress(ValueError):
                return _flash(self._fluid, inputs, first, second, phase)
            if self.is_blend and phase is None:
                for distance in range(_NEIGHBOUR_TRIES):
                    with suppress(ValueError):
                        return self._between_neighbours(inputs, first, second, distance)
        raise SolverError(
            f"{self.name} has no known state there; try a lower refrigeration.condensing or "
            "refrigeration.standstill, or another refrigerant"
        )

    def _between_neighbours(self, inputs: Any, first: float, second: float, distance: int) -> State:
        """The mean of two states that lie `distance` steps to each side of the one sought."""
        fluid = self._fluid_with_envelope
        if inputs == coolprop().QT_INPUTS:  # the second value is the temperature
            offset = _NEIGHBOUR_TEMPERATURE_STEP * distance
            low = _flash(fluid, inputs, first, second - offset)
            high = _flash(fluid, inputs, first, second + offset)
        else:
            offset = _NEIGHBOUR_PRESSURE_STEP * distance * first
            low = _flash(fluid, inputs, first - offset, second)
            high = _flash(fluid, inputs, first + offset, second)
        return State(
            pressure=(low.pressure + high.pressure) / 2,
            temperature=(low.temperature + high.temperature) / 2,
            enthalpy=(low.enthalpy + high.enthalpy) / 2,
            entropy=(low.entropy + high.entropy) / 2,
            density=(low.density + high.density) / 2,
        )

    @property
    def _facts(self) -> _Facts:
        return _FACTS[self.name]

    @cached_property
    def _fluid(self) -> Any:
        """CoolProp's object for this refrigerant, which holds the last state that it found."""
        return self._new_fluid(kept_as="_fluid")

    @cached_property
    def _fluid_with_envelope(self) -> Any:
        """A second such object, whose phase envelope gives better guesses for a hot blend."""
        fluid = self._new_fluid(kept_as="_fluid_with_envelope")
        fluid.build_phase_envelope("")
        return fluid

    def _new_fluid(self, kept_as: str) -> Any:
        # CoolProp prints a page of warnings if one of its objects outlives the interpreter, so the
        # attribute that keeps this one is deleted at exit.
        atexit.register(vars(self).pop, kept_as, None)
        coolprop_name = f"{self.name}.mix" if self.is_blend else self.name
        return coolprop().AbstractState("HEOS", coolprop_name)


@cache
def refrigerant(name: str) -> Refrigerant:
    """The one `Refrigerant` of that name, so that CoolProp sets each up only once."""
    return Refrigerant(name)


def _flash(fluid: Any, inputs: Any, first: float, second: float, phase: Any = None) -> State:
    """Have CoolProp's `fluid` find a state, in a known `phase` if one is given."""
    try:
        if phase is not None:
            fluid.specify_phase(phase)
        fluid.update(inputs, first, second)
        return State(
            pressure=fluid.p(),
            temperature=fluid.T(),
            enthalpy=fluid.hmass(),
            entropy=fluid.smass(),
            density=fluid.rhomass(),
        )
    finally:
        fluid.unspecify_phase()
