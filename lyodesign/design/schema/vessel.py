"""The `[vessel]` tables of the design file."""

from __future__ import annotations

from typing import Annotated, NamedTuple

from pydantic import Field

from lyodesign.catalogue.elastomers import ELASTOMERS
from lyodesign.catalogue.materials import GRADES, ChartPoints
from lyodesign.core.constants import ATMOSPHERE
from lyodesign.design.schema import other_names
from lyodesign.design.schema.chart import CHART
from lyodesign.design.schema.fields import Assumed, Table
from lyodesign.design.schema.flange_names import FlangeName
from lyodesign.design.schema.value_types import (
    Choice,
    Count,
    Flag,
    ListOf,
    Measure,
    Number,
    TextLine,
)
from lyodesign.design.schema.vessel_pressures import ExternalPressure, InternalPressure
from lyodesign.design.units import (
    ANGLE,
    DENSITY,
    EXPANSION,
    FRACTION,
    LENGTH,
    MASS,
    PRESSURE,
    STRESS,
    TEMPERATURE,
)


class HeadProportions(NamedTuple):
    """A torispherical head's two radii, as fractions of its outside diameter."""

    crown: float
    knuckle: float


STANDARD_HEADS = {
    "Klöpper": HeadProportions(crown=1.0, knuckle=0.1),  # DIN 28011
    "Korbbogen": HeadProportions(crown=0.8, knuckle=0.154),  # DIN 28013
    "ASME F&D": HeadProportions(crown=1.0, knuckle=0.06),  # ASME's own limits
}
HEAD_SHAPES = ("torispherical", "ellipsoidal", "hemispherical", "flat", *STANDARD_HEADS)
CODES = ("ASME VIII-1", "ASME VIII-2", "EN 13445")
LARGEST_BORE = 8.0  # m
LONGEST_SHELL = 100.0  # m

Thickness = Annotated[float | None, Measure(LENGTH, 0.5, 100)]
Thinning = Annotated[float | None, Measure(FRACTION, 0, 40)]
CrownRadius = Annotated[float | None, Measure(LENGTH, 50, 16_000)]
KnuckleRadius = Annotated[float | None, Measure(LENGTH, 1, 4000)]
HeadDepth = Annotated[float | None, Measure(LENGTH, 5, 4000)]
Skirt = Annotated[float | None, Measure(LENGTH, 0, 500)]


class EndTable(Table):
    """The head at one end, where it differs from `[vessel.heads]`.

    A key that is left out is taken from there, but an end of another shape takes only the wall. If
    both ends are doors, they must be alike.
    """

    shape: Annotated[str | None, Choice(HEAD_SHAPES, other_names.HEADS)] = None
    """The shape of this head."""
    wall: Thickness = None
    """The thickness of this head's plate, before forming."""
    thinning: Thinning = None
    """The fraction of the thickness that is lost in forming."""
    crown_radius: CrownRadius = None
    """The crown radius."""
    knuckle_radius: KnuckleRadius = None
    """The knuckle radius."""
    depth: HeadDepth = None
    """The depth from the tangent line to the crown."""
    skirt: Skirt = None
    """The length of this head's straight part."""


class HeadsTable(Table):
    """The heads at both ends of the vessel. Their dimensions are inside ones."""

    shape: Annotated[str, Choice(HEAD_SHAPES, other_names.HEADS)] = "torispherical"
    """The shape of the heads. An ellipsoidal head is 2:1. Klöpper, Korbbogen and ASME F&D are
    torispheres with standard radii."""
    joint: Annotated[str | None, Choice(("door", "welded"))] = None
    """How the heads are joined to the shell. By default, they are doors if there is a batch, and
    welded if there is none."""
    welded_end: Annotated[str | None, Choice(("front", "rear"))] = None
    """The one end of a vessel with doors that has a welded head instead. Trays leave by the
    front."""
    sight_glass: Annotated[bool | None, Flag()] = None
    """Whether each door has a sight glass in its middle. By default, a dryer has them and a vessel
    alone does not."""
    wall: Thickness = None
    """The thickness of the heads' plate, before forming."""
    door_material: Annotated[str, Choice(("metal", "acrylic"))] = "metal"
    """What a flat door is made of: the vessel's own metal, or a clear acrylic disc in a steel
    hoop."""
    acrylic_thickness: Annotated[float | None, Measure(LENGTH, 5, 300)] = None
    """The thickness of an acrylic door."""
    thinning: Thinning = None
    """The fraction of the thickness that is lost in forming. By default, 10 % for a dished head."""
    crown_radius: CrownRadius = None
    """The crown radius. By default, it equals the bore."""
    knuckle_radius: KnuckleRadius = None
    """The knuckle radius. By default, it follows from `depth`, or else is a tenth of the bore."""
    depth: HeadDepth = None
    """The depth from the tangent line to the crown. Give either this or `knuckle_radius`."""
    skirt: Skirt = None
    """The length of a head's straight part, which lies within the vessel's tangent length. By
    default, a welded head has none."""
    front: EndTable = EndTable()
    rear: EndTable = EndTable()


