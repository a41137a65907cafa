"""The vessel as mid-surfaces with thicknesses: shell, heads, rings, flanges, nozzles, saddles."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import cos, radians, sin

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.geometry.idealise import all_in_steel
from lyodesign.geometry.parts.heads import meridian
from lyodesign.geometry.parts.shell import at_end
from lyodesign.geometry.revolve import MM
from lyodesign.geometry.section import split
from lyodesign.model.dish import Dished
from lyodesign.model.door_fittings import SIGHT_GLASS_NECK
from lyodesign.model.heads import End
from lyodesign.model.nozzles import Nozzle
from lyodesign.model.placement import free_angle
from lyodesign.model.saddles import Saddles
from lyodesign.model.vessel import Vessel

Points = NDArray[np.float64]


@dataclass(frozen=True)
class Plate:
    """A face [mm] whose steel [m] is centred `offset` along `outward` from it.

    `outward` need only give the right side, from points in metres. Pressure acts on that side of
    a `loaded` plate. Plates of one `body` are welded wherever they meet.
    """

    name: str
    face: cq.Face
    thickness: float
    outward: Callable[[Points], Points]
    loaded: bool = False
    offset: float = 0.0
    body: str = "chamber"


def mid_surfaces(vessel: Vessel) -> list[Plate]:
    """Cut wherever they meet, so that neighbours share their edges."""
    plates = [*_shell_and_ends(vessel), *_rings(vessel)]
    plates += [plate for nozzle in vessel.nozzles for plate in _nozzle(vessel, nozzle)]
    knives: list[cq.Shape] = [_pad_edge(vessel, n) for n in vessel.nozzles if n.pad_diameter]
    for x in vessel.saddle_positions:
        assert vessel.saddles
        plates += _saddle(vessel, vessel.saddles, x)
        knives += _wear_plate_outline(vessel, vessel.saddles, x)
    pieces = []
    for body in dict.fromkeys(plate.body for plate in plates):
        members = [plate for plate in plates if plate.body == body]
        cut = split([plate.face for plate in members], knives if body == "chamber" else [])
        pieces += [
            replace(plate, face=face)
            for plate, faces in zip(members, cut, strict=True)
            for face in faces
        ]
    return [
        _with_pad(vessel, _with_wear_plate(vessel, piece))
        for piece in pieces
        if not _is_offcut(vessel, piece)
    ]


def _from_axis(points: Points) -> Points:
    return points * (0, 1, 1)


def _along(*direction: float) -> Callable[[Points], Points]:
    return lambda points: np.broadcast_to(direction, points.shape)


def _revolved(edge: cq.Edge, vessel: Vessel) -> cq.Face:
    """With its seam where no nozzle or saddle is."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
    from OCP.gp import gp

    turned = edge.rotate((0, 0, 0), (1, 0, 0), 90 - free_angle(vessel, 0))
    return cq.Shape.cast(BRepPrimAPI_MakeRevol(turned.wrapped, gp.OX_s()).Shape()).Faces()[0]


def _band(vessel: Vessel, x0: float, r0: float, x1: float, r1: float) -> cq.Face:
    return _revolved(cq.Edge.makeLine((x0 * MM, r0 * MM, 0), (x1 * MM, r1 * MM, 0)), vessel)


def _shell_and_ends(vessel: Vessel) -> Iterator[Plate]:
    (start, end), mean = vessel.shell_span, vessel.radius + vessel.wall / 2
    yield Plate("shell", _band(vessel, start, mean, end, mean), vessel.wall, _from_axis, True)
    for each in vessel.ends:
        name = f"{each.name} {'door' if each.is_door else 'head'}"
        body, glass = (name, vessel.sight_glass) if each.is_door else ("chamber", None)
        hole, dish = (glass.bore + glass.tube_wall) / 2 if glass else 0.0, vessel.head.dish
        if dish:
            foot, plates = _dished_end(vessel, dish, each, hole, name, body)
        else:
            foot, plates = _flat_end(vessel, each, hole, name, body)
        yield from plates
        if glass:
            top = foot + each.away * SIGHT_GLASS_NECK
            neck, cover = _band(vessel, foot, hole, top, hole), _band(vessel, top, 0, top, hole)
            yield Plate("sight glass", neck, glass.tube_wall, _from_axis, True, 0.0, body)
            yield Plate("cover", cover, 0.01, _along(each.away, 0, 0), True, 0.0, body)
        if each.is_door:
            yield from _flange(vessel, each.joint, mean, -each.away, "chamber")


