"""A design with every chosen size written in, so that it reproduces its run."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from lyodesign.core.rounding import tidy
from lyodesign.design.product import complete_product
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.plant import ShelvesTable
from lyodesign.design.schema.vessel import NozzleTable, RingsTable, SaddlesTable
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.assessment import Sizing
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.standstill import standstill_temperature
from lyodesign.thermal.upstream.line import UpstreamLine, dryer_design


def resolve(design: Design, line: UpstreamLine | None, sizing: Sizing | None) -> Design:
    resolved = design
    if sizing:
        resolved = dryer_design(design, line) if line else design
        conditions, plant = sizing.conditions, sizing.plant
        changes = _vessel_keys(sizing.vessel, design.vessel.heads.shape) | (
            _plant_keys(resolved, plant) if plant else {}
        )
        changes |= {"vessel.temperature": conditions.hottest, "vessel.coldest": conditions.coldest}
        changes |= {"vessel.internal_pressure": conditions.internal} if plant else {}
        width, length = design.fabrication.plate
        changes |= {"fabrication.plate_width": width, "fabrication.plate_length": length}
        resolved = updated(resolved, changes)
    return _with_line(resolved, design, line) if line else resolved


def _vessel_keys(vessel: Vessel, shape: str) -> dict[str, Any]:
    head = vessel.head
    dish = head.dish if shape == "torispherical" else None  # any other shape sets its own radii
    rings = (
        {key: value for key, value in asdict(vessel.rings).items() if value}
        if vessel.rings
        else {"count": 0}
    )
    nozzles = [
        _stated(NozzleTable, n)
        | {"flange": n.flange.name, "pad_thickness": n.pad_thickness or None}
        for n in vessel.nozzles
    ]
    return {
        "vessel.inner_diameter": vessel.inner_diameter,
        "vessel.length": vessel.length,
        "vessel.wall": vessel.wall,
        "vessel.heads.joint": "door" if vessel.flange else "welded",
        "vessel.heads.wall": None if vessel.clear and len(vessel.doors) == 2 else head.wall,
        "vessel.heads.acrylic_thickness": vessel.clear and vessel.clear.thickness,
        "vessel.heads.crown_radius": dish and dish.crown_radius,
        "vessel.heads.knuckle_radius": dish and dish.knuckle_radius,
        "vessel.heads.depth": None,
        "vessel.heads.skirt": head.skirt,
        **_under("vessel.flange", asdict(vessel.flange) if vessel.flange else {}),
        "vessel.rings": RingsTable(),
        **_under("vessel.rings", rings),
        "vessel.plate_tolerance": vessel.plate_tolerance,
        "vessel.heads.sight_glass": bool(vessel.sight_glass),
        "vessel.heads.thinning": head.thinning,
        "vessel.saddles": SaddlesTable.model_construct(
            **_stated(SaddlesTable, vessel.saddles) if vessel.saddles else {"count": 0}
        ),
        "vessel.nozzles": tuple(NozzleTable.model_construct(None, **nozzle) for nozzle in nozzles),
        **_fitting_keys(vessel),
    }


def _fitting_keys(vessel: Vessel) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    if lugs := vessel.lugs:
        sizes = ("length", "thickness", "pad_length", "pad_width", "pad_thickness")
        keys |= {f"vessel.lugs.{size}": getattr(lugs, size) for size in sizes}
    if (hinge := vessel.hinge) and (clamps := vessel.clamps):
        keys |= _under(
            "vessel.hinge", {"pin": hinge.pin, "leaf": hinge.leaf, "spread": tidy(2 * hinge.height)}
        )
        keys |= {
            f"vessel.clamps.{size}": getattr(clamps, size) for size in ("count", "jaw", "width")
        }
    return keys


def _plant_keys(design: Design, plant: Plant) -> dict[str, Any]:
    steel = plant.internals.steel
    return {
        "batch.thickness": plant.load.thickness,
        "batch.entry_temperature": plant.load.entry_temperature,
        "batch.prefrozen": plant.load.prefrozen,
        "product": complete_product(plant.load.product.name, design.product, plant.load.shape),
        "recipe.pressure": plant.points.pressure,
        "recipe.frozen_temperature": plant.points.frozen,
        "recipe.shelf_minimum": plant.points.freezing_shelf,
        **_under("shelves", _stated(ShelvesTable, plant.internals.shelves)),
        "shelves.lift": plant.internals.shelves.lift or design.shelves.lift,
        **_under("condenser", asdict(plant.internals.coil)),
        "refrigeration.evaporating": plant.points.evaporating,
        "refrigeration.condensing": plant.compressors.cycle.condensing,
        "refrigeration.capacity": None
        if design.refrigeration.compressor
        else plant.machine.capacity,
        "shelf_loop.fluid": plant.loop.fluid.kind,
        "shelf_loop.concentration": plant.loop.concentration,
        "shelf_loop.heater": plant.machine.heater,
        "shelf_loop.pipe": plant.internals.pipes.shelf,
        "refrigeration.liquid_pipe": plant.internals.pipes.liquid,
        "refrigeration.suction_pipe": plant.internals.pipes.suction,
        "shelf_loop.flow": plant.loop.flow,
        "vacuum.speed": None if plant.machine.pump.curve else plant.machine.pump.nominal,
        "insulation.thickness": plant.foam,
        "refrigeration.standstill": standstill_temperature(design),
        "refrigeration.liquid_pipe_wall": steel.liquid_pipe,
        "refrigeration.suction_pipe_wall": steel.suction_pipe,
        "shelf_loop.pipe_wall": steel.shelf_pipe,
        "shelves.posts": steel.posts,
        "shelves.rail": steel.shelf_rail,
        "condenser.liquid_header_wall": steel.liquid_header,
        "condenser.suction_header_wall": steel.suction_header,
        "condenser.support": steel.support,
        "condenser.rail": steel.coil_rail,
    }


def _under(table: str, values: dict[str, Any]) -> dict[str, Any]:
    return {f"{table}.{key}": value for key, value in values.items()}


def _stated(table: type[Table], sizes: object) -> dict[str, Any]:
    return {key: value for key, value in vars(sizes).items() if key in table.model_fields}


def _with_line(resolved: Design, design: Design, line: UpstreamLine) -> Design:
    """A resolved design holds the feed, as the file did, and not what reaches the dryer."""
    shape = design.batch.shape if design.batch else "slab"
    product = complete_product(line.feed.product.name, design.product, shape)
    changes: dict[str, Any] = {"product": product}
    changes |= {
        f"{stage.name}.{key}": value for stage in line.stages for key, value in stage.chosen.items()
    }
    if design.batch:
        changes |= {
            f"batch.{key}": getattr(design.batch, key)
            for key in ("mass", "entry_temperature", "prefrozen")
        }
    whole: Design = updated(resolved, changes)
    return whole
