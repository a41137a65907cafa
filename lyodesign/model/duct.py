"""The duct from the chamber to a separate condenser, in metres.

The two vessels lie side by side, with their axes level. The duct runs straight between them:

    chamber │ neck, flange │ tied bellows │ valve │ flange, neck │ condenser

The bellows' two rods carry the pressure's thrust, so that each neck is loaded as if it had a cover.
They also fix the duct's length, and the condenser slides sideways on its saddles as the steel warms
and cools. The bellows takes up what the two necks move up, down and along the vessels. The valve's
shaft is upright. Its open disc reaches into the bellows, and into the room before the coil.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import asin, ceil, pi, sqrt

from lyodesign.catalogue.screws import SCREW_CLASS, Thread
from lyodesign.catalogue.stock import Catalogue
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.rounding import round_up
from lyodesign.model.closures import Closure, ClosureLoads, MadeFlange
from lyodesign.model.fasteners import Fastener
from lyodesign.model.shell import annulus

THICKEST_DISC = 0.6  # as a fraction of the bore
SHAFT_OVER_DISC = 0.8  # the diameter of the valve's shaft, over the disc's thickness

_THINNEST_NECK = 0.003
_MOST_BORE_OVER_NECK = 200  # a thinner neck would not stay round as its flange is welded on
_ROOM_FOR_A_NUT = 1.25  # bolt diameters, on each side of the bolts' circle
_WIDEST_BOLT_PITCH = 0.15
_HOLE_CLEARANCE = 0.002
_SHORTEST_FLEXIBLE = 0.15  # between the bellows' flanges
_DISC_CLEARANCE = 0.001


@dataclass(frozen=True)
class Duct:
    """A duct of this `bore`, whose `length` runs from the inside of one shell to the other's.

    `bellows` is the length that is built between the chamber's flange and the valve. If `length`
    leaves too little for it, a check fails, and the vessels are drawn further apart.
    """

    bore: float
    valve_thickness: float
    flange_thickness: float
    bolt: Thread
    tie_rod: Thread
    length: float = 0.0
    bellows: float = 0.0

    @property
    def area(self) -> float:
        return pi * self.bore**2 / 4

    @property
    def volume(self) -> float:
        return self.area * self.length

    @property
    def inner_area(self) -> float:
        return pi * self.bore * self.length

    # The flanges

    @property
    def heaviest_neck(self) -> float:
        """The wall that leaves room for the nuts. A heavier neck is turned down to it."""
        return round_up(self.bore / 60, 0.001) + 0.0085

    @property
    def bolt_circle(self) -> float:
        beside_neck = self.heaviest_neck + _ROOM_FOR_A_NUT * self.bolt.diameter
        return round_up(self.bore + 2 * beside_neck, 0.005)

    @property
    def flange_outside(self) -> float:
        return round_up(self.bolt_circle + 2 * _ROOM_FOR_A_NUT * self.bolt.diameter, 0.005)

    @property
    def bolts(self) -> int:
        """The number in one joint. It is a multiple of four, and they straddle the centre lines."""
        return 4 * ceil(pi * self.bolt_circle / _WIDEST_BOLT_PITCH / 4)

    @property
    def bolt_hole(self) -> float:
        return self.bolt.diameter + _HOLE_CLEARANCE

    @property
    def seal_diameter(self) -> float:
        return self.bore + self.heaviest_neck

    @property
    def flange_volume(self) -> float:
        return self._flange_face * self.flange_thickness

    @property
    def _flange_face(self) -> float:
        return annulus(self.bore / 2, (self.flange_outside - self.bore) / 2)

    # The valve

    @property
    def valve_width(self) -> float:
        """The length of the valve's body, which is clamped between two flanges."""
        return round_up(self.valve_thickness + 0.03, 0.005)

    @property
    def shaft(self) -> float:
        return SHAFT_OVER_DISC * self.valve_thickness

    @property
    def disc_diameter(self) -> float:
        """The diameter of a flat disc whose edges clear the bore as it turns."""
        return sqrt(self.bore**2 - self.valve_thickness**2) - 2 * _DISC_CLEARANCE

    @property
    def open_fraction(self) -> float:
        """The fraction of the bore that the open disc leaves free."""
        s = self.valve_thickness / self.bore
        return 1 - 2 / pi * (asin(s) + s * sqrt(1 - s * s))

    @property
    def actuator(self) -> float:
        """The height of the room that is kept for the actuator, above the valve's body."""
        return round_up(0.1 + self.bore / 5, 0.01)

    @property
    def valve_volume(self) -> float:
        """The metal [m³] of the body and the disc, and of the actuator as a solid block."""
        disc = self.area * self.valve_thickness
        return self._flange_face * self.valve_width + disc + self.valve_width**2 * self.actuator

    # The bellows

    @property
    def convolution(self) -> float:
        """The height of the bellows' folds, which stay within the circle of nuts."""
        return 0.6 * self.heaviest_neck

    @property
    def bellows_wall(self) -> float:
        """A thickness that stands for the folds and the tube between them, which are bought."""
        return 0.3 * self.heaviest_neck

    @property
    def thrust_area(self) -> float:
        """The area [m²] within the middle of the folds, on which the pressure pushes."""
        return pi / 4 * (self.bore + self.convolution + self.bellows_wall) ** 2

    @property
    def rod_offset(self) -> float:
        """The distance of each tie rod above or below the axis."""
        return self.flange_outside / 2 + self.tie_rod.diameter

    @property
    def shortest_bellows(self) -> float:
        return 2 * self.flange_thickness + _SHORTEST_FLEXIBLE

    @property
    def bellows_volume(self) -> float:
        """The metal [m³] of the bellows, with its flanges and its rods."""
        tube = annulus(self.bore / 2, self.bellows_wall) * self.bellows
        rods = 2 * pi / 4 * self.tie_rod.diameter**2 * self.bellows
        return 2 * self.flange_volume + tube + rods

    def end(self, carried: float) -> DuctEnd:
        """The closure of a neck on which this much metal [m³] hangs."""
        size = MadeFlange(self.flange_outside, self.flange_thickness, self.bore)
        hanging = self.flange_volume + carried
        return DuctEnd(
            size, self.heaviest_neck, hanging, self.bolts, self.bolt_circle, self.bolt_hole
        )

    @property
    def fasteners(self) -> tuple[Fastener, ...]:
        """The bolts and the seals of both joints, and what the condenser slides on."""
        grip = 2 * self.flange_thickness + 2 * self.bolt.diameter
        short = 1e3 * round_up(grip, 0.005)
        long = 1e3 * round_up(grip + self.valve_width, 0.005)
        bolt = f"{self.bolt.name} × {{:.0f}} mm of {SCREW_CLASS}, with a nut and two washers"
        seal = f"O-ring on Ø{1e3 * self.seal_diameter:.0f} mm, of the doors' rubber"
        slide = "PTFE sheet on polished stainless sheet, 3 mm together, under a whole base plate"
        return (
            Fastener("H021", "duct_bolt", self.bolts, bolt.format(short)),
            Fastener("H022", "valve_bolt", self.bolts, bolt.format(long)),
            Fastener("H023", "duct_seal", 3, seal),
            Fastener("H024", "slide_sheet", 2, slide),
        )


