"""The tables of the design file that describe a separate condenser: its vessel and its duct."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from lyodesign.design.schema.fields import Table
from lyodesign.design.schema.value_types import Measure
from lyodesign.design.schema.vessel import (
    LARGEST_BORE,
    LONGEST_SHELL,
    ClampsTable,
    FlangeTable,
    HeadsTable,
    HingeTable,
    LugsTable,
    NozzleTable,
    RingsTable,
    SaddlesTable,
    Thickness,
)
from lyodesign.design.units import LENGTH


class DuctTable(Table):
    """The straight duct from the chamber to a separate condenser, with its tied bellows and its
    butterfly valve."""

    diameter: Annotated[float | None, Measure(LENGTH, 25, 4000)] = None
    """The bore. By default, it passes the fastest drying with room to spare, but is at most 55 % of
    the chamber's bore."""
    length: Annotated[float | None, Measure(LENGTH, 20, 6000)] = None
    """The length along its axis, from the inside of one shell to the inside of the other. By
    default, it leaves room for the valve, the bellows, the chamber's doors and a person."""
    valve_thickness: Annotated[float | None, Measure(LENGTH, 1, 500)] = None
    """The thickness of the butterfly's disc, which stands edge-on in the vapour when it is open."""
    flange_thickness: Annotated[float | None, Measure(LENGTH, 4, 250)] = None
    """The thickness of the flange on each vessel's neck."""
    bolt: Annotated[float | None, Measure(LENGTH, 6, 64)] = None
    """The diameter of the flanges' bolts, which have a coarse thread: "16 mm" is M16."""
    tie_rod: Annotated[float | None, Measure(LENGTH, 6, 64)] = None
    """The diameter of the two threaded rods that carry the pressure's thrust past the bellows."""


class CondenserVesselTable(Table):
    """The sizes of a separate condenser's vessel. Its metal, its code, its pressures and its
    temperatures are those of `[vessel]`. By default, its front is welded and its rear is a door."""

    inner_diameter: Annotated[float | None, Measure(LENGTH, 100, 1e3 * LARGEST_BORE)] = None
    """The bore."""
    length: Annotated[float | None, Measure(LENGTH, 50, 1e3 * LONGEST_SHELL)] = None
    """The length from tangent line to tangent line."""
    wall: Thickness = None
    """The thickness of the shell plate."""
    plate_tolerance: Annotated[float | None, Measure(LENGTH, 0, 3)] = None
    """The thickness that is taken off the shell and the heads for the plate's tolerance. By
    default, 0.3 mm if the wall is sized, and nothing if it is given."""
    heads: HeadsTable = HeadsTable()
    flange: FlangeTable = FlangeTable()
    rings: RingsTable | None = None
    saddles: SaddlesTable | None = None
    lugs: LugsTable = LugsTable()
    hinge: HingeTable = HingeTable()
    clamps: ClampsTable = ClampsTable()
    nozzles: Annotated[tuple[NozzleTable, ...], Field(max_length=60)] = ()