class FlangeTable(Table):
    """The two flat rings of each door joint. They also hold the shell's ends round."""

    width: Annotated[float | None, Measure(LENGTH, 20, 600)] = None
    """The radial width of a flange, outside the wall."""
    thickness: Annotated[float | None, Measure(LENGTH, 4, 250)] = None
    """The thickness of a flange, along the axis."""
    seal: Annotated[str | None, Choice(tuple(ELASTOMERS))] = None
    """The rubber of the O-ring between them. By default, it is the first of these that serves at
    the wall's temperatures and in any steam."""


class RingsTable(Table):
    """The external stiffening rings.

    If this table is left out, rings are chosen where they are needed. In format 1, a shell whose
    wall is given then has none.
    """

    count: Annotated[int | None, Count(0, 200)] = None
    """The number of rings. Ring i of n sits at i / (n + 1) of the length, unless `positions` are
    given."""
    positions: Annotated[
        tuple[float, ...] | None, ListOf(Measure(LENGTH, 5, 1e3 * LONGEST_SHELL), most=200)
    ] = None
    """The distance from the front tangent line to the middle of each ring."""
    shape: Annotated[str | None, Choice(("flat", "tee"))] = None
    """The rings' section: a flat bar on edge, or a tee. Giving the size of a tee's flange also
    chooses a tee."""
    height: Annotated[float | None, Measure(LENGTH, 2, 600)] = None
    """The radial height of a ring above the shell, including a tee's flange."""
    thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """The thickness of the bar or of the tee's web, along the axis."""
    flange_width: Annotated[float | None, Measure(LENGTH, 5, 600)] = None
    """The width of a tee's flange, along the axis."""
    flange_thickness: Annotated[float | None, Measure(LENGTH, 1, 100)] = None
    """The thickness of a tee's flange."""
    weld: Annotated[float | None, Measure(LENGTH, 1, 40)] = None
    """The leg of the fillet weld on each side. By default, the thinner plate's thickness up to 6
    mm, or more if the weld needs it."""


class NozzleTable(Table):
    """A radial nozzle in the shell.

    If it has the name of one of a dryer's own nozzles, it changes that nozzle.
    """

    name: Annotated[str, TextLine(longest=40)]
    """The name that the nozzle schedule shows."""
    flange: Annotated[str | None, FlangeName()] = None
    """The vacuum flange or the pipe flange, which sets the neck's size. A pipe with no class gets
    the lightest that holds. It is required, except on a dryer's own nozzles."""
    position: Annotated[float | None, Measure(LENGTH, 0, 1e3 * LONGEST_SHELL)] = None
    """The distance from the front tangent line. By default, a free place is found."""
    angle: Annotated[float | None, Measure(ANGLE, -360, 360)] = None
    """The angle from the top, anticlockwise as seen from the front door."""
    wall: Thickness = None
    """The wall thickness of the neck. By default, it is thick enough to reinforce the opening,
    and a pipe's is that of a schedule."""
    projection: Annotated[float | None, Measure(LENGTH, 60, 1500)] = None
    """The distance from the shell's outside to the flange's face."""
    pad_diameter: Annotated[float | None, Measure(LENGTH, 0, 2000)] = None
    """The diameter of a reinforcing pad round the neck, which is added if the opening needs one.
    Give "0 mm" for no pad."""
    pad_thickness: Thickness = None
    """The thickness of the reinforcing pad."""
    pad_weld: Thickness = None
    """The leg of the fillet weld round the outside of the reinforcing pad."""
    cover_thickness: Thickness = None
    """The thickness of the blank on a vacuum flange, within its rim. By default, it is the
    catalogue's, or more if the pressure needs it."""


class SaddlesTable(Table):
    """The two saddles.

    A dryer has them by default; a vessel alone has them only if this table is there.
    """

    count: Annotated[int, Count(0, 2)] = 2
    """The number of saddles: 2, or 0 for none."""
    distance: Annotated[float | None, Measure(LENGTH, 20, 25_000)] = None
    """The distance from each tangent line to the middle of its saddle. If a ring stands there at
    both ends, it runs through the saddle and stiffens the shell."""
    angle: Annotated[float | None, Measure(ANGLE, 120, 160)] = None
    """The angle of contact. By default, 120°, or more if the shell needs it."""
    width: Annotated[float | None, Measure(LENGTH, 60, 1000)] = None
    """The width of a saddle, along the axis."""
    thickness: Annotated[float | None, Measure(LENGTH, 3, 50)] = None
    """The thickness of the web and the ribs."""
    height: Annotated[float | None, Measure(LENGTH, 100, 8000)] = None
    """The height from the floor to the vessel's axis."""
    anchor_bolt: Annotated[float | None, Measure(LENGTH, 12, 36)] = None
    """The diameter of the four anchor bolts: 12, 16, 20, 24, 30 or 36 mm."""
    insulated: Annotated[bool | None, Flag()] = None
    """Whether the webs and ribs are insulated, which eases their hold on a hot or a cold shell. By
    default, they are if bare ones would be near their limit."""


