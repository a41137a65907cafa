"""The mid-surfaces of a nozzle: its neck, its cover, and the pad that reinforces the shell."""

from __future__ import annotations

from dataclasses import replace

import cadquery as cq
import numpy as np

from lyodesign.geometry.midsurface.plate import ON_EDGE, Plate, PlateKind, Points, along
from lyodesign.geometry.revolve import MM
from lyodesign.model.duct import DuctEnd
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.shell import Shell

# A neck starts at this fraction of the distance from the axis at which it first touches the shell.
_NECK_START = 0.9
# A piece of a neck that comes within this fraction of the shell's radius is the one inside it.
_INSIDE_SHELL = 0.95
_KNIFE_LENGTH = 1.1  # times the shell's outside radius, so that the knife cuts right through
_MOST_SLENDER_COVER = 8  # radius over thickness


def nozzle_plates(shell: Shell, nozzle: Nozzle) -> list[Plate]:
    """The neck and its cover.

    The neck starts well inside the shell, and is trimmed once the two have cut each other.
    """
    direction = np.array(nozzle.direction)
    on_axis = np.array([nozzle.position, 0, 0])
    radius = (nozzle.bore + nozzle.wall) / 2
    start_distance = _NECK_START * (shell.radius**2 - radius**2) ** 0.5
    length = shell.outer_radius + nozzle.projection - start_distance
    start = tuple((on_axis + start_distance * direction) * MM)
    rod = cq.Solid.makeCylinder(radius * MM, length * MM, start, nozzle.direction)
    outer_end = max(rod.Faces(), key=lambda face: face.Center().dot(cq.Vector(nozzle.direction)))

    def away_from_neck_axis(points: Points) -> Points:
        relative = points - on_axis
        return relative - (relative @ direction)[..., None] * direction

    neck = Plate(
        kind=PlateKind.NOZZLE_NECK,
        name=f'nozzle "{nozzle.name}"',
        face=_curved_face(rod),
        thickness=nozzle.wall,
        outward=away_from_neck_axis,
        loaded=True,
        nozzle_id=nozzle.id,
    )
    cover = Plate(
        kind=PlateKind.COVER,
        name="cover",
        face=outer_end,
        thickness=max(nozzle.closure.flange_thickness, radius / _MOST_SLENDER_COVER),
        outward=along(*nozzle.direction),
        loaded=True,
        nozzle_id=nozzle.id,
    )
    if isinstance(nozzle.closure, DuctEnd):
        return [neck, _open_flange(cover, nozzle.closure, radius, cq.Vector(nozzle.direction))]
    return [neck, cover]


def _open_flange(cover: Plate, end: DuctEnd, radius: float, direction: cq.Vector) -> Plate:
    """A duct's flange in place of the `cover`, which would hold so wide a neck rounder than it is.

    The ring bears the thrust of the whole opening. It is centred on the neck's mean `radius` [m],
    since the flange that is bolted to it keeps that thrust from twisting it.
    """
    width = min((end.outside - end.bore) / 2, radius)
    centre = cover.face.Center()
    outer = cq.Wire.makeCircle((radius + width / 2) * MM, centre, direction)
    inner = cq.Wire.makeCircle((radius - width / 2) * MM, centre, direction)
    return replace(
        cover,
        name="duct flange",
        face=cq.Face.makeFromWires(outer, [inner]),
        thickness=end.flange_thickness,
        pressure_factor=radius / (2 * width),
    )


def pad_knife(shell: Shell, nozzle: Nozzle) -> cq.Face:
    """A cylinder that cuts the shell along the edge of the nozzle's pad."""
    radius_mm = nozzle.pad_diameter / 2 * MM
    length_mm = _KNIFE_LENGTH * shell.outer_radius * MM
    start = (nozzle.position * MM, 0, 0)
    return _curved_face(cq.Solid.makeCylinder(radius_mm, length_mm, start, nozzle.direction))


def is_inside_shell(piece_of_neck: Plate, shell: Shell) -> bool:
    _, y, z = piece_of_neck.edge_points.T
    return bool(np.hypot(y, z).min() < _INSIDE_SHELL * shell.radius)


def is_in_opening(piece_of_shell: Plate, nozzle: Nozzle) -> bool:
    return _lies_within(piece_of_shell, nozzle, diameter=nozzle.bore + nozzle.wall)


def is_under_pad(piece_of_shell: Plate, nozzle: Nozzle) -> bool:
    if not nozzle.pad_diameter:
        return False
    return _lies_within(piece_of_shell, nozzle, diameter=nozzle.pad_diameter)


def with_pad(piece_of_shell: Plate, nozzle: Nozzle) -> Plate:
    """The shell and the nozzle's pad as one thick plate, as if they were bonded."""
    name = f'the pad of nozzle "{nozzle.name}"'
    padded = piece_of_shell.with_layer(nozzle.pad_thickness, kind=PlateKind.NOZZLE_PAD, name=name)
    return replace(padded, nozzle_id=nozzle.id)


def _lies_within(plate: Plate, nozzle: Nozzle, *, diameter: float) -> bool:
    """Whether a circle of this `diameter` [m] round the nozzle holds the whole plate."""
    relative = plate.edge_points - (nozzle.position, 0, 0)
    from_neck_axis = np.linalg.norm(np.cross(relative, nozzle.direction), axis=1)
    on_the_nozzles_side = (relative @ nozzle.direction).min() > 0
    return bool(from_neck_axis.max() < diameter / 2 + ON_EDGE and on_the_nozzles_side)


def _curved_face(rod: cq.Solid) -> cq.Face:
    (face,) = [face for face in rod.Faces() if face.geomType() == "CYLINDER"]
    return face
