"""Solids as they look from one direction, at full size and in millimetres."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lyodesign.outputs.drawings.marks import Arc, Outline
from lyodesign.outputs.drawings.paper import MM_PER_M, Area, Point

_Axis = tuple[int, int, int]

_SAMPLES_ALONG_ARC = 25  # at which an arc's extent is measured


class Direction(Enum):
    """Where a figure is seen from. The vessel's axis is x, from front to rear, and z is up.

    Each member holds the unit vector towards the eye, and the one to the right of the figure.
    """

    FROM_SIDE = (0, -1, 0), (1, 0, 0)
    FROM_FRONT = (-1, 0, 0), (0, -1, 0)
    FROM_REAR = (1, 0, 0), (0, 1, 0)
    FROM_ABOVE = (0, 0, 1), (1, 0, 0)
    FROM_ABOVE_FRONT_UP = (0, 0, 1), (0, 1, 0)
    FROM_BELOW_FRONT_UP = (0, 0, -1), (0, -1, 0)

    def __init__(self, towards_eye: _Axis, to_right: _Axis) -> None:
        self.towards_eye = towards_eye
        self.to_right = to_right

    @cached_property
    def axes(self) -> NDArray[np.float64]:
        """The matrix that turns a point of the machine into (right, up, towards the eye)."""
        upwards = np.cross(self.towards_eye, self.to_right)
        return np.array([self.to_right, upwards, self.towards_eye], float)


@dataclass(frozen=True)
class CutFace:
    """A face that a section plane cuts from a solid."""

    boundary: Outline
    holes: tuple[Outline, ...] = ()


@dataclass(frozen=True)
class Figure:
    """The visible lines and arcs of some solids, and their cut faces. Figures can be added."""

    lines: tuple[tuple[Point, ...], ...] = ()
    arcs: tuple[Arc, ...] = ()
    cut_faces: tuple[CutFace, ...] = ()

    def __add__(self, other: Figure) -> Figure:
        return Figure(
            lines=self.lines + other.lines,
            arcs=self.arcs + other.arcs,
            cut_faces=self.cut_faces + other.cut_faces,
        )

    @cached_property
    def extent(self) -> Area:
        """The smallest rectangle that holds the figure."""
        points: list[Point] = []
        for line in self.lines:
            points += line
        for face in self.cut_faces:
            points += face.boundary
        for arc in self.arcs:
            points += _points_along(arc)
        left, bottom = np.min(points, axis=0).tolist()
        right, top = np.max(points, axis=0).tolist()
        return Area(left=left, bottom=bottom, right=right, top=top)


def mm(x: float, y: float) -> Point:
    """A point of a figure, from its coordinates in metres."""
    return MM_PER_M * x, MM_PER_M * y


def window(*, left: float, bottom: float, right: float, top: float) -> Area:
    """A rectangle of a figure, from its limits in metres."""
    return Area(
        left=MM_PER_M * left, bottom=MM_PER_M * bottom, right=MM_PER_M * right, top=MM_PER_M * top
    )


def _points_along(arc: Arc) -> list[Point]:
    x, y = arc.centre
    angles = np.radians(np.linspace(arc.start_angle, arc.end_angle, _SAMPLES_ALONG_ARC))
    xs = x + arc.radius * np.cos(angles)
    ys = y + arc.radius * np.sin(angles)
    return list(zip(xs, ys, strict=True))
