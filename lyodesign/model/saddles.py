"""The saddles that a vessel rests on, in metres and degrees."""

from __future__ import annotations

from dataclasses import dataclass
from math import radians, sin

from lyodesign.catalogue.stock import METRIC, Catalogue
from lyodesign.core.rounding import round_up
from lyodesign.model.shell import Shell

_WEAR_PLATE_EXCESS = 12  # degrees by which a wear plate wraps further round than its saddle
_HALF_SPAN_PER_RIB_PAIR = 0.45  # each such length of half the web adds two ribs
_WIDE_SADDLE = 0.15  # from this width up, a saddle takes the larger anchor bolt


@dataclass(frozen=True)
class Saddles:
    """Two saddles of the same size, each at `distance` from a tangent line. The rear one slides.

    Each has a wear plate as thick as the shell, a web across the vessel that wraps it by `angle`,
    ribs along the vessel, and a base plate whose underside is `height` below the axis. `width` is
    measured along the axis, and `thickness` is that of the web and the ribs.
    """

    distance: float
    angle: float
    width: float
    thickness: float
    height: float
    stock: Catalogue = METRIC

    @property
    def wear_angle(self) -> float:
        return self.angle + _WEAR_PLATE_EXCESS

    @property
    def rib_width(self) -> float:
        return self.width - 0.02

    @property
    def base_thickness(self) -> float:
        return self.stock.plates_from(2 * self.thickness)[0]

    @property
    def bolt_hole(self) -> float:
        """The diameter of the hole for an anchor bolt."""
        return 0.014 if self.width < _WIDE_SADDLE else 0.022

    @property
    def base_overhang(self) -> float:
        """How far the base plate runs on beyond each end of the web, to take an anchor bolt."""
        return 4 * self.bolt_hole

    def positions_on(self, shell: Shell) -> tuple[float, float]:
        """The distance of each saddle from the front tangent line."""
        return self.distance, shell.length - self.distance

    def half_span(self, radius: float) -> float:
        """Half the web's length, under a wear plate with this outside `radius`."""
        return radius * sin(radians(self.angle / 2))

    def rib_offsets(self, radius: float) -> list[float]:
        """The y of each rib's mid-plane, under a wear plate with this outside `radius`.

        The number of bays between the ribs is odd, so that no rib stands under the bottom line.
        """
        outermost = self.half_span(radius) - self.thickness / 2
        bays = 2 * int(outermost / _HALF_SPAN_PER_RIB_PAIR) + 1
        return [outermost * (2 * rib / bays - 1) for rib in range(bays + 1)]

    def metal_volume(self, shell: Shell) -> float:
        """An estimate of the volume [m³] of both saddles, a little over that of their solids."""
        radius = shell.outer_radius + shell.wall
        web_length = 2 * self.half_span(radius)
        ribs_length = len(self.rib_offsets(radius)) * self.width
        mean_height = self.height - 0.7 * radius
        wear_plate = radians(self.wear_angle) * radius * shell.wall * self.width
        base_plate = (web_length + 0.2) * self.width * self.base_thickness
        web_and_ribs = (web_length + ribs_length) * mean_height * self.thickness
        return 2 * (wear_plate + base_plate + web_and_ribs)


def slot_travel(travel: float) -> float:
    """How far a bolt can move in its slot, for a saddle that slides by `travel` either way."""
    return round_up(2 * travel + 0.004, 0.002)
