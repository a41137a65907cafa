"""A plate of the 3D shell model: one face, with its thickness and what it is a piece of."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.geometry.revolve import MM
from lyodesign.model.heads import End, Side

Points = NDArray[np.float64]  # with x, y and z [m] along the last axis
Directions = Callable[[Points], Points]  # gives a vector, of any length, at each point

ON_EDGE = 1e-5  # m; a point that is this close to an edge lies on it


class PlateKind(Enum):
    """What a plate is a piece of."""

    SHELL = auto()
    HEAD = auto()  # welded on, or of a door
    DOOR_FLANGE = auto()  # on the door or on the shell
    SIGHT_GLASS_NECK = auto()
    RING = auto()
    NOZZLE_NECK = auto()
    NOZZLE_PAD = auto()  # together with the shell under it
    SADDLE = auto()
    WEAR_PLATE = auto()  # together with the shell over it
    LUG = auto()
    LUG_PAD = auto()  # together with the shell under it
    COVER = auto()  # only hands the pressure on to its rim, so its own stress means nothing


OF_CYLINDER = (PlateKind.SHELL, PlateKind.NOZZLE_PAD, PlateKind.WEAR_PLATE, PlateKind.LUG_PAD)


class Weldment(Enum):
    """A set of plates that are welded wherever they meet. A door only bears on the chamber."""

    CHAMBER = auto()
    FRONT_DOOR = auto()
    REAR_DOOR = auto()

    @classmethod
    def of(cls, end: End) -> Weldment:
        """The weldment that holds the head of this `end`."""
        if not end.is_door:
            return cls.CHAMBER
        return cls.FRONT_DOOR if end.side is Side.FRONT else cls.REAR_DOOR


@dataclass(frozen=True, kw_only=True)
class Plate:
    """A `face` [mm] that stands for metal of one `thickness` [m]. The `name` is only for people.

    `outward` points to one side of the face, and need not be normal to it. The metal is centred
    `offset` [m] to that side, and the pressure acts on that side if the plate is `loaded`.
    The plates of a head or a flange have a `side`, and a nozzle's plates have a `nozzle_id`.
    """

    kind: PlateKind
    name: str
    face: cq.Face
    thickness: float
    outward: Directions
    loaded: bool = False
    pressure_factor: float = 1.0  # over one, if it bears the thrust of an opening too
    offset: float = 0.0
    weldment: Weldment = Weldment.CHAMBER
    side: Side | None = None
    nozzle_id: str | None = None

    def with_layer(self, thickness: float, *, kind: PlateKind, name: str) -> Plate:
        """This plate and a pad of that `thickness` [m] outside it, as if they were bonded."""
        return replace(
            self,
            kind=kind,
            name=name,
            thickness=self.thickness + thickness,
            offset=self.offset + thickness / 2,
        )

    @cached_property
    def edge_points(self) -> Points:
        """Two points [m] on each edge. On a closed edge, they lie opposite each other."""
        edges = self.face.Edges()
        points = [edge.positionAt(fraction).toTuple() for edge in edges for fraction in (0.1, 0.6)]
        return np.array(points) / MM


def away_from_axis(points: Points) -> Points:
    """The direction from the vessel's axis to each point."""
    return points * (0, 1, 1)


def along(x: float, y: float, z: float) -> Directions:
    """The same direction at every point."""
    return lambda points: np.broadcast_to((x, y, z), points.shape)
