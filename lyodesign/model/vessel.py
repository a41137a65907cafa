"""The vessel in plain dimensions [m], with its volumes and masses in closed form.

The axis is x. The tangent lines are at x = 0 (front) and x = length (rear).
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from math import pi, radians

from lyodesign.catalogue.flanges import VacuumFlange
from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import METRIC, Catalogue
from lyodesign.model.attachments import Clamps, Hinge, Lugs, Nozzle, Saddles
from lyodesign.model.dish import Dished

SEAL_OFFSET = 0.015  # from the outside of the wall to the middle of a door's seal
SEAL_WIDTH = 0.010
SIGHT_GLASS_NECK = 0.06  # above the crown's outside
SEAL_SQUEEZE = 0.22  # of the cord, once the flanges touch


@dataclass(frozen=True)
class Flange:
    """Each of the two flat rings of a door joint: one on the shell, one on the door's skirt."""

    width: float
    thickness: float


@dataclass(frozen=True)
class ClearDoor:
    """A flat disc of acrylic, in a steel `hoop` of that radial thickness that takes the hinge."""

    material: Material
    thickness: float
    hoop: float = 0.0


@dataclass(frozen=True)
class Head:
    """One end of the vessel. With a flange it is a door; without, it is welded on.

    With no `dish` it is a flat plate. A flat door has no flange of its own: it lies on the shell's.
    """

    dish: Dished | None
    wall: float
    skirt: float = 0.0
    flange: Flange | None = None
    thinning: float = 0.0
    clear: ClearDoor | None = None

    @property
    def depth(self) -> float:
        return self.dish.depth if self.dish else 0.0

    @property
    def reach(self) -> float:
        """How far inside the tangent line the skirt and the shell's flange end."""
        return self.skirt + (self.flange.thickness if self.flange else 0.0)

    @property
    def door_wall(self) -> float:
        return self.clear.thickness if self.clear else self.wall


@dataclass(frozen=True)
class Rings:
    """External rings: flat bars, or tees if they have a flange. `height` is over all."""

    count: int
    height: float
    thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0
    weld: float = 0.0  # none: the usual leg
    positions: tuple[float, ...] = ()  # none: evenly spaced

    @property
    def web_height(self) -> float:
        return self.height - self.flange_thickness

    @property
    def width(self) -> float:
        return max(self.thickness, self.flange_width)

    @property
    def area(self) -> float:
        return self.web_height * self.thickness + self.flange_width * self.flange_thickness

    def volume(self, inner_radius: float) -> float:
        """Of one ring."""
        web = annulus(inner_radius, self.web_height) * self.thickness
        return (
            web + annulus(inner_radius + self.web_height, self.flange_thickness) * self.flange_width
        )


@dataclass(frozen=True)
class End:
    """Positions of the tangent line and of the joint with the shell; `away` is its side's sign."""

    name: str
    tangent: float
    joint: float
    away: int
    is_door: bool


