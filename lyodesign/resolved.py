"""A design with every chosen size written in, so that it reproduces its run."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from lyodesign.design.conditions import Conditions
from lyodesign.design.foods import complete_product
from lyodesign.design.schema import Design, updated
from lyodesign.design.vessel import Vessel
from lyodesign.design.vessel_schema import NozzleTable, RingsTable, SaddlesTable
from lyodesign.thermal.plant import Plant


def resolve(design: Design, vessel: Vessel, conditions: Conditions, plant: Plant | None) -> Design:
    temperatures = {"vessel.temperature": conditions.hottest, "vessel.coldest": conditions.coldest}
    changes = _vessel_keys(vessel) | temperatures | (_plant_keys(design, plant) if plant else {})
    return updated(design, changes)


def _vessel_keys(vessel: Vessel) -> dict[str, Any]:
    head = vessel.head
    rings = (
        {key: value for key, value in asdict(vessel.rings).items() if value}
        if vessel.rings
        else {"count": 0}
    )
    nozzles = [vars(nozzle) | {"flange": nozzle.flange.name} for nozzle in vessel.nozzles]
    return {
        "vessel.inner_diameter": vessel.inner_diameter,
        "vessel.length": vessel.length,
        "vessel.wall": vessel.wall,
        "vessel.heads.joint": "door" if head.flange else "welded",
        "vessel.heads.wall": head.wall,
        "vessel.heads.crown_radius": head.dish.crown_radius,
        "vessel.heads.knuckle_radius": head.dish.knuckle_radius,
        "vessel.heads.depth": None,
        "vessel.heads.skirt": head.skirt,
        **_under("vessel.flange", asdict(head.flange) if head.flange else {}),
        "vessel.rings": RingsTable(),
        **_under("vessel.rings", rings),
        "vessel.plate_tolerance": vessel.plate_tolerance,
        "vessel.heads.sight_glass": bool(vessel.sight_glass),
        "vessel.heads.thinning": head.thinning,
        "vessel.saddles": SaddlesTable.model_construct(
            **asdict(vessel.saddles) if vessel.saddles else {"count": 0}
        ),
        "vessel.nozzles": tuple(NozzleTable.model_construct(None, **nozzle) for nozzle in nozzles),
    }


def _plant_keys(design: Design, plant: Plant) -> dict[str, Any]:
    return {
        "batch.thickness": plant.load.thickness,
        "batch.entry_temperature": plant.load.entry_temperature,
        "batch.prefrozen": plant.load.prefrozen,
        "product": complete_product(plant.load.product.name, design.product),
        "recipe.pressure": plant.points.pressure,
        "recipe.frozen_temperature": plant.points.frozen,
        "recipe.shelf_minimum": plant.points.freezing_shelf,
        **_under("shelves", asdict(plant.internals.shelves)),
        **_under("condenser", asdict(plant.internals.coil)),
        "refrigeration.evaporating": plant.points.evaporating,
        "refrigeration.capacity": plant.compressors.capacity,
        "shelf_loop.fluid": "glycol" if plant.loop.concentration else "silicone oil",
        "shelf_loop.concentration": plant.loop.concentration,
        "shelf_loop.heater": plant.machine.heater,
        "shelf_loop.pipe": plant.internals.pipes.shelf,
        "refrigeration.liquid_pipe": plant.internals.pipes.liquid,
        "refrigeration.suction_pipe": plant.internals.pipes.suction,
        "shelf_loop.flow": plant.loop.flow,
        "vacuum.speed": None if plant.machine.pump.curve else plant.machine.pump.nominal,
        "insulation.thickness": plant.foam,
    }


def _under(table: str, values: dict[str, Any]) -> dict[str, Any]:
    return {f"{table}.{key}": value for key, value in values.items()}
