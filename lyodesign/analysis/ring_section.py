"""Area and bending properties of a ring together with the strip of shell that works with it."""

from __future__ import annotations

from dataclasses import dataclass

from lyodesign.design.vessel import Vessel


@dataclass(frozen=True)
class Bar:
    """A rectangle of a ring's section: from `inner` radius, `height` outwards, `width` axially."""

    inner: float
    height: float
    width: float

    @property
    def area(self) -> float:
        return self.height * self.width

    @property
    def centre(self) -> float:
        return self.inner + self.height / 2


def ring_bars(vessel: Vessel) -> tuple[Bar, ...]:
    """A stiffening ring's web, and a tee's flange."""
    rings = vessel.rings
    assert rings
    web = Bar(vessel.outer_radius, rings.web_height, rings.thickness)
    flange = Bar(web.inner + web.height, rings.flange_thickness, rings.flange_width)
    return (web, flange) if rings.flange_width else (web,)


def area(*bars: Bar) -> float:
    return sum(bar.area for bar in bars)


def centroid(*bars: Bar) -> float:
    """Radius of the centroid."""
    return sum(bar.area * bar.centre for bar in bars) / area(*bars)


def inertia(*bars: Bar) -> float:
    """Second moment about the centroid, for bending in the ring's plane."""
    centre = centroid(*bars)
    return sum(bar.area * (bar.height**2 / 12 + (bar.centre - centre) ** 2) for bar in bars)
