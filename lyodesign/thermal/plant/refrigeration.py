"""The compressors that run a cycle: at their rating, with a warmer coil, and at part load."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.core.errors import DesignError
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.refrigeration import (
    CASCADE,
    SINGLE,
    CompressorTable,
    RefrigerationTable,
)
from lyodesign.thermal.batch.machine import MOST_CAPACITY
from lyodesign.thermal.plant.compressor_data import (
    LEAST_RATING,
    Performance,
    implausible_figures,
    maker_performance,
)
from lyodesign.thermal.plant.cycles import Cycle, cycle_for
from lyodesign.thermal.properties.refrigerant import State

MOTOR_EFFICIENCY = 0.9  # typical; no source
_OIL_COOLED_DISCHARGE = 353.15  # K, at which injected oil holds the gas; typical
_IDLE_FRACTION = 0.1  # of its full power, that a slowed compressor takes at no load; assumed
_SLOPE_STEP = 10.0  # K of a warmer coil, over which a cycle's slopes are taken

# No compressor is better than an isentropic one, or only a fifth as good.
_BEST_ISENTROPIC_EFFICIENCY = 1.0
_WORST_ISENTROPIC_EFFICIENCY = 0.2
_EFFICIENCY_ITERATIONS = 3  # to match a cycle's efficiency to the maker's power


@dataclass(frozen=True)
class CompressionStage:
    """One compression stage at full load. `id` never changes, and `name` is for people."""

    id: str
    name: str
    suction_volume: float  # m³/s
    power: float  # W at the shaft
    discharge: State


@dataclass(frozen=True)
class Compressors:
    """A cycle run at a cooling `capacity` [W].

    Steady mass and energy balances give the mass flows [kg/s], shaft powers [W] and suction volumes
    [m³/s] of the low stage and the high stage.
    """

    cycle: Cycle
    capacity: float
    power_correction: float = 1.0  # the maker's shaft power over the cycle's
    capacity_slope: float = 0.0  # the fraction of capacity gained for each kelvin of a warmer coil
    cop_slope: float = 0.0  # the fraction of COP gained likewise
    idle_fraction: float = 0.0  # of the full power, taken at no load

    @property
    def low_flow(self) -> float:
        return self.capacity / self.cycle.effect

    @property
    def high_flow(self) -> float:
        if self.cycle.kind != CASCADE:
            return self.low_flow * self.cycle.flow_ratio
        high_stage_effect = self.cycle.high_suction.enthalpy - self.cycle.condensate.enthalpy
        return (self.capacity + self.low_power) / high_stage_effect

    @property
    def low_power(self) -> float:
        return self.power_correction * self.low_flow * self.cycle.low_work

    @property
    def high_power(self) -> float:
        # In a cascade, the maker's figures are those of the low stage alone.
        correction = 1.0 if self.cycle.kind == CASCADE else self.power_correction
        return correction * self.high_flow * self.cycle.high_work

    @property
    def power(self) -> float:
        return self.low_power + self.high_power

    @property
    def cop(self) -> float:
        """The coefficient of performance: cooling over shaft power."""
        if self.power_correction == 1:
            return self.cycle.cop
        return self.capacity / self.power

    @property
    def low_suction_volume(self) -> float:
        return self.low_flow / self.cycle.suction.density

    @property
    def high_suction_volume(self) -> float:
        return self.high_flow / self.cycle.high_suction.density

    @property
    def heat_rejected(self) -> float:
        """The heat [W] that the condenser gives off at full load."""
        return self.capacity + self.power

    @property
    def compression_stages(self) -> tuple[CompressionStage, ...]:
        """The one or two compression stages, the low stage first."""
        low = CompressionStage(
            id="low_stage_compressor",
            name="low-stage compressor",
            suction_volume=self.low_suction_volume,
            power=self.low_power,
            discharge=self.cycle.low_discharge,
        )
        if self.cycle.kind == SINGLE:
            return (replace(low, id="compressor", name="compressor"),)
        high = CompressionStage(
            id="high_stage_compressor",
            name="high-stage compressor",
            suction_volume=self.high_suction_volume,
            power=self.high_power,
            discharge=self.cycle.high_discharge,
        )
        return low, high

    def power_fraction(self, cooling: float, warmer_by: float) -> float:
        """The fraction of the rated power that gives `cooling` [W].

        The refrigerant evaporates `warmer_by` [K] above its rated temperature. That helps only
        until the capacity has grown to `MOST_CAPACITY` times its rating.
        """
        if cooling <= 0:
            return 0.0
        useful_rise = 0.0
        if self.capacity_slope:
            useful_rise = min(warmer_by, (MOST_CAPACITY - 1) / self.capacity_slope)
        capacity_factor = 1 + self.capacity_slope * useful_rise
        cop_factor = 1 + self.cop_slope * useful_rise
        idling = self.idle_fraction * capacity_factor
        working = (1 - self.idle_fraction) * cooling / self.capacity
        return (idling + working) / cop_factor


def discharge_temperature(discharge: State, table: RefrigerationTable) -> float:
    """The temperature [K] at which the gas leaves a compressor, after any cooling by its oil."""
    if table.oil_cooled:
        return min(discharge.temperature, _OIL_COOLED_DISCHARGE)
    return discharge.temperature


def compressors_for(design: Design, evaporating: float) -> Compressors:
    """The compressors for a coil at `evaporating` [K].

    Their capacity is the maker's. Without a maker's figures it is 1 W, for the sizing to replace.
    """
    table = design.refrigeration
    if table.compressor:
        compressors = _from_maker(design, table.compressor, evaporating)
    else:
        compressors = _from_cycle(design, evaporating)
    if table.is_regulated:
        # A suction regulator holds them at their rating, however warm the coil is.
        return replace(compressors, capacity_slope=0.0, cop_slope=0.0, idle_fraction=0.0)
    return compressors


def _from_cycle(design: Design, evaporating: float) -> Compressors:
    """Compressors of 1 W and a fixed swept volume, which gain from a warmer coil's denser gas."""
    cycle = cycle_for(design.refrigeration, evaporating, design.site)
    compressors = Compressors(cycle, capacity=1.0, idle_fraction=_IDLE_FRACTION)
    try:
        warmer = cycle_for(design.refrigeration, evaporating + _SLOPE_STEP, design.site)
    except DesignError:  # a cascade may have no room for a warmer coil
        return compressors
    capacity_ratio = warmer.suction.density * warmer.effect / (cycle.suction.density * cycle.effect)
    return replace(
        compressors,
        capacity_slope=(capacity_ratio - 1) / _SLOPE_STEP,
        cop_slope=(warmer.cop / cycle.cop - 1) / _SLOPE_STEP,
    )


