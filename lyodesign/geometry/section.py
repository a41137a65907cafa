"""The vessel's meridian section, cut from its solids and divided into four-sided blocks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from io import BytesIO

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.idealise import thinnest_curved_wall
from lyodesign.geometry.part import loose_box
from lyodesign.geometry.parts.heads import arc_ends, dish_point, meridian
from lyodesign.geometry.parts.shell import at_end, blanks
from lyodesign.geometry.revolve import MM, flat_face
from lyodesign.model.dish import Ellipsoid
from lyodesign.model.doors import SEAL_WIDTH
from lyodesign.model.heads import End
from lyodesign.model.vessel import Vessel

Region = Callable[[NDArray[np.float64], NDArray[np.float64]], NDArray[np.bool_]]
_Line = tuple[float, float, float, float]  # position and radius of each end

_NEAR = 1e-6  # m


@dataclass(frozen=True)
class Seal:
    """A band of a joint face [m], where a door bears on the shell."""

    position: float
    inner_radius: float
    outer_radius: float


@dataclass(frozen=True)
class Section:
    """Faces in the xy plane as BREP [mm], with x along the axis. All else is in metres.

    `loaded` and `in_heads` take radii and axial positions: the first picks the boundary that
    the pressure acts on, the second the material of the heads. An `insert` is of another material.
    """

    brep: bytes
    area: float
    wall: float
    loaded: Region
    in_heads: Region | None = None
    seals: tuple[Seal, ...] = ()
    insert: tuple[Region, Material] | None = None


def vessel_section(vessel: Vessel) -> Section:
    """Cut from the solids before their openings. Doors stay apart, to be joined at their seals."""
    bodies: dict[str, list[cq.Face]] = {}
    for part in blanks(vessel).values():
        profile = _profile(part.solid)
        for index, place in enumerate(part.places):
            body = part.group_of(index)
            bodies.setdefault(body, []).append(profile.moved(place))
    seals = _seals(vessel)
    knives = _knives(vessel, seals)
    blocks = [block for faces in bodies.values() for block in divide(faces, knives)]
    (start, end), clear = vessel.shell_span, vessel.clear
    return Section(
        brep=to_brep(blocks),
        area=sum(face.Area() for faces in bodies.values() for face in faces) / MM**2,
        wall=thinnest_curved_wall(vessel),
        loaded=partial(_in_atmosphere, vessel, seals),
        in_heads=partial(_beyond, start, end),
        seals=seals,
        insert=(partial(_in_doors, vessel.doors), clear.material)
        if clear and clear.material != vessel.material
        else None,
    )


def divide(faces: list[cq.Face], knives: list[cq.Edge]) -> list[cq.Face]:
    return [piece for pieces in split(faces, knives) for piece in pieces]


def split(faces: list[cq.Face], knives: Sequence[cq.Shape]) -> list[list[cq.Face]]:
    """Each face's pieces, cut along `knives` and sharing their edges wherever they touch."""
    from OCP.BOPAlgo import BOPAlgo_Splitter

    splitter = BOPAlgo_Splitter()
    splitter.SetFuzzyValue(1e-5)
    splitter.SetNonDestructive(True)
    for face in faces:
        splitter.AddArgument(face.wrapped)
    for knife in knives:
        splitter.AddTool(knife.wrapped)
    splitter.Perform()
    return [
        [cq.Face(piece) for piece in splitter.Modified(face.wrapped)] or [face] for face in faces
    ]


def to_brep(faces: list[cq.Face]) -> bytes:
    stream = BytesIO()
    cq.Compound.makeCompound(faces).exportBrep(stream)
    return stream.getvalue()


def _profile(solid: cq.Solid) -> cq.Face:
    """Where `solid` meets a half plane through the axis: the one opposite its seam."""
    from OCP.BOPAlgo import BOPAlgo_BOP, BOPAlgo_COMMON

    low, high = loose_box(solid).tolist()
    x0, x1, y = low[0] - 1, high[0] + 1, low[1] - 1
    corners = [(x0, 0, 0), (x1, 0, 0), (x1, y, 0), (x0, y, 0)]
    # CadQuery's own cut starts threads and checks the solid, and is half as slow again.
    cut = BOPAlgo_BOP()
    cut.AddArgument(flat_face(cq.Wire.makePolygon(corners, close=True)).wrapped)
    cut.AddTool(solid.wrapped)
    cut.SetOperation(BOPAlgo_COMMON)
    cut.SetCheckInverted(False)
    cut.SetToFillHistory(False)
    cut.Perform()
    (face,) = cq.Shape.cast(cut.Shape()).Faces()
    return face.rotate((0, 0, 0), (1, 0, 0), 180)


