"""The `[vessel]` tables of the design file."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from lyodesign.catalogue.flanges import VACUUM_FLANGES
from lyodesign.catalogue.materials import GRADES, ChartPoints
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.schema import other_names
from lyodesign.design.schema.chart import Chart
from lyodesign.design.schema.fields import (
    Assumed,
    Choice,
    Count,
    Flag,
    Many,
    Measure,
    Number,
    Table,
    Text,
    fold,
    show,
)
from lyodesign.design.units import (
    ANGLE,
    DENSITY,
    EXPANSION,
    FRACTION,
    LENGTH,
    PRESSURE,
    STRESS,
    TEMPERATURE,
    parse,
    without_datum,
)

CODES = ("ASME VIII-1", "ASME VIII-2", "EN 13445")
# Crown and knuckle radius over the outside diameter: DIN 28011, DIN 28013, and ASME's own limits.
STANDARD_HEADS = {"Klöpper": (1.0, 0.1), "Korbbogen": (0.8, 0.154), "ASME F&D": (1.0, 0.06)}
HEAD_SHAPES = ("torispherical", "ellipsoidal", "flat", *STANDARD_HEADS)
LARGEST_BORE = 8.0
LONGEST_SHELL = 100.0

Wall = Annotated[float | None, Measure(LENGTH, 0.5, 100)]


@dataclass(frozen=True)
class Outside(Measure):
    """An external pressure, which may be named."""

    def read(self, raw: Any) -> float:
        if not isinstance(raw, str):
            return super().read(raw)
        if fold(raw) in ("fullvacuum", "fv", "f.v."):
            return ATMOSPHERE
        datum = without_datum(raw)[1]
        if datum == "gauge" or (datum and super().read(raw) < 0.95 * ATMOSPHERE):
            raise ValueError(f'{show(raw)} is {datum}; give outside less inside, or "full vacuum"')
        return super().read(raw)

    def describe(self) -> str:
        return f'{super().describe()}, or "full vacuum"'


@dataclass(frozen=True)
class Difference(Measure):
    """A pressure above the atmosphere's, so "2 barg" is right and "3 bara" is a mistake."""

    def read(self, raw: Any) -> float:
        if isinstance(raw, str):
            bare, datum = without_datum(raw)
            if datum == "absolute":
                raise ValueError(
                    f"{show(raw)} is absolute; give inside less outside, as a gauge reads"
                )
            raw = bare
            if raw.lstrip().startswith(("-", "−")) and parse(raw, self.kind) < 0:
                raise ValueError(
                    f"{show(raw)} is a vacuum, which design_pressure covers; give only a pressure "
                    "above the atmosphere's here, or leave the key out"
                )
        return super().read(raw)


class HeadsTable(Table):
    """Both ends of the vessel, with inside dimensions."""

    shape: Annotated[str, Choice(HEAD_SHAPES, other_names.HEADS)] = HEAD_SHAPES[0]
    """An ellipsoidal head is 2:1. The named three are torispheres with standard radii."""
    joint: Annotated[str | None, Choice(("door", "welded"))] = None
    """Doors with a batch, and welded heads without."""
    welded_end: Annotated[str | None, Choice(("front", "rear"))] = None
    """With doors: makes that one end a welded head. Trays leave by the front."""
    sight_glass: Annotated[bool | None, Flag()] = None
    """In the middle of each door. A machine has them, and a vessel alone not, unless given."""
    wall: Wall = None
    """Plate, before forming."""
    door_material: Annotated[str, Choice(("metal", "acrylic"))] = "metal"
    """A flat door is of the vessel's own metal, or a clear disc in a steel hoop."""
    acrylic_thickness: Annotated[float | None, Measure(LENGTH, 5, 300)] = None
    """Of an acrylic door."""
    thinning: Annotated[float | None, Measure(FRACTION, 0, 40)] = None
    """Lost in forming: 10 % of a dished head, unless given."""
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
    """Ring i of n sits at i / (n + 1) of the length, unless `positions` are given."""
    positions: Annotated[
        tuple[float, ...] | None, Many(Measure(LENGTH, 5, 1e3 * LONGEST_SHELL), 200)
    ] = None
    """Of each ring's middle, from the front tangent line."""
    shape: Annotated[str | None, Choice(("flat", "tee"))] = None
    """A flat bar on edge; or a tee, which giving its flange also asks for."""
    height: Annotated[float | None, Measure(LENGTH, 2, 600)] = None
    """Radial height above the shell, over a tee's flange."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """Of the bar or the tee's web, along the axis."""
    flange_width: Annotated[float | None, Measure(LENGTH, 5, 600)] = None
    """Of a tee, along the axis."""
    flange_thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """Of a tee."""
    weld: Annotated[float | None, Measure(LENGTH, 1, 40)] = None
    """Leg of the fillet on each side. The thinner plate, up to 6 mm, or more if it must be."""