def _dished_end(
    vessel: Vessel, inside: Dished, end: End, hole: float, name: str, body: str
) -> tuple[float, list[Plate]]:
    """The position of its `hole`'s edge, and its plates."""
    head, centre = vessel.head, np.array([vessel.length / 2, 0, 0])
    # A welded head's surface must meet the shell's, whatever their thicknesses.
    level = (head.wall if end.is_door else vessel.wall) / 2
    dish, offset = inside.offset(level), head.wall / 2 - level
    edges = (edge.moved(at_end(end, end.tangent)) for edge in meridian(dish, head.skirt, hole))
    plates = [
        Plate(name, _revolved(edge, vessel), head.wall, lambda p: p - centre, True, offset, body)
        for edge in edges
    ]
    if end.is_door:
        plates += _flange(vessel, end.joint, vessel.radius + level, end.away, body)
    return end.tangent + end.away * dish.point(dish.angle_at(hole))[1], plates


def _flat_end(
    vessel: Vessel, end: End, hole: float, name: str, body: str
) -> tuple[float, list[Plate]]:
    """The same. An acrylic door is here a steel one as stiff, whose stress means nothing."""
    outward, wall = _along(end.away, 0, 0), vessel.head.wall
    if not end.is_door:
        face = _band(vessel, end.joint, 0, end.joint, vessel.radius + vessel.wall / 2)
        return end.joint, [Plate(name, face, wall, outward, True, wall / 2)]
    wall = all_in_steel(vessel).door.thickness
    x, seal = end.joint + end.away * wall / 2, vessel.seal_radius
    within, rim = _band(vessel, x, hole, x, seal), _band(vessel, x, seal, x, vessel.flange_radius)
    return x, [
        Plate("cover" if vessel.clear else name, within, wall, outward, True, 0.0, body),
        Plate("flange", rim, wall, outward, False, 0.0, body),
    ]


def _flange(vessel: Vessel, joint: float, root: float, back: int, body: str) -> Iterator[Plate]:
    """On its back face, where the wall leaves it. Outside the seal, pressure is on both faces."""
    assert vessel.flange
    thickness = vessel.flange.thickness
    x = joint + back * thickness
    for r0, r1 in ((root, vessel.seal_radius), (vessel.seal_radius, vessel.flange_radius)):
        face = _band(vessel, x, r0, x, r1)
        yield Plate("flange", face, thickness, _along(back, 0, 0), r0 == root, -thickness / 2, body)


def _rings(vessel: Vessel) -> Iterator[Plate]:
    for x in vessel.ring_positions:
        rings = vessel.rings
        assert rings
        top, half = (
            vessel.outer_radius + rings.height - rings.flange_thickness / 2,
            rings.flange_width / 2,
        )
        web = _band(vessel, x, vessel.radius + vessel.wall / 2, x, top)
        yield Plate("ring", web, rings.thickness, _along(1, 0, 0))
        for side in (-half, half) if half else ():
            yield Plate(
                "ring", _band(vessel, x, top, x + side, top), rings.flange_thickness, _from_axis
            )


def _nozzle(vessel: Vessel, nozzle: Nozzle) -> list[Plate]:
    """The neck starts well inside the shell, and is trimmed once the two have cut each other."""
    direction, radius = np.array(nozzle.direction), (nozzle.bore + nozzle.wall) / 2
    root = np.array([nozzle.position, 0, 0])
    inner = 0.9 * (vessel.radius**2 - radius**2) ** 0.5
    length = vessel.outer_radius + nozzle.projection - inner
    start = tuple((root + inner * direction) * MM)
    faces = cq.Solid.makeCylinder(radius * MM, length * MM, start, nozzle.direction).Faces()
    (neck,) = [face for face in faces if face.geomType() == "CYLINDER"]
    cover = max(faces, key=lambda face: face.Center().dot(cq.Vector(nozzle.direction)))

    def from_its_axis(points: Points) -> Points:
        return points - root - ((points - root) @ direction)[..., None] * direction

    return [
        Plate(f'nozzle "{nozzle.name}"', neck, nozzle.wall, from_its_axis, True),
        Plate("cover", cover, max(nozzle.flange.thickness, radius / 8), _along(*direction), True),
    ]


