"""The plant as envelopes, in a row on the floor beside the vessels, away from the doors' hinges.

Their sizes are rough, and only keep space free until the equipment is chosen. Unlike the other
parts, they are placed in the machine's axes.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

import cadquery as cq

from lyodesign.core.rounding import round_up
from lyodesign.geometry.colours import BLUE, DARK, RED, TEAL, Colour
from lyodesign.geometry.locations import at
from lyodesign.geometry.part import Group, Part
from lyodesign.geometry.primitives import block
from lyodesign.geometry.revolve import MM
from lyodesign.model.machine import MachineModel, PlacedVessel, PlantSizes
from lyodesign.model.roles import Role

# Lengths [m].
_AISLE = 0.8
_BETWEEN_ITEMS = 0.3
_BEYOND_JACKET = 0.1  # for the nozzles
_SIZE_STEP = 0.05
_TALLEST = 2.4
_PANEL_LENGTH = 0.6
_PANEL_DEPTH = 0.4
_PANEL_HEIGHT = 1.8
_TANK_EXTRA_DIAMETER = 0.1
_TANK_EXTRA_HEIGHT = 0.2

_TANK_HEIGHT_IN_BORES = 1.5

# An item's volume is a least one [m³], and so much more for each unit of its rating.
_LEAST_VOLUME = 0.02
_LEAST_REFRIGERATION_VOLUME = 0.3
_HEATER_VOLUME = 4e-6  # m³/W
_CIRCULATOR_VOLUME = 5e-5  # m³/W
_REFRIGERATION_VOLUME = 1.5e-4  # m³/W
_PUMP_VOLUME = 5  # m³ for each m³/s


@dataclass(frozen=True)
class _Envelope:
    """One item, which stands on z = 0 and reaches to x = `length` [m] and towards -y."""

    role: Role
    colour: Colour
    solid: cq.Solid
    length: float


def plant_parts(sizes: PlantSizes, model: MachineModel) -> Iterator[Part]:
    """The row of envelopes, centred on the chamber's length and clear of every vessel."""
    envelopes = _envelopes(sizes)
    chamber = model.chamber
    with_gaps = sum(envelope.length + _BETWEEN_ITEMS for envelope in envelopes)
    x = chamber.placement.x + (chamber.vessel.shell.length - with_gaps + _BETWEEN_ITEMS) / 2
    if chamber.track:  # its bridge swings aside over the floor in front of the chamber
        x = max(x, chamber.placement.x)
    y = min(placed.placement.y - _half_width(placed) for placed in model.vessels) - _AISLE
    for envelope in envelopes:
        yield Part(
            name=envelope.role.word,
            role=envelope.role,
            group=Group.PLANT,
            solid=envelope.solid,
            colour=envelope.colour,
            places=(at(x, y, model.floor),),
        )
        x += envelope.length + _BETWEEN_ITEMS


def _half_width(placed: PlacedVessel) -> float:
    """How far [m] a vessel reaches sideways from its axis."""
    vessel = placed.vessel
    over_jacket = vessel.shell.outer_radius + placed.jacket + _BEYOND_JACKET
    return max(vessel.overall_diameter / 2, over_jacket)


def _envelopes(sizes: PlantSizes) -> list[_Envelope]:
    """The items in their order along the row, from the front."""
    heater = _LEAST_VOLUME + _HEATER_VOLUME * sizes.heater
    circulator = _LEAST_VOLUME + _CIRCULATOR_VOLUME * sizes.circulator
    pump = _LEAST_VOLUME + _PUMP_VOLUME * sizes.pump_speed
    refrigeration = _LEAST_REFRIGERATION_VOLUME + _REFRIGERATION_VOLUME * sizes.cooling
    panel = block(x=(0, _PANEL_LENGTH), y=(-_PANEL_DEPTH, 0), z=(0, _PANEL_HEIGHT))
    return [
        _Envelope(Role.CONTROL_PANEL, DARK, panel, _PANEL_LENGTH),
        _tank(Role.HOT_TANK, RED, sizes.hot_tank),
        _box(Role.HEATER, RED, heater, length_ratio=1.5, height_ratio=1.5),
        _box(Role.CIRCULATOR, TEAL, circulator, length_ratio=1, height_ratio=2),
        _tank(Role.COLD_TANK, BLUE, sizes.cold_tank),
        _box(Role.VACUUM_PUMP, DARK, pump, length_ratio=2, height_ratio=1),
        _box(Role.REFRIGERATION_UNIT, BLUE, refrigeration, length_ratio=2, height_ratio=1.3),
    ]


def _box(
    role: Role, colour: Colour, volume: float, *, length_ratio: float, height_ratio: float
) -> _Envelope:
    """A box of about this `volume` [m³], whose length and height are multiples of its width."""
    width = round_up((volume / (length_ratio * height_ratio)) ** (1 / 3), _SIZE_STEP)
    length = round_up(length_ratio * width, _SIZE_STEP)
    height = round_up(min(height_ratio * width, _TALLEST), _SIZE_STEP)
    return _Envelope(role, colour, block(x=(0, length), y=(-width, 0), z=(0, height)), length)


def _tank(role: Role, colour: Colour, volume: float) -> _Envelope:
    """An upright cylinder around a tank that holds this `volume` [m³]."""
    bore = (4 * volume / (_TANK_HEIGHT_IN_BORES * pi)) ** (1 / 3)
    diameter = round_up(bore + _TANK_EXTRA_DIAMETER, _SIZE_STEP)
    height = _TANK_HEIGHT_IN_BORES * bore + _TANK_EXTRA_HEIGHT
    radius_mm = diameter / 2 * MM
    solid = cq.Solid.makeCylinder(radius_mm, height * MM, (radius_mm, -radius_mm, 0))
    return _Envelope(role, colour, solid, diameter)
