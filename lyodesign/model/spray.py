"""The defrost's spray pipe, which hangs over the coil, in metres and in the vessel's axes.

A spigot comes in through the defrost's nozzle, and meets one of two arms that run along the coil.
A cross pipe joins the arms at the front. Each arm carries a row of full-cone spray heads, which
point down, so that the pipe empties through them before the next batch freezes.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import atan2, ceil, cos, degrees, hypot, pi, radians, sin, sqrt, tan

from lyodesign.core.checks import Check
from lyodesign.core.components import Component
from lyodesign.core.criteria import Criterion
from lyodesign.core.rounding import round_up
from lyodesign.model.clearances import PIPE_GAP
from lyodesign.model.coil import ROOM_TO_WELD
from lyodesign.model.coil_unit import CoilStations, CoilUnit
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.vessel import Vessel

USUAL_ANGLE = 20.0  # degrees of the nozzle from the top, which puts an arm over each half
AROUND_SPIGOT = 0.002  # by which the nozzle's bore exceeds the pipe
HEAD_LENGTH = 0.015
HEAD_PRESSURE = 200e3  # Pa, gauge

# These follow makers' lists from memory, and are unverified.
_CONES = (90, 120, 150, 170)  # degrees
_DISCHARGE_COEFFICIENT = 0.8
_FINEST_ORIFICE = 0.001  # a finer one clogs
_FASTEST_WATER = 3.0  # m/s

_WATER_DENSITY = 1000  # kg/m³
_UNDER_WALL = 0.012  # between an arm and the wall, to clean behind it
_HEADS_APART = 1.4  # the most, over the width that each must cover to one side
_HANGERS_APART = 1.5
# What the pipe, a head and the fall of its spray take over the ice, before the pipe is chosen.
_USUAL_ROOM = 0.065
_ROOM_OVER_RADIUS = 0.06

SPRAY_COVERS = Criterion(
    "spray.covers_coil",
    "the spray covers the coil",
    Component.COIL,
    ("vessel.nozzles", "condenser.rows", "vessel.inner_diameter", "defrost.method"),
)
SPRAY_SPEED = Criterion(
    "spray.water_speed", "spray pipe", Component.COIL, ("vessel.nozzles", "defrost.time")
)


@dataclass(frozen=True)
class Spray:
    """The arms run from `start` to `end`, at `radius` from the axis, in line with the `nozzle`.

    The heads are spread over the `tubes`, and each must reach as far as `reach` at `drop` below it.
    `needed_flow` [m³/s] melts the frost in time.
    """

    nozzle: Nozzle
    pipe: float
    wall: float
    radius: float
    start: float
    end: float
    tubes: tuple[float, float]
    heads_on_arm: int
    reach: float
    drop: float
    needed_flow: float

    @property
    def arm_y(self) -> float:
        """The y of the arm that the spigot meets. The other is its mirror image."""
        return self.radius * sin(radians(self.nozzle.angle))

    @property
    def arm_z(self) -> float:
        return self.radius * cos(radians(self.nozzle.angle))

    @property
    def cross_x(self) -> float:
        return self.start + self.pipe

    @property
    def head_positions(self) -> list[float]:
        front, rear = self.tubes
        pitch = (rear - front) / self.heads_on_arm
        return [front + (index + 0.5) * pitch for index in range(self.heads_on_arm)]

    @property
    def hanger_positions(self) -> list[float]:
        """The spigot holds its own arm, so a hanger that would meet it is moved along."""
        first = self.cross_x
        length = self.end - self.pipe / 2 - first
        spans = ceil(length / _HANGERS_APART)
        positions = [first + length * index / spans for index in range(spans + 1)]
        clear = self.pipe + PIPE_GAP
        spigot = self.nozzle.position
        return [spigot - clear if abs(x - spigot) < clear else x for x in positions]

    @property
    def needed_cone(self) -> float:
        """The angle [degrees] of the narrowest cone that wets all of the top row."""
        return 2 * degrees(atan2(self.reach, self.drop))

    @property
    def cone(self) -> int:
        return min((cone for cone in _CONES if cone >= self.needed_cone), default=_CONES[-1])

    @property
    def orifice(self) -> float:
        """The bore of a head, from Q = Cd A √(2 p / ρ)."""
        area = self.needed_flow / (2 * self.heads_on_arm) / _jet_speed()
        return max(round_up(sqrt(4 * area / pi), 0.0001), _FINEST_ORIFICE)

    @property
    def head_flow(self) -> float:
        """The flow [m³/s] of one head at `HEAD_PRESSURE`."""
        return _jet_speed() * pi * self.orifice**2 / 4

    @property
    def flow(self) -> float:
        return 2 * self.heads_on_arm * self.head_flow


def spray_of(vessel: Vessel, unit: CoilUnit, stations: CoilStations) -> Spray | None:
    """The spray pipe. It is None if the coil has none, or its nozzle leaves it no room."""
    if not unit.spray_flow:
        return None
    nozzle = vessel.nozzle_for(Service.DEFROST)
    coil = unit.coil
    pipes = [pipe for pipe in unit.stock.pipes if pipe + AROUND_SPIGOT <= nozzle.bore + 1e-9]
    front = stations.tubes
    rear = front + coil.tube_length
    if not pipes or not front <= nozzle.position <= rear:
        return None
    pipe = pipes[-1]
    radius = vessel.shell.radius - _UNDER_WALL - pipe / 2
    _, sideways, upward = nozzle.direction
    from_middle = abs(radius * sideways)
    drop = radius * upward - pipe / 2 - HEAD_LENGTH - _top_of(unit)
    if drop < PIPE_GAP or from_middle < pipe + ROOM_TO_WELD:
        return None
    across = max(from_middle, coil.outer_column + coil.tube_diameter / 2 - from_middle)
    heads = ceil(coil.tube_length / (_HEADS_APART * across))
    return Spray(
        nozzle=nozzle,
        pipe=pipe,
        wall=unit.stock.walls(pipe)[0],
        radius=radius,
        start=min(front, nozzle.position - 3 * pipe - PIPE_GAP),
        end=max(rear, nozzle.position + pipe),
        tubes=(front, rear),
        heads_on_arm=heads,
        reach=hypot(across, coil.tube_length / heads / 2),
        drop=drop,
        needed_flow=unit.spray_flow,
    )


def radius_for_spray(unit: CoilUnit) -> float:
    """About the least radius of shell that has room for a spray over this coil."""
    return (_top_of(unit) + _USUAL_ROOM) / (cos(radians(USUAL_ANGLE)) - _ROOM_OVER_RADIUS)


def check_spray(vessel: Vessel, unit: CoilUnit, stations: CoilStations) -> list[Check]:
    if not unit.spray_flow:
        return []
    spray = spray_of(vessel, unit, stations)
    if not spray:
        basis = (
            f"its pipe has no room; give the defrost's nozzle an angle of {USUAL_ANGLE:g} deg and "
            "a position over the tubes, or leave both out"
        )
        return [SPRAY_COVERS.yes_or_no(1, basis)]
    widest = _CONES[-1]
    covered = spray.drop * tan(radians(widest / 2))
    speed = spray.flow / (pi * (spray.pipe / 2 - spray.wall) ** 2)
    return [
        SPRAY_COVERS.check(
            spray.reach, covered, "m", f"that a head must reach, against a cone of {widest}°"
        ),
        SPRAY_SPEED.check(speed, _FASTEST_WATER, "m/s", "water speed, against the usual limit"),
    ]


def _top_of(unit: CoilUnit) -> float:
    """The z of the top of the ice or of the supports."""
    _, height = unit.support_size
    return max(unit.coil.top_row + unit.coil.tube_diameter / 2 + unit.ice_thickness, height / 2)


def _jet_speed() -> float:
    return _DISCHARGE_COEFFICIENT * sqrt(2 * HEAD_PRESSURE / _WATER_DENSITY)