def _from_maker(design: Design, maker: CompressorTable, evaporating: float) -> Compressors:
    """Compressors with the maker's capacity and power, and slopes over one kelvin."""
    table = design.refrigeration
    cycle = cycle_for(table, evaporating, design.site)
    rated = maker_performance(maker, cycle, evaporating)
    warmer = maker_performance(maker, cycle, evaporating + 1.0)
    _require_plausible(cycle, rated, table.isentropic_efficiency)

    # The cycle takes the efficiency that the maker's power implies, so that its discharge is true.
    for _ in range(_EFFICIENCY_ITERATIONS):
        efficiency = table.isentropic_efficiency / _power_correction(cycle, rated)
        efficiency = min(efficiency, _BEST_ISENTROPIC_EFFICIENCY)
        table = updated(table, {"isentropic_efficiency": efficiency})
        cycle = cycle_for(table, evaporating, design.site)

    capacity_ratio = warmer.cooling / rated.cooling
    cop_ratio = capacity_ratio * rated.electrical_power / warmer.electrical_power
    return Compressors(
        cycle,
        capacity=rated.cooling,
        power_correction=_power_correction(cycle, rated),
        capacity_slope=max(capacity_ratio - 1, 0.0),
        cop_slope=max(cop_ratio - 1, 0.0),
        idle_fraction=_IDLE_FRACTION,
    )


def _power_correction(cycle: Cycle, rated: Performance) -> float:
    """The maker's shaft power, over what `cycle` takes for the same cooling."""
    uncorrected = Compressors(cycle, rated.cooling)
    cycle_power = uncorrected.low_power if cycle.kind == CASCADE else uncorrected.power
    return MOTOR_EFFICIENCY * rated.electrical_power / cycle_power


def _require_plausible(cycle: Cycle, rated: Performance, cycle_efficiency: float) -> None:
    """Raise if the maker's figures give next to no cooling, or imply an impossible efficiency."""
    over_isentropic = _power_correction(cycle, rated) / cycle_efficiency
    least = 1 / _BEST_ISENTROPIC_EFFICIENCY
    most = 1 / _WORST_ISENTROPIC_EFFICIENCY
    if rated.cooling < LEAST_RATING or not least < over_isentropic < most:
        raise implausible_figures(cycle)
