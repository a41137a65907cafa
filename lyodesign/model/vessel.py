"""A vessel, put together from parts that each own their dimensions [m] and their volume of metal.

The axis is x, and z is up. The front tangent line is at x = 0.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from lyodesign.catalogue.materials import Material
from lyodesign.catalogue.stock import METRIC, Catalogue
from lyodesign.model.doors import ClearDoor, Door, Flange
from lyodesign.model.heads import End, Head, Side
from lyodesign.model.lugs import Lugs
from lyodesign.model.nozzles import Nozzle, Service
from lyodesign.model.rings import Rings
from lyodesign.model.saddles import Saddles
from lyodesign.model.shell import Shell


@dataclass(frozen=True)
class Vessel:
    """A shell with its two ends, and what is welded to it. `stock` is what it is made from.

    Start from `Vessel.welded`. The ends are fitted to the shell, so change that by `with_shell`.
    """

    shell: Shell
    front: End
    rear: End
    rings: Rings | None = None
    nozzles: tuple[Nozzle, ...] = ()
    saddles: Saddles | None = None
    lugs: Lugs | None = None
    stock: Catalogue = METRIC

    def __post_init__(self) -> None:
        if any(end.shell is not self.shell and end.shell != self.shell for end in self.ends):
            raise ValueError("an end is fitted to another shell; use Vessel.with_shell")

    @classmethod
    def welded(
        cls, shell: Shell, head: Head, rings: Rings | None = None, stock: Catalogue = METRIC
    ) -> Vessel:
        """A vessel with the same `head` welded on at both ends."""
        front = End(Side.FRONT, shell, head)
        rear = End(Side.REAR, shell, head)
        return cls(shell, front, rear, rings, stock=stock)

    # Its parts

    @property
    def material(self) -> Material:
        return self.shell.material

    @property
    def ends(self) -> tuple[End, End]:
        return self.front, self.rear

    @property
    def doors(self) -> tuple[Door, ...]:
        return tuple(end for end in self.ends if isinstance(end, Door))

    @property
    def welded_ends(self) -> tuple[End, ...]:
        return tuple(end for end in self.ends if not end.is_door)

    @property
    def metal_ends(self) -> tuple[End, ...]:
        """The ends that are made of their head's plate, which an acrylic door is not."""
        return tuple(end for end in self.ends if not (isinstance(end, Door) and end.clear))

    @property
    def has_like_heads(self) -> bool:
        """Whether both ends have the same head, although only one of them may be a door."""
        return self.front.head is self.rear.head or self.front.head == self.rear.head

    @property
    def distinct_ends(self) -> tuple[End, ...]:
        """One end for each different head. If they are alike, the front stands for both."""
        return (self.front,) if self.has_like_heads else self.ends

    @property
    def welded_sets(self) -> tuple[tuple[End, ...], ...]:
        """The welded ends, in sets whose heads are copies of one part."""
        if self.has_like_heads and self.welded_ends:
            return (self.welded_ends,)
        return tuple((end,) for end in self.welded_ends)

    def end(self, side: Side) -> End:
        return self.front if side is Side.FRONT else self.rear

    @cached_property
    def door(self) -> Door:
        """The first door. It stands for both, since a design cannot have two that differ."""
        if not self.doors:
            raise ValueError("the vessel has no door")
        first, *others = self.doors
        if any(replace(other, side=first.side) != first for other in others):
            raise ValueError("the two doors differ, so each must be taken by itself")
        return first

    def head_key(self, end: End, name: str) -> str:
        """The design key that sets the value of `name`, such as "wall", for the head at `end`."""
        if self.has_like_heads:
            return f"vessel.heads.{name}"
        return f"vessel.heads.{end.side}.{name}"

    def nozzle_for(self, service: Service) -> Nozzle:
        (nozzle,) = (nozzle for nozzle in self.nozzles if nozzle.service is service)
        return nozzle

    # Where they are along the axis

    @property
    def shell_span(self) -> tuple[float, float]:
        """Where the shell's plate starts and ends. The heads' skirts make up the rest."""
        return self.front.joint, self.rear.joint

    def to_nearer_end(self, position: float) -> float:
        """The distance from this `position` to the nearer end of the shell's plate."""
        start, end = self.shell_span
        return min(position - start, end - position)

    @property
    def end_reach(self) -> float:
        """The length at each end that is left free for a skirt and a door's flange."""
        return max(end.reach for end in self.ends)

    @property
    def ring_positions(self) -> tuple[float, ...]:
        return self.rings.positions_on(self.shell) if self.rings else ()

    @property
    def saddle_positions(self) -> tuple[float, ...]:
        return self.saddles.positions_on(self.shell) if self.saddles else ()

    @property
    def rings_at_saddles(self) -> Rings | None:
        """The rings, if one of them stands in the plane of each saddle."""
        if self.rings and self.saddles and self.saddles.carry(self.rings, self.shell):
            return self.rings
        return None

    @property
    def bays(self) -> tuple[float, ...]:
        """The lengths between the tangent lines and the rings, from the front to the rear."""
        return self.rings.bays_on(self.shell) if self.rings else (self.shell.length,)

    def spans(self, fraction: float) -> tuple[float, ...]:
        """The bays, with this `fraction` of each head's depth added to the bay beside it."""
        spans = list(self.bays)
        spans[0] += fraction * self.front.head.depth
        spans[-1] += fraction * self.rear.head.depth
        return tuple(spans)

    # Its totals

    @property
    def overall_diameter(self) -> float:
        ring_height = self.rings.height if self.rings else 0.0
        over_rings = self.shell.outer_radius + ring_height
        return 2 * max(self.front.outer_radius, self.rear.outer_radius, over_rings)

    @property
    def overall_length(self) -> float:
        depths = sum(end.head.depth for end in self.ends)
        return self.shell.length + depths + sum(end.thickness for end in self.ends)

    @property
    def volume(self) -> float:
        """The volume [m³] that the vessel encloses."""
        return self.shell.enclosed_volume + sum(end.head.enclosed_volume for end in self.ends)

    @property
    def inner_area(self) -> float:
        return self.shell.inner_area + sum(end.head.inner_area(self.shell) for end in self.ends)

    @cached_property
    def mass(self) -> float:
        """The mass [kg] of the shell, heads, rings and doors, before any opening is cut."""
        welded_heads = (end.head for end in self.ends if not end.is_door)
        metal = self.shell.metal_volume(*self.shell_span)
        metal += sum(head.metal_volume(self.shell) for head in welded_heads)
        if self.rings:
            metal += self.rings.metal_volume(self.shell)
        metal += sum(door.shell_flange_volume for door in self.doors)
        return metal * self.material.density + sum(door.mass for door in self.doors)

    @cached_property
    def attachment_mass(self) -> float:
        """The mass [kg] of nozzles, supports and fittings, a little over that of their solids."""
        metal = sum(nozzle.metal_volume for nozzle in self.nozzles)
        if self.saddles:
            metal += self.saddles.metal_volume(self.shell)
        if self.lugs:
            metal += self.lugs.metal_volume
        metal += sum(door.fittings_volume for door in self.doors)
        return metal * self.material.density

    # Changed copies

    def with_shell(self, shell: Shell) -> Vessel:
        front = replace(self.front, shell=shell)
        rear = replace(self.rear, shell=shell)
        return replace(self, shell=shell, front=front, rear=rear)

    def with_wall(self, wall: float) -> Vessel:
        """This vessel with another thickness of shell."""
        return self.with_shell(replace(self.shell, wall=wall))

    def with_heads(self, head: Head) -> Vessel:
        """This vessel with the same `head` at both ends."""
        front = replace(self.front, head=head)
        rear = replace(self.rear, head=head)
        return replace(self, front=front, rear=rear)

    def with_end(self, end: End) -> Vessel:
        """This vessel with `end` in place of the one on its side."""
        if end.side is Side.FRONT:
            return replace(self, front=end)
        return replace(self, rear=end)

    def with_head(self, side: Side, head: Head) -> Vessel:
        """This vessel with another `head` at one end."""
        return self.with_end(replace(self.end(side), head=head))

    def with_doors(self, flange: Flange, clear: ClearDoor | None = None) -> Vessel:
        """This vessel with both of its heads made into doors, which have no fittings yet."""
        front = Door(Side.FRONT, self.shell, self.front.head, flange, clear)
        rear = Door(Side.REAR, self.shell, self.rear.head, flange, clear)
        return replace(self, front=front, rear=rear)

    def with_welded_end(self, side: Side) -> Vessel:
        return self.with_end(End(side, self.shell, self.end(side).head))

    def with_each_door(self, change: Callable[[Door], Door]) -> Vessel:
        """This vessel with `change` made to each of its doors."""
        front, rear = (change(end) if isinstance(end, Door) else end for end in self.ends)
        return replace(self, front=front, rear=rear)

    def at_least_thickness(self) -> Vessel:
        """This vessel with the thinnest walls that it may have, and nothing more to lose."""
        thinned = self
        for end in self.ends:
            head = replace(end.head, wall=end.net_wall, thinning=0.0)
            thinned = thinned.with_head(end.side, head)
        shell = replace(
            self.shell, wall=self.shell.net_wall, plate_tolerance=0.0, corrosion_allowance=0.0
        )
        return thinned.with_shell(shell)

    def from_inside(self, *services: Service) -> Vessel:
        """The shell and its ends, with nothing on them but the nozzles of these `services`."""
        nozzles = tuple(nozzle for nozzle in self.nozzles if nozzle.service in services)
        return replace(self, rings=None, nozzles=nozzles, saddles=None, lugs=None)

    def without_rings(self) -> Vessel:
        return replace(self, rings=None)

    def axisymmetric(self) -> Vessel:
        """The shell, ends and rings alone, which are all that a model of the section sees."""
        rings = replace(self.rings, weld=0.0) if self.rings else None
        revolved = Vessel(self.shell, self.front, self.rear, rings)
        return revolved.with_each_door(Door.without_fittings)

    def plain(self) -> Vessel:
        """The shell and the ends alone. Solids that depend on nothing more are cached by this."""
        return self.axisymmetric().without_rings()
