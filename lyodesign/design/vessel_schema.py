"""The `[vessel]` tables of the design file."""

from __future__ import annotations

from typing import Annotated

from lyodesign.constants import ATMOSPHERE
from lyodesign.design.fields import Choice, Count, Measure, Number, Table
from lyodesign.design.materials import STEELS
from lyodesign.design.units import LENGTH, PRESSURE

LARGEST_BORE = 8.0
LONGEST_SHELL = 100.0

Wall = Annotated[float | None, Measure(LENGTH, 0.5, 100)]


class HeadsTable(Table):
    """Both ends of the vessel: torispherical, with inside dimensions."""

    joint: Annotated[str | None, Choice(("door", "welded"))] = None
    """Doors with a batch, and welded heads without."""
    wall: Wall = None
    """Thickness after forming."""
    crown_radius: Annotated[float | None, Measure(LENGTH, 50, 16_000)] = None
    """The bore, unless given. Half the bore makes a hemisphere."""
    knuckle_radius: Annotated[float | None, Measure(LENGTH, 1, 4000)] = None
    """From `depth`, or a tenth of the bore."""
    depth: Annotated[float | None, Measure(LENGTH, 5, 4000)] = None
    """Tangent line to crown; give this or `knuckle_radius`."""
    skirt: Annotated[float | None, Measure(LENGTH, 0, 500)] = None
    """Straight part of a head, inside the tangent length. None on a welded head unless given."""


class FlangeTable(Table):
    """The two flat rings of each door joint. They also hold the shell's ends round."""

    width: Annotated[float | None, Measure(LENGTH, 20, 600)] = None
    """Radial width outside the wall."""
    thickness: Annotated[float | None, Measure(LENGTH, 4, 250)] = None
    """Along the axis."""


class RingsTable(Table):
    """External stiffening rings. A given `vessel.wall` with no such table is a bare shell."""

    count: Annotated[int | None, Count(0, 200)] = None
    """Ring i of n sits at i / (n + 1) of the length."""
    height: Annotated[float | None, Measure(LENGTH, 2, 600)] = None
    """Radial height above the shell."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """Along the axis."""


class VesselTable(Table):
    """The vacuum chamber."""

    inner_diameter: Annotated[float | None, Measure(LENGTH, 100, 1e3 * LARGEST_BORE)] = None
    """The bore. Required without a batch."""
    length: Annotated[float | None, Measure(LENGTH, 50, 1e3 * LONGEST_SHELL)] = None
    """Tangent to tangent. Required without a batch."""
    wall: Wall = None
    """Shell plate."""
    material: Annotated[str, Choice(tuple(STEELS))] = "304"
    """Of the vessel and its internals."""
    design_pressure: Annotated[float, Measure(PRESSURE, 1, 5000)] = ATMOSPHERE
    """Outside less inside."""
    design_factor: Annotated[float, Number(1.5, 10)] = 2.0
    """On the FEA's buckling pressure, after the knock-down."""
    heads: HeadsTable = HeadsTable()
    flange: FlangeTable = FlangeTable()
    rings: RingsTable | None = None
