"""What a faster or a slower machine costs."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from lyodesign import pipeline
from lyodesign.core.checks import all_pass
from lyodesign.core.errors import DesignError
from lyodesign.core.rounding import preferred
from lyodesign.design.schema.design import Design, batch_of, updated
from lyodesign.thermal.batch.load import thickness_is_free
from lyodesign.thermal.plant.plant import Plant


def cost_against_time(design: Design, winner: Design, its_plant: Plant) -> list[dict[str, Any]]:
    """With a smaller and a larger plant; and with a thinner and a deeper layer, if that is free."""
    capacity, free = its_plant.machine.capacity, {"limits.cycle_time": None}
    free |= {"refrigeration.compressor": None}
    plant = dict.fromkeys(
        ("shelf_loop.heater", "shelf_loop.flow", "shelf_loop.pipe", "condenser.circuits")
    )
    for line in ("liquid", "suction"):
        keys = f"refrigeration.{line}_pipe", f"refrigeration.{line}_pipe_wall"
        plant |= dict.fromkeys((*keys, f"condenser.{line}_header_wall"))
    plant |= dict.fromkeys(("shelf_loop.pipe_wall", "shelves.channels"))
    same_chamber = updated(winner, free | plant | {"vessel.nozzles": design.vessel.nozzles})
    variants = [
        updated(same_chamber, {"refrigeration.capacity": preferred(k * capacity)})
        for k in (0.45, 0.67, 1, 1.6)
    ]
    if thickness_is_free(design):
        variants += [
            updated(design, free | {"batch.loading": k * batch_of(design).loading})
            for k in (0.6, 0.8, 1.4)
        ]
    points = []
    for variant in variants:
        with suppress(DesignError):
            job = pipeline.plan(variant, pipeline.SOLIDS)
            sizing = job[pipeline.SIZING]
            if tried := sizing.plant:
                points.append(
                    {
                        "duration_s": tried.batch.duration,
                        "cost": job[pipeline.BILL].cost,
                        "capacity_W": tried.machine.capacity,
                        "product_thickness_m": tried.load.thickness,
                        "passed": all_pass(sizing.checks),
                    }
                )
    return sorted(points, key=lambda point: point["duration_s"])
