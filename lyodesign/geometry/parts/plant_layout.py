"""The plant as envelopes, in a row on the floor beside the chamber, away from the doors' hinges.

Their sizes are rough, and only keep room free until the equipment is chosen.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import pi

import cadquery as cq

from lyodesign.core.rounding import round_up
from lyodesign.geometry.part import BLUE, DARK, RED, TEAL, Part, at, block
from lyodesign.geometry.revolve import MM
from lyodesign.model.machine import PlantSizes

_AISLE = 0.8
_BETWEEN = 0.3


def plant_parts(sizes: PlantSizes, *, side: float, floor: float, length: float) -> Iterator[Part]:
    """`side` is how far the chamber reaches from its axis; `length` is the chamber's own."""

    def box(volume: float, long: float, tall: float) -> tuple[cq.Solid, float, float]:
        width = round_up((volume / (long * tall)) ** (1 / 3), 0.05)
        along = round_up(long * width, 0.05)
        return (
            block((0, along), (-width, 0), (0, round_up(min(tall * width, 2.4), 0.05))),
            along,
            width,
        )

    def tank(volume: float) -> tuple[cq.Solid, float, float]:
        bore = (4 * volume / (1.5 * pi)) ** (1 / 3)
        size = round_up(bore + 0.1, 0.05)
        return (
            cq.Solid.makeCylinder(
                size / 2 * MM, (1.5 * bore + 0.2) * MM, (size / 2 * MM, -size / 2 * MM, 0)
            ),
            size,
            size,
        )

    items = (
        ("control_panel", DARK, (block((0, 0.6), (-0.4, 0), (0, 1.8)), 0.6, 0.4)),
        ("hot_tank", RED, tank(sizes.hot_tank)),
        ("heater", RED, box(0.02 + 4e-6 * sizes.heater, 1.5, 1.5)),
        ("circulator", TEAL, box(0.02 + 5e-5 * sizes.circulator, 1, 2)),
        ("cold_tank", BLUE, tank(sizes.cold_tank)),
        ("vacuum_pump", DARK, box(0.02 + 5 * sizes.pump_speed, 2, 1)),
        ("refrigeration_unit", BLUE, box(0.3 + 1.5e-4 * sizes.cooling, 2, 1.3)),
    )
    x = (length - sum(along + _BETWEEN for _, _, (_, along, _) in items) + _BETWEEN) / 2
    for name, colour, (solid, along, _) in items:
        yield Part(name, "plant", solid, colour, (at(x, -side - _AISLE, floor),))
        x += along + _BETWEEN
