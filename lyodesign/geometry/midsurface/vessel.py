"""All the mid-surfaces of a vessel, cut so that plates which meet share their edges."""

from __future__ import annotations

from dataclasses import replace

import cadquery as cq

from lyodesign.geometry.midsurface import lugs, nozzles, saddles
from lyodesign.geometry.midsurface.heads import end_plates
from lyodesign.geometry.midsurface.plate import Plate, PlateKind, Weldment
from lyodesign.geometry.midsurface.shell import Patch, ring_plates, shell_plate
from lyodesign.geometry.section import split
from lyodesign.model.vessel import Vessel


def mid_surfaces(vessel: Vessel) -> list[Plate]:
    """The plates of the shell, heads, flanges, rings, nozzles, saddles and lugs."""
    whole = _whole_plates(vessel)
    chamber = [plate for plate in whole if plate.weldment is Weldment.CHAMBER]
    patches = _patches(vessel)
    pieces = _cut(chamber, _knives(vessel, patches))
    for door in vessel.doors:
        of_door = [plate for plate in whole if plate.weldment is Weldment.of(door)]
        pieces += _cut(of_door, [])
    kept = [piece for piece in pieces if not _is_offcut(vessel, piece)]
    return [_reinforced(vessel, patches, piece) for piece in kept]


def _whole_plates(vessel: Vessel) -> list[Plate]:
    """The plates before they have cut each other."""
    plates = [shell_plate(vessel)]
    for end in vessel.ends:
        plates += end_plates(vessel, end)
    if vessel.rings:
        for position in vessel.ring_positions:
            plates += ring_plates(vessel, vessel.rings, position)
    for nozzle in vessel.nozzles:
        plates += nozzles.nozzle_plates(vessel.shell, nozzle)
    if vessel.saddles:
        for position in vessel.saddle_positions:
            plates += saddles.saddle_plates(
                vessel.shell, vessel.saddles, position, vessel.rings_at_saddles
            )
    if vessel.lugs:
        for position in vessel.lugs.positions:
            plates.append(lugs.lug_plate(vessel.shell, vessel.lugs, position))
    return plates


def _patches(vessel: Vessel) -> list[Patch]:
    """The saddles' wear plates and the lugs' pads."""
    patches = []
    if vessel.saddles:
        for position in vessel.saddle_positions:
            patches.append(saddles.wear_plate(vessel.shell, vessel.saddles, position))
    if vessel.lugs:
        for position in vessel.lugs.positions:
            patches.append(lugs.lug_pad(vessel.shell, vessel.lugs, position))
    return patches


def _knives(vessel: Vessel, patches: list[Patch]) -> list[cq.Shape]:
    """Shapes that cut the shell where its thickness changes: round the pads and wear plates."""
    knives: list[cq.Shape] = []
    for nozzle in vessel.nozzles:
        if nozzle.pad_diameter:
            knives.append(nozzles.pad_knife(vessel.shell, nozzle))
    for patch in patches:
        knives += patch.knives(vessel.shell)
    return knives


def _cut(plates: list[Plate], knives: list[cq.Shape]) -> list[Plate]:
    """The pieces into which the `plates` are cut by each other and by the `knives`."""
    faces_by_plate = split([plate.face for plate in plates], knives)
    pieces = []
    for plate, faces in zip(plates, faces_by_plate, strict=True):
        pieces += [replace(plate, face=face) for face in faces]
    return pieces


def _is_offcut(vessel: Vessel, piece: Plate) -> bool:
    """Whether the piece is the end of a neck inside the shell, or the shell inside a neck."""
    if piece.kind is PlateKind.NOZZLE_NECK:
        return nozzles.is_inside_shell(piece, vessel.shell)
    if piece.kind is PlateKind.SHELL:
        return any(nozzles.is_in_opening(piece, nozzle) for nozzle in vessel.nozzles)
    return False


def _reinforced(vessel: Vessel, patches: list[Patch], piece: Plate) -> Plate:
    """The piece, made thicker if it is shell that a wear plate, a pad or both lie on."""
    if piece.kind is not PlateKind.SHELL:
        return piece
    for patch in patches:
        if patch.covers(piece):
            piece = piece.with_layer(patch.thickness, kind=patch.kind, name=patch.name)
    for nozzle in vessel.nozzles:
        if nozzles.is_under_pad(piece, nozzle):
            return nozzles.with_pad(piece, nozzle)
    return piece
