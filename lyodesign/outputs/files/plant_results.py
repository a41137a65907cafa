"""The groups of `results.json` that describe a dryer's plant and its batch."""

from __future__ import annotations

from lyodesign.design.schema.process import BY_HAND, TROLLEY
from lyodesign.outputs.schema.plant import (
    CondenserData,
    CycleData,
    ElectricalData,
    EnergyData,
    HandMethodsData,
    PlantGroups,
    RefrigerationData,
    ShelfLoopData,
    ShelvesData,
    StateData,
    UncertaintyData,
)
from lyodesign.thermal.batch.history import Phase
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.uncertainty import Uncertainty
from lyodesign.thermal.properties.refrigerant import State

_LEAST_WATER = 1e-3  # kg; it keeps the energy per kilogram finite if no water leaves


def plant_results(plant: Plant) -> PlantGroups:
    """All the groups of a dryer's plant."""
    return {
        "shelves": _shelves(plant),
        "condenser": _condenser(plant),
        "refrigeration": _refrigeration(plant),
        "shelf_loop": _shelf_loop(plant),
        "vacuum": {"speed_m3_s": plant.machine.pump.nominal, "pumping_s": plant.batch.pumping_time},
        "insulation": {"thickness_m": plant.foam, "heat_gain_W": plant.wall_gain},
        "cycle": _cycle(plant),
        "hand_methods": _hand_methods(plant),
        "electrical": _electrical(plant),
        "energy": _energy(plant),
    }


def uncertainty_results(uncertainty: Uncertainty) -> UncertaintyData:
    """The `uncertainty` group."""
    shortest, longest = uncertainty.duration
    lowest_load, highest_load = uncertainty.peak_load
    return {
        "duration_low_s": shortest,
        "duration_high_s": longest,
        "share_not_dry": uncertainty.not_dry,
        "share_spoiled": uncertainty.spoiled,
        "peak_load_low_W": lowest_load,
        "peak_load_high_W": highest_load,
        "most_important": uncertainty.influences[0].key,
        "influences": [
            {
                "key": influence.key,
                "duration_s": list(influence.duration),
                "peak_load_W": list(influence.peak_load),
            }
            for influence in uncertainty.influences
        ],
    }


def _shelves(plant: Plant) -> ShelvesData:
    stack = plant.internals.shelves
    return {
        "handling": TROLLEY if plant.job.design.trays.on_trolleys else BY_HAND,
        "count": stack.count,
        "area_m2": stack.area,
        "length_m": stack.length,
        "width_m": stack.width,
        "pitch_m": stack.pitch,
        "product_thickness_m": plant.load.thickness,
        "product_depth_m": plant.load.depth,
        "loading_kg_m2": plant.load.loading,
    }


def _condenser(plant: Plant) -> CondenserData:
    coil = plant.internals.coil
    return {
        "rows": coil.rows,
        "columns": coil.columns,
        "area_m2": coil.area,
        "ice_thickness_m": plant.internals.coil_unit.ice_thickness,
        "tube_length_m": coil.tube_length,
        "circuits": coil.circuits,
        "modules": coil.modules,
        "standstill_pressure_Pa": plant.standstill_pressure,
        "test_pressure_gauge_Pa": plant.coil_test_pressure,
        "location": plant.job.design.condenser.location,
    }


def _refrigeration(plant: Plant) -> RefrigerationData:
    compressors = plant.compressors
    cycle = compressors.cycle
    rating = cycle.fluid.rating
    selection = {}
    for accessory in plant.refrigeration_accessories:
        selection[accessory.id] = {duty.result_key: duty.value for duty in accessory.duties}
    return {
        "cycle": cycle.kind,
        "refrigerant": cycle.fluid.name,
        "high_refrigerant": cycle.high_fluid.name,
        "condensing_K": cycle.condensing,
        "gwp": rating.gwp,
        "safety_class": rating.safety_class,
        "capacity_W": compressors.capacity,
        "peak_load_W": plant.peak_cooling,
        "cop": compressors.cop,
        "power_W": compressors.power,
        "heat_rejected_W": compressors.heat_rejected,
        "evaporating_K": cycle.evaporating,
        "suction_below_atmosphere": cycle.suction.pressure < plant.machine.ambient,
        "low_stage_flow_kg_s": compressors.low_flow,
        "high_stage_flow_kg_s": compressors.high_flow,
        "liquid_pipe_diameter_m": plant.internals.pipes.liquid,
        "suction_pipe_diameter_m": plant.internals.pipes.suction,
        "states": {point.id: _state(point.state) for point in cycle.state_points},
        "selection": selection,
    }


