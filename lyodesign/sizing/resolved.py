"""The resolved design: the design file with every chosen size written in, so that it repeats a run.

A size that sizing can choose must be listed here, under the key that gives it.
"""

from __future__ import annotations

from dataclasses import asdict

from lyodesign.core.rounding import tidy
from lyodesign.design.product import complete_product
from lyodesign.design.schema.design import Design, updated
from lyodesign.design.schema.vessel import (
    EndTable,
    HeadsTable,
    NozzleTable,
    RingsTable,
    SaddlesTable,
)
from lyodesign.model.condenser import SeparateCondenser
from lyodesign.model.doors import Door
from lyodesign.model.given_heads import given_head, has_end_tables
from lyodesign.model.heads import End
from lyodesign.model.internals import Internals
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.rings import Rings
from lyodesign.model.saddles import Saddles
from lyodesign.model.track import Track
from lyodesign.model.trolleys import PlateBanks
from lyodesign.model.vessel import Vessel
from lyodesign.sizing.assessment import Sizing
from lyodesign.sizing.turnaround import turnaround_of
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.standstill import standstill_temperature
from lyodesign.thermal.upstream.line import UpstreamLine, dryer_design

Keys = dict[str, object]  # values under their dotted keys


def resolve(design: Design, line: UpstreamLine | None, sizing: Sizing | None) -> Design:
    resolved = design
    if sizing:
        if line:
            resolved = dryer_design(design, line)
        resolved = updated(resolved, _machine_keys(resolved, sizing))
    if line:
        resolved = updated(resolved, _upstream_keys(design, line))
    return resolved


def rings_table(rings: Rings | None) -> RingsTable:
    """The table of the design file that gives exactly these rings."""
    if not rings:
        return RingsTable.model_construct(count=0)
    stated = {key: value for key, value in asdict(rings).items() if value}
    return RingsTable.model_construct(None, **stated)


def _machine_keys(design: Design, sizing: Sizing) -> Keys:
    plate_width, plate_length = design.fabrication.plate
    keys = _vessel_keys(sizing.vessel, design.vessel.heads)
    if design.vessel.outer_diameter:
        keys["vessel.inner_diameter"] = None  # it follows from the wall
    keys["vessel.temperature"] = sizing.conditions.hottest
    keys["vessel.coldest"] = sizing.conditions.coldest
    keys["vessel.cycles"] = sizing.conditions.cycles
    keys["fabrication.plate_width"] = plate_width
    keys["fabrication.plate_length"] = plate_length
    if sizing.plant:
        keys["vessel.internal_pressure"] = sizing.conditions.internal
        keys["batch.machines"] = sizing.sharing
        keys |= _batch_keys(design, sizing.plant)
        keys |= _internals_keys(design, sizing.plant.internals)
        keys |= _plant_keys(design, sizing.plant)
        if sizing.plant.condenser:
            keys |= _condenser_keys(design, sizing.plant.condenser)
        keys |= _handling_keys(design, sizing.plant, sizing.model.chamber.track)
    return keys


def _condenser_keys(design: Design, condenser: SeparateCondenser) -> Keys:
    vessel = condenser.vessel
    duct = condenser.duct
    of_vessel = _vessel_keys(vessel, design.condenser.vessel.heads)
    if len(vessel.doors) == 1:
        (welded,) = vessel.welded_ends
        of_vessel["vessel.heads.welded_end"] = welded.side.value
    return {f"condenser.{key}": value for key, value in of_vessel.items()} | {
        "condenser.duct.diameter": duct.bore,
        "condenser.duct.length": duct.length,
        "condenser.duct.valve_thickness": duct.valve_thickness,
        "condenser.duct.flange_thickness": duct.flange_thickness,
        "condenser.duct.bolt": duct.bolt.diameter,
        "condenser.duct.tie_rod": duct.tie_rod.diameter,
    }


def _vessel_keys(vessel: Vessel, heads: HeadsTable) -> Keys:
    keys: Keys = {
        "vessel.inner_diameter": vessel.shell.inner_diameter,
        "vessel.length": vessel.shell.length,
        "vessel.wall": vessel.shell.wall,
        "vessel.plate_tolerance": vessel.shell.plate_tolerance,
        "vessel.rings": rings_table(vessel.rings),
        "vessel.saddles": _saddles_table(vessel.saddles),
        "vessel.nozzles": tuple(_nozzle_table(nozzle) for nozzle in vessel.nozzles),
    }
    keys |= _head_keys(vessel, heads)
    if vessel.doors:
        keys |= _door_keys(vessel.door)
    if vessel.lugs:
        keys |= _lug_keys(vessel.lugs)
    return keys