class NozzleTable(Table):
    """A radial nozzle in the shell. One named like a machine's own changes that one."""

    name: Annotated[str, Text(40)]
    """Shown in the nozzle schedule."""
    flange: Annotated[str | None, Choice(tuple(VACUUM_FLANGES))] = None
    """Sets the bore. Required, except on a machine's own nozzles."""
    position: Annotated[float | None, Measure(LENGTH, 0, 1e3 * LONGEST_SHELL)] = None
    """From the front tangent line. A free place is found, unless given."""
    angle: Annotated[float | None, Measure(ANGLE, -360, 360)] = None
    """From the top, anticlockwise seen from the front door."""
    wall: Wall = None
    """Of the neck. Thick enough to reinforce the opening, unless given."""
    projection: Annotated[float | None, Measure(LENGTH, 60, 1500)] = None
    """From the shell's outside to the flange's face."""
    pad_diameter: Annotated[float | None, Measure(LENGTH, 0, 2000)] = None
    """Of a reinforcing pad round the neck, if the opening needs one. "0 mm" for none."""
    pad_thickness: Wall = None
    """Of that pad."""


class SaddlesTable(Table):
    """Two saddles. A machine has them; a vessel alone has them only if this table is there."""

    count: Annotated[int, Count(0, 2)] = 2
    """2, or 0 for none."""
    distance: Annotated[float | None, Measure(LENGTH, 20, 25_000)] = None
    """From each tangent line to its saddle's middle."""
    angle: Annotated[float | None, Measure(ANGLE, 120, 160)] = None
    """Of contact: 120°, or more if the shell needs it."""
    width: Annotated[float | None, Measure(LENGTH, 60, 1000)] = None
    """Along the axis."""
    thickness: Annotated[float | None, Measure(LENGTH, 3, 50)] = None
    """Of the web and the ribs."""
    height: Annotated[float | None, Measure(LENGTH, 100, 8000)] = None
    """From the floor to the axis."""


class LugsTable(Table):
    """Two lifting lugs on top, each on a pad. A vessel has them if it has saddles."""

    count: Annotated[int | None, Count(0, 2)] = None
    """Two, or 0 for none. A machine of over 30 t gets none, unless given."""
    length: Annotated[float | None, Measure(LENGTH, 40, 1500)] = None
    """Of a lug, along the axis."""
    thickness: Wall = None
    """Of a lug."""
    pad_length: Annotated[float | None, Measure(LENGTH, 60, 3000)] = None
    """Along the axis."""
    pad_width: Annotated[float | None, Measure(LENGTH, 40, 5000)] = None
    """Round the shell."""
    pad_thickness: Wall = None
    """Of a pad."""


class HingeTable(Table):
    """The two pins that carry each door."""

    pin: Annotated[float | None, Measure(LENGTH, 4, 200)] = None
    """Diameter. The leaves' eyes are twice as wide."""
    leaf: Wall = None
    """Thickness of each leaf."""
    spread: Annotated[float | None, Measure(LENGTH, 20, 8000)] = None
    """Between the upper and the lower pin."""


class ClampsTable(Table):
    """The clamps that close each door's seal, and hold it against internal pressure."""

    count: Annotated[int | None, Count(3, 200)] = None
    """On each door."""
    jaw: Wall = None
    """Thickness of a clamp's jaws and back."""
    width: Annotated[float | None, Measure(LENGTH, 5, 200)] = None
    """Along the flange."""