def _state(state: State) -> StateData:
    return {
        "pressure_Pa": state.pressure,
        "temperature_K": state.temperature,
        "enthalpy_J_kg": state.enthalpy,
    }


def _shelf_loop(plant: Plant) -> ShelfLoopData:
    loop = plant.loop
    return {
        "fluid": loop.fluid.name,
        "glycol_fraction": loop.concentration,
        "freezing_point_K": loop.fluid.freezing_point,
        "heater_W": plant.machine.heater,
        "peak_heat_W": plant.peak_heating,
        "flow_m3_s": loop.flow,
        "pipe_diameter_m": loop.pipe,
        "cold_head_m": loop.cold_head,
        "hot_head_m": loop.hot_head,
        "circulator_W": loop.circulator_power,
        "cold_tank_m3": loop.cold_tank,
        "hot_tank_m3": loop.hot_tank,
        "test_pressure_gauge_Pa": loop.test_pressure,
    }


def _cycle(plant: Plant) -> CycleData:
    batch = plant.batch
    history = batch.history
    return {
        "duration_s": batch.duration,
        "dries": batch.is_dry,
        "water_removed_kg": batch.water_removed,
        "shelf_cooling_s": history.duration(Phase.SHELF_COOLING),
        "freezing_s": history.duration(Phase.FREEZING),
        "pump_down_s": history.duration(Phase.PUMP_DOWN),
        "primary_drying_s": history.duration(Phase.PRIMARY_DRYING),
        "secondary_drying_s": history.duration(Phase.SECONDARY_DRYING),
        "defrost_s": history.duration(Phase.DEFROST),
        "defrost_overlap_s": batch.defrost_overlap,
        "pressure_Pa": plant.points.pressure,
        "max_pressure_Pa": history.peak("pressure", Phase.PRIMARY_DRYING, Phase.SECONDARY_DRYING),
        "max_front_K": history.peak("front"),
        "max_surface_K": history.peak("surface"),
        "peak_vapour_kg_s": history.peak("vapour"),
        "water_balance_error": batch.water_error,
        "energy_balance_error": batch.energy_error,
    }


def _hand_methods(plant: Plant) -> HandMethodsData:
    hand = plant.hand
    return {
        "three_stage_freezing_s": hand.three_period_time,
        "plank_freezing_s": hand.plank_time,
        "pham_freezing_s": hand.pham_time,
        "freezing_load_W": plant.hand_freezing_duty,
        "sublimation_energy_J": hand.sublimation_heat,
        "primary_drying_s": hand.drying_time,
        "trapping_load_W": hand.drying_duty,
    }


def _electrical(plant: Plant) -> ElectricalData:
    return {
        "installed_W": sum(consumer.power for consumer in plant.consumers),
        "loads": [
            {
                "name": consumer.name,
                "power_W": consumer.power,
                "current_A": consumer.current,
                "energy_J": consumer.energy,
            }
            for consumer in plant.consumers
        ],
    }


def _energy(plant: Plant) -> EnergyData:
    return {
        "batch_J": plant.energy,
        "electricity_J": plant.electricity,
        "shaft_J": plant.heat.shaft,
        "recovered_J": plant.heat.recovered,
        "rejected_J": plant.heat.rejected,
        "defrost_J": plant.batch.defrost_heat,
        "per_water_J_kg": plant.energy / max(plant.batch.water_removed, _LEAST_WATER),
    }