def _head_keys(vessel: Vessel, heads: HeadsTable) -> Keys:
    acrylic_doors = [door.clear for door in vessel.doors if door.clear]
    keys: Keys = {
        "vessel.heads.joint": "door" if vessel.doors else "welded",
        "vessel.heads.acrylic_thickness": acrylic_doors[0].thickness if acrylic_doors else None,
        "vessel.heads.sight_glass": any(door.sight_glass for door in vessel.doors),
    }
    if not has_end_tables(heads):
        metal_end_if_any = (*vessel.welded_ends, *vessel.doors)[0]
        return keys | _head_sizes("vessel.heads", metal_end_if_any, heads.shape)
    for name in EndTable.model_fields.keys() - {"shape"}:
        keys[f"vessel.heads.{name}"] = None  # each end states its own
    for end in vessel.ends:
        keys |= _head_sizes(f"vessel.heads.{end.side}", end, given_head(heads, end.side).shape)
    return keys


def _head_sizes(table: str, end: End, shape: str) -> Keys:
    head = end.head
    dish = head.dish if shape == "torispherical" else None  # any other shape sets its own radii
    is_acrylic = isinstance(end, Door) and end.clear
    return {
        f"{table}.wall": None if is_acrylic else head.wall,
        f"{table}.crown_radius": dish.crown_radius if dish else None,
        f"{table}.knuckle_radius": dish.knuckle_radius if dish else None,
        f"{table}.depth": None,  # the two radii replace it
        f"{table}.skirt": head.skirt,
        f"{table}.thinning": head.thinning,
    }


def _door_keys(door: Door) -> Keys:
    assert door.hinge and door.clamps
    return {
        "vessel.flange.width": door.flange.width,
        "vessel.flange.thickness": door.flange.thickness,
        "vessel.flange.seal": door.seal.name,
        "vessel.hinge.pin": door.hinge.pin,
        "vessel.hinge.leaf": door.hinge.leaf,
        "vessel.hinge.spread": tidy(2 * door.hinge.height),
        "vessel.clamps.count": door.clamps.count,
        "vessel.clamps.jaw": door.clamps.jaw,
        "vessel.clamps.width": door.clamps.width,
        "vessel.clamps.screw": door.clamps.screw.diameter,
        "vessel.clamps.pivot": door.clamps.pivot,
        "vessel.clamps.powered": door.clamps.is_powered,
    }


def _lug_keys(lugs: Lugs) -> Keys:
    return {
        "vessel.lugs.length": lugs.length,
        "vessel.lugs.thickness": lugs.thickness,
        "vessel.lugs.pad_length": lugs.pad_length,
        "vessel.lugs.pad_width": lugs.pad_width,
        "vessel.lugs.pad_thickness": lugs.pad_thickness,
    }


def _saddles_table(saddles: Saddles | None) -> SaddlesTable:
    if not saddles:
        return SaddlesTable.model_construct(count=0)
    return SaddlesTable.model_construct(
        distance=saddles.distance,
        angle=saddles.angle,
        width=saddles.width,
        thickness=saddles.thickness,
        height=saddles.height,
        anchor_bolt=saddles.anchor_diameter,
        insulated=saddles.is_insulated,
    )


def _nozzle_table(nozzle: Nozzle) -> NozzleTable:
    table = NozzleTable.model_construct(
        name=nozzle.service.value if nozzle.service else nozzle.name,
        position=nozzle.position,
        angle=nozzle.angle,
        wall=nozzle.wall,
        projection=nozzle.projection,
        pad_diameter=nozzle.pad_diameter,
        pad_thickness=nozzle.pad_thickness or None,
        pad_weld=nozzle.pad_weld or None,
    )
    return updated(table, nozzle.closure.design_keys)


def _batch_keys(design: Design, plant: Plant) -> Keys:
    load = plant.load
    return {
        "batch.thickness": load.thickness,
        "batch.entry_temperature": load.frozen_outside_from or load.entry_temperature,
        "batch.prefrozen": load.prefrozen and not load.frozen_outside_from,
        "product": complete_product(load.product.name, design.product, load.shape),
        "recipe.pressure": plant.points.pressure,
        "recipe.frozen_temperature": plant.points.frozen,
        "recipe.shelf_minimum": plant.points.freezing_shelf,
    }


