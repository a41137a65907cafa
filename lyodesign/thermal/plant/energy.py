"""A batch's energy, step by step: the compressors' work, and the heat recovered and bought."""

from __future__ import annotations

from dataclasses import dataclass, replace

from lyodesign.design.schema.design import Design
from lyodesign.thermal.batch.defrost import DEFROST_WATER_IN
from lyodesign.thermal.batch.history import History, Sample
from lyodesign.thermal.batch.machine import CHILLER_APPROACH
from lyodesign.thermal.batch.simulation import Batch
from lyodesign.thermal.plant.refrigeration import Compressors, discharge_temperature

_RECOVERY_APPROACH = 5.0  # K from the refrigerant to the fluid, where they are closest; assumed


@dataclass(frozen=True)
class BatchEnergy:
    """The energies [J] of one batch. `shaft`, `bought` and `rejected` cover its defrost too."""

    shaft: float  # the compressors' work
    recovered: float  # heat from the refrigerant, for the shelves and the defrost's water
    bought: float  # heat for the shelves, beyond what is recovered
    defrost_water: float  # heat for the defrost's water, beyond what is recovered
    rejected: float  # heat given off to the condenser's air or water


def with_energy(
    design: Design, compressors: Compressors, batch: Batch
) -> tuple[Batch, BatchEnergy]:
    """`batch` with the shaft power and the recovered heat in its history, and its totals.

    Recovered heat goes to the shelves if they need it at that moment; none is stored for them. What
    is left warms the defrost's water.
    """
    samples = []
    spare_for_water = 0.0  # J
    for sample in batch.history.samples:
        shaft = _shaft_power(design, compressors, sample)
        to_shelves = 0.0
        if design.refrigeration.heat_recovery:
            available = sample.cooling + shaft
            supply = sample.shelf + design.temperature_drop / 2
            for_shelves = _recoverable_fraction(design, compressors, supply) * available
            for_water = _recoverable_fraction(design, compressors, DEFROST_WATER_IN) * available
            to_shelves = min(sample.heating, for_shelves)
            spare_for_water += max(for_water - to_shelves, 0.0) * sample.step
        samples.append(sample._replace(shaft=shaft, recovered=to_shelves))

    water_heat = batch.defrost_heat
    if design.defrost.method == "hot gas":
        water_heat = 0.0
        defrost = samples[-1]
        samples[-1] = defrost._replace(shaft=_hot_gas_power(compressors, batch, defrost))

    history = History(tuple(samples))
    energy = _totals(history, water_heat=water_heat, spare_for_water=spare_for_water)
    return replace(batch, history=history), energy


def _shaft_power(design: Design, compressors: Compressors, sample: Sample) -> float:
    """The compressors' power [W] in one step, in which the coil or the shelves set the suction."""
    if sample.coil_cooling:
        evaporating = sample.coil - design.condenser.allowed_drop / 2
    else:
        evaporating = sample.shelf - CHILLER_APPROACH
    warmer_by = max(evaporating - compressors.cycle.evaporating, 0.0)
    return compressors.power * compressors.power_fraction(sample.cooling, warmer_by)


def _hot_gas_power(compressors: Compressors, batch: Batch, defrost: Sample) -> float:
    """The compressors' power [W] during a hot gas defrost.

    The rest of the defrost's heat is lifted from the warm shelves, at the rated COP.
    """
    return batch.defrost_heat / defrost.step * compressors.power / compressors.heat_rejected


def _recoverable_fraction(design: Design, compressors: Compressors, temperature: float) -> float:
    """The fraction of the rejected heat that is hot enough to warm a fluid to `temperature` [K].

    All of it is, if the refrigerant condenses warmer than that. Otherwise only a part of the
    discharge gas's superheat is, which is taken to be linear in the temperature.
    """
    cycle = compressors.cycle
    needed = temperature + _RECOVERY_APPROACH
    if needed <= cycle.condensing:
        return 1.0
    gas = cycle.high_discharge
    dew = cycle.high_dew
    hottest = discharge_temperature(gas, design.refrigeration)
    if needed >= hottest or hottest <= dew.temperature:
        return 0.0
    superheat_fraction = (gas.enthalpy - dew.enthalpy) / (gas.enthalpy - cycle.condensate.enthalpy)
    hot_enough_fraction = (hottest - needed) / (hottest - dew.temperature)
    return max(superheat_fraction, 0.0) * min(hot_enough_fraction, 1.0)


def _totals(history: History, *, water_heat: float, spare_for_water: float) -> BatchEnergy:
    """The defrost's water needs `water_heat` [J], of which up to `spare_for_water` is recovered."""
    shaft = history.total("shaft")
    to_shelves = history.total("recovered")
    to_water = min(spare_for_water, water_heat)
    defrost = history.samples[-1]
    to_frost = defrost.shaft * defrost.step  # the work of a hot gas defrost ends in the melt
    return BatchEnergy(
        shaft=shaft,
        recovered=to_shelves + to_water,
        bought=history.total("heating") - to_shelves,
        defrost_water=water_heat - to_water,
        rejected=history.total("cooling") + shaft - to_shelves - to_water - to_frost,
    )