@dataclass(frozen=True)
class Vessel:
    inner_diameter: float
    length: float
    wall: float
    head: Head
    rings: Rings | None
    material: Material
    plate_tolerance: float = 0.0
    nozzles: tuple[Nozzle, ...] = ()
    saddles: Saddles | None = None
    welded_end: str | None = None
    sight_glass: VacuumFlange | None = None
    window: float = 0.0  # thickness of the sight glass
    lugs: Lugs | None = None
    hinge: Hinge | None = None
    clamps: Clamps | None = None
    stock: Catalogue = METRIC

    @property
    def ends(self) -> tuple[End, End]:
        start, end = self.shell_span
        front, rear = (
            bool(self.head.flange) and self.welded_end != name for name in ("front", "rear")
        )
        return End("front", 0.0, start, -1, front), End("rear", self.length, end, 1, rear)

    @property
    def doors(self) -> tuple[End, ...]:
        return tuple(end for end in self.ends if end.is_door)

    @property
    def net_wall(self) -> float:
        """The least that the shell may measure."""
        return self.wall - self.plate_tolerance

    @property
    def net_head_wall(self) -> float:
        return (self.head.wall - self.plate_tolerance) * (1 - self.head.thinning)

    @property
    def thinnest(self) -> float:
        """Of the curved walls, which set the size of a mesh."""
        return min(self.wall, self.head.wall) if self.head.dish else self.wall

    @property
    def thinning_ratio(self) -> float:
        """Nominal over least thickness, of the shell or the heads."""
        return max(self.wall / self.net_wall, self.head.wall / self.net_head_wall)

    @property
    def saddle_positions(self) -> tuple[float, ...]:
        return (self.saddles.distance, self.length - self.saddles.distance) if self.saddles else ()

    @property
    def seal_cord(self) -> float:
        """Diameter of a door's O-ring section."""
        return 0.0053 if self.inner_diameter < 0.9 else 0.007

    @property
    def radius(self) -> float:
        return self.inner_diameter / 2

    @property
    def outer_radius(self) -> float:
        return self.radius + self.wall

    @property
    def shell_span(self) -> tuple[float, float]:
        """Where the shell plate starts and ends: the heads' skirts make up the rest."""
        return self.head.skirt, self.length - self.head.skirt

    @property
    def bays(self) -> tuple[float, ...]:
        """From the front tangent line to each ring in turn, and on to the rear one."""
        if self.rings and self.rings.positions:
            return tuple(b - a for a, b in pairwise((0.0, *self.rings.positions, self.length)))
        count = self.rings.count + 1 if self.rings else 1
        return (self.length / count,) * count

    def spans(self, share: float) -> tuple[float, ...]:
        """The bays, with that `share` of each head's depth added to the one beside it."""
        spans = list(self.bays)
        spans[0] += share * self.head.depth
        spans[-1] += share * self.head.depth
        return tuple(spans)

    @property
    def ring_positions(self) -> tuple[float, ...]:
        if not (rings := self.rings):
            return ()
        pitch = self.length / (rings.count + 1)
        return rings.positions or tuple(pitch * i for i in range(1, rings.count + 1))

    @property
    def ring_weld(self) -> float:
        """Leg of the fillet on each side of a ring."""
        rings = self.rings
        return (rings.weld or min(self.wall, rings.thickness, 0.006)) if rings else 0.0

    @property
    def joint_radius(self) -> float:
        """Over the thicker of the walls that meet at a door's joint."""
        return self.radius + max(self.wall, self.head.wall if self.head.dish else 0.0)

    @property
    def flange_radius(self) -> float:
        """Outside radius of the door flanges, which is the same for both of a pair."""
        width = self.head.flange.width if self.head.flange else 0.0
        return self.joint_radius + width

    @property
    def acrylic_gap(self) -> float:
        """All round a clear door's disc, in its hoop: more than it grows by from 20 to 66 °C."""
        return self.flange_radius / 250

    @property
    def acrylic_setback(self) -> float:
        """From a clear door's rim to its disc, where that lies furthest off centre."""
        return self.head.clear.hoop + 2 * self.acrylic_gap if self.head.clear else 0.0

    @property
    def door_rim(self) -> float:
        """Thickness of a door where its clamps grip it."""
        if not self.head.dish:
            return self.head.door_wall
        return self.head.flange.thickness if self.head.flange else 0.0

    @property
    def seal_radius(self) -> float:
        """The seal lies close to the wall, which keeps the twist on the flanges small."""
        return self.joint_radius + min(SEAL_OFFSET, (self.flange_radius - self.joint_radius) / 2)

    @property
    def overall_diameter(self) -> float:
        ring_height = self.rings.height if self.rings else 0.0
        return 2 * max(self.flange_radius, self.outer_radius + ring_height)

    @property
    def overall_length(self) -> float:
        walls = (self.head.door_wall if end.is_door else self.head.wall for end in self.ends)
        return self.length + 2 * self.head.depth + sum(walls)

    @property
    def volume(self) -> float:
        dish = self.head.dish
        return pi * self.radius**2 * self.length + (2 * dish.volume if dish else 0.0)

    @property
    def inner_area(self) -> float:
        end = self.head.dish.area if self.head.dish else pi * self.radius**2
        return pi * self.inner_diameter * self.length + 2 * end

    @property
    def mass(self) -> float:
        """Shell, heads, flanges and rings [kg], before any opening is cut."""
        (start, end), doors = self.shell_span, len(self.doors)
        steel = annulus(self.radius, self.wall) * (end - start) + (2 - doors) * self._head_volume
        if self.rings:
            steel += self.rings.count * self.rings.volume(self.outer_radius)
        steel += doors * self._flange_volume(self.wall)
        return steel * self.material.density + doors * self.door_mass

    @property
    def door_mass(self) -> float:
        """Of one door's head and flange."""
        head, density = self.head, self.material.density
        if head.dish:
            return (self._head_volume + self._flange_volume(head.wall)) * density
        whole = pi * self.flange_radius**2 * head.door_wall
        if not (clear := head.clear):
            return whole * density
        hoop = annulus(self.flange_radius - clear.hoop, clear.hoop) * clear.thickness
        return hoop * density + (whole - hoop) * clear.material.density

    @property
    def _head_volume(self) -> float:
        dish, wall = self.head.dish, self.head.wall
        if not dish:
            return pi * self.outer_radius**2 * wall
        return dish.offset(wall).volume - dish.volume + annulus(self.radius, wall) * self.head.skirt

    def _flange_volume(self, wall: float) -> float:
        bore, flange = self.radius + wall, self.head.flange
        return annulus(bore, self.flange_radius - bore) * flange.thickness if flange else 0.0

    @property
    def attachment_mass(self) -> float:
        """Of saddles, nozzles, lugs, hinges and clamps [kg], a little over that of their solids."""
        steel = sum(
            pi * n.outside * n.wall * n.projection
            + pi / 4 * n.flange.outside**2 * 2 * n.cover_thickness
            + pi / 4 * max(n.pad_diameter**2 - n.outside**2, 0.0) * n.pad_thickness
            for n in self.nozzles
        )
        if saddles := self.saddles:
            cradle = self.outer_radius + self.wall
            half, ribs = saddles.half_span(cradle), len(saddles.rib_offsets(cradle))
            tall = saddles.height - 0.7 * cradle
            wear = radians(saddles.wear_angle) * cradle * self.wall * saddles.width
            base = (2 * half + 0.2) * saddles.width * saddles.base_thickness
            steel += 2 * (
                wear + base + (2 * half + ribs * saddles.width) * tall * saddles.thickness
            )
        if lugs := self.lugs:
            pad = lugs.pad_length * lugs.pad_width * lugs.pad_thickness
            steel += 2 * (pad + lugs.length * (lugs.eye + lugs.head / 2) * lugs.thickness)
        if (hinge := self.hinge) and (clamps := self.clamps) and (flange := self.head.flange):
            leaf = (hinge.reach + hinge.boss - 0.8 * self.radius) * 2 * hinge.boss * hinge.leaf
            clamp = 2 * (flange.thickness + clamps.jaw + clamps.bite) * clamps.jaw * clamps.width
            shaft = pi / 2 * hinge.shaft**2 * hinge.height
            steel += len(self.doors) * (5 * leaf + shaft + clamps.count * clamp)
        return steel * self.material.density

    def axisymmetric(self) -> Vessel:
        rings = replace(self.rings, weld=0.0) if self.rings else None
        sizes = self.inner_diameter, self.length, self.wall, self.head, rings, self.material
        return Vessel(*sizes, self.plate_tolerance, welded_end=self.welded_end)

    def plain(self) -> Vessel:
        """Its shell and ends alone, by which the parts that need no more are cached."""
        return self.axisymmetric().without_rings()

    def without_rings(self) -> Vessel:
        return replace(self, rings=None)

    def all_in_steel(self) -> Vessel:
        """With a steel door as stiff as the acrylic one, for the models of one material."""
        if not (clear := self.head.clear):
            return self
        soft, steel = clear.material, self.material
        ratio = soft.modulus * (1 - steel.poisson**2) / (steel.modulus * (1 - soft.poisson**2))
        return replace(
            self,
            head=replace(
                self.head,
                clear=replace(clear, material=steel, thickness=clear.thickness * ratio ** (1 / 3)),
            ),
        )


def annulus(inner_radius: float, width: float) -> float:
    return pi * width * (2 * inner_radius + width)
