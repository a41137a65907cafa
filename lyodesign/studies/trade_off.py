"""What a faster or a slower machine costs."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from lyodesign import pipeline
from lyodesign.checks import all_pass
from lyodesign.design.schema import Design, updated
from lyodesign.design.stock import preferred
from lyodesign.errors import DesignError
from lyodesign.outcome import Outcome
from lyodesign.thermal.load import thickness_is_free


def cost_against_time(design: Design, winner: Outcome) -> list[dict[str, Any]]:
    """With a smaller and a larger plant; and with a thinner and a deeper layer, if that is free."""
    assert winner.plant and design.batch
    capacity, free = winner.plant.machine.capacity, {"limits.cycle_time": None}
    plant = dict.fromkeys(
        ("shelf_loop.heater", "shelf_loop.flow", "shelf_loop.pipe", "condenser.circuits")
    )
    plant |= dict.fromkeys(("refrigeration.liquid_pipe", "refrigeration.suction_pipe"))
    same_chamber = updated(winner.design, free | plant | {"vessel.nozzles": design.vessel.nozzles})
    variants = [
        updated(same_chamber, {"refrigeration.capacity": preferred(k * capacity)})
        for k in (0.45, 0.67, 1, 1.6)
    ]
    if thickness_is_free(design):
        variants += [
            updated(design, free | {"batch.loading": k * design.batch.loading})
            for k in (0.6, 0.8, 1.4)
        ]
    points = []
    for variant in variants:
        with suppress(DesignError):
            built = pipeline.build(pipeline.size(variant))
            assert built.plant and built.bill
            points.append(
                {
                    "duration_s": built.plant.batch.duration,
                    "cost": built.bill.cost,
                    "capacity_W": built.plant.machine.capacity,
                    "product_thickness_m": built.plant.load.thickness,
                    "passed": all_pass(built.checks),
                }
            )
    return sorted(points, key=lambda point: point["duration_s"])
