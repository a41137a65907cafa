"""The report's sections on the batch and the plant."""

from __future__ import annotations

from lyodesign.outputs.document import Section, Table
from lyodesign.outputs.formatting import Units
from lyodesign.thermal.plant import Plant


def plant_sections(plant: Plant, show: Units) -> list[Section]:
    hand = plant.hand
    rows = [
        ("Freezing, three stages", show(hand.three_stage_time, "s")),
        ("Freezing, Plank (latent heat alone)", show(hand.plank_time, "s")),
        ("Freezing, Pham", show(hand.pham_time, "s")),
        ("Pump-down", show(plant.pump_down, "s")),
        ("Primary drying", show(hand.drying_time, "s")),
        ("Sublimation energy", show(hand.sublimation_heat, "J")),
        ("Heat gain through the wall", show(plant.wall_gain, "W")),
        ("Refrigeration for freezing", show(plant.freezing_duty, "W")),
        ("Refrigeration for trapping", show(plant.trapping_duty, "W")),
    ]
    return [Section("Loads, by hand methods", [Table("", (), rows, (1,))])]
