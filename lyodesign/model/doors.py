"""A vessel's door, with its pair of flanges and its seal, in metres."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi

from lyodesign.catalogue.elastomers import SILICONE, Elastomer
from lyodesign.catalogue.materials import Material
from lyodesign.model.door_fittings import Clamps, Hinge, SightGlass
from lyodesign.model.heads import End
from lyodesign.model.shell import annulus

LARGE_BORE = 0.9  # from this bore up, a vessel gets heavier seals, clamps and small nozzles
SEAL_OFFSET = 0.015  # from the outside of the wall to the middle of the seal
SEAL_WIDTH = 0.010
SEAL_SQUEEZE = 0.22  # the fraction by which the cord is compressed once the flanges touch
TIGHT_SQUEEZE = 0.10  # enough to start pumping, and to stay tight under pressure


@dataclass(frozen=True)
class Flange:
    """The section of each of a joint's two flat rings: one on the shell, and one on the door."""

    width: float
    thickness: float

    @property
    def area(self) -> float:
        return self.width * self.thickness


@dataclass(frozen=True)
class ClearDoor:
    """A flat disc of acrylic, in a steel hoop that takes the hinge. `hoop` is its radial width."""

    material: Material
    thickness: float
    hoop: float = 0.0


@dataclass(frozen=True)
class Door(End):
    """An end that opens.

    A dished door has a flange on its skirt, which meets a flange on the shell. A flat door has no
    flange of its own and lies on the shell's. If the door is `clear`, that disc replaces the head's
    plate. The fittings are None until they have been sized, and in models that leave them out.
    """

    flange: Flange
    clear: ClearDoor | None = None
    hinge: Hinge | None = None
    clamps: Clamps | None = None
    sight_glass: SightGlass | None = None
    seal: Elastomer = SILICONE

    @property
    def is_door(self) -> bool:
        return True

    @property
    def is_flat(self) -> bool:
        return self.head.dish is None

    @property
    def reach(self) -> float:
        return self.head.skirt + self.flange.thickness

    @property
    def thickness(self) -> float:
        return self.clear.thickness if self.clear else self.head.wall

    @property
    def outer_radius(self) -> float:
        """The outside radius of both flanges, and of a flat door."""
        return self.joint_radius + self.flange.width

    @property
    def rim_thickness(self) -> float:
        """The thickness of the door where its clamps grip it."""
        return self.thickness if self.is_flat else self.flange.thickness

    @property
    def seal_cord(self) -> float:
        """The diameter of the O-ring's section."""
        return 0.0053 if self.shell.inner_diameter < LARGE_BORE else 0.007

    @property
    def seal_radius(self) -> float:
        """The seal lies close to the wall, which keeps the twist on the flanges small."""
        half_width = (self.outer_radius - self.joint_radius) / 2
        return self.joint_radius + min(SEAL_OFFSET, half_width)

    @property
    def acrylic_gap(self) -> float:
        """The gap between a clear disc and its hoop: more than the disc grows from 20 to 66 °C."""
        return self.outer_radius / 250

    @property
    def acrylic_setback(self) -> float:
        """The distance from the rim to a clear disc, when the disc lies furthest off centre."""
        return self.clear.hoop + 2 * self.acrylic_gap if self.clear else 0.0

    @cached_property
    def mass(self) -> float:
        """The mass [kg] that swings on the hinge: the head and its flange, without fittings."""
        density = self.shell.material.density
        if self.head.dish:
            flange = self._flange_volume(self.head.wall)
            return (self.head.metal_volume(self.shell) + flange) * density
        disc = pi * self.outer_radius**2 * self.thickness
        if not self.clear:
            return disc * density
        hoop = annulus(self.outer_radius - self.clear.hoop, self.clear.hoop) * self.clear.thickness
        return hoop * density + (disc - hoop) * self.clear.material.density

    @cached_property
    def shell_flange_volume(self) -> float:
        """The volume [m³] of the flange that is welded to the shell."""
        return self._flange_volume(self.shell.wall)

    @cached_property
    def fittings_volume(self) -> float:
        """An estimate of the volume [m³] of the hinge and the clamps."""
        if not (self.hinge and self.clamps):
            return 0.0
        hinge = self.hinge.leaves_volume(self.shell) + self.hinge.shaft_volume
        return hinge + self.clamps.metal_volume(self.flange.thickness)

    def without_fittings(self) -> Door:
        return replace(self, hinge=None, clamps=None, sight_glass=None, seal=SILICONE)

    def _flange_volume(self, wall: float) -> float:
        """The volume [m³] of a flange that is slipped over a cylinder with this `wall`."""
        inner_radius = self.shell.radius + wall
        return annulus(inner_radius, self.outer_radius - inner_radius) * self.flange.thickness