class LugsTable(Table):
    """The two lifting lugs on top, each on a pad. A vessel has them if it has saddles."""

    count: Annotated[int | None, Count(0, 2)] = None
    """The number of lugs: 2, or 0 for none. By default, a machine of over 30 t has none, nor has
    one whose centre of gravity lies too near an end to hang between them."""
    length: Annotated[float | None, Measure(LENGTH, 40, 1500)] = None
    """The length of a lug, along the axis."""
    thickness: Thickness = None
    """The thickness of a lug."""
    pad_length: Annotated[float | None, Measure(LENGTH, 60, 3000)] = None
    """The length of a lug's pad, along the axis."""
    pad_width: Annotated[float | None, Measure(LENGTH, 40, 5000)] = None
    """The width of a lug's pad, round the shell."""
    pad_thickness: Thickness = None
    """The thickness of a lug's pad."""


class HingeTable(Table):
    """The hinge of each door, which carries it on two pins."""

    pin: Annotated[float | None, Measure(LENGTH, 4, 200)] = None
    """The diameter of a pin. The eyes of the hinge's leaves are twice as wide."""
    leaf: Annotated[float | None, Measure(LENGTH, 0.5, 250)] = None
    """The thickness of each leaf."""
    spread: Annotated[float | None, Measure(LENGTH, 20, 8000)] = None
    """The distance between the upper and the lower pin."""


class ClampsTable(Table):
    """The clamps that close each door's seal, and hold it against internal pressure."""

    count: Annotated[int | None, Count(3, 200)] = None
    """The number of clamps on each door."""
    jaw: Thickness = None
    """The thickness of a clamp's jaws and back."""
    width: Annotated[float | None, Measure(LENGTH, 5, 200)] = None
    """The width of a clamp, along the flange."""
    screw: Annotated[float | None, Measure(LENGTH, 6, 64)] = None
    """The diameter of a clamp's screw, which has a coarse thread: "16 mm" is M16."""
    pivot: Annotated[float | None, Measure(LENGTH, 3, 100)] = None
    """The diameter of the pin that a clamp swings on, which carries all of its load."""
    powered: Annotated[bool | None, Flag()] = None
    """Whether air drives swing the clamps and turn their screws. By default, they do if the clamps
    are too high, too heavy or too many for one person."""
    reach: Annotated[float, Measure(LENGTH, 1000, 8000)] = 2.0
    """The height above the floor at which a clamp can still be worked by hand. The default is a
    rule of thumb. If the door has a platform, add its height."""


class SteelTable(Table):
    """Properties of the metal at the design temperature, which replace those of its grade."""

    modulus: Annotated[float | None, Measure(STRESS, 20_000, 400_000)] = None
    """Young's modulus."""
    poisson: Annotated[float | None, Number(0.1, 0.4)] = None
    """Poisson's ratio."""
    yield_strength: Annotated[float | None, Measure(STRESS, 20, 1500)] = None
    """The yield strength, at 0.2 % plastic strain."""
    tensile_strength: Annotated[float | None, Measure(STRESS, 40, 2000)] = None
    """The tensile strength, as an engineering stress."""
    density: Annotated[float | None, Measure(DENSITY, 1000, 20_000)] = None
    """The density, from which masses and weights are worked out."""
    expansion: Annotated[float | None, Measure(EXPANSION, 0, 5e-5)] = None
    """The mean coefficient of thermal expansion."""
    austenitic: Annotated[bool | None, Flag()] = None
    """Whether the steel is austenitic. If it is not, the stress-strain curve and EN 13445's elastic
    limit are those of a ferritic steel."""
    chart: Annotated[ChartPoints | None, CHART] = None
    """Your copy of the ASME VIII-1 curve of B against A, which is then used in place of the tangent
    modulus."""


