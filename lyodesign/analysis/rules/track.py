"""The rail, its yokes, the bridge and the track, under a train of loaded trolleys.

The train is a uniform load, and one carriage's load is added at the worst place, since its wheels
are not spread evenly. Every span is taken as simply supported. The limits on sag have no source.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import pi, sqrt

from lyodesign.analysis.rules.rails import BUCKLING_FACTOR, SIDEWAYS_FRACTION
from lyodesign.catalogue.materials import Material
from lyodesign.core.calculation import CalculationSheet
from lyodesign.core.components import Component
from lyodesign.core.constants import GRAVITY
from lyodesign.core.criteria import Criterion
from lyodesign.model.load_cases import Case
from lyodesign.model.track import PORTAL_SETBACK, IBeam, Track
from lyodesign.model.trolleys import RAIL_DEPTH, WHEELS, YOKE_DEPTH, YOKE_NOTCH, PlateBanks

RAIL_STRESS = Criterion(
    "track.rail", "trolley rail", Component.TRACK, ("shelves.posts", "vessel.length")
)
FLANGE_UNDER_WHEEL = Criterion(
    "track.flange", "rail's flange under a wheel", Component.TRACK, ("trolleys.count",)
)
YOKES = Criterion("track.yokes", "yokes", Component.TRACK, ("trolleys.yoke", "shelves.posts"))
FRONT_YOKE = Criterion(
    "track.front_yoke", "front yoke", Component.TRACK, ("trolleys.front_yoke", "vessel.length")
)
TRACK_STRESS = Criterion("track.beams", "bridge and track", Component.TRACK, ("trolleys.track",))
TRACK_SAG = Criterion("track.sag", "bridge and track sag", Component.TRACK, ("trolleys.track",))
PORTAL_LEGS = Criterion("track.legs", "portal legs", Component.TRACK, ("trolleys.leg",))

_SPAN_OVER_SAG = 500  # a trolley then does not roll to the middle of a span by itself
_YOKE_SAG = 0.002  # m, which is taken from the trolleys' running clearance
_YOKE_STATIONS = 40


@dataclass(frozen=True)
class TrackRules:
    """The calculations of the trolleys' way, with one method for each size that is chosen.

    `trolley` is the mass [kg] of a loaded trolley, and `front` is the x of the plates' front edge.
    """

    banks: PlateBanks
    material: Material
    product_depth: float
    trolley: float
    front: float

    def all_sheets(self, track: Track) -> list[CalculationSheet]:
        while_loading = [self.rail(track), self.front_yoke(track), self.beams(track)]
        return [
            self.yokes(track).solving(Case.CONTENTS),
            *(sheet.solving(Case.OPEN_DOOR) for sheet in while_loading),
            self.legs(track),
        ]

    @property
    def _carriage(self) -> float:
        """The load [N] on one of a trolley's two carriages."""
        return GRAVITY * self.trolley / 2

    def _line_load(self, beam: IBeam) -> float:
        """The weight [N/m] of the train and of the `beam` that it hangs from."""
        train = self.trolley / self.banks.trolley_length
        return GRAVITY * (train + self.material.density * beam.area)

    @property
    def _rail(self) -> IBeam:
        return IBeam(RAIL_DEPTH, self.banks.rail_plate)

    def on_rail_end(self, track: Track) -> float:
        """The force [N] with which the loaded bridge rests on the rail's front end."""
        return self._line_load(track.beam) * track.bridge / 2 + self._carriage / 2

    def _overhang(self, track: Track) -> float:
        """How far the rail reaches out from the front frame."""
        return self.front + self.banks.frame_positions[0] - track.rail_front

    def _overhang_moment(self, track: Track) -> float:
        overhang = self._overhang(track)
        return self.on_rail_end(track) * overhang + self._line_load(self._rail) * overhang**2 / 2

    def on_front_yoke(self, track: Track) -> float:
        """The force [N] on the front yoke, while the train stands on the bridge and the rail."""
        pitch = self.banks.frame_pitch
        on_rail = self._line_load(self._rail) * (self._overhang(track) + pitch / 2)
        return self.on_rail_end(track) + on_rail + self._overhang_moment(track) / pitch

    def rail(self, track: Track) -> CalculationSheet:
        """Check the rail's bending, and its flange, for which a wheel is a load on a free edge."""
        sheet = CalculationSheet("Trolley rail", "beam and plate theory")
        S = self.material.allowable_stress
        rail = self._rail
        P = sheet.given("P", self._carriage, "N", "one carriage")
        w = sheet.given("w", self._line_load(rail), "N/m", "train and rail")
        b = sheet.given("b", self.banks.frame_pitch, "m", "between yokes")
        M1 = sheet.let("M1", "w b²/8 + P b/4", w * b**2 / 8 + P * b / 4, "N m")
        M2 = sheet.given("M2", self._overhang_moment(track), "N m", "from the bridge, at the front")
        stress = max(M1, M2) * rail.depth / (2 * rail.inertia)
        sheet.let("σ1", "max(M1, M2) / Z", stress, "stress")
        sheet.check(RAIL_STRESS, stress, S, "Pa", "against S")

        F = sheet.given("F", GRAVITY * self.trolley / WHEELS, "N", "one wheel")
        t = sheet.given("t", rail.plate, "m", "flange")
        in_flange = sheet.let("σ2", "3.05 F / t²", 3.05 * F / t**2, "stress", "Jaramillo (1950)")
        sheet.check(FLANGE_UNDER_WHEEL, in_flange, S, "Pa", "against S")
        return sheet

    def yokes(self, track: Track) -> CalculationSheet:
        force = self._line_load(self._rail) * self.banks.frame_pitch + self._carriage
        return self._yoke("Yokes", YOKES, force, track.yoke)

    def front_yoke(self, track: Track) -> CalculationSheet:
        return self._yoke("Front yoke", FRONT_YOKE, self.on_front_yoke(track), track.front_yoke)

    def _yoke(
        self, title: str, criterion: Criterion, force: float, thickness: float
    ) -> CalculationSheet:
        """Check a tapered plate on two columns, with `force` [N] at its middle.

        Its sag is by Castigliano's theorem, summed over short lengths. Each half may buckle
        sideways between its column and the rail, under a moment that rises evenly along it.
        """
        sheet = CalculationSheet(title, "beam theory")
        S = self.material.allowable_stress
        P = sheet.given("P", force, "N", "from the rail")
        t = sheet.given("t", thickness, "m", "thickness")
        c = sheet.given("c", self.banks.column_offset, "m", "half the span")
        step = c / _YOKE_STATIONS
        stress = 3 * P * c / (t * self.banks.yoke_depth(YOKE_NOTCH) ** 2)
        sag = 0.0
        for index in range(_YOKE_STATIONS):
            from_column = (index + 0.5) * step
            depth = self.banks.yoke_depth(c - from_column)
            moment = P * from_column / 2
            stress = max(stress, 6 * moment / (t * depth**2))
            sag += moment * from_column * step * 12 / (self.material.modulus * t * depth**3)
        sheet.let("σ", "greatest 6 M / (t h²)", stress, "stress")
        sheet.let("δ", "∫ M² / (P E I) dy", sag, "m")
        h = sheet.given("h", YOKE_DEPTH, "m", "depth over the rail")
        E = self.material.modulus
        G = E / (2 * (1 + self.material.poisson))
        Me = 1.75 * pi / c * sqrt(E * G) * h * t**3 / 6
        sheet.let("Me", "1.75 π √(E G) h t³ / (6 c)", Me, "N m", "sideways buckling")
        stress = max(stress, S * sag / _YOKE_SAG, S * BUCKLING_FACTOR * P * c / (2 * Me))
        detail = f"stress, or scaled from buckling or a sag of {1e3 * _YOKE_SAG:g} mm; against S"
        sheet.check(criterion, stress, S, "Pa", detail)
        return sheet

    def beams(self, track: Track) -> CalculationSheet:
        """Check the longer of the bridge and the track's spans, and a portal's cross beam.

        A span may buckle sideways at π √(E Iy G J) / L, with no credit for warping, or for a load
        that hangs below it.
        """
        sheet = CalculationSheet("Bridge and track", "beam theory")
        S = self.material.allowable_stress
        E = self.material.modulus
        G = E / (2 * (1 + self.material.poisson))
        beam = track.beam
        P = sheet.given("P", self._carriage, "N", "one carriage")
        w = sheet.given("w", self._line_load(beam), "N/m", "train and beam")
        L = sheet.given("L", max(track.bridge, track.span), "m", "span")
        M1 = sheet.let("M1", "w L²/8 + P L/4", w * L**2 / 8 + P * L / 4, "N m")
        across = 2 * track.leg_offset(self.banks.arm_reach)
        M2 = sheet.given("M2", self._on_portal(track) * across / 4, "N m", "in a cross beam")
        Me = pi / L * sqrt(E * beam.sideways_inertia * G * beam.torsion_constant)
        sheet.let("Me", "π √(E Iy G J) / L", Me, "N m")
        bending = max(M1, M2) * beam.depth / (2 * beam.inertia)
        sheet.let("σ", "max(M1, M2) / Z", bending, "stress")
        stress = max(bending, S * BUCKLING_FACTOR * M1 / Me)
        sheet.check(TRACK_STRESS, stress, S, "Pa", "or scaled from its buckling; against S")

        sag = (5 * w * L**4 / 384 + P * L**3 / 48) / (E * beam.inertia)
        sheet.let("δ", "(5 w L⁴/384 + P L³/48) / (E I)", sag, "m")
        detail = f"against 1/{_SPAN_OVER_SAG} of the span"
        sheet.check(TRACK_SAG, sag, L / _SPAN_OVER_SAG, "m", detail)
        return sheet

    def _on_portal(self, track: Track) -> float:
        """The greatest force [N] on a portal. The nearest one has the bridge on its overhang."""
        w = self._line_load(track.beam)
        lever = 1 + PORTAL_SETBACK / track.span
        on_nearest = (self.on_rail_end(track) + w * PORTAL_SETBACK) * lever + w * track.span / 2
        return max(on_nearest, w * track.span + self._carriage)

    def legs(self, track: Track) -> CalculationSheet:
        """Check a portal's leg, which is a cantilever from the floor along the track."""
        sheet = CalculationSheet("Portal legs", "beam theory")
        S = self.material.allowable_stress
        F = sheet.given("F", self._on_portal(track) / 2, "N", "on one leg")
        top = self.banks.rail_bottom(self.product_depth) + track.beam.depth
        h = sheet.given("h", top - track.floor, "m", "height")
        D = sheet.given("D", track.leg, "m", "outside")
        d = sheet.given("d", self.banks.stock.pipe_bore(D), "m", "bore")
        area = pi * (D**2 - d**2) / 4
        inertia = pi * (D**4 - d**4) / 64
        Fe = pi**2 * self.material.modulus * inertia / (2 * h) ** 2
        sheet.let("Fe", "π² E I / (2 h)²", Fe, "N")
        with_sway = F / area + SIDEWAYS_FRACTION * F * h * D / (2 * inertia)
        sheet.let("σ", "F/A + 0.1 F h / Z", with_sway, "stress")
        stress = max(with_sway, S * BUCKLING_FACTOR * F / Fe)
        detail = "with sway, or scaled from Euler's load; against S"
        sheet.check(PORTAL_LEGS, stress, S, "Pa", detail)
        return sheet