class SteelTable(Table):
    """Values that replace the grade's own, at the design temperature."""

    modulus: Annotated[float | None, Measure(STRESS, 20_000, 400_000)] = None
    """Young's modulus."""
    poisson: Annotated[float | None, Number(0.1, 0.4)] = None
    """Poisson's ratio."""
    yield_strength: Annotated[float | None, Measure(STRESS, 20, 1500)] = None
    """At 0.2 % plastic strain."""
    tensile_strength: Annotated[float | None, Measure(STRESS, 40, 2000)] = None
    """Engineering value."""
    density: Annotated[float | None, Measure(DENSITY, 1000, 20_000)] = None
    """For mass and weight."""
    expansion: Annotated[float | None, Measure(EXPANSION, 0, 5e-5)] = None
    """Mean coefficient."""
    austenitic: Annotated[bool | None, Flag()] = None
    """If false, the stress-strain curve and EN 13445's elastic limit are a ferritic steel's."""
    chart: Annotated[ChartPoints | None, Chart()] = None
    """Your copy of the ASME VIII-1 curve of B against A, in place of the tangent modulus."""


class VesselTable(Table):
    """The vacuum chamber."""

    inner_diameter: Annotated[float | None, Measure(LENGTH, 100, 1e3 * LARGEST_BORE)] = None
    """The bore. Required without a batch."""
    length: Annotated[float | None, Measure(LENGTH, 50, 1e3 * LONGEST_SHELL)] = None
    """Tangent to tangent. Required without a batch."""
    wall: Wall = None
    """Shell plate."""
    plate_tolerance: Annotated[float | None, Measure(LENGTH, 0, 3)] = None
    """Taken off shell and heads: 0.3 mm if the wall is sized, and nothing if it is given."""
    material: Annotated[str, Choice((*GRADES, "custom"), other_names.MATERIALS)] = "304"
    """Of internals too. A516-70 is a carbon steel, 5083 aluminium; "custom" is `[vessel.steel]`."""
    code: Annotated[str, Choice(CODES, other_names.CODES)] = CODES[0]
    """Whose method gives the verdict. The other two are shown beside it."""
    temperature: Annotated[float | None, Measure(TEMPERATURE, -196, 300)] = None
    """Design temperature of the wall: 20 °C for a vessel alone, 40 °C or more for a machine."""
    coldest: Annotated[float | None, Measure(TEMPERATURE, -196, 40)] = None
    """The coldest that the wall may get: in a machine, the coldest shelf."""
    design_pressure: Annotated[float, Outside(PRESSURE, 1, 5000)] = ATMOSPHERE
    """Outside less inside: not the vacuum inside. A dryer is judged at full vacuum at least."""
    internal_pressure: Annotated[float | None, Difference(PRESSURE, 0, 5000)] = None
    """Inside less outside. 20 kPa in a dryer, which its relief device holds it to; else none."""
    fitting_rating: Annotated[float, Difference(PRESSURE, 0, 5000), Assumed(0, 150)] = 50e3
    """The internal pressure that the supplier allows on the vacuum flanges and their clamps."""
    design_factor: Annotated[float, Number(1.5, 10)] = 2.0
    """On the FEA's buckling pressure, after the knock-down."""
    collapse_factor: Annotated[float, Number(1.1, 10)] = 1.5
    """On the collapse pressure of the imperfect, yielding vessel."""
    out_of_roundness: Annotated[float, Measure(FRACTION, 0.01, 5)] = 0.005
    """As a share of the radius. More than the codes' 0.5 % fails, unless `--collapse` clears it."""
    steel: SteelTable = SteelTable()
    heads: HeadsTable = HeadsTable()
    flange: FlangeTable = FlangeTable()
    rings: RingsTable | None = None
    saddles: SaddlesTable | None = None
    lugs: LugsTable = LugsTable()
    hinge: HingeTable = HingeTable()
    clamps: ClampsTable = ClampsTable()
    nozzles: Annotated[tuple[NozzleTable, ...], Field(max_length=60)] = ()
