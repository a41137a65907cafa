"""The vessel's meridian section, taken from its solids and divided into four-sided blocks.

It is what the harmonic model meshes. `section_cuts` says where the blocks are divided, and
`section_regions` says which points are loaded, and which belong to the heads or the doors.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from typing import NamedTuple

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Splitter
from OCP.BRep import BRep_Tool
from OCP.TopTools import TopTools_ListOfShape

from lyodesign.catalogue.materials import Material
from lyodesign.geometry.idealise import thinnest_curved_wall
from lyodesign.geometry.parts.uncut import uncut_head, uncut_parts
from lyodesign.geometry.revolve import MM, flat_face
from lyodesign.geometry.section_cuts import block_cuts
from lyodesign.geometry.section_regions import Region, Seal, in_atmosphere, in_doors, in_heads
from lyodesign.geometry.topology import corners_of, edges_of, faces_of
from lyodesign.model.vessel import Vessel

_TOUCHING_MM = 1e-5  # edges that are nearer than this count as one


class Insert(NamedTuple):
    """A region of a section that is of another material than the rest."""

    region: Region
    material: Material


@dataclass(frozen=True)
class Section:
    """The faces of a solid of revolution, with what loads them. All but `brep` is in metres."""

    brep: bytes  # the faces [mm] in the xy plane, with x along the axis and y as the radius
    area: float
    wall: float  # the thickness that sets the size of the mesh
    loaded: Region  # the part of the boundary that the pressure acts on
    in_heads: Region | None = None
    seals: tuple[Seal, ...] = ()
    insert: Insert | None = None


def vessel_section(vessel: Vessel) -> Section:
    """The section of the vessel's solids, before their openings are cut.

    Each door stays apart from the chamber, so that the model can join them at the seal alone.
    """
    weldments = _faces_by_weldment(vessel)
    cuts = block_cuts(vessel)
    blocks = [block for faces in weldments for block in divide(faces, cuts)]
    area_mm2 = sum(face.Area() for faces in weldments for face in faces)
    return Section(
        brep=to_brep(blocks),
        area=area_mm2 / MM**2,
        wall=thinnest_curved_wall(vessel),
        loaded=partial(in_atmosphere, vessel),
        in_heads=partial(in_heads, vessel),
        seals=tuple(Seal.of(door) for door in vessel.doors),
        insert=_acrylic_doors(vessel),
    )


def divide(faces: list[cq.Face], cuts: list[cq.Edge]) -> list[cq.Face]:
    """All the pieces that `split` makes, in one list."""
    return [piece for pieces in split(faces, cuts) for piece in pieces]


def split(faces: list[cq.Face], cuts: Sequence[cq.Shape]) -> list[list[cq.Face]]:
    """The pieces of each face, divided along `cuts`. Pieces that touch have an edge in common."""
    splitter = BOPAlgo_Splitter()
    splitter.SetFuzzyValue(_TOUCHING_MM)
    splitter.SetNonDestructive(True)
    splitter.SetCheckInverted(False)
    for face in faces:
        splitter.AddArgument(face.wrapped)
    for cut in cuts:
        splitter.AddTool(cut.wrapped)
    splitter.Perform()

    pieces_by_face = []
    for face in faces:
        pieces = []
        modified = TopTools_ListOfShape(splitter.Modified(face.wrapped))
        while not modified.IsEmpty():  # an iterator would end with a slow exception
            pieces.append(cq.Face(modified.First()))
            modified.RemoveFirst()
        pieces_by_face.append(pieces or [face])
    return pieces_by_face


def to_brep(faces: list[cq.Face]) -> bytes:
    """The faces as the content of a BREP file."""
    stream = BytesIO()
    cq.Compound.makeCompound(faces).exportBrep(stream)
    return stream.getvalue()


def _faces_by_weldment(vessel: Vessel) -> list[list[cq.Face]]:
    """The profiles of the chamber's parts, and those of each door's."""
    faces_by_group: dict[str, list[cq.Face]] = {}
    shell, *others = uncut_parts(vessel).values()
    heads = [uncut_head(vessel, ends) for ends in vessel.welded_sets]
    for part in (shell, *heads, *others):
        profile = _profile(part.solid)
        for index, place in enumerate(part.places):
            faces_by_group.setdefault(part.sub_assembly(index), []).append(profile.moved(place))
    return list(faces_by_group.values())


def _profile(solid: cq.Solid) -> cq.Face:
    """The face that a `solid` was revolved from, which lies in the half plane z = 0, y > 0."""
    outline = cq.Wire.assembleEdges([_generator(cq.Face(face)) for face in faces_of(solid)])
    return flat_face(outline.close())  # a side on the axis sweeps no face


def _generator(face: cq.Face) -> cq.Edge:
    """The edge that swept a `face`. That is its seam, unless it is a flat ring or a disc."""
    for edge in edges_of(face):
        if BRep_Tool.IsClosed_s(edge, face.wrapped):
            return cq.Edge(edge)
    corners = [tuple(corner) for corner in corners_of(face).tolist()]
    if len(corners) == 1:
        ((position, _, _),) = corners
        corners.append((position, 0.0, 0.0))
    return cq.Edge.makeLine(*corners)


def _acrylic_doors(vessel: Vessel) -> Insert | None:
    clear = vessel.door.clear if vessel.doors else None
    if clear is None or clear.material == vessel.material:
        return None
    return Insert(partial(in_doors, vessel), clear.material)
