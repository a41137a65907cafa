"""Sizes of the lines that pass through the chamber's wall."""

from __future__ import annotations

from math import pi

from lyodesign.catalogue.flanges import flange_for
from lyodesign.design.schema.design import Design
from lyodesign.model.headers import header_of
from lyodesign.model.internals import Pipes
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.shelf_loop import bore_for

# Speeds in the lines: typical; no source.
FASTEST_SUCTION = 25.0  # m/s
_FEED = 12.0  # m/s of the flashed feed, taken as a quarter vapour
_PUMP_LINE = 15.0  # m/s
_SUCTION_SHARE = 0.8  # of the fastest, that the line is sized for


def pipes_needed(plant: Plant) -> Pipes:
    """Stock sizes [m] that carry each flow at a typical speed; no source."""
    suction, stock = plant.compressors.low_suction_volume, plant.internals.stock
    return Pipes(
        shelf=plant.loop.needed_pipe,
        liquid=stock.pipe_for(bore_for(suction / 4, velocity=_FEED)),
        suction=stock.pipe_for(bore_for(suction, velocity=_SUCTION_SHARE * FASTEST_SUCTION)),
        pump=flange_for(bore_for(plant.machine.pump.nominal, velocity=_PUMP_LINE)).bore,
    )


def with_given(design: Design, pipes: Pipes) -> Pipes:
    cold = design.refrigeration
    return Pipes(
        shelf=design.shelf_loop.pipe or pipes.shelf,
        liquid=cold.liquid_pipe or pipes.liquid,
        suction=cold.suction_pipe or pipes.suction,
        pump=pipes.pump,
    )


def suction_velocity(plant: Plant) -> float:
    """[m/s] at full capacity, by continuity: 4 V / (π D²)."""
    bore = plant.internals.pipes.suction - 2 * plant.internals.steel.suction_pipe
    return plant.compressors.low_suction_volume / (pi * bore**2 / 4)


def header_notes(plant: Plant) -> list[str]:
    """The bundle's corners limit the suction header's branches, however wide the line is."""
    header, vapour = header_of(plant.internals, inlet=False), plant.compressors.cycle.suction
    speed = plant.compressors.low_suction_volume / header.flow_area
    if speed < 1.5 * FASTEST_SUCTION:
        return []
    loss = vapour.density * speed**2 / 2
    return [
        f"The vapour leaves the suction header's branches at {speed:.0f} m/s, and loses about "
        f"{loss / 1e3:.1f} kPa that the cycle does not count. More condenser.circuits help."
    ]
