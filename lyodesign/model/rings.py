"""The stiffening rings on the outside of a shell, in metres."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from lyodesign.model.shell import Shell, annulus

_LARGEST_USUAL_WELD = 0.006


@dataclass(frozen=True)
class Rings:
    """`count` rings of one section: a flat bar, or a tee if it has a flange.

    `height` includes the flange. A `weld` of zero stands for the usual leg, and rings with no
    `positions` are evenly spaced.
    """

    count: int
    height: float
    thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0
    weld: float = 0.0
    positions: tuple[float, ...] = ()

    @property
    def fin_height(self) -> float:
        """The height of a flat bar with as much surface, by which the ring exchanges heat."""
        return self.height + self.flange_width

    @property
    def web_height(self) -> float:
        return self.height - self.flange_thickness

    @property
    def width(self) -> float:
        """The extent of one ring along the axis."""
        return max(self.thickness, self.flange_width)

    @property
    def area(self) -> float:
        """The area of one ring's cross-section."""
        return self.web_height * self.thickness + self.flange_width * self.flange_thickness

    def positions_on(self, shell: Shell) -> tuple[float, ...]:
        """The distance of each ring from the front tangent line."""
        if self.positions:
            return self.positions
        pitch = shell.length / (self.count + 1)
        return tuple(pitch * number for number in range(1, self.count + 1))

    def bays_on(self, shell: Shell) -> tuple[float, ...]:
        """The lengths into which the rings divide the shell, from the front to the rear."""
        if self.positions:
            limits = (0.0, *self.positions, shell.length)
            return tuple(end - start for start, end in pairwise(limits))
        bays = self.count + 1
        return (shell.length / bays,) * bays

    def weld_leg(self, shell: Shell) -> float:
        """The leg of the fillet weld on each side of a ring."""
        return self.weld or min(shell.wall, self.thickness, _LARGEST_USUAL_WELD)

    def metal_volume(self, shell: Shell) -> float:
        """The volume [m³] of all the rings."""
        web = annulus(shell.outer_radius, self.web_height) * self.thickness
        flange_radius = shell.outer_radius + self.web_height
        flange = annulus(flange_radius, self.flange_thickness) * self.flange_width
        return self.count * (web + flange)
