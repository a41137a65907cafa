"""A nozzle in a vessel's shell, in metres. Angles are in degrees from the top, towards +y."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from math import cos, pi, radians, sin

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.stock import MINIMUM_WALL_FRACTION
from lyodesign.core.rounding import round_up
from lyodesign.model.closures import ClampedFlange, Closure
from lyodesign.model.door_fittings import SIGHT_GLASS_NECK
from lyodesign.model.shell import Shell

PIPE_TAIL = 0.05  # of a welded pipe beyond its nozzle, to weld the plant's pipe to
CLAMP_ROOM = 0.02  # of plain tube behind a clamp flange
_LONGEST_TAPER = 0.015  # from that plain tube to a heavy neck
_SAME_WALL = 1e-6
_ALLOWANCE_STEP = 0.0005

_USUAL_MILL_TOLERANCE = 0.0003
_WIDEST_MILL_TOLERANCE = 0.0006  # EN 10029, class A, for plate up to 25 mm; unverified
_BARE_TRACE = 1e-5  # stands for a wall that has corroded away, so that its checks can be worked


def hidden_corrosion(shell: Shell) -> float:
    """The part of the plate's tolerance that no mill needs, and that is taken to be corrosion."""
    if shell.plate_tolerance <= _WIDEST_MILL_TOLERANCE:
        return 0.0
    return shell.plate_tolerance - _USUAL_MILL_TOLERANCE


def corrosion_of_nozzles(shell: Shell) -> float:
    """The thickness that each neck and each cover on this shell may lose from its inside."""
    return shell.corrosion_allowance + hidden_corrosion(shell)


def closure_allowance(shell: Shell) -> float:
    """The wall to add to a tube so that it still has its own after corroding, tolerance and all."""
    return round_up(shell.corrosion_allowance / MINIMUM_WALL_FRACTION, _ALLOWANCE_STEP)


def net_pipe_wall(wall: float, shell: Shell) -> float:
    """What is left of a neck's `wall` after the pipe's tolerance and the corrosion."""
    return max(MINIMUM_WALL_FRACTION * wall - corrosion_of_nozzles(shell), _BARE_TRACE)


class Service(StrEnum):
    """What one of a dryer's own nozzles is for. The value is the design file's word for it.

    Part numbers follow this order, so a new service goes at the end.
    """

    PUMP = "pump"
    GAUGES = "gauges"
    VENT = "vent"
    DRAIN = "drain"
    SENSORS = "sensors"
    SHELF_SUPPLY = "shelf supply"
    SHELF_RETURN = "shelf return"
    LIQUID = "refrigerant liquid"
    SUCTION = "refrigerant suction"
    RELIEF = "relief"
    DEFROST = "defrost"
    DUCT = "duct"  # to a separate condenser

    @property
    def id(self) -> str:
        return self.value.replace(" ", "_")


@dataclass(frozen=True)
class Nozzle:
    """A radial neck that is set through the shell and flush inside it, with its `closure`.

    `name` is for people, and code tells the vessel's nozzles apart by `id`. A nozzle that the user
    adds has no `service`. `position` is measured from the front tangent line, and `projection` from
    the outside of the shell. A `pad_diameter` of zero means no pad.
    """

    name: str
    closure: Closure
    wall: float
    position: float
    angle: float
    projection: float
    pad_diameter: float = 0.0
    pad_thickness: float = 0.0
    id: str = ""
    service: Service | None = None
    pad_weld: float = 0.0  # the leg of the pad's outer fillet; zero means the least that passes

    @property
    def bore(self) -> float:
        return self.closure.neck_bore(self.wall)

    @property
    def outside(self) -> float:
        """The neck's outside diameter."""
        return self.bore + 2 * self.wall

    @property
    def is_turned_down(self) -> bool:
        """Whether the neck is thinner behind its flange than at the shell."""
        return self.closure.thins_heavy_neck and self.wall > self.closure.tube_wall + _SAME_WALL

    @property
    def end_wall(self) -> float:
        """The neck's wall just behind its flange."""
        return self.closure.tube_wall if self.is_turned_down else self.wall

    @property
    def thinned_length(self) -> float:
        """The length behind the flange that has less than the full wall, taper included."""
        if not self.is_turned_down:
            return 0.0
        return CLAMP_ROOM + min(self.wall - self.end_wall, _LONGEST_TAPER)

    @property
    def full_wall_length(self) -> float:
        """How far from the shell the neck keeps its full wall. A flange's own hub counts."""
        if not self.is_turned_down:
            return self.projection
        return self.projection - self.closure.flange_height - self.thinned_length

    def net_wall(self, shell: Shell) -> float:
        """The least thickness that the neck may have at the end of its life on this `shell`."""
        return net_pipe_wall(self.wall, shell)

    def corroded_bore(self, shell: Shell) -> float:
        return self.bore + 2 * corrosion_of_nozzles(shell)

    @property
    def width(self) -> float:
        """The diameter of the neck, the closure or the pad, whichever is widest."""
        return max(self.outside, self.closure.outside, self.pad_diameter)

    @property
    def direction(self) -> tuple[float, float, float]:
        """The unit vector along the neck, out of the vessel."""
        return 0.0, sin(radians(self.angle)), cos(radians(self.angle))

    @property
    def points_down(self) -> bool:
        _, _, upward = self.direction
        return upward < -0.05

    @cached_property
    def metal_volume(self) -> float:
        """An estimate of the volume [m³] of the neck, the closure and the pad."""
        neck = pi * self.outside * self.wall * self.projection
        pad = pi / 4 * max(self.pad_diameter**2 - self.outside**2, 0.0) * self.pad_thickness
        return neck + self.closure.metal_volume + pad


def sight_glass_nozzle(shell: Shell, flange: VacuumFlange) -> Nozzle:
    """The neck of a sight glass on this `flange`, as a nozzle with no place on the shell."""
    closure = ClampedFlange(flange, allowance=closure_allowance(shell))
    return Nozzle(
        name="sight glass",
        id="sight_glass",
        closure=closure,
        wall=closure.tube_wall,
        position=0.0,
        angle=0.0,
        projection=SIGHT_GLASS_NECK,
    )