def _internals_keys(design: Design, internals: Internals) -> Keys:
    stack = internals.shelves
    coil = internals.coil
    shelf_steel = internals.shelf_unit.steel
    coil_steel = internals.coil_unit.steel
    return {
        "shelves.count": stack.count,
        "shelves.length": stack.length,
        "shelves.width": stack.width,
        "shelves.pitch": stack.pitch,
        "shelves.thickness": stack.thickness,
        "shelves.skin": stack.skin,
        "shelves.top_plate": stack.top_plate,
        "shelves.channels": stack.channels,
        "shelves.lift": stack.lift or design.shelves.lift,
        "shelves.posts": shelf_steel.posts,
        "shelves.rail": shelf_steel.shelf_rail,
        "shelf_loop.pipe": internals.pipes.shelf,
        "shelf_loop.pipe_wall": shelf_steel.shelf_pipe,
        "condenser.rows": coil.rows,
        "condenser.columns": coil.columns,
        "condenser.tube_length": coil.tube_length,
        "condenser.tube_diameter": coil.tube_diameter,
        "condenser.tube_wall": coil.tube_wall,
        "condenser.pitch": coil.pitch,
        "condenser.circuits": coil.circuits,
        "condenser.lead": internals.coil_unit.lead or design.condenser.lead,
        "condenser.distributor_nozzle": (
            internals.coil_unit.distributor_nozzle or design.condenser.distributor_nozzle
        ),
        "condenser.liquid_header_wall": coil_steel.liquid_header,
        "condenser.suction_header_wall": coil_steel.suction_header,
        "condenser.support": coil_steel.support,
        "condenser.support_opening": coil.support_opening,
        "condenser.rail": coil_steel.coil_rail,
        "refrigeration.liquid_pipe": internals.pipes.liquid,
        "refrigeration.liquid_pipe_wall": coil_steel.liquid_pipe,
        "refrigeration.suction_pipe": internals.pipes.suction,
        "refrigeration.suction_pipe_wall": coil_steel.suction_pipe,
    }


def _handling_keys(design: Design, plant: Plant, track: Track | None) -> Keys:
    as_sized = plant.job.design
    stack = plant.internals.shelves
    turnaround = turnaround_of(design.economics, stack, plant.load.mass)
    keys: Keys = {
        "trays.handling": as_sized.trays.handling,
        "trays.heating": "radiant" if as_sized.trays.radiant else "contact",
        "shelf_loop.temperature_drop": as_sized.temperature_drop,
        "economics.turnaround": turnaround.time,
        "economics.people": turnaround.people,
        "economics.handling": turnaround.handling,
    }
    if not design.recipe.drying:
        keys["recipe.shelf_maximum"] = as_sized.shelf_maximum
    if track and isinstance(stack, PlateBanks):
        keys["trolleys.count"] = stack.trolleys
        keys["trolleys.arm"] = stack.arm
        keys["trolleys.bracket"] = stack.bracket
        keys["trolleys.yoke"] = track.yoke
        keys["trolleys.front_yoke"] = track.front_yoke
        keys["trolleys.track"] = track.beam.depth
        keys["trolleys.leg"] = track.leg
        keys["trolleys.platform"] = track.platform
    return keys


def _plant_keys(design: Design, plant: Plant) -> Keys:
    machine = plant.machine
    # A maker's data for a compressor or a pump takes the place of its rating.
    capacity = None if design.refrigeration.compressor else machine.capacity
    pump_speed = None if machine.pump.curve else machine.pump.nominal
    return {
        "refrigeration.evaporating": plant.points.evaporating,
        "refrigeration.condensing": plant.compressors.cycle.condensing,
        "refrigeration.capacity": capacity,
        "refrigeration.standstill": standstill_temperature(design),
        "shelf_loop.fluid": plant.loop.fluid.kind,
        "shelf_loop.concentration": plant.loop.concentration,
        "shelf_loop.heater": machine.heater,
        "shelf_loop.flow": plant.loop.flow,
        "vacuum.speed": pump_speed,
        "insulation.thickness": plant.foam,
    }


def _upstream_keys(design: Design, line: UpstreamLine) -> Keys:
    """The batch and the product stay those of the feed, and not of what reaches the dryer."""
    shape = design.batch.shape if design.batch else "slab"
    keys: Keys = {"product": complete_product(line.feed.product.name, design.product, shape)}
    for operation in line.operations:
        for key, value in operation.chosen.items():
            keys[f"{operation.kind.value}.{key}"] = value
    if design.batch:
        keys["batch.mass"] = design.batch.mass
        keys["batch.entry_temperature"] = design.batch.entry_temperature
        keys["batch.prefrozen"] = design.batch.prefrozen
    return keys
