"""The area and the bending properties of a ring's cross-section, which is made of rectangles."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

from lyodesign.model.rings import Rings
from lyodesign.model.shell import Shell


@dataclass(frozen=True)
class Rectangle:
    """It starts at the radius `inner`, and extends `height` outwards and `width` along the axis."""

    inner: float
    height: float
    width: float

    @property
    def area(self) -> float:
        return self.height * self.width

    @property
    def centre(self) -> float:
        """The radius of its middle."""
        return self.inner + self.height / 2


def ring_bars(shell: Shell, rings: Rings) -> tuple[Rectangle, ...]:
    """A stiffening ring's web, and its flange if it is a tee."""
    web = Rectangle(shell.outer_radius, rings.web_height, rings.thickness)
    if not rings.flange_width:
        return (web,)
    return web, Rectangle(web.inner + web.height, rings.flange_thickness, rings.flange_width)


def shell_strip(shell: Shell, width: float) -> Rectangle:
    """A strip of the shell that bends with a ring, at the least thickness of its plate."""
    return Rectangle(shell.outer_radius - shell.net_wall, shell.net_wall, width)


def ring_with_shell(shell: Shell, rings: Rings) -> tuple[Rectangle, ...]:
    """A ring that stands alone, with the 1.1 √(Do t) of shell that bends with it."""
    width = 1.1 * sqrt(2 * shell.outer_radius * shell.net_wall)
    return *ring_bars(shell, rings), shell_strip(shell, width)


def area(*bars: Rectangle) -> float:
    return sum(bar.area for bar in bars)


def centroid(*bars: Rectangle) -> float:
    """The radius of the centroid, Σ A r / Σ A."""
    return sum(bar.area * bar.centre for bar in bars) / area(*bars)


def inertia(*bars: Rectangle) -> float:
    """The second moment of area [m⁴] about the centroid, for bending in the ring's plane.

    By the parallel-axis theorem it is Σ A (h²/12 + d²), if the ring is shallow beside its radius.
    """
    centre = centroid(*bars)
    return sum(bar.area * (bar.height**2 / 12 + (bar.centre - centre) ** 2) for bar in bars)
