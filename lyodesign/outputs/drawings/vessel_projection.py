"""The outside of a vessel from the side and from the front, where plain projection falls short."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lyodesign.geometry.part import Part
from lyodesign.model.roles import Role
from lyodesign.outputs.drawings import projection
from lyodesign.outputs.drawings.figure import Direction, Figure
from lyodesign.outputs.drawings.part_copies import with_role, without_role
from lyodesign.outputs.drawings.projection import ExtraLine

_SILHOUETTE_OFFSET = 0.01  # mm outside the shell, so that the shell does not hide the line
_RADII_BEHIND = 3  # how far behind the axis a silhouette is put, so that other parts hide it


def vessel_from_side(parts: Sequence[Part]) -> Figure:
    """The parts from the side, with the top and bottom lines of each shell course complete.

    Open CASCADE may lose a course's own silhouette from where it runs into a nozzle's neck.
    """
    silhouettes = []
    for course in with_role(parts, Role.SHELL_COURSE):
        silhouettes += _silhouettes(course)
    return projection.view(parts, Direction.FROM_SIDE, silhouettes)


def vessel_from_front(parts: Iterable[Part]) -> Figure:
    """The parts from the front, without the nozzles' pads.

    A pad that is seen edge on shows next to nothing, and takes a minute to project.
    """
    return projection.view(without_role(parts, Role.NOZZLE_PAD), Direction.FROM_FRONT)


def _silhouettes(course: Part) -> list[ExtraLine]:
    """The bottom line and the top line of a shell course, set behind everything else."""
    assert course.radii
    _, outer_radius = course.radii
    radius = outer_radius + _SILHOUETTE_OFFSET
    behind = _RADII_BEHIND * radius
    along_axis = [vertex.X for vertex in course.solid.Vertices()]
    start = min(along_axis)
    end = max(along_axis)
    return [ExtraLine((start, behind, z), (end, behind, z)) for z in (-radius, radius)]
