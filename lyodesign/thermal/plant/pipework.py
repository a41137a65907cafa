"""The sizes of the lines that go through the chamber's wall, and the speeds in them."""

from __future__ import annotations

from math import pi

from lyodesign.catalogue.flanges import flange_for
from lyodesign.design.schema.design import Design
from lyodesign.model.internals import Pipes
from lyodesign.thermal.plant.feed import feed_volume
from lyodesign.thermal.plant.plant import Plant
from lyodesign.thermal.plant.shelf_loop import bore_for

# Typical; no source.
FASTEST_SUCTION = 25.0  # m/s
_SUCTION_SPEED = 0.8 * FASTEST_SUCTION  # m/s that the suction line is sized for
_FEED_SPEED = 8.0  # m/s of the coil's feed, after its expansion valve
_PUMP_LINE_SPEED = 15.0  # m/s


def pipes_needed(plant: Plant) -> Pipes:
    """The stock sizes [m] that carry each flow at a typical speed."""
    stock = plant.internals.stock
    suction_volume = plant.compressors.low_suction_volume
    liquid_bore = bore_for(feed_volume(plant.compressors), velocity=_FEED_SPEED)
    suction_bore = bore_for(suction_volume, velocity=_SUCTION_SPEED)
    pump_bore = bore_for(plant.machine.pump.nominal, velocity=_PUMP_LINE_SPEED)
    return Pipes(
        shelf=plant.loop.needed_pipe,
        liquid=stock.pipe_for(liquid_bore),
        suction=stock.pipe_for(suction_bore),
        pump=flange_for(pump_bore).bore,
    )


def with_given(design: Design, pipes: Pipes) -> Pipes:
    """`pipes`, but with every size that the design gives in place of theirs."""
    return Pipes(
        shelf=design.shelf_loop.pipe or pipes.shelf,
        liquid=design.refrigeration.liquid_pipe or pipes.liquid,
        suction=design.refrigeration.suction_pipe or pipes.suction,
        pump=pipes.pump,
    )


def suction_velocity(plant: Plant) -> float:
    """The vapour's speed [m/s] in the suction line at full capacity: 4 V / (π D²)."""
    wall = plant.internals.coil_unit.steel.suction_pipe
    bore = plant.internals.pipes.suction - 2 * wall
    return plant.compressors.low_suction_volume / (pi * bore**2 / 4)
