"""The thermal part of `results.json`."""

from __future__ import annotations

from typing import Any

from lyodesign.thermal.plant import Plant


def plant_results(plant: Plant) -> dict[str, Any]:
    stack, coil, compressors = plant.internals.shelves, plant.internals.coil, plant.compressors
    return {
        "shelves": {
            "count": stack.count,
            "area_m2": stack.area,
            "length_m": stack.length,
            "width_m": stack.width,
            "pitch_m": stack.pitch,
        },
        "condenser": {
            "rows": coil.rows,
            "columns": coil.columns,
            "area_m2": coil.area,
            "ice_thickness_m": plant.internals.ice_thickness,
            "tube_length_m": coil.tube_length,
            "circuits": coil.circuits,
        },
        "refrigeration": {
            "refrigerant": compressors.cycle.fluid.name,
            "capacity_W": compressors.capacity,
            "cop": compressors.cycle.cop,
            "power_W": compressors.power,
        },
        "shelf_loop": {"heater_W": plant.heater, "flow_m3_s": plant.flow},
        "vacuum": {"speed_m3_s": plant.pump.nominal},
        "cycle": {
            "duration_s": plant.duration,
            "water_removed_kg": plant.load.water,
            "freezing_s": plant.hand.freezing_time,
            "pump_down_s": plant.pump_down,
            "primary_drying_s": plant.hand.drying_time,
        },
    }
