"""The trolleys' way outside the chamber, in metres and in the chamber's own axes.

The rail inside ends just short of the door's joint. A fixed track, on portals, begins beyond the
door's swing. A bridge between the two is hinged to the track, and is swung aside before the door
moves. A platform stands on each side of the track, for filling the upper trays.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil

from lyodesign.core.rounding import round_up
from lyodesign.model.trolleys import RAIL_WIDTH

RAIL_SETBACK = 0.02  # from the door's joint, towards which the rail grows as it warms
RAIL_GAP = 0.008  # at each end of the bridge
HINGE_OFFSET = 0.08  # from the track's middle to the bridge's pivot, away from the door's hinge
PORTAL_SETBACK = 0.4  # from each end of the track to its portal
BESIDE_TROLLEY = 0.1  # from the tips of the arms to a portal's leg or a platform

PLATFORM_LENGTH = 1.2
PLATFORM_WIDTH = 0.9
GUARD_HEIGHT = 1.1
_HIGHEST_RISER = 0.2
TREAD = 0.25
STAIR_WIDTH = 0.7

_WIDEST_SPAN = 3.5  # between two portals


@dataclass(frozen=True)
class IBeam:
    """A beam of this `depth`, whose web and two flanges are welded from one `plate`."""

    depth: float
    plate: float

    @property
    def web(self) -> float:
        """The depth between the flanges."""
        return self.depth - 2 * self.plate

    @property
    def area(self) -> float:
        return self.plate * (2 * RAIL_WIDTH + self.web)

    @property
    def inertia(self) -> float:
        """The second moment of area [m⁴] for bending under weight."""
        return (RAIL_WIDTH * self.depth**3 - (RAIL_WIDTH - self.plate) * self.web**3) / 12

    @property
    def sideways_inertia(self) -> float:
        return (2 * self.plate * RAIL_WIDTH**3 + self.web * self.plate**3) / 12

    @property
    def torsion_constant(self) -> float:
        """St Venant's constant [m⁴] of a thin open section."""
        return self.area * self.plate**2 / 3


@dataclass(frozen=True)
class Track:
    """The track, the bridge and the platforms, with the yokes that the rail inside hangs from.

    `rail_front` is the x at which the rail begins, and `floor` is the z of the floor. `bridge` and
    `length` are the lengths of the bridge and of the fixed track. `yoke` and `front_yoke` are
    thicknesses. `leg` is the outside diameter of a portal's legs. `platform` is a height above the
    floor, and is zero if no platform is needed. `winch_pull` [N] is zero if a person can push the
    whole train. `bridge_load` [N] is what each end of the loaded bridge puts on its support.
    """

    rail_front: float
    floor: float
    bridge: float
    length: float
    beam: IBeam
    yoke: float
    front_yoke: float
    leg: float
    platform: float
    winch_pull: float
    bridge_load: float = 0.0

    @property
    def hinge(self) -> float:
        """The x of the bridge's pivot, where the fixed track ends."""
        return self.rail_front - self.bridge - 2 * RAIL_GAP

    @property
    def far_end(self) -> float:
        """The x of the track's other end."""
        return self.hinge - self.length

    @property
    def spans(self) -> int:
        return ceil((self.length - 2 * PORTAL_SETBACK) / _WIDEST_SPAN)

    @property
    def span(self) -> float:
        """The distance from one portal to the next."""
        return (self.length - 2 * PORTAL_SETBACK) / self.spans

    @property
    def portal_positions(self) -> list[float]:
        """The x of each portal, from the nearest to the door."""
        nearest = self.hinge - PORTAL_SETBACK
        return [nearest - index * self.span for index in range(self.spans + 1)]

    @property
    def platform_position(self) -> float:
        """The x of the platforms' middles, between the two portals furthest from the door."""
        return self.portal_positions[-1] + self.span / 2

    @property
    def risers(self) -> int:
        """The number of steps up to a platform."""
        return ceil(round(self.platform / _HIGHEST_RISER, 6))

    def leg_offset(self, arm_reach: float) -> float:
        """The distance from the track's middle to a leg's, beside arms that reach so far."""
        return round_up(arm_reach + BESIDE_TROLLEY + self.leg / 2, 0.005)