@dataclass(frozen=True)
class DuctEnd(Closure):
    """The flange on a vessel's neck to which the duct is bolted. The duct's own rules check it.

    `hanging` is the metal [m³] of the flange, and of the part of the duct that the neck carries.
    """

    size: MadeFlange
    heaviest_neck: float
    hanging: float
    bolts: int
    bolt_circle: float
    bolt_hole: float

    @property
    def tube_wall(self) -> float:
        return self.heaviest_neck

    @property
    def thins_heavy_neck(self) -> bool:
        return True

    def neck_walls(self, catalogue: Catalogue) -> list[float]:
        return catalogue.plates_from(max(_THINNEST_NECK, self.bore / _MOST_BORE_OVER_NECK))

    @property
    def cover_thickness(self) -> float:
        return 0.0

    @property
    def metal_volume(self) -> float:
        return self.hanging

    @property
    def design_keys(self) -> dict[str, object]:
        return {}

    @property
    def flange_height(self) -> float:
        return self.flange_thickness

    @property
    def is_rated_fitting(self) -> bool:
        return False

    @property
    def can_hold_water(self) -> bool:
        return False

    @property
    def fasteners(self) -> tuple[Fastener, ...]:
        return ()

    def describe(self, show_length: Callable[[float], str]) -> str:
        return f"duct flange Ø{show_length(self.outside)}"

    def calculations(self, loads: ClosureLoads) -> list[CalculationSheet]:
        return []