def _saddle(vessel: Vessel, saddles: Saddles, x: float) -> list[Plate]:
    mean, floor = vessel.radius + vessel.wall / 2, -saddles.height + saddles.base_thickness
    offsets = saddles.rib_offsets(vessel.outer_radius + vessel.wall)

    def at(dx: float, y: float, z: float | None = None) -> cq.Vector:
        return cq.Vector(x + dx, y, -((mean**2 - y**2) ** 0.5) if z is None else z) * MM

    left, right, half = offsets[0], offsets[-1], saddles.rib_width / 2
    sides = cq.Wire.makePolygon(
        [at(0, left), at(0, left, floor), at(0, right, floor), at(0, right)]
    )
    cradle = cq.Edge.makeThreePointArc(at(0, right), at(0, 0), at(0, left))
    web = cq.Face.makeFromWires(cq.Wire.assembleEdges([*sides.Edges(), cradle]))
    plates = [Plate("saddle", web, saddles.thickness, _along(1, 0, 0))]
    for y in offsets:
        corners = [at(-half, y), at(-half, y, floor), at(half, y, floor), at(half, y)]
        rib = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
        plates.append(Plate("saddle", rib, saddles.thickness, _along(0, 1, 0)))
    return plates


def _wear_plate_outline(vessel: Vessel, saddles: Saddles, x: float) -> list[cq.Edge]:
    mean, spread = vessel.radius + vessel.wall / 2, radians(saddles.wear_angle / 2)

    def at(dx: float, angle: float) -> cq.Vector:
        return cq.Vector(x + dx, mean * sin(angle), -mean * cos(angle)) * MM

    half = saddles.width / 2
    arcs = [
        cq.Edge.makeThreePointArc(at(dx, -spread), at(dx, 0), at(dx, spread))
        for dx in (-half, half)
    ]
    return arcs + [
        cq.Edge.makeLine(at(-half, angle), at(half, angle)) for angle in (-spread, spread)
    ]


def _outline(plate: Plate) -> Points:
    return (
        np.array([edge.positionAt(s).toTuple() for edge in plate.face.Edges() for s in (0.1, 0.6)])
        / MM
    )


def _is_offcut(vessel: Vessel, plate: Plate) -> bool:
    """The shell within a nozzle, and the neck within the shell."""
    if plate.name.startswith("nozzle"):
        return bool(np.hypot(*_outline(plate)[:, 1:].T).min() < 0.95 * vessel.radius)
    return plate.name == "shell" and any(
        _within(plate, nozzle, nozzle.bore + nozzle.wall) for nozzle in vessel.nozzles
    )


def _within(plate: Plate, nozzle: Nozzle, diameter: float) -> bool:
    relative = _outline(plate) - (nozzle.position, 0, 0)
    off_axis = np.linalg.norm(np.cross(relative, nozzle.direction), axis=1)
    return bool(off_axis.max() < diameter / 2 + 1e-5 and (relative @ nozzle.direction).min() > 0)


def _pad_edge(vessel: Vessel, nozzle: Nozzle) -> cq.Face:
    """A cylinder that cuts the shell along it."""
    start = (nozzle.position * MM, 0, 0)
    radius, length = nozzle.pad_diameter / 2 * MM, 1.1 * vessel.outer_radius * MM
    faces = cq.Solid.makeCylinder(radius, length, start, nozzle.direction).Faces()
    return next(face for face in faces if face.geomType() == "CYLINDER")


def _with_pad(vessel: Vessel, plate: Plate) -> Plate:
    """Taken as bonded, like a wear plate."""
    for nozzle in vessel.nozzles if plate.name == "shell" else ():
        if nozzle.pad_diameter and _within(plate, nozzle, nozzle.pad_diameter):
            pad, name = nozzle.pad_thickness, f'the pad of nozzle "{nozzle.name}"'
            return replace(plate, name=name, thickness=vessel.wall + pad, offset=pad / 2)
    return plate


def _with_wear_plate(vessel: Vessel, plate: Plate) -> Plate:
    """Taken as one thick plate with the shell, as if bonded."""
    if plate.name == "shell" and vessel.saddles:
        x, y, z = _outline(plate).T
        within = np.degrees(abs(np.arctan2(y, -z))).max() < vessel.saddles.wear_angle / 2 + 0.01
        if within and any(
            abs(x - at).max() < vessel.saddles.width / 2 + 1e-5 for at in vessel.saddle_positions
        ):
            return replace(
                plate, name="wear plate", thickness=2 * vessel.wall, offset=vessel.wall / 2
            )
    return plate