def _seals(vessel: Vessel) -> tuple[Seal, ...]:
    inner, outer = vessel.seal_radius - SEAL_WIDTH / 2, vessel.seal_radius + SEAL_WIDTH / 2
    return tuple(Seal(door.joint, inner, outer) for door in vessel.doors)


def _knives(vessel: Vessel, seals: tuple[Seal, ...]) -> list[cq.Edge]:
    """Cuts that carry every corner across the wall, so that each block has four sides."""
    head = vessel.head
    lines: list[_Line] = []
    if vessel.rings:
        half, top = vessel.rings.thickness / 2, vessel.outer_radius + vessel.rings.height
        under = vessel.outer_radius + vessel.rings.web_height
        for x in vessel.ring_positions:
            lines += [(x + side, vessel.radius, x + side, top) for side in (-half, half)]
            lines += [(x - half, under, x + half, under)] if vessel.rings.flange_width else []
    if vessel.flange:
        for door, seal in zip(vessel.doors, seals, strict=True):
            front, back = (
                door.joint - door.away * vessel.flange.thickness,
                door.joint + door.away * vessel.door_rim,
            )
            lines += [
                (x, vessel.radius, x, vessel.flange_radius)
                for x in (front, back)[: 1 + bool(head.dish)]
            ]
            lines += [(front, r, back, r) for r in (seal.inner_radius, seal.outer_radius)]
    knives = []
    if dish := head.dish:
        angles, outside = arc_ends(dish)[1 : None if head.skirt else -1], dish.offset(head.wall)
        across = [cq.Edge.makeLine(dish_point(dish, a), dish_point(outside, a)) for a in angles]
        knives = [edge.moved(at_end(each, each.tangent)) for edge in across for each in vessel.ends]
    for welded in (each for each in vessel.ends if not each.is_door):
        if not dish:
            outer_face = welded.joint + welded.away * head.wall
            lines.append((welded.joint, vessel.radius, outer_face, vessel.radius))
        elif head.wall > vessel.wall:  # the head is cut into two layers
            layer = meridian(dish.offset(vessel.wall), head.skirt)
            knives += [edge.moved(at_end(welded, welded.tangent)) for edge in layer]
        elif head.wall < vessel.wall:
            lines += _step_cuts(vessel, welded)
    return knives + [
        cq.Edge.makeLine((x0 * MM, r0 * MM, 0), (x1 * MM, r1 * MM, 0)) for x0, r0, x1, r1 in lines
    ]


def _step_cuts(vessel: Vessel, end: End) -> list[_Line]:
    """Three blocks at the end of a shell that is thicker than its head.

    They lead the step's corner out to the surface, so the rest of the shell is a single layer.
    """
    reach = 0.9 * min(vessel.wall, 4 * vessel.head.wall, vessel.length / 2 - vessel.end_reach)
    near, far = (end.joint - end.away * share * reach for share in (0.5, 1.0))
    inner, step, outer = vessel.radius, vessel.radius + vessel.head.wall, vessel.outer_radius
    spokes = [(near, step, *tip) for tip in ((end.joint, step), (near, outer), (far, inner))]
    return [*spokes, (far, inner, far, outer)]


def _in_atmosphere(
    vessel: Vessel, seals: tuple[Seal, ...], r: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[np.bool_]:
    """Everything but the inside surface, and the joint faces within the seals."""
    height = np.maximum(np.maximum(-z, z - vessel.length), 0.0)
    exposed = _above_inside(vessel, r, height) > 50 * _NEAR
    for seal in seals:
        exposed &= (abs(z - seal.position) > _NEAR) | (r > seal.outer_radius)
    return exposed


def _above_inside(
    vessel: Vessel, r: NDArray[np.float64], height: NDArray[np.float64]
) -> NDArray[np.float64]:
    """About the distance from the inside surface, at a `height` beyond a tangent line."""
    dish = vessel.head.dish
    if dish is None:
        return np.maximum(r - vessel.radius, height)
    if isinstance(dish, Ellipsoid):
        return np.hypot(r, 2 * height) - dish.radius
    return np.where(
        np.arctan2(r, height + dish.crown_setback) < dish.crown_angle,
        np.hypot(r, height + dish.crown_setback) - dish.crown_radius,
        np.hypot(r - dish.radius + dish.knuckle_radius, height) - dish.knuckle_radius,
    )


def _in_doors(
    doors: tuple[End, ...], r: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[np.bool_]:
    return np.logical_or.reduce([door.away * (z - door.joint) > 0 for door in doors])


def _beyond(
    start: float, end: float, r: NDArray[np.float64], z: NDArray[np.float64]
) -> NDArray[np.bool_]:
    # The step of a head that is thicker than the shell lies on the seam, and is the head's.
    return (z < start + 1e-9) | (z > end - 1e-9)
