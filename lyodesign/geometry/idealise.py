"""How the finite element models simplify a vessel: its walls, and its material."""

from __future__ import annotations

from dataclasses import replace

from lyodesign.catalogue.materials import Material
from lyodesign.model.doors import Door
from lyodesign.model.vessel import Vessel


def thinnest_curved_wall(vessel: Vessel) -> float:
    """The thinnest wall [m] of the shell and the dished heads, which sets the size of a mesh.

    Flat heads are left out, because bending in a flat plate is not confined to its edge.
    """
    dished_walls = [end.head.wall for end in vessel.ends if end.head.dish]
    return min([vessel.shell.wall, *dished_walls])


def all_in_steel(vessel: Vessel) -> Vessel:
    """The vessel with each acrylic door replaced by a steel one, for a model of one material."""
    return vessel.with_each_door(door_in_steel)


def door_in_steel(door: Door) -> Door:
    """The door, with an acrylic disc replaced by a disc of the shell's steel that is as stiff."""
    if door.clear is None:
        return door
    steel = door.shell.material
    thickness = door.clear.thickness * _thickness_ratio(door.clear.material, steel)
    return replace(door, clear=replace(door.clear, material=steel, thickness=thickness))


def _thickness_ratio(acrylic: Material, steel: Material) -> float:
    """Steel's thickness over acrylic's, for plates of equal rigidity D = E t³ / 12 (1 - ν²)."""
    cubed = acrylic.modulus * (1 - steel.poisson**2) / (steel.modulus * (1 - acrylic.poisson**2))
    return cubed ** (1 / 3)