class VesselTable(Table):
    """The vacuum chamber."""

    inner_diameter: Annotated[float | None, Measure(LENGTH, 100, 1e3 * LARGEST_BORE)] = None
    """The bore. If there is no batch, either this or `outer_diameter` is required."""
    outer_diameter: Annotated[float | None, Measure(LENGTH, 105, 1e3 * LARGEST_BORE)] = None
    """The shell's outside diameter. The bore then follows from the wall, and the heads match the
    bore. Giving both diameters gives the wall."""
    length: Annotated[float | None, Measure(LENGTH, 50, 1e3 * LONGEST_SHELL)] = None
    """The length from tangent line to tangent line. It is required if there is no batch."""
    wall: Thickness = None
    """The thickness of the shell plate."""
    plate_tolerance: Annotated[float | None, Measure(LENGTH, 0, 3)] = None
    """The thickness that is taken off the shell and the heads for the plate's tolerance. By
    default, 0.3 mm if the wall is sized, and nothing if it is given."""
    corrosion_allowance: Annotated[float, Measure(LENGTH, 0, 13)] = 0.0
    """The thickness that the inside of the vessel may lose in its life. It is taken off the shell,
    the heads, the necks and the door flanges."""
    joint_efficiency: Annotated[float, Number(0.45, 1)] = 0.7
    """The efficiency of the butt welds, against internal pressure. More than 0.7 needs spot
    radiography, and more than 0.85 needs full radiography."""
    material: Annotated[str, Choice((*GRADES, "custom"), other_names.MATERIALS)] = "304"
    """The metal of the vessel and its internals. A516-70 is a carbon steel, and 5083 and 6061-T6
    are aluminium. A "custom" metal is described under `[vessel.steel]`."""
    code: Annotated[str, Choice(CODES, other_names.CODES)] = "ASME VIII-1"
    """The design code whose method gives the verdict. The other two are shown beside it."""
    temperature: Annotated[float | None, Measure(TEMPERATURE, -196, 300)] = None
    """The design temperature of the wall. By default, 20 °C for a vessel alone, and 40 °C or more
    for a dryer. In a dryer, 100 °C or more means steam, which heats all that is inside."""
    coldest: Annotated[float | None, Measure(TEMPERATURE, -196, 40)] = None
    """The coldest that the wall may get. In a dryer, the default is the coldest shelf
    temperature, and the metal is also rated for the colder spots at the refrigerant's nozzles."""
    design_pressure: Annotated[float, ExternalPressure(PRESSURE, 1, 5000)] = ATMOSPHERE
    """The external design pressure: the pressure outside less that inside, and not the vacuum
    inside. A dryer is judged at full vacuum at least."""
    internal_pressure: Annotated[float | None, InternalPressure(PRESSURE, 0, 5000)] = None
    """The internal design pressure: the pressure inside less that outside. By default, none in a
    vessel alone. A dryer's relief device holds it to 20 kPa, or to what its steam needs."""
    fitting_rating: Annotated[float, InternalPressure(PRESSURE, 0, 5000), Assumed(0, 150)] = 50e3
    """The internal pressure that the supplier allows on the vacuum flanges and their clamps."""
    contents: Annotated[float | None, Measure(MASS, 0, 1e6)] = None
    """The mass that a vessel alone holds, spread along the bottom of its shell. Its saddles are
    checked with it. A dryer's contents follow from its batch."""
    solid_contents: Annotated[bool, Flag()] = False
    """Whether `contents` stand on the floor and press on nothing else. By default, they are taken
    to be a liquid, whose head adds to the pressure inside and pushes on any door."""
    cycles: Annotated[int | None, Count(1, 100_000_000)] = None
    """The number of times in its life that the vessel goes through its pressures and temperatures,
    for the screening of fatigue. By default, 20 years are assumed: of batches without a break in a
    dryer, and of one cycle a day in a vessel alone."""
    design_factor: Annotated[float, Number(1.5, 10)] = 2.0
    """The safety factor on the FEA's buckling pressure, after the knock-down."""
    collapse_factor: Annotated[float, Number(1.1, 10)] = 1.5
    """The safety factor on the collapse pressure of the imperfect, yielding vessel."""
    mesh_refinement: Annotated[float, Number(1, 4)] = 1.0
    """The number by which `--full` divides the size of every element. Its time and memory grow a
    little faster than the square of it."""
    out_of_roundness: Annotated[float, Measure(FRACTION, 0.01, 5)] = 0.005
    """The out-of-roundness, as a fraction of the radius. More than the codes' 0.5 % fails, unless
    `--collapse` shows that the vessel bears it, and the pressure inside is at most 50 kPa."""
    steel: SteelTable = SteelTable()
    heads: HeadsTable = HeadsTable()
    flange: FlangeTable = FlangeTable()
    rings: RingsTable | None = None
    saddles: SaddlesTable | None = None
    lugs: LugsTable = LugsTable()
    hinge: HingeTable = HingeTable()
    clamps: ClampsTable = ClampsTable()
    nozzles: Annotated[tuple[NozzleTable, ...], Field(max_length=60)] = ()
