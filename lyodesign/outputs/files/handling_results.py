"""The `handling` group of `results.json`."""

from __future__ import annotations

from lyodesign.design.schema.fabrication import EconomicsTable
from lyodesign.model.machine import PlacedVessel
from lyodesign.model.trolleys import PlateBanks
from lyodesign.outputs.schema.handling import HandlingData
from lyodesign.sizing.handling import outside_freezer
from lyodesign.sizing.track import track_rules
from lyodesign.sizing.turnaround import turnaround_of
from lyodesign.thermal.plant.plant import Plant


def handling_results(plant: Plant, chamber: PlacedVessel, table: EconomicsTable) -> HandlingData:
    stack = plant.internals.shelves
    tray_length, tray_width = stack.tray_size
    turnaround = turnaround_of(table, stack, plant.load.mass)
    data: HandlingData = {
        "trays": stack.trays,
        "tray_length_m": tray_length,
        "tray_width_m": tray_width,
        "turnaround_s": turnaround.time,
        "batch_to_batch_s": plant.batch.time_to_next(turnaround.time),
        "people": turnaround.people,
        "labour_s": turnaround.labour,
    }
    track = chamber.track
    if track and isinstance(stack, PlateBanks):
        data["trolleys"] = {
            "count": stack.trolleys,
            "trays_each": stack.trays_on_trolley,
            "length_m": stack.trolley_length,
            "loaded_mass_kg": track_rules(chamber, stack, plant.load.mass).trolley,
            "winch_pull_N": track.winch_pull,
            "platform_m": track.platform,
            "bridge_m": track.bridge,
            "track_m": track.length,
        }
    freezer = outside_freezer(plant, chamber.vessel.material)
    if freezer:
        data["freezer"] = {
            "heat_J": freezer.heat,
            "time_s": freezer.time,
            "load_W": freezer.load,
            "air_K": freezer.air,
        }
    return data
